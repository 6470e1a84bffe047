// A lazy DFA: a cache of the stepper's answers, built only as far as the text asks for it. When it
// is full it is emptied and begun again.
//
// A state's id is the index of its row of transitions. Each row is placed so that the low bits of
// that index tell what a scan must know of the state, so a step is one load and one test.
#pragma once

#include <utility>

#include "regex/automaton/skip.hpp"
#include "regex/meter.hpp"

namespace skf::regex {

using StateId = uint32_t;

// The low bits of an id.
enum StateBit : StateId {
  kIdle = 1 << 0,               // No attempt is under way.
  kMatchOfFirstStart = 1 << 1,  // A match ended before the last symbol.
  kMatchOfLaterStart = 1 << 2,
  kNeedsCare = 1 << 3,  // It is dead, unknown, or quicker to leave by vector scan.
  kChained = 1 << 4,    // That match is final, and the last symbol began the search for the next.
};
inline constexpr StateId kMatchBits = kMatchOfFirstStart | kMatchOfLaterStart;
inline constexpr StateId kEventBits = kIdle | kMatchBits;
// Ids below this have no row. All but one stand for dead states, from which no match can follow.
inline constexpr StateId kFirstRow = 32;
inline constexpr StateId kUnknown = kNeedsCare | kIdle;

class Dfa {
 public:
  Dfa(const Program& program, const Alphabet& alphabet, Direction direction, const Tuning& tuning);

  // Every function that returns an id may move the table and end the life of all other ids.
  const StateId* table() const { return table_.data(); }

  bool tests_sides() const { return stepper_.tests_sides(); }
  // Going forward it seeks a start from here on. Going backward it has one attempt.
  StateId start(Side behind) {
    const StateId known = starts_[static_cast<size_t>(behind)];
    return known != kUnknown ? known : add_start(behind);
  }
  StateId next(StateId state, ClassId symbol, Meter& meter) {
    const StateId known = table_[state + symbol];
    return known != kUnknown ? known : add_transition(state, symbol, meter);
  }
  StateId without_new_starts(StateId state);

  // To keep a state for longer than its id lasts.
  void read(StateId state, Threads& threads) const;
  StateId id_of(const Threads& threads);

  const Skip& skip_of(StateId state) const { return skips_[record_of(state).skip]; }
  // Returns the state's id, which changes once its skips have proved too short to be worth it.
  StateId note_skip(StateId state, uint64_t units, Meter& meter) {
    Skip& skip = skips_[record_of(state).skip];
    skip.units += units;
    return ++skip.uses < kSkipsToJudge ? state : judge_skips(state, meter);
  }

  size_t size_bytes() const;

  void note_units_passed(uint64_t units) { units_passed_ += units; }
  // Whether the cache has just overflowed, having been of little use.
  bool take_thrashing() { return thrashes_ && std::exchange(thrashes_, false); }

 private:
  static constexpr uint32_t kSkipsToJudge = 32;
  static constexpr uint8_t kNoSkip = UINT8_MAX;

  struct Record {
    StateId id;
    uint32_t hash;
    uint32_t first_address;  // In `addresses_`.
    uint32_t address_count;
    uint32_t of_first_start;
    Side behind;
    bool seeks_starts;
    Threads::Match match;
    bool is_chained;
    uint8_t skip = kNoSkip;
  };

  const Record& record_of(StateId state) const { return records_[table_[state + width_]]; }
  StateId add_start(Side behind);
  StateId add_transition(StateId state, ClassId symbol, Meter& meter);
  bool stands_for(const Record& record, const Threads& threads) const;
  StateId add_row(StateId bits, uint32_t record);
  StateId move_row(StateId state, StateId bits);
  StateId consider_skipping(StateId state, Meter& meter);
  StateId judge_skips(StateId state, Meter& meter);
  void index(uint32_t record);
  void clear();

  const Alphabet& alphabet_;
  const Tuning& tuning_;
  Direction direction_;
  Stepper stepper_;
  size_t width_;  // A row has a transition for each class, and then the index of its record.

  std::vector<StateId> table_;
  std::vector<Record> records_;
  std::vector<Address> addresses_;
  std::vector<uint32_t> buckets_;  // A hash table of records, each as its index plus 1.
  std::vector<Skip> skips_;
  std::array<StateId, kSideCount> starts_{};
  uint64_t units_passed_ = 0;  // Since it was last emptied.
  bool thrashes_ = false;
  Threads from_;
  Threads to_;
};

}  // namespace skf::regex
