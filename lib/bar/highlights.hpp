// The matches in view and the marks along the scroll bar, each collected in slices.
#pragma once

#include "bar/slice.hpp"

namespace skf::bar {

class Highlights {
 public:
  // Nothing until it has them all.
  std::optional<Ranges> work(finder::Finder& finder, const Slice& slice, const Ranges& views);

 private:
  size_t views_done_ = 0;
  Ranges matches_;
};

// A scroll bar measures lines and not units, and one long line can hold most of a text. So the
// sample leaves out no large share of the text, and no large share of the matches either: a gap
// between two marks is halved until it holds few matches, and then gone through in small strides.
class ScrollMarks {
 public:
  // Only once the finder has counted `total` matches. Nothing until it has them all.
  std::optional<Ranges> work(finder::Finder& finder, const Slice& slice, uint64_t total);

 private:
  // The matches with these indexes start at these offsets, and none of them has a mark.
  struct Gap {
    Range offsets, indexes;
  };

  std::optional<std::vector<Gap>> gaps_;
  Ranges marks_;
};

}  // namespace skf::bar
