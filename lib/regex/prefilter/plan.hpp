// How to sweep a text of one encoding for a regex's required literals.
#pragma once

#include <variant>

#include "regex/prefilter/literals.hpp"
#include "scan/prefix_filter.hpp"

namespace skf::regex {

template <class Unit>
struct PrefilterPlan {
  struct Sweep {
    // The place in its literal at which a candidate stands.
    size_t first_place;
    std::variant<scan::Filter<Unit>, scan::SetSequence> filter;
  };

  explicit PrefilterPlan(const RequiredLiterals& required);

  // As scan::least_leaf_units, for all of the sweeps.
  uint64_t least_leaf_units() const {
    uint64_t least = shared ? scan::kNoLeaves : 0;
    for (const Sweep& sweep : sweeps) {
      const auto* probes = std::get_if<scan::Filter<Unit>>(&sweep.filter);
      least =
          std::max(least, probes != nullptr ? scan::least_leaf_units(*probes) : scan::kNoLeaves);
    }
    return least;
  }

  // One filter for all the literals, or else a sweep for each.
  std::optional<scan::PrefixFilter<Unit>> shared;
  std::vector<Sweep> sweeps;
  size_t width = 1;  // Of the widest filter.
  // An attempt starts no further than this before its candidate, and passes none of the stops.
  uint64_t prefix_units = 0;
  scan::UnitSet prefix_stops;
  uint64_t behind_units = 0;  // How far after its candidate it may start.
};

}  // namespace skf::regex
