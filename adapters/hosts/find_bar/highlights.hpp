// The matches in view and the marks along the scroll bar, each collected in slices and then drawn.
#pragma once

#include <skipfind/skipfind.hpp>

#include "editor.hpp"

namespace find_bar {

class Highlights {
 public:
  bool is_due() const { return due_; }
  bool is_for(const Ranges& views) const { return same_ranges(views, views_); }
  void start_over();
  void work(Editor& editor, skipfind::Finder& finder);

 private:
  bool due_ = false;
  Ranges views_;
  size_t views_done_ = 0;
  Ranges matches_;
};

class ScrollMarks {
 public:
  bool is_due() const { return due_; }
  void start_over();
  void work(Editor& editor, skipfind::Finder& finder);

 private:
  bool due_ = false;
  uint64_t from_ = 0;
  Ranges marks_;
};

}  // namespace find_bar
