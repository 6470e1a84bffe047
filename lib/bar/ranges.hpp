// Sorted lists of ranges, in the form that the host sees them in.
#pragma once

#include <skipfind/skipfind.h>

#include <algorithm>
#include <span>
#include <vector>

namespace skf::bar {

using Ranges = std::vector<skf_range>;

inline bool same(skf_range a, skf_range b) { return a.start == b.start && a.end == b.end; }

inline bool same_ranges(std::span<const skf_range> a, std::span<const skf_range> b) {
  return std::ranges::equal(a, b, same);
}

// In the order of a match set, where an empty match comes before another at the same start.
inline bool precedes(skf_range a, skf_range b) {
  return a.start != b.start ? a.start < b.start : a.end < b.end;
}

inline bool is_empty(skf_range range) { return range.start == range.end; }

inline uint64_t length_of(skf_range range) { return range.end - range.start; }

inline skf_range clipped(skf_range range, uint64_t length) {
  return {std::min(range.start, length), std::min(range.end, length)};
}

inline bool contains(skf_range outer, skf_range inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

inline skf_range removed_by(const skf_edit& edit) {
  return {edit.offset, edit.offset + edit.removed};
}

// It leaves out what would be empty.
inline Ranges intersection(std::span<const skf_range> a, std::span<const skf_range> b) {
  Ranges both;
  while (!a.empty() && !b.empty()) {
    const skf_range shared = {std::max(a[0].start, b[0].start), std::min(a[0].end, b[0].end)};
    if (shared.start < shared.end) both.push_back(shared);
    std::span<const skf_range>& used_up = a[0].end < b[0].end ? a : b;
    used_up = used_up.subspan(1);
  }
  return both;
}

// The smallest edit that covers one edit and then another.
inline skf_edit composed(const skf_edit& first, const skf_edit& second) {
  const uint64_t start = std::min(first.offset, second.offset);
  const uint64_t between =
      std::max(first.offset + first.inserted, second.offset + second.removed) - start;
  return {start, between - first.inserted + first.removed,
          between - second.removed + second.inserted};
}

// An insertion at its edge stays outside it, and an edit across its edge clips it.
inline skf_range after_edit(skf_range range, const skf_edit& edit) {
  const uint64_t old_end = edit.offset + edit.removed;
  const auto shifted = [&](uint64_t offset) { return offset - edit.removed + edit.inserted; };
  if (range.start >= old_end) return {shifted(range.start), shifted(range.end)};
  if (range.end <= edit.offset) return range;
  if (range.start <= edit.offset && old_end <= range.end) return {range.start, shifted(range.end)};
  return range.end > old_end ? skf_range{shifted(old_end), shifted(range.end)}
                             : clipped(range, edit.offset);
}

// The same, but it takes in the new text of an edit that overlaps it.
inline skf_range grown_by(skf_range range, const skf_edit& edit) {
  const skf_range removed = removed_by(edit);
  if (removed.start >= range.end || range.start >= removed.end) return after_edit(range, edit);
  return {std::min(range.start, removed.start),
          std::max(range.end, removed.end) - edit.removed + edit.inserted};
}

}  // namespace skf::bar
