#include "bar/scope.hpp"

#include <skipfind/bar.h>

#include <numeric>
#include <optional>
#include <set>
#include <utility>

namespace skf::bar {
namespace {

constexpr size_t kMostSteps = 500;
constexpr size_t kMostCuts = 3;

bool removes_outside(const Ranges& ranges, const skf_edit& edit) {
  const auto next = std::ranges::upper_bound(ranges, edit.offset, {}, &skf_range::end);
  const bool is_inside =
      next != ranges.end() && next->start <= edit.offset && edit.offset + edit.removed <= next->end;
  return edit.inserted == 0 && !is_inside;
}

void move_ranges(Ranges& ranges, const skf_edit& edit) {
  for (skf_range& range : ranges) range = after_edit(range, edit);
  std::erase_if(ranges, is_empty);
}

// An editor moves a line past another by removing either one, and inserting it on the other side.
std::optional<skf_range> new_place_of_own_lines(Ranges ranges, std::span<const skf_edit> edits) {
  if (edits.size() != 2) return std::nullopt;
  const bool inserts_first = edits[0].removed == 0;
  const skf_edit& insertion = edits[inserts_first ? 0 : 1];
  const skf_edit& removal = edits[inserts_first ? 1 : 0];
  if (insertion.removed != 0 || removal.inserted != 0) return std::nullopt;
  if (inserts_first) move_ranges(ranges, insertion);
  uint64_t own_units = 0;
  for (const skf_range& part :
       intersection(ranges, Ranges{{removal.offset, removal.offset + removal.removed}}))
    own_units += length_of(part);
  // A line end goes with them, and may have been outside.
  if (own_units == 0 || own_units + 1 < removal.removed) return std::nullopt;
  const skf_range place = {insertion.offset, insertion.offset + insertion.inserted};
  return inserts_first ? after_edit(place, removal) : place;
}

void add_range(Ranges& ranges, skf_range added) {
  const auto first = std::ranges::lower_bound(ranges, added.start, {}, &skf_range::end);
  const auto end = std::ranges::upper_bound(ranges, added.end, {}, &skf_range::start);
  if (first < end) added = {std::min(added.start, first->start), std::max(added.end, end[-1].end)};
  if (!is_empty(added)) ranges.insert(ranges.erase(first, std::max(first, end)), added);
}

}  // namespace

Scope::Scope(Ranges ranges) : is_set_(!ranges.empty()), ranges_(std::move(ranges)) {
  std::erase_if(ranges_, is_empty);
}

void Scope::follow(std::span<const skf_edit> edits, uint32_t flags) {
  if (!is_set_ || edits.empty()) return;
  const skf_edit all = std::accumulate(edits.begin() + 1, edits.end(), edits[0], composed);
  if ((flags & SKF_BAR_UNDO) == 0) {
    remember({ranges_, all});
  } else if (undoing_) {
    undoing_->edit = composed(undoing_->edit, all);
  } else {
    undoing_ = {ranges_, all};
  }
  const std::optional<skf_range> carried =
      (flags & SKF_BAR_MOVE) != 0 ? new_place_of_own_lines(ranges_, edits) : std::nullopt;
  move(edits);
  if (carried) add_range(ranges_, *carried);
  step_back_if_undone();
}

void Scope::move(std::span<const skf_edit> edits) {
  // An editor may insert a moved line before it removes it, so all removals are looked at first.
  std::set<uint64_t> moved_lengths(cut_lengths_.begin(), cut_lengths_.end());
  Ranges trial = ranges_;
  for (const skf_edit& edit : edits) {
    if (removes_outside(trial, edit)) {
      moved_lengths.insert(edit.removed);
      // A backspace outside must not keep the next letter that is typed inside out.
      if (edit.removed > 1) cut_lengths_.push_back(edit.removed);
      if (cut_lengths_.size() > kMostCuts) cut_lengths_.pop_front();
    }
    move_ranges(trial, edit);
  }

  for (const skf_edit& edit : edits) {
    const auto around = std::ranges::upper_bound(ranges_, edit.offset, {}, &skf_range::end);
    if (edit.removed == 0 && moved_lengths.contains(edit.inserted) && around != ranges_.end() &&
        around->start < edit.offset) {
      ranges_.insert(around, {std::exchange(around->start, edit.offset), edit.offset});
    }
    move_ranges(ranges_, edit);
  }
}

void Scope::replaced(const skf_edit& edit, Ranges ranges) {
  if (!is_set_) return;
  std::erase_if(ranges, is_empty);
  remember({std::exchange(ranges_, std::move(ranges)), edit});
}

void Scope::remember(Step step) {
  if (undoing_) steps_.push_back(*std::exchange(undoing_, std::nullopt));
  steps_.push_back(std::move(step));
  while (steps_.size() > kMostSteps) steps_.pop_front();
}

// One undo may take back several steps. If it is not just their inverse, as when someone else has
// edited in between, the old ranges may no longer be right, and are not used.
void Scope::step_back_if_undone() {
  if (!undoing_) return;
  const skf_edit undo = undoing_->edit;
  std::optional<skf_edit> done;
  for (size_t step = steps_.size(); step-- > 0;) {
    done = done ? composed(steps_[step].edit, *done) : steps_[step].edit;
    if (done->offset != undo.offset || done->removed != undo.inserted ||
        done->inserted != undo.removed)
      continue;
    ranges_ = std::move(steps_[step].before);
    steps_.resize(step);
    undoing_.reset();
    return;
  }
}

}  // namespace skf::bar
