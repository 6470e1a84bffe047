#include "regex/prefilter.hpp"

#include "search/spellings.hpp"

namespace skf::regex {
namespace {

using scan::Filter;

// It stays in the L1 cache while each strand is looked for.
constexpr uint64_t kMaxStepBytes = 24576;
// Where candidates are closer than this, PCRE2 is faster going through the text by itself.
constexpr uint64_t kCrowdedUnits = 48;
// How many sweeps' worth of crowded text is then left to it, before the next look.
constexpr uint64_t kCrowdedSteps = 8;

template <class Unit>
typename PrefilterPlan<Unit>::Anchor anchor_for(const Factor::Strand& strand) {
  const auto rigid_units = [&](size_t index) -> size_t {
    if (index == strand.size() || strand[index].is_wide() ||
        strand[index].listed_count() > search::kMaxProbedSpellings)
      return 0;
    return search::probed_units<Unit>(strand[index].listed());
  };
  typename PrefilterPlan<Unit>::Anchor best{};
  scan::Frequency best_passing = 2;
  for (size_t first = 0, end = 0; first < strand.size(); first = std::max(end, first + 1)) {
    scan::ProbeChoice<Unit> choice;
    size_t width = 0;
    for (end = first; rigid_units(end) != 0; ++end) {
      const size_t units = rigid_units(end);
      // A code point's last unit says the most. Only a short strand has probes to spare for the
      // rest.
      for (size_t part = strand.size() > 2 ? units - 1 : 0; part < units; ++part) {
        choice.offer(search::probe_for<Unit>(width, part, strand[end].listed(), strand.size() <= 2),
                     part + 1 < units ? 0.5F : guessed_frequency(strand[end]));
      }
      width += units;
    }
    auto filter = Filter<Unit>::of_probes(width);
    // A sieve is slower to run, so it has to reject much more.
    const scan::Frequency passing =
        width != 0 ? choice.fill(filter) : 0.01F + guessed_frequency(strand[first]);
    if (passing >= best_passing || strand[first].is_wide() || strand[first].listed_count() == 0)
      continue;
    best = {first, width != 0
                       ? filter
                       : Filter<Unit>::of_sieve(search::sieve_for<Unit>(strand[first].listed()))};
    best_passing = passing;
  }
  return best;
}

// False only if the strand is not there. What lies outside the view is given the benefit of the
// doubt.
template <class Unit>
bool may_stand_at(const Factor::Strand& strand, size_t anchor, const View<Unit>& view,
                  uint64_t offset) {
  constexpr uint64_t kUnits = text::kMaxUnitsPerCodePoint<Unit>;
  uint64_t at = offset;
  for (size_t index = anchor; index < strand.size() && at + kUnits <= view.end; ++index) {
    const text::CodePoint code_point = text::decode(view.pointer_to(at), kUnits);
    if (!strand[index].contains(code_point.value)) return false;
    at += code_point.length_units;
  }
  at = offset;
  for (size_t index = anchor; index > 0 && at >= view.start + kUnits; --index) {
    const text::CodePoint code_point = text::decode_before(view.pointer_to(at), kUnits);
    if (!strand[index - 1].contains(code_point.value)) return false;
    at -= code_point.length_units;
  }
  return true;
}

}  // namespace

template <class Unit>
PrefilterPlan<Unit>::PrefilterPlan(const Factor& factor) : prefix(factor.prefix) {
  size_t latest = 0;
  for (const Factor::Strand& strand : factor.strands) {
    const Anchor& anchor = anchors.emplace_back(anchor_for<Unit>(strand));
    width = std::max(width, anchor.filter.width);
    if (factor.looks_behind) {
      behind_units =
          std::max<uint64_t>(behind_units, strand.size() * text::kMaxUnitsPerCodePoint<Unit>);
      continue;
    }
    for (size_t index = 0; index < anchor.index; ++index) prefix.append(strand[index], 0);
    latest = std::max(latest, anchor.index);
  }
  prefix.append({}, latest);
}

template <class Unit>
Range Prefilter<Unit>::next(Range starts, uint64_t end, uint64_t& clear_to) {
  const uint64_t first = std::max(saturating_sub(starts.start, plan_.behind_units), clear_to);
  const uint64_t nowhere = saturating_add(end, 1);
  Range candidates = {end, nowhere};
  if (first < end) {
    if (first < swept_.start || first >= swept_.end ||
        (next_candidate_ > 0 && candidates_[next_candidate_ - 1] >= first)) {
      sweep_from(first, starts.end, end);
    }
    while (next_candidate_ < candidates_.size() && candidates_[next_candidate_] < first)
      ++next_candidate_;
    if (crowded_) {
      candidates = {first, saturating_add(swept_.end, kCrowdedSteps * swept_.length())};
    } else if (next_candidate_ < candidates_.size()) {
      candidates = {candidates_[next_candidate_], candidates_[next_candidate_] + 1};
    } else {
      candidates = {swept_.end, swept_.end};
    }
  } else if (!factor_.looks_ahead) {
    return {nowhere, nowhere};
  }

  const uint64_t longest = std::min<uint64_t>(plan_.prefix.max_code_points, kUnbounded);
  const uint64_t earliest =
      longest == kUnbounded
          ? 0
          : saturating_sub(candidates.start, longest * text::kMaxUnitsPerCodePoint<Unit>);
  // What lies before `first` has been gone back over already.
  const Range unseen = {std::max(first, earliest), candidates.start};
  const uint64_t passable =
      unseen.empty() ? 0 : after_last_outside(plan_.prefix.set, reader_, unseen);
  const uint64_t start = std::max({starts.start, earliest, passable > unseen.start ? passable : 0});
  clear_to = std::max(clear_to, candidates.start);
  return {start, candidates.empty() ? start : saturating_add(candidates.end, plan_.behind_units)};
}

template <class Unit>
uint64_t Prefilter<Unit>::looked_to() const {
  return saturating_add(swept_.end, 64);  // A strand goes on after its anchor.
}

template <class Unit>
void Prefilter<Unit>::sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end) {
  candidates_.clear();
  next_candidate_ = 0;
  crowded_ = false;
  // It starts small, in case the match is near.
  const uint64_t step =
      offset < wanted_end ? std::min(step_units_, wanted_end - offset + 64) : step_units_;
  step_units_ = std::min(2 * step_units_, kMaxStepBytes / sizeof(Unit));
  const Range left = {offset, end};
  const Range fitting = left.clipped_to({0, saturating_sub(reader_.length(), plan_.width - 1)});
  swept_ = {};
  if (fitting.empty()) {
    swept_ = left;
    return test_text_end();
  }
  const View<Unit> view =
      views_.template view_for<kForward>(fitting.leading<kForward>(step), plan_.width);
  swept_ = fitting.clipped_to(view.window_starts(plan_.width)).template leading<kForward>(step);
  const size_t most = static_cast<size_t>(swept_.length() / kCrowdedUnits) + 8;
  for (size_t strand = 0; strand < plan_.anchors.size() && !crowded_; ++strand)
    sweep_for(strand, view, most);
  if (plan_.anchors.size() > 1) std::ranges::sort(candidates_);
}

template <class Unit>
void Prefilter<Unit>::sweep_for(size_t strand, const View<Unit>& view, size_t most) {
  const auto& [anchor, filter] = plan_.anchors[strand];
  // A false candidate costs a fraction of a true one.
  size_t tries_left = 6 * most;
  scan::Batch batch;
  for (Range left = swept_; !left.empty(); batch.size = 0) {
    const uint64_t before = left.length();
    const size_t alarms =
        scan::sweep<kForward>(filter, watches_[strand].glance(), view, left, batch);
    watches_[strand].swept((before - left.length()) * sizeof(Unit), alarms, batch.size);
    for (const scan::Group& group : batch) {
      for (uint64_t bits = group.bits; bits != 0;) {
        const uint64_t offset = group.base + scan::take_bit<kForward>(bits);
        if (may_stand_at(factor_.strands[strand], anchor, view, offset))
          candidates_.push_back(offset);
        crowded_ = candidates_.size() > most || --tries_left == 0;
        if (crowded_) return;
      }
    }
  }
  work_.vector += swept_.length() / scan::Group::kPositions + 1;
}

// The last few positions, where the widest filter no longer fits.
template <class Unit>
void Prefilter<Unit>::test_text_end() {
  for (uint64_t offset = swept_.start; offset < swept_.end; ++offset) {
    const char32_t value = reader_.code_point_at(offset).value;
    for (size_t strand = 0; strand < plan_.anchors.size(); ++strand) {
      if (factor_.strands[strand][plan_.anchors[strand].index].contains(value))
        candidates_.push_back(offset);
    }
  }
}

template struct PrefilterPlan<char8_t>;
template struct PrefilterPlan<char16_t>;
template class Prefilter<char8_t>;
template class Prefilter<char16_t>;

}  // namespace skf::regex
