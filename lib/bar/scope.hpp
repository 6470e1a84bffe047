// The part of a document that the user has chosen to search. bar.h has its one rule. Once its text
// is gone nothing matches, until undo brings that back.
#pragma once

#include "bar/undoable_ranges.hpp"

namespace skf::bar {

class Scope {
 public:
  Scope() = default;
  // None is the whole text.
  explicit Scope(std::span<const skf_range> ranges);

  bool is_set() const { return is_set_; }
  bool is_gone() const;
  // None of them is empty.
  Ranges ranges() const { return parts_.now().ranges(); }

  void follow(const Edits& edits, bool is_move = false);
  // The removal of some text, and then its insertion elsewhere.
  void follow_move(const skf_edit& removal, const skf_edit& insertion);
  // Nothing is typed on from an edge that the carets have left.
  void selected(std::span<const skf_range> selections);
  void clip_to(uint64_t length);
  void lose_text() { parts_ = {}; }

 private:
  // An edge is open after an edit that took the place of text there, so that more can be typed on.
  // A part may be empty, and wait for that.
  struct Part {
    skf_range range;
    bool start_is_open = false;
    bool end_is_open = false;
  };
  using Splice = UndoableRanges<Part>::Splice;

  Splice splice_for(const skf_edit& edit, bool is_ours) const;
  void add(skf_range range);

  bool is_set_ = false;
  UndoableRanges<Part> parts_;
};

}  // namespace skf::bar
