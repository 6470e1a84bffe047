// Filters for a place in the text where any of several code points may stand.
#pragma once

#include <algorithm>
#include <bit>

#include "base/compiler.hpp"
#include "scan/filter.hpp"
#include "text/utf.hpp"

namespace skf::search {

// More spellings than this blur a probe until it rejects little.
inline constexpr size_t kMaxProbedSpellings = 4;

template <class Unit>
size_t units_passed_by(scan::Spelling<Unit> spelling) {
  return size_t{1} << std::popcount(static_cast<uint32_t>(spelling.ignored));
}

template <class Unit>
size_t units_passed_by(const scan::Probe<Unit>& probe) {
  return units_passed_by(probe.first) +
         (probe.second == probe.first ? 0 : units_passed_by(probe.second));
}

// The narrowest spelling that passes each of `units` whose bit is set in `members`.
template <class Unit>
scan::Spelling<Unit> cover(std::span<const Unit> units, unsigned members) {
  const Unit first = units[static_cast<size_t>(std::countr_zero(members))];
  Unit ignored = 0;
  for (size_t index = 0; index < units.size(); ++index) {
    if ((members >> index & 1) != 0) ignored = static_cast<Unit>(ignored | (units[index] ^ first));
  }
  return {static_cast<Unit>(first | ignored), ignored};
}

// The units that each of these takes, or 0 if they differ or are too many to probe.
template <class Unit>
size_t probed_units(std::span<const char32_t> code_points) {
  if (code_points.empty() || code_points.size() > kMaxProbedSpellings) return 0;
  const size_t units = text::Encoded<Unit>(code_points[0]).size();
  const auto same = [&](char32_t other) { return text::Encoded<Unit>(other).size() == units; };
  return std::ranges::all_of(code_points, same) ? units : 0;
}

// A probe for any of these few units. A tight one may use two spellings, which is slower to run.
template <class Unit>
SKF_ALWAYS_INLINE inline scan::Probe<Unit> probe_for(size_t offset, std::span<const Unit> units,
                                                     bool tight) {
  const unsigned all = (1U << units.size()) - 1;
  scan::Probe<Unit> best = {static_cast<uint32_t>(offset), cover(units, all), cover(units, all)};
  for (unsigned members = 1; tight && members < all; members += 2) {
    const scan::Probe<Unit> split = {best.offset, cover(units, members),
                                     cover(units, all ^ members)};
    if (units_passed_by(split) < units_passed_by(best)) best = split;
  }
  return best;
}

// The same for one part of any of these code points, where they stand at `offset`.
template <class Unit>
scan::Probe<Unit> probe_for(size_t offset, size_t part, std::span<const char32_t> code_points,
                            bool tight) {
  std::array<Unit, kMaxProbedSpellings> parts{};
  std::ranges::transform(code_points, parts.begin(),
                         [&](char32_t one) { return text::Encoded<Unit>(one)[part]; });
  return probe_for<Unit>(offset + part, {parts.data(), code_points.size()}, tight);
}

}  // namespace skf::search
