// Sorted lists of ranges.
#pragma once

#include <skipfind/skipfind.h>

#include <algorithm>
#include <span>
#include <vector>

namespace find_bar {

using Ranges = std::vector<skf_range>;

inline bool same(skf_range a, skf_range b) { return a.start == b.start && a.end == b.end; }
inline bool same_ranges(std::span<const skf_range> a, std::span<const skf_range> b) {
  return std::ranges::equal(a, b, same);
}
inline bool is_empty(skf_range range) { return range.start == range.end; }
inline skf_range clipped(skf_range range, uint64_t length) {
  return {std::min(range.start, length), std::min(range.end, length)};
}

// Adds a line, or what shows of it, to Editor::views().
inline void add_view(Ranges& views, skf_range range) {
  if (!views.empty() && range.start <= views.back().end) {
    views.back().end = std::max(views.back().end, range.end);
  } else if (range.start <= range.end) {
    views.push_back(range);
  }
}

// Moves ranges as skf_finder_edited moves a scope's.
inline void follow_edit(Ranges& ranges, const skf_edit& edit) {
  const uint64_t old_end = edit.offset + edit.removed;
  const auto shifted = [&](uint64_t offset) { return offset - edit.removed + edit.inserted; };
  bool taken = false;
  for (skf_range& range : ranges) {
    if (!taken && range.start <= edit.offset && old_end <= range.end) {
      range.end = shifted(range.end);
      taken = true;
    } else if (range.start >= old_end) {
      range = {shifted(range.start), shifted(range.end)};
    } else if (range.end > old_end) {
      range = {shifted(old_end), shifted(range.end)};
    } else {
      range = clipped(range, edit.offset);
    }
  }
}

}  // namespace find_bar
