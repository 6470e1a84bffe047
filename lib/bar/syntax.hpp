// What the host has said so far of where the comments and strings are, from the text's start on.
#pragma once

#include <skipfind/bar.h>

#include "bar/ranges.hpp"

namespace skf::bar {

class Syntax {
 public:
  // `where` is as Choices::where().
  explicit Syntax(uint32_t where = 0) : where_(where) {}

  uint32_t where() const { return where_; }
  uint64_t known_until() const { return known_until_; }
  bool is_complete(uint64_t length) const { return where_ == 0 || known_until_ >= length; }

  void add(std::span<const skf_range> ranges, const uint32_t* tags, uint64_t until) {
    const uint32_t other = where_ == SKF_BAR_IN_COMMENTS ? SKF_BAR_STRING : SKF_BAR_COMMENT;
    for (size_t index = 0; index < ranges.size(); ++index) {
      const skf_range range = {std::max(ranges[index].start, known_until_),
                               std::min(ranges[index].end, until)};
      if (range.start >= range.end || (where_ != SKF_BAR_IN_CODE && tags[index] == other)) continue;
      if (!marked_.empty() && marked_.back().end == range.start) {
        marked_.back().end = range.end;
      } else {
        marked_.push_back(range);
      }
    }
    known_until_ = until;
  }

  // The stretches to search. One that may yet go on is left out, since a match could end at its
  // cut.
  Ranges stretches(uint64_t length) const {
    const uint64_t end = std::min(known_until_, length);
    Ranges found = where_ == SKF_BAR_IN_CODE ? unmarked() : marked_;
    if (end < length && !found.empty() && found.back().end == end) found.pop_back();
    return intersection(found, Ranges{{0, end}});
  }

 private:
  Ranges unmarked() const {
    Ranges gaps;
    uint64_t start = 0;
    for (const skf_range& range : marked_) {
      gaps.push_back({start, range.start});
      start = range.end;
    }
    gaps.push_back({start, known_until_});
    return gaps;
  }

  uint32_t where_;
  uint64_t known_until_ = 0;
  Ranges marked_;  // What is to be searched; but for code, what is not.
};

}  // namespace skf::bar
