// When a scan takes a stretch of text in bulk, and how long a one. A stretch is wasted if the scan
// ends early in it, or if its lanes do not find the true state. So each scan begins with single
// steps: the more stretches have been wasted, the more.
#pragma once

#include "regex/automaton/stretch.hpp"

namespace skf::regex {

class Pace {
 public:
  uint64_t single_steps(const Tuning& tuning) const { return tuning.single_steps + more_steps_; }
  size_t stretch_units(const Tuning& tuning) const {
    return std::min(tuning.least_stretch_units + more_units_, Stretch::kMaxUnits);
  }

  // Returns whether the stretch was worth it.
  bool note(Stretch::Steps steps, size_t size) {
    // A lane's step costs about a third of a single one.
    const bool has_paid = steps.spared > size / 3;
    constexpr uint64_t kMostMoreSteps = 8192;
    more_steps_ = has_paid ? more_steps_ / 2 : std::min(2 * more_steps_ + size / 4, kMostMoreSteps);
    // Lanes that are slow to find the true state need to be longer.
    more_units_ =
        steps.passed < size ? more_units_ / 4 : std::min(more_units_ + size, Stretch::kMaxUnits);
    return has_paid;
  }

 private:
  uint64_t more_steps_ = 0;
  size_t more_units_ = 0;
};

}  // namespace skf::regex
