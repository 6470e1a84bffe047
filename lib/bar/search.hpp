// One pattern in one area of one document: a finder, and the count so far.
#pragma once

#include "bar/slice.hpp"
#include "bar/status.hpp"

namespace skf::bar {

class Search {
 public:
  // It changes whenever the matches may have, so whoever has worked from them can tell.
  uint64_t version() const { return version_; }
  // Null if there is none, or if it has failed on this text.
  search::PatternRef pattern() const { return failure_ ? nullptr : pattern_; }
  const Message& failure() const { return failure_; }
  finder::Finder& finder() { return finder_; }

  void set_pattern(search::PatternRef pattern);
  void set_area(const Area& area);
  void edited(std::span<const skf_edit> edits);
  // Also gives back the finder's memory.
  void forget_text();
  // Until the pattern, the area or the text changes.
  void fail(Message why);

  void count_more(const Slice& slice);
  bool is_counted() const { return units_left_ == 0; }
  uint64_t matches() const { return matches_; }
  uint64_t units_left() const { return units_left_; }

 private:
  void start_over();

  finder::Finder finder_;
  search::PatternRef pattern_;
  bool is_nowhere_ = false;
  Message failure_;
  uint64_t version_ = 1;
  uint64_t matches_ = 0;
  uint64_t units_left_ = UINT64_MAX;
};

}  // namespace skf::bar
