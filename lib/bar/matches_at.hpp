// The matches of some indexes. The finder keeps no list, only a count for each block of the text,
// so they are listed from the start of the block that has the first.
#pragma once

#include "bar/search.hpp"

namespace skf::bar {

class MatchesAt {
 public:
  MatchesAt(uint64_t first, size_t count) : first_(first), count_(count), sought_(first) {}

  // Returns whether it has them, or all of them that there are. It may wait for the count.
  bool work(Search& search, const Slice& slice) {
    finder::Finder& finder = search.finder();
    while (!starts_) {
      const std::optional<finder::Checkpoint> block =
          finder.checkpoint_before_match(slice.text, sought_);
      if (!block) return search.is_counted();
      const Hit hit = next_match(finder, slice, block->offset, SKF_FORWARD);
      if (!hit.index) return !hit.is_pending() && search.is_counted();
      // After \K, a match can start in a later block than the one that counted it.
      if (*hit.index > first_ && block->matches_before != 0) {
        sought_ = block->matches_before - 1;
        continue;
      }
      index_ = *hit.index;
      starts_ = {hit.match.start, UINT64_MAX};
    }
    search::Deadline deadline = slice.deadline();
    Ranges batch(kBatchSize);
    do {
      size_t found = 0;
      const skf_status status = finder.list(slice.text, *starts_, slice.budget_us, batch, found);
      for (const skf_range& match : std::span(batch).first(found)) {
        if (index_++ >= first_ && matches.size() < count_) matches.push_back(match);
      }
      if (status == SKF_OK || matches.size() == count_) return true;
    } while (!deadline.passed());
    return false;
  }

  Ranges matches;

 private:
  static constexpr size_t kBatchSize = 1024;

  uint64_t first_;
  size_t count_;
  uint64_t sought_;
  std::optional<Range> starts_;
  uint64_t index_ = 0;  // Of the first match in `starts_`.
};

}  // namespace skf::bar
