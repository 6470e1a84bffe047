// The checkpoints that find-next has left behind. Without them, each step through the matches of
// one long line would walk that line from its start.
//
// A walk leaves one each time that it halves the distance to its goal. So they lie thick near the
// last answer and thin far from it, and a few dozen serve for stepping either way.
#pragma once

#include "finder/tally.hpp"

namespace skf::finder {

class Bookmarks {
 public:
  void add(const Checkpoint& checkpoint) {
    constexpr size_t kMost = 128;
    while (!marks_.empty() && marks_.back().offset >= checkpoint.offset) marks_.pop_back();
    if (marks_.size() == kMost) marks_.erase(marks_.begin(), marks_.begin() + kMost / 2);
    marks_.push_back(checkpoint);
  }

  // The last that is clear of `offset`: one of these, or the tally's.
  Checkpoint clear_of(uint64_t offset, const Tally& tally) const {
    const Checkpoint counted = tally.checkpoint_clear_of(offset);
    for (auto mark = marks_.rbegin(); mark != marks_.rend() && mark->offset > counted.offset;
         ++mark) {
      if (mark->is_clear_of(offset)) return *mark;
    }
    return counted;
  }

  void clear() { marks_.clear(); }

 private:
  std::vector<Checkpoint> marks_;  // In order.
};

// Those of the search for a match, and those of the count that gives its index. Only the second
// know how many matches come before them.
struct NextBookmarks {
  Bookmarks search;
  Bookmarks index;
};

}  // namespace skf::finder
