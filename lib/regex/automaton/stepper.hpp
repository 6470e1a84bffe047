// Steps a set of threads of a program over one symbol. A thread is an address, and their order is
// the one in which the backtracker would try them, so the automaton finds the very same match.
//
// Assertions are tested when the symbol after them is known. A match is therefore seen one step
// late: stepping over the symbol at an offset tells whether a match ends at that offset.
#pragma once

#include "regex/program.hpp"
#include "regex/tuning.hpp"

namespace skf::regex {

// All that decides what can happen from here on. It is what a state of the automaton stands for.
struct Threads {
  enum class Match : uint8_t { kNone, kOfFirstStart, kOfLaterStart };

  bool operator==(const Threads&) const = default;
  bool is_idle() const { return addresses.empty() && seeks_starts; }

  std::vector<Address> addresses{};
  // How many of them come from the attempt that began when there was none. A match of theirs needs
  // no search for its start.
  uint32_t of_first_start = 0;
  Side behind = Side::kOther;
  bool seeks_starts = false;  // Whether each step also begins a new attempt.
  Match match = Match::kNone;
  // Nothing could better that match, so these threads are already those of the search for the next.
  bool is_chained = false;
};

class Stepper {
 public:
  // Going backward it finds every match, and not only the one that is preferred.
  Stepper(const Program& program, const Alphabet& alphabet, Direction direction);

  // The same for all sides that the program's assertions cannot tell apart.
  Side reduced(Side behind) const { return reduced_[static_cast<size_t>(behind)]; }
  bool tests_sides() const { return tests_sides_; }

  // Returns the work done.
  Ticks step(const Threads& from, ClassId symbol, Threads& to);

  // Of what it keeps to step sooner next time.
  size_t cache_bytes() const { return cache_bytes_; }
  void clear_cache();

 private:
  struct Way {
    Address address;
    uint32_t empty_rounds;  // How many of the loops around it began a round at this offset.
  };
  // What a new attempt comes to after one symbol.
  struct FirstStep {
    std::vector<Address> addresses;
    bool matches;
  };

  bool passes(Assertion assertion, Side behind, Side ahead) const;
  void begin_step();
  bool is_first_visit(Way way);
  bool follow(Address address, Side behind, ClassId symbol, std::vector<Address>& taken);
  const FirstStep& first_step(Side behind, ClassId symbol);

  const Program& program_;
  const Alphabet& alphabet_;
  Direction direction_;
  std::array<Side, kSideCount> reduced_{};
  bool tests_sides_ = false;

  std::vector<uint32_t> first_visits_;  // For each address, its first place in `visits_`.
  std::vector<uint32_t> visits_;        // The step in which each way was last followed.
  std::vector<uint32_t> taken_in_;      // Likewise for when each address became a thread.
  uint32_t step_number_ = 0;
  std::vector<Way> ways_;
  Ticks work_ = 0;
  // In a list of words, this is by far the dearest part of a step.
  std::map<std::pair<Side, ClassId>, FirstStep> first_steps_;
  size_t cache_bytes_ = 0;
};

}  // namespace skf::regex
