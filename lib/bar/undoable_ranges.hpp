// Moving ranges that undo and redo put back as they were. Each edit keeps only what it changed.
//
// The host says that edits are an undo, but not of how many steps, since editors group them as they
// please. So they are compared with the latest steps. If they are not the inverse of any, as when
// another user has edited in between, they are followed like any other edits.
#pragma once

#include <skipfind/bar.h>

#include <optional>

#include "bar/moving_ranges.hpp"

namespace skf::bar {

template <class Item>
class UndoableRanges {
 public:
  using Splice = typename MovingRanges<Item>::Splice;

  UndoableRanges() = default;
  explicit UndoableRanges(std::vector<Item> items) : now_(std::move(items)) {}

  const MovingRanges<Item>& now() const { return now_; }
  Item& in_place(size_t index) { return now_.in_place(index); }

  // `flags` are those of skf_bar_edited, and `rule` gives the splice for an edit.
  template <class Rule>
  void follow(std::span<const skf_edit> edits, uint32_t flags, Rule rule) {
    if (flags != unmatched_flags_) give_up_matching();
    unmatched_flags_ = flags;
    if (flags == 0) undone_.clear();
    for (const skf_edit& edit : edits) {
      if (flags != 0)
        unmatched_cover_ = unmatched_.empty() ? edit : composed(unmatched_cover_, edit);
      (flags != 0 ? unmatched_ : done_).push_back({edit, {now_.apply(rule(edit))}});
      limit_memory();
    }
    if (unmatched_.empty()) return;
    flags == SKF_BAR_UNDO ? take_back(done_, undone_) : take_back(undone_, done_);
  }

  // A further change that belongs to the last edit.
  void amend(const Splice& splice) {
    give_up_matching();
    undone_.clear();
    Splice inverse = now_.apply(splice);
    if (!done_.empty()) done_.back().inverses.push_back(std::move(inverse));
  }

  // A change that is no edit's. Earlier steps would no longer fit, and so are forgotten.
  void change(const Splice& splice) {
    forget_steps();
    now_.apply(splice);
  }

 private:
  struct Step {
    skf_edit edit;
    std::vector<Splice> inverses;  // To be applied last first.
  };
  using Steps = std::vector<Step>;

  Step reverted(const Step& step) {
    Step inverse = {{step.edit.offset, step.edit.inserted, step.edit.removed}, {}};
    for (size_t index = step.inverses.size(); index-- > 0;)
      inverse.inverses.push_back(now_.apply(step.inverses[index]));
    return inverse;
  }

  // How many of the latest steps the unmatched edits are the inverse of; 0 if of none. An editor
  // may report an undo more widely or more narrowly than it did the steps, but it must give back
  // the same length in the same place.
  size_t matching_steps(const Steps& steps) const {
    const skf_range undone_text = removed_by(unmatched_cover_);
    size_t nested = 0;
    std::optional<skf_edit> done;
    for (size_t count = 1; count <= steps.size(); ++count) {
      const skf_edit& edit = steps[steps.size() - count].edit;
      done = done ? composed(edit, *done) : edit;
      const skf_range new_text = {done->offset, done->offset + done->inserted};
      const bool is_wider = !contains(undone_text, new_text);
      // A step is at most a removal and an insertion for each edit that undoes it.
      if (is_wider && count > 2 * unmatched_.size()) break;
      if (done->inserted - done->removed != unmatched_cover_.removed - unmatched_cover_.inserted)
        continue;
      if (same(new_text, undone_text)) return count;
      if (nested == 0 && (!is_wider || contains(new_text, undone_text))) nested = count;
    }
    return nested;
  }

  void take_back(Steps& from, Steps& to) {
    size_t count = matching_steps(from);
    if (count == 0) return;
    for (; !unmatched_.empty(); unmatched_.pop_back()) reverted(unmatched_.back());
    for (; count > 0; --count, from.pop_back()) to.push_back(reverted(from.back()));
  }

  void give_up_matching() {
    if (unmatched_.empty()) return;
    std::ranges::move(unmatched_, std::back_inserter(done_));
    unmatched_.clear();
    undone_.clear();
  }

  void limit_memory() {
    // About 20 MB. Beyond them, only text at the very edge of a range fails to come back.
    constexpr size_t kMostSteps = 1 << 17;
    if (unmatched_.size() > kMostSteps) forget_steps();
    if (done_.size() > kMostSteps) done_.erase(done_.begin(), done_.end() - kMostSteps / 2);
  }

  void forget_steps() {
    done_.clear();
    undone_.clear();
    unmatched_.clear();
  }

  MovingRanges<Item> now_;
  Steps done_;
  Steps undone_;
  // The edits so far of an undo or redo that comes in several calls.
  Steps unmatched_;
  skf_edit unmatched_cover_{};
  uint32_t unmatched_flags_ = 0;
};

// Edits, and what the host has said of them.
struct Edits {
  std::span<const skf_edit> list;
  uint32_t flags = 0;     // As for skf_bar_edited.
  bool are_ours = false;  // They are the changes of the bar's own replace.
};

}  // namespace skf::bar
