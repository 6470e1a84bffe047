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

// Adds a line, or what shows of it, to Editor::views(). The bar highlights only so many matches in
// each range, so lines are joined only while a match at every unit would stay under that.
inline void add_view(Ranges& views, skf_range range) {
  constexpr uint64_t kMostUnitsJoined = 16'000;
  if (!views.empty() && range.start <= views.back().end) {
    if (range.end <= views.back().end) return;
    range.start = views.back().end;
    if (range.end - views.back().start <= kMostUnitsJoined) {
      views.back().end = range.end;
      return;
    }
  }
  if (range.start <= range.end) views.push_back(range);
}

}  // namespace find_bar
