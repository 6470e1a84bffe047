// The DFA's bulk loop. A step is one load, but it must wait for the load of the step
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

class Lanes {
 public:
  static constexpr size_t kBlockUnits = UnitClasses::kBlockUnits;

  // As Haystack::classify, it may take less than is wanted, or nothing.
  template <class Unit>
  Lanes(Haystack<Unit>& haystack, Range wanted) {
    haystack.classify(wanted, classes_);
  }

  size_t size() const { return classes_.size; }

  struct Steps {
    size_t passed;  // Units.
    size_t spared;  // Those of them that did not have to be stepped again from the true state.
  };
  // Goes as far as the first step whose state has one of the bits `ending`, which must include
  // kSpecial, and does not take that.
  Steps step(const StateId* table, StateId& state, StateId ending);

  // For each StateBit, which of the steps in the block at `start` led to a state that has it. A
  // match is shown at a symbol's first unit only.
  scan::BitPlanes events(size_t start) const {
    scan::BitPlanes planes = scan_.bit_planes(&events_[start]);
    for (size_t bit = std::countr_zero(+kMatchOfFirstStart); bit < planes.size(); ++bit)
      planes[bit] &= ~classes_.later_units[start / kBlockUnits];
    return planes;
  }

 private:
  static constexpr size_t kLanes = 4;

  // From the guess at `start`, it came to `last_state` at `end`.
  struct Lane {
    size_t start;
    size_t end;
    StateId last_state;
  };

  std::array<Lane, kLanes> step_lanes(const StateId* table, StateId guess, StateId ending,
                                      size_t lane_units);

  const scan::SetScan<char8_t>& scan_ = scan::set_scan<char8_t>();
  UnitClasses classes_;  // A step over a symbol's later units leaves every state as it is.
  alignas(64) std::array<char8_t, UnitClasses::kCapacity> events_;
};

}  // namespace skf::regex
