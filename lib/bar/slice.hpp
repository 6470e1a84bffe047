// One turn of work on the text, and the finder's calls in the forms that the bar uses.
#pragma once

#include "bar/ranges.hpp"
#include "finder/finder.hpp"

namespace skf::bar {

struct Slice {
  // For a loop of calls that together should take no longer than one.
  search::Deadline deadline() const { return {clock, budget_us}; }

  const skf_text& text;
  uint32_t budget_us;
  search::Clock clock;
};

struct Hit {
  bool is_pending() const { return status == SKF_PENDING; }
  bool is_found() const { return status == SKF_OK; }

  skf_status status;
  skf_range match{};
  bool wrapped = false;
  std::optional<uint64_t> index{};
};

inline Hit next_match(finder::Finder& finder, const Slice& slice, uint64_t from, uint32_t how) {
  skf_hit hit = {sizeof hit, 0, {}, UINT64_MAX};
  const skf_status status =
      finder.next(slice.text, std::min(from, slice.text.length), how, slice.budget_us, hit);
  return {status, hit.match, hit.wrapped != 0,
          hit.index == UINT64_MAX ? std::nullopt : std::optional(hit.index)};
}

// Where a search looks, if not in the whole text.
struct Places {
  Ranges ranges;
  // For each range, or for none: a comment or string ends where it starts, and so has any empty
  // match there.
  std::vector<bool> follows_token{};
};
using Area = std::optional<Places>;

inline bool is_nowhere(const Area& area) { return area && area->ranges.empty(); }

inline void set_area(finder::Finder& finder, const Area& area) {
  area ? finder.set_scope(area->ranges, area->follows_token) : finder.set_scope({});
}

// To a finder, no ranges would mean the whole text.
inline void aim(finder::Finder& finder, const search::PatternRef& pattern, const Area& area) {
  finder.set_pattern(is_nowhere(area) ? nullptr : pattern);
  set_area(finder, area);
}

}  // namespace skf::bar
