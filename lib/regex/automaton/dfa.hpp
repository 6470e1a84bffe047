// A lazy DFA: a cache of the determinizer's transitions, built only as far as the text asks for
// it. When it is full it is emptied and begun again.
//
// A state's id is the index of its row of transitions. Each row is placed so that the low bits of
// that index tell what a scan must know of the state, so a step is one load and one test.
#pragma once

#include <utility>

#include "base/compiler.hpp"
#include "regex/automaton/accelerator.hpp"
#include "regex/fuel.hpp"

namespace skf::regex {

using StateId = uint32_t;

// The low bits of an id.
enum StateBit : StateId {
  kIdle = 1 << 0,               // No attempt is under way.
  kMatchOfFirstStart = 1 << 1,  // A match ended before the last symbol.
  kMatchOfLaterStart = 1 << 2,
  kSpecial = 1 << 3,  // It is dead or has an accelerator, or else it is no state at all.
  kStartsNextSearch =
      1 << 4,  // That match is final, and the last symbol began the search for the next.
};
inline constexpr StateId kMatchBits = kMatchOfFirstStart | kMatchOfLaterStart;
inline constexpr StateId kEventBits = kIdle | kMatchBits;
// Ids below this have no row.
inline constexpr StateId kFirstRow = 32;
// No state has both of the match bits. A transition that has them is not worked out yet, or else
// depends on a question, whose place among the DFA's is in the higher bits.
inline constexpr StateId kUnknown = kSpecial | kMatchBits;

inline bool is_known(StateId next) { return (next & kMatchBits) != kMatchBits; }
inline constexpr StateId kDead = kSpecial;
// Whether no match can follow a state.
inline bool is_dead(StateId state) { return state < kFirstRow; }

// One step. The class is added first, so that nothing but the load has to wait for the state.
SKF_ALWAYS_INLINE inline size_t next_state(const StateId* table, size_t state, ClassId symbol) {
  const StateId* column = table + symbol;
  SKF_OPAQUE(column);
  return column[state];
}

class Dfa {
 public:
  Dfa(Program program, const Alphabet& alphabet, Direction direction, Goal goal,
      const Tuning& tuning);
  Dfa(const Dfa&) = delete;
  Dfa& operator=(const Dfa&) = delete;

  // Every function that returns an id may move the table and end the life of all other ids.
  const StateId* table() const { return table_.data(); }

  size_t program_size() const { return program_.code.size(); }
  bool looks_behind() const { return determinizer_.looks_behind(); }

  StateId start(ClassId behind) {
    const StateId known = starts_[behind];
    return known != kUnknown ? known : add_start(behind);
  }

  // `ask` answers a question about the offset before the symbol. If it has no time to, this gives
  // nothing, and `state` is still good.
  template <class Ask>
  std::optional<StateId> next(StateId& state, ClassId symbol, Fuel& fuel, Ask ask) {
    StateId next = table_[state + symbol];
    if (is_known(next)) return next;
    answers_.clear();
    if (next == kUnknown) next = add_transition(state, symbol, fuel);
    while (!is_known(next)) {
      const size_t fork = next / kFirstRow - 1;
      const std::optional<bool> holds = ask(forks_[fork].question);
      if (!holds) return std::nullopt;
      answers_.push_back({forks_[fork].question, *holds});
      next = forks_[fork].next[*holds ? 1 : 0];
      if (next == kUnknown) next = add_branch(state, symbol, fork, fuel);
    }
    return next;
  }

  StateId without_new_starts(StateId state);

  // A state as threads, and back, for keeping it while ids change.
  void read(StateId state, Threads& threads) const;
  StateId id_of(const Threads& threads);

  Accelerator& accelerator_of(StateId state) { return accelerators_[record_of(state).accelerator]; }
  // Returns the state's id, which changes once its skips have proved too short to be worth it.
  StateId note_skip(StateId state, Accelerator& accelerator, uint64_t units, Fuel& fuel) {
    accelerator.units += units;
    return ++accelerator.uses < kSkipsToJudge ? state : judge_accelerator(state, fuel);
  }

  size_t size_bytes() const;

  void note_units_passed(uint64_t units) { units_passed_ += units; }
  // Whether the cache has just overflowed after serving few units for each state that it built.
  bool take_thrashing() { return thrashes_ && std::exchange(thrashes_, false); }

 private:
  static constexpr uint32_t kSkipsToJudge = 32;
  static constexpr uint8_t kNoAccelerator = UINT8_MAX;

  struct Record {
    StateId id;
    uint32_t hash;
    uint32_t first_address;  // In `addresses_`.
    uint32_t address_count;
    uint32_t of_first_start;
    ClassId behind;
    bool seeks_starts;
    Threads::Match match;
    bool starts_next_search;
    uint8_t accelerator = kNoAccelerator;
  };

  struct Fork {
    Question question;
    std::array<StateId, 2> next;  // If it does not hold, and if it does.
  };

  const Record& record_of(StateId state) const { return records_[table_[state + width_]]; }
  bool is_full() const { return size_bytes() > program_.size_bytes() + tuning_.cache_bytes; }
  // A skip to a sequence passes over short visits to other states, whose matches a look-around's
  // table must not miss.
  bool can_skip_to_sequences() const { return direction_ == kForward && goal_ != Goal::kEveryEnd; }
  StateId add_start(ClassId behind);
  StateId successor(ClassId symbol, Fuel& fuel);
  StateId add_transition(StateId& state, ClassId symbol, Fuel& fuel);
  StateId add_branch(StateId state, ClassId symbol, size_t fork, Fuel& fuel);
  bool stands_for(const Record& record, const Threads& threads) const;
  StateId add_row(StateId bits, uint32_t record);
  StateId move_row(StateId state, StateId bits);
  StateId consider_accelerating(StateId state, Fuel& fuel);
  StateId judge_accelerator(StateId state, Fuel& fuel);
  void index(uint32_t record);
  void clear();

  Program program_;
  const Alphabet& alphabet_;
  const Tuning& tuning_;
  Direction direction_;
  Goal goal_;
  Determinizer determinizer_;
  size_t width_;  // A row has a transition for each class, and then the index of its record.

  std::vector<StateId> table_;
  std::vector<Record> records_;
  std::vector<Address> addresses_;
  std::vector<uint32_t> buckets_;  // A hash table of records, each as its index plus 1.
  std::vector<Accelerator> accelerators_;
  size_t idle_accelerators_ = 0;  // Those of idle states that have not been dropped.
  std::vector<Fork> forks_;
  std::vector<StateId> starts_;  // For each class that can lie behind.
  uint64_t units_passed_ = 0;    // Since it was last emptied.
  bool thrashes_ = false;
  std::vector<Answer> answers_;
  Threads from_;
  Threads to_;
};

}  // namespace skf::regex
