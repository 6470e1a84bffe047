// Lets each algorithm be written once, left to right. Searching backward is searching the mirrored
// haystack for the mirrored needle, and these types do the mirroring without copying.
#pragma once

#include <cstring>
#include <span>

#include "base/range.hpp"

namespace skf::scan {

template <class Unit, Direction D>
class Oriented {
 public:
  explicit Oriented(std::span<const Unit> units)
      : origin_(D == kForward ? units.data() : units.data() + units.size()) {}

  Unit operator[](size_t index) const { return *address(index, 1); }

  // The lowest address of the units [index, index + count).
  const Unit* address(size_t index, size_t count) const {
    return D == kForward ? origin_ + index : origin_ - index - count;
  }

 private:
  const Unit* origin_;
};

// The windows of a view that start in `starts`, numbered from 0 in the order of the search.
template <class Unit, Direction D>
class Windows {
 public:
  Windows(View<Unit> view, Range starts, size_t width)
      : haystack({view.pointer_to(starts.start), static_cast<size_t>(starts.length()) + width - 1}),
        count(static_cast<size_t>(starts.length())),
        starts_(starts) {}

  uint64_t start_of(size_t window) const {
    return D == kForward ? starts_.start + window : starts_.end - 1 - window;
  }

  // The starts of `window` and those after it.
  Range from(size_t window) const {
    window = std::min(window, count);
    return D == kForward ? Range{starts_.start + window, starts_.end}
                         : Range{starts_.start, starts_.end - window};
  }

  const Oriented<Unit, D> haystack;
  const size_t count;

 private:
  Range starts_;
};

}  // namespace skf::scan
