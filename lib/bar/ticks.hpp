// Which of a document's rows are ticked. Only the exceptions are kept. An unticked match grows with
// any edit that overlaps it, so that no edit can make Replace all change what the user ruled out.
#pragma once

#include "bar/undoable_ranges.hpp"

namespace skf::bar {

class Ticks {
 public:
  explicit Ticks(bool all_ticked = true) : is_ticked_by_default_(all_ticked) {}

  bool has_all() const { return is_ticked_by_default_ && exceptions_.now().size() == 0; }
  bool has_none() const { return !is_ticked_by_default_ && exceptions_.now().size() == 0; }

  bool has(skf_range match) const;
  void set(skf_range match, bool is_ticked);

  void follow(const Edits& edits);
  // The removal of some text, and then its insertion elsewhere.
  void follow_move(const skf_edit& removal, const skf_edit& insertion);

 private:
  bool is_ticked_by_default_;
  UndoableRanges<BareRange> exceptions_;
};

}  // namespace skf::bar
