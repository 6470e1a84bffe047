// The line and column of any offset. They are kept for offsets at even steps, and counted on from
// the nearest of those.
#pragma once

#include "bar/slice.hpp"

namespace skf::bar {

class LineIndex {
 public:
  // Both from 0.
  struct Place {
    uint64_t line = 0;
    uint64_t column = 0;
    bool follows_cr = false;
  };

  // Nothing if out of time.
  std::optional<Place> place_of(const Slice& slice, uint64_t offset);
  // Returns whether any place up to there can now be given at once.
  bool reach(const Slice& slice, uint64_t offset);
  void forget_from(uint64_t offset);

 private:
  std::vector<Place> steps_;  // From the end of the first on.
};

}  // namespace skf::bar
