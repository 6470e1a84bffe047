// Passes over the starts at which no attempt could match, so that the engines run on little of the
// text. For \w+_finder_ it sweeps for "_finder_", goes back to the start of that word, and offers
// the starts from there.
#pragma once

#include "regex/prefilter/candidates.hpp"
#include "regex/regex.hpp"

namespace skf::regex {

// A part of the text in which no required literal starts.
struct Gap {
  Range range{};
  // An attempt that starts in the gap before this cannot reach the literal at the gap's end.
  uint64_t passable_from = 0;
};

// How much text the engine could search in the time that one of the prefilter's candidates costs.
// The backtracker is the slowest. The DFA is quickest when it asks no questions, and only counts or
// can skip from one attempt to the next by itself.
inline uint64_t units_per_candidate(const Regex& regex, const search::Sink& sink) {
  if (!regex.suits_dfa()) return regex.backtracking().copy_prefix ? 64 : 16;
  if (sink.groups != nullptr) return 16;
  if (regex.tree.loose || !regex.looks.empty()) return 32;
  return regex.starts_at_one_symbol ? 192 : sink.matches == nullptr ? 80 : 32;
}

template <class Unit>
class Prefilter {
 public:
  // `long_gap` outlives it, so that each walk through a long gap need not sweep to its end again.
  Prefilter(const Regex& regex, Haystack<Unit>& haystack, Fuel& fuel, Gap& long_gap)
      : regex_(regex), haystack_(haystack), fuel_(fuel), long_gap_(long_gap) {
    if (!regex.required) return;
    plan_ = &regex.prefilter_plan<Unit>();
    candidates_.emplace(*regex.required, *plan_, haystack, fuel);
  }

  // The next attempts worth making, from the first of `starts` on, for a match that ends by `end`.
  // Its time is bounded, so they may be none: the range's start then says how far it got.
  SKF_ALWAYS_INLINE Range next(Range starts, uint64_t end) {
    if (candidates_ && !crowded_.contains(starts.start)) return filter(starts, end);
    if (regex_.is_anchored) return starts.start == 0 ? Range{0, 1} : Range{end + 1, end + 1};
    const Range all = {starts.start, candidates_ ? crowded_.end : UINT64_MAX};
    // For a shorter match, a skip costs more than the DFA's steps over the same units.
    constexpr uint64_t kLeastLength = 32;
    if (regex_.properties.whole().shortest < kLeastLength || !regex_.suits_dfa()) return all;
    return next_long_run(starts, end).clipped_to({0, all.end});
  }

  Gap gap;  // It ends where the sweep has got to.
  // Where candidates come closer together than this, the engine is left to search alone.
  uint64_t units_per_candidate = 0;

 private:
  Range filter(Range starts, uint64_t end) {
    const Range promising = next_near_literal(starts, end);
    units_skipped_ += promising.start - starts.start;
    constexpr uint64_t kOffersToJudge = 32;
    if (promising.empty() || ++offers_ < kOffersToJudge) return promising;
    constexpr uint64_t kLongestStretch = 1 << 20;
    const uint64_t stretch =
        units_skipped_ < units_per_candidate * kOffersToJudge
            ? std::clamp(2 * crowded_.length(), 2 * regex_.tuning.window_units, kLongestStretch)
            : 0;
    crowded_ = {promising.start, promising.start + stretch};
    offers_ = units_skipped_ = 0;
    return promising;
  }

  Range next_near_literal(Range starts, uint64_t end) {
    // A literal such as the line end of ^a lies before the attempt. The text's start has none
    // before it, so the attempt there is always made.
    if (starts.start == 0 && plan_->behind_units != 0) return {0, 1};
    const uint64_t from = saturating_sub(starts.start, plan_->behind_units);
    if (from < gap.range.start || from > gap.range.end) gap = {{from, from}, from};
    const bool found = extend_gap(starts, end);
    const uint64_t candidate = gap.range.end;
    // The sweep has also read the rest of the literal at the candidate.
    haystack_.depend_on(Range{from, candidate}.widened_by(4 * scan::SetSequence::kMaxWidth));
    const bool is_last = candidate >= end;
    if (is_last && !regex_.required->looks_ahead) return {end + 1, end + 1};

    uint64_t start =
        std::max(starts.start, saturating_sub(std::min(candidate, end), plan_->prefix_units));
    if (gap.passable_from > gap.range.start && candidate <= end)
      start = std::max(start, gap.passable_from);
    return {start, found || is_last ? saturating_add(candidate, plan_->behind_units + 1) : start};
  }

  // Returns whether it now ends at a candidate.
  bool extend_gap(Range starts, uint64_t end) {
    if (long_gap_.range.contains(gap.range.end) && long_gap_.range.end <= end) {
      if (long_gap_.passable_from > long_gap_.range.start)
        gap.passable_from = std::max(gap.passable_from, long_gap_.passable_from);
      gap.range.end = long_gap_.range.end;
    }
    const uint64_t first = gap.range.end;
    if (first >= end) return false;
    const auto [found, offset] = candidates_->first_from(first, starts.end, end);
    gap.range.end = std::min(offset, end);
    uint64_t floor = std::max(first, saturating_sub(gap.range.end, plan_->prefix_units));
    // Where a symbol can be thousands of units long, a few are better counted than estimated.
    constexpr uint64_t kFewSymbols = 16;
    if (found && regex_.required->symbol_code_points > 1 &&
        regex_.required->prefix.longest <= kFewSymbols) {
      uint64_t earliest = gap.range.end;
      for (uint64_t count = regex_.required->prefix.longest; count > 0; --count)
        earliest -= haystack_.before(earliest).units;
      gap.passable_from = std::max(gap.passable_from, earliest);
      floor = std::max(floor, earliest);
    }
    // An engine steps over so short a prefix sooner than a scan could rule part of it out.
    constexpr uint64_t kFewUnits = 4;
    if (plan_->prefix_units <= kFewUnits) floor = gap.range.end;
    const uint64_t passable =
        haystack_.template pass_to<kBackward>(plan_->prefix_stops, gap.range.end, floor);
    if (passable > floor) gap.passable_from = passable;
    // A gap that is still growing replaces the kept one only if it is longer, since it may be about
    // to reach that one, and could then pass over it at once.
    const bool is_whole = found || gap.range.end == end;
    if (gap.range.length() > (is_whole ? 4 * regex_.tuning.window_units : long_gap_.range.length()))
      long_gap_ = gap;
    return found;
  }

  // Horspool's idea, for sets: a unit that no match can hold rules out every start whose shortest
  // match would cover it. So .{80} passes over short lines, and [0-9a-f]{40} over words.
  Range next_long_run(Range starts, uint64_t end) {
    constexpr uint64_t kLongestWindow = 1024;
    // Where most runs are long, this spreads the cost of a window over enough units.
    constexpr uint64_t kStartsOffered = 256;
    const uint64_t length = std::min(regex_.properties.whole().shortest, kLongestWindow);
    for (uint64_t start = starts.start;;) {
      // Asked backward, the host would give a span that ends with the window, and so one for each.
      haystack_.template view_from<kForward>(start);
      const uint64_t after = haystack_.template pass_to<kBackward>(
          regex_.barriers, std::clamp(end, start, start + length), start);
      if (after == start) return {start, start + kStartsOffered};
      if (after >= starts.end || fuel_.is_empty()) return {after, after};
      start = after;
    }
  }

  const Regex& regex_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  Gap& long_gap_;
  const PrefilterPlan<Unit>* plan_ = nullptr;
  // Where candidates have come too close together, and so every start is offered without a sweep.
  Range crowded_{};
  uint64_t offers_ = 0;
  uint64_t units_skipped_ = 0;
  std::optional<Candidates<Unit>> candidates_;
};

}  // namespace skf::regex
