// The part of a document that the user has chosen to search. It must never come to cover text from
// outside, or a replace-all would change what the user had ruled out. So where it cannot tell, it
// shrinks; and once its text is gone nothing matches, until undo brings that back.
#pragma once

#include <deque>
#include <optional>

#include "bar/ranges.hpp"

namespace skf::bar {

class Scope {
 public:
  Scope() = default;
  // None is the whole text.
  explicit Scope(Ranges ranges);

  bool is_set() const { return is_set_; }
  bool is_gone() const { return is_set_ && ranges_.empty(); }
  // None of them is empty.
  const Ranges& ranges() const { return ranges_; }

  // `flags` are the event's.
  void follow(std::span<const skf_edit> edits, uint32_t flags);
  // For the bar's own replace, which `edit` covers, and whose new text all belongs to the scope.
  void replaced(const skf_edit& edit, Ranges ranges);

 private:
  struct Step {
    Ranges before;
    skf_edit edit;
  };

  void move(std::span<const skf_edit> edits);
  void remember(Step step);
  void step_back_if_undone();

  bool is_set_ = false;
  Ranges ranges_;
  std::deque<Step> steps_;
  std::optional<Step> undoing_;  // An undo can come as many edits.
  // The lengths of the last few removals outside. An insertion of such a length is taken for a
  // move.
  std::deque<uint64_t> cut_lengths_;
};

}  // namespace skf::bar
