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

}  // namespace find_bar
