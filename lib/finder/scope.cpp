#include "finder/scope.hpp"

#include "base/error.hpp"

namespace skf::finder {

Scope::Scope(std::span<const skf_range> ranges, std::vector<bool> no_empty_start)
    : no_empty_start_(std::move(no_empty_start)) {
  std::vector<uint64_t> segments;
  std::vector<uint64_t> inside;
  uint64_t previous_end = 0;
  for (const skf_range& range : ranges) {
    require(previous_end <= range.start && range.start <= range.end, SKF_ERROR_ARGUMENT);
    segments.push_back(range.start - previous_end);
    segments.push_back(range.end - range.start);
    inside.push_back(range.end - range.start);
    previous_end = range.end;
  }
  segments_ = LengthTree(std::move(segments));
  inside_ = LengthTree(std::move(inside));
}

uint64_t Scope::units_before(uint64_t offset) const {
  const size_t segment = segments_.index_at(offset);
  return inside_.start(segment / 2) + (is_range(segment) ? offset - segments_.start(segment) : 0);
}

std::optional<Scope::Part> Scope::part_from(uint64_t offset, uint64_t text_length) const {
  if (is_whole_text()) return Part{{0, text_length}, false};
  size_t segment = segments_.index_at(offset);
  if (!is_range(segment)) {
    const bool ends_a_range = segment > 0 && segments_.start(segment) == offset;
    if (!ends_a_range && segment == segments_.size()) return std::nullopt;
    segment = ends_a_range ? segment - 1 : segment + 1;
  }
  return Part{segments_.range(segment),
              segment + 1 < segments_.size() && segments_.length(segment + 1) == 0,
              !no_empty_start_.empty() && no_empty_start_[segment / 2]};
}

std::optional<uint64_t> Scope::end_of_range_before(uint64_t offset) const {
  if (offset == 0) return std::nullopt;
  if (is_whole_text()) return UINT64_MAX;
  const size_t segment = segments_.index_at(offset - 1);
  if (segment == 0) return std::nullopt;
  return is_range(segment) ? segments_.range(segment).end : segments_.start(segment);
}

size_t Scope::segment_for_new_text(const skf_edit& edit) const {
  const uint64_t edit_end = edit.offset + edit.removed;
  // The segment of the last unit before the edit's end.
  const size_t last = edit_end == 0 ? 0 : segments_.index_at(edit_end - 1);
  if (last == segments_.size()) return last;
  const Range range = segments_.range(last);
  if (edit.removed == 0) {
    // An insertion at the edge of a range joins it.
    return !is_range(last) && range.end == edit.offset ? last + 1 : last;
  }
  if (!is_range(last) || range.start <= edit.offset) return last;
  // The edit crosses into this range, so its text is no part of it. An emptied range stays in
  // front.
  return range.end == edit_end ? last + 1 : last - 1;
}

void Scope::apply(const skf_edit& edit) {
  const size_t segment = segment_for_new_text(edit);
  segments_.remove(edit.offset, edit.removed, [&](size_t shrunk, uint64_t units) {
    if (is_range(shrunk)) inside_.shrink(shrunk / 2, units);
  });
  if (segment == segments_.size()) return;
  segments_.grow(segment, edit.inserted);
  if (is_range(segment)) inside_.grow(segment / 2, edit.inserted);
}

void Scope::clip_to(uint64_t length) {
  if (end() > length) apply({length, end() - length, 0});
}

}  // namespace skf::finder
