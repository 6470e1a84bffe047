// Works out one transition of the DFA, by the subset construction: it steps a set of the program's
// threads over one symbol. A thread is an address, and their order is the one in which the
// backtracker would try them, so the DFA finds the very same match.
//
// Assertions are tested when the symbol after them is known. A match is therefore seen one step
// late: stepping over the symbol at an offset tells whether a match ends at that offset.
#pragma once

#include <map>

#include "regex/program.hpp"
#include "regex/tuning.hpp"

namespace skf::regex {

enum class Goal : uint8_t {
  kPreferredMatch,  // The one that the backtracker would find, from any start.
  kLongestMatch,    // From one start.
  kAnyMatch,        // From one start.
  kEveryEnd,        // Of the matches from every start.
};

// All that decides what can happen from here on. It is what a state of the DFA stands for.
struct Threads {
  enum class Match : uint8_t { kNone, kOfFirstStart, kOfLaterStart };

  bool operator==(const Threads&) const = default;
  bool is_idle() const { return addresses.empty() && seeks_starts; }

  std::vector<Address> addresses{};
  // How many of them belong to the first attempt since the DFA was idle. Its start is known, so a
  // match of theirs needs no backward search.
  uint32_t of_first_start = 0;
  ClassId behind = kNoText;   // The last symbol, or one that the program cannot tell from it.
  bool seeks_starts = false;  // Whether each step also begins a new attempt.
  Match match = Match::kNone;
  // No better match can follow that one, and it is not empty. The match set goes on from the end of
  // such a match, so these threads are already those of the next search.
  bool starts_next_search = false;
};

struct Answer {
  Question question;
  bool holds;
};

class Determinizer {
 public:
  Determinizer(const Program& program, const Alphabet& alphabet, Direction direction, Goal goal);

  // The first class that the program cannot tell from this one, once it lies behind.
  ClassId reduced(ClassId behind) const { return reduced_[behind]; }
  bool looks_behind() const { return looks_behind_; }

  // If the step depends on a question that is not answered, it returns that, and `to` is of no use.
  std::optional<Question> step(const Threads& from, ClassId symbol, std::span<const Answer> answers,
                               Threads& to);
  Ticks take_work() { return std::exchange(work_, 0); }

  // Of its cache of the first steps of attempts.
  size_t cache_bytes() const { return cache_bytes_; }
  void clear_cache();

 private:
  struct Path {
    Address address;
    uint32_t empty_rounds;  // How many of the loops around it began a round at this offset.
  };

  // What a new attempt comes to after one symbol.
  struct FirstStep {
    std::vector<Address> addresses;
    bool matches = false;
  };

  void find_reduced_classes();
  std::optional<bool> passes_by_neighbours(const Instruction& test, ClassId behind,
                                           ClassId ahead) const;
  bool passes(Address test, ClassId behind, ClassId ahead);
  void begin_step();
  bool is_first_visit(Path path);
  void take(const Instruction& set, Address next, ClassId symbol, std::vector<Address>& taken);
  bool follow(Address address, ClassId behind, ClassId symbol, std::vector<Address>& taken);
  const FirstStep& first_step(ClassId behind, ClassId symbol);
  void add_attempt(const Threads& from, ClassId symbol, Threads& to);

  const Program& program_;
  const Alphabet& alphabet_;
  Direction direction_;
  Goal goal_;
  std::vector<ClassId> reduced_;
  bool looks_behind_ = false;

  std::vector<uint32_t> first_visits_;  // For each address, its first place in `visits_`.
  std::vector<uint32_t> visits_;        // The step in which each path was last followed.
  std::vector<uint32_t> taken_in_;      // Likewise for when each address became a thread.
  uint32_t step_number_ = 0;
  std::vector<Path> paths_;
  std::span<const Answer> answers_;
  std::optional<Question> unanswered_;
  bool has_asked_ = false;
  Ticks work_ = 0;

  // In a list of words, this is by far the costliest part of a step.
  std::map<std::pair<ClassId, ClassId>, FirstStep> first_steps_;
  FirstStep uncached_step_;  // One that depends on an answer.
  size_t cache_bytes_ = 0;
};

}  // namespace skf::regex
