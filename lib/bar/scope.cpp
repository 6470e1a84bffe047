#include "bar/scope.hpp"

#include <array>

namespace skf::bar {

Scope::Scope(std::span<const skf_range> ranges) : is_set_(!ranges.empty()) {
  std::vector<Part> parts;
  for (const skf_range& range : ranges) {
    if (!is_empty(range)) parts.push_back({range});
  }
  parts_ = UndoableRanges(std::move(parts));
}

bool Scope::is_gone() const {
  for (size_t index = 0; index < parts_.now().size(); ++index) {
    if (!is_empty(parts_.now()[index].range)) return false;
  }
  return is_set_;
}

Scope::Splice Scope::splice_for(const skf_edit& edit, bool is_ours) const {
  Splice splice = parts_.now().around(edit);
  const skf_range removed = removed_by(edit);
  std::vector<Part> parts;
  bool is_taken = false;
  for (Part part : splice.items) {
    const bool at_start = removed.start == part.range.start;
    const bool at_end = removed.end == part.range.end;
    // The bar's own insertion at an edge is the new text of a match inside.
    const bool may_join = edit.removed != 0 || is_ours || (!at_start && !at_end) ||
                          (at_start && part.start_is_open) || (at_end && part.end_is_open);
    if (!is_taken && may_join && contains(part.range, removed)) {
      is_taken = true;
      part.range.end += splice.shift;
      if (at_start) part.start_is_open = edit.inserted == 0;
      if (at_end) part.end_is_open = true;
      parts.push_back(part);
    } else if (const skf_range rest = after_edit(part.range, edit); !is_empty(rest)) {
      parts.push_back({rest, part.start_is_open && part.range.start < removed.start,
                       part.end_is_open && removed.end < part.range.end});
    }
  }
  splice.items = std::move(parts);
  return splice;
}

void Scope::follow(const Edits& edits, bool is_move) {
  if (!is_set_) return;
  parts_.follow(edits.list, edits.flags, [&](const skf_edit& edit) {
    return is_move ? parts_.now().following(edit) : splice_for(edit, edits.are_ours);
  });
}

void Scope::follow_move(const skf_edit& removal, const skf_edit& insertion) {
  const Ranges carried = intersection(ranges(), Ranges{removed_by(removal)});
  follow({std::array{removal, insertion}}, true);
  const uint64_t distance = insertion.offset - removal.offset;
  for (const skf_range& range : carried) add({range.start + distance, range.end + distance});
}

void Scope::add(skf_range range) {
  Splice splice = parts_.now().around(range);
  for (const Part& part : splice.items)
    range = {std::min(range.start, part.range.start), std::max(range.end, part.range.end)};
  splice.items = {{range}};
  parts_.amend(splice);
}

void Scope::selected(std::span<const skf_range> selections) {
  const auto has_caret_at = [&](uint64_t offset) {
    const auto next = std::ranges::lower_bound(selections, offset, {}, &skf_range::end);
    return next != selections.end() && next->start <= offset;
  };
  for (size_t index = 0; index < parts_.now().size(); ++index) {
    const skf_range range = parts_.now()[index].range;
    Part& part = parts_.in_place(index);
    part.start_is_open = part.start_is_open && has_caret_at(range.start);
    part.end_is_open = part.end_is_open && has_caret_at(range.end);
  }
}

void Scope::clip_to(uint64_t length) {
  const size_t count = parts_.now().size();
  const uint64_t end = count == 0 ? 0 : parts_.now()[count - 1].range.end;
  if (end > length) parts_.change(parts_.now().following({length, end - length, 0}));
}

}  // namespace skf::bar
