// Filters for a place in the text where any of several code points may stand.
#pragma once

#include <algorithm>
#include <bit>

#include "scan/filter.hpp"
#include "text/utf.hpp"

namespace skf::search {

// More spellings than this blur a probe, and a sieve tells them apart better.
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

// A probe for one part of any of these code points, where they stand at `offset`. A tight one may
// use two spellings, which is slower to run.
template <class Unit>
scan::Probe<Unit> probe_for(size_t offset, size_t part, std::span<const char32_t> code_points,
                            bool tight) {
  std::array<Unit, kMaxProbedSpellings> parts{};
  std::ranges::transform(code_points, parts.begin(),
                         [&](char32_t one) { return text::Encoded<Unit>(one)[part]; });
  const std::span<const Unit> units(parts.data(), code_points.size());
  const unsigned all = (1U << units.size()) - 1;
  scan::Probe<Unit> best = {static_cast<uint32_t>(offset + part), cover(units, all),
                            cover(units, all)};
  for (unsigned members = 1; tight && members < all; members += 2) {
    const scan::Probe<Unit> split = {best.offset, cover(units, members),
                                     cover(units, all ^ members)};
    if (units_passed_by(split) < units_passed_by(best)) best = split;
  }
  return best;
}

// A bucket passes every mix of its members' bytes. So each page has its own while they last, and
// otherwise each region of Unicode has, so that a mix of two scripts does not make a third.
template <class Unit>
scan::Sieve sieve_for(std::span<const char32_t> code_points) {
  scan::Sieve sieve{};
  constexpr std::array<char32_t, scan::Sieve::kBuckets - 1> kRegionEnds = {
      0x80, 0x100, 0x500, 0x800, 0x1000, 0x2000, 0xA000};
  const auto turns_page = [&](size_t index) {
    return index > 0 && code_points[index] >> 7 != code_points[index - 1] >> 7;
  };
  size_t turns = 0;
  for (size_t index = 0; index < code_points.size(); ++index) turns += turns_page(index) ? 1 : 0;
  size_t bucket = 0;
  for (size_t index = 0; index < code_points.size(); ++index) {
    const char32_t code_point = code_points[index];
    bucket = turns < scan::Sieve::kBuckets
                 ? bucket + (turns_page(index) ? 1 : 0)
                 : static_cast<size_t>(std::ranges::upper_bound(kRegionEnds, code_point) -
                                       kRegionEnds.begin());
    const text::Encoded<Unit> units(code_point);
    const size_t bytes = std::min(units.size() * sizeof(Unit), scan::kSieveBytes<Unit>);
    sieve.add({reinterpret_cast<const uint8_t*>(units.begin()), bytes}, bucket);
  }
  return sieve;
}

}  // namespace skf::search
