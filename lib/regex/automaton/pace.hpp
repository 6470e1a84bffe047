// Decides when a scan changes from single steps to lanes, and how much text the lanes take. Their
// work is wasted if the scan ends early in that text, or if they never find the true state. So each
// scan begins with single steps, and takes more of them each time that lanes have been wasted.
#pragma once

#include "regex/automaton/dfa_lanes.hpp"

namespace skf::regex {

class Pace {
 public:
  uint64_t single_steps(const Tuning& tuning) const { return tuning.single_steps + more_steps_; }
  size_t stretch_units(const Tuning& tuning) const {
    return std::min(tuning.least_stretch_units + more_units_, UnitClasses::kMaxUnits);
  }

  // Returns whether the lanes were quicker than single steps would have been.
  bool note(Lanes::Steps steps, size_t size) {
    // A lane's step costs about a third of a single one.
    const bool has_paid = steps.spared > size / 3;
    constexpr uint64_t kMostMoreSteps = 8192;
    more_steps_ = has_paid ? more_steps_ / 2 : std::min(2 * more_steps_ + size / 4, kMostMoreSteps);
    // Lanes that are slow to find the true state need to be longer.
    more_units_ = steps.passed < size ? more_units_ / 4
                                      : std::min(more_units_ + size, UnitClasses::kMaxUnits);
    return has_paid;
  }

 private:
  uint64_t more_steps_ = 0;
  size_t more_units_ = 0;
};

}  // namespace skf::regex
