// The DFA's loop for a long way. A step is one load, but it must wait for the load of the step
// before, so a plain loop leaves the processor idle for most of its time. This one takes a stretch
// of text in three passes, none of which branches on where the matches are:
//
//   1. a vector scan gives each unit its class;
//   2. four lanes step through the four quarters side by side, and note the bits of each state;
//   3. those bits are turned into masks, 64 units at a time.
//
// A lane cannot know the state in which its quarter begins, so it guesses. Most DFAs forget where
// they began within a word or a line. So each quarter is then stepped again from the true state,
// but only until that meets the lane's.
#pragma once

#include "regex/automaton/dfa.hpp"
#include "regex/haystack.hpp"

namespace skf::regex {

class Stretch {
 public:
  static constexpr size_t kBlockUnits = scan::Group::kPositions;
  // With more, mending the lanes' first steps would cost less, but more would be stepped in vain
  // when a scan ends.
  static constexpr size_t kMaxUnits = 2048;

  // Takes whole symbols from the start of `wanted`. It ends early at the end of a view or at an
  // unusual symbol, and so may be empty. The alphabet must have byte classes.
  template <class Unit>
  Stretch(Haystack<Unit>& haystack, const Alphabet& alphabet, Range wanted);

  size_t size() const { return size_; }

  struct Steps {
    size_t passed;  // Units.
    size_t spared;  // Those of them that only a lane had to step over.
  };
  // Goes as far as the first step whose state has one of the bits `ending`, which must include
  // kSpecial, and does not take that.
  Steps step(const StateId* table, StateId& state, StateId ending);

  // For each StateBit, which of the steps in the block at `start` led to a state that has it. A
  // match is shown at a symbol's first unit only.
  scan::BitPlanes events(size_t start) const {
    scan::BitPlanes planes = scan_.bit_planes(&events_[start]);
    for (size_t bit = std::countr_zero(+kMatchOfFirstStart); bit < planes.size(); ++bit)
      planes[bit] &= ~later_units_[start / kBlockUnits];
    return planes;
  }

 private:
  static constexpr size_t kLanes = 4;
  static constexpr size_t kCapacity = kMaxUnits + kBlockUnits;

  // From the guess at `start`, it came to `last_state` at `end`.
  struct Lane {
    size_t start;
    size_t end;
    StateId last_state;
  };

  bool mark_later_units();
  template <class LookUp>
  void look_up_each(LookUp look_up);
  template <class Decode>
  void decode_each(Decode decode);
  template <class Unit>
  size_t decode_loose(Haystack<Unit>& haystack, const Alphabet& alphabet, const Unit* units,
                      size_t available, size_t at);
  template <class Unit>
  size_t put(Symbol symbol, const Unit* units, size_t at);
  std::array<Lane, kLanes> step_lanes(const StateId* table, StateId guess, StateId ending,
                                      size_t lane_units);

  const scan::SetScan<char8_t>& scan_ = scan::set_scan<char8_t>();
  size_t size_ = 0;
  // A symbol's later units have kNeedsDecoding, which leaves every state as it is.
  alignas(64) std::array<char8_t, kCapacity> classes_;
  alignas(64) std::array<char8_t, kCapacity> events_;
  // A bit for each unit whose class is kNeedsDecoding.
  std::array<uint64_t, kCapacity / kBlockUnits> later_units_;
};

}  // namespace skf::regex
