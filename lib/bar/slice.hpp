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

// Where a search looks: nothing for the whole text. To a finder, no ranges would mean that.
using Area = std::optional<Ranges>;

inline void aim(finder::Finder& finder, const search::PatternRef& pattern, const Area& area) {
  finder.set_pattern(area && area->empty() ? nullptr : pattern);
  finder.set_scope(area ? std::span(*area) : std::span<const skf_range>());
}

}  // namespace skf::bar
