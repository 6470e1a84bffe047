#include "regex/prefilter/candidates.hpp"

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerCandidate = 30;
constexpr uint64_t kSweptUnitsPerTick = 4;

// False only if the literal is not there. What lies outside the view, or beyond what may be a CRLF,
// is not checked.
template <class Unit>
bool may_stand_at(std::span<const SetSummary> literal, size_t first_place, View<Unit> view,
                  uint64_t offset) {
  constexpr uint64_t kUnits = text::kMaxUnitsPerCodePoint<Unit>;
  const auto fits = [](const SetSummary& place, const Unit* units, char32_t value) {
    if (value < 0x80 || place.listed.empty()) return place.units.in<Unit>().contains(*units);
    return std::ranges::find(place.listed, value) != place.listed.end();
  };
  uint64_t at = offset;
  for (size_t place = first_place; place < literal.size() && at + kUnits <= view.end; ++place) {
    const text::CodePoint code_point = text::decode(view.pointer_to(at), kUnits);
    if (!fits(literal[place], view.pointer_to(at), code_point.value)) return false;
    if (code_point.value == U'\r') break;
    at += code_point.length_units;
  }
  at = offset;
  for (size_t place = first_place; place > 0 && at >= view.start + kUnits; --place) {
    const text::CodePoint code_point = text::decode_before(view.pointer_to(at), kUnits);
    at -= code_point.length_units;
    if (code_point.value == U'\r') break;
    if (!fits(literal[place - 1], view.pointer_to(at), code_point.value)) return false;
    if (code_point.value == U'\n') break;
  }
  return true;
}

}  // namespace

template <class Unit>
auto Candidates<Unit>::first_from(uint64_t offset, uint64_t wanted_end, uint64_t end) -> Next {
  while (!occurrences_.empty()) {
    const Next next = first_needle_from(offset, end);
    if (!next.found || may_follow_prefix(next.offset)) return next;
    offset = next.offset + 1;
    fuel_.spend(kTicksPerCandidate);
    if (offset >= std::min(wanted_end, end) || fuel_.is_empty()) return {false, offset};
  }
  // Going on for a few steps here saves the caller's work between them.
  constexpr int kMostSteps = 8;
  for (int steps = 0;; offset = swept_.end) {
    if (!swept_.contains(offset)) {
      haystack_.with_reader([&] { return sweep_from(offset, wanted_end, end), true; });
      ++steps;
    }
    if (const std::optional<size_t> index =
            candidates_.first_from(static_cast<size_t>(offset - swept_.start)))
      return {swept_.start + *index < end, swept_.start + *index};
    if (steps == kMostSteps || swept_.end >= std::min(wanted_end, end) || fuel_.is_empty())
      return {false, swept_.end};
  }
}

template <class Unit>
auto Candidates<Unit>::first_needle_from(uint64_t offset, uint64_t end) -> Next {
  Next first = {false, UINT64_MAX};
  for (size_t index = 0; index < occurrences_.size(); ++index) {
    const auto [found, until] =
        occurrences_[index].first_from(*required_.needles[index], haystack_, offset, end);
    if (until < first.offset || (until == first.offset && found)) first = {found, until};
  }
  return first;
}

// A needle holds no set, so for \d+\.\d+ it is the dot alone. Most dots have no digit before them.
template <class Unit>
bool Candidates<Unit>::may_follow_prefix(uint64_t offset) {
  if (required_.prefix.may_be_empty || offset == 0) return true;
  const Unit before = *haystack_.template view_from<kBackward>(offset).pointer_to(offset - 1);
  return before >= 0x80 || !plan_.prefix_stops.contains(before);
}

template <class Unit>
void Candidates<Unit>::add_candidate(uint64_t offset) {
  candidates_.add(static_cast<size_t>(offset - swept_.start));
}

template <class Unit>
void Candidates<Unit>::sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end) {
  // It starts small, in case the match is near.
  const uint64_t step =
      offset < wanted_end ? std::min(step_units_, wanted_end - offset + 64) : step_units_;
  step_units_ = std::min(2 * step_units_, kMaxStepUnits);
  const Range left = Range{offset, end}.leading<kForward>(step);
  const Range fitting = left.clipped_to({0, saturating_sub(reader_.length(), plan_.width - 1)});
  candidates_.clear();
  swept_ = {};
  if (fitting.empty()) return test_one_by_one(left);
  const std::span<const View<Unit>> views =
      views_.template views_for<kForward>(fitting, plan_.width, plan_.least_leaf_units());
  swept_ = fitting.clipped_to(window_starts(views, plan_.width));
  if (plan_.shared) sweep_for_all(views[0], swept_);
  for (size_t literal = 0; literal < plan_.sweeps.size(); ++literal)
    sweep_for(literal, views, swept_);
}

template <class Unit>
void Candidates<Unit>::sweep_for(size_t literal, std::span<const View<Unit>> views, Range starts) {
  const Sweep& sweep = plan_.sweeps[literal];
  const auto* probes = std::get_if<scan::Filter<Unit>>(&sweep.filter);
  fuel_.spend(kTicksPerCandidate + starts.length() / kSweptUnitsPerTick);
  for (scan::Batch batch; !starts.empty(); batch.size = 0) {
    while (starts.start >= views[0].end) views = views.subspan(1);
    if (probes != nullptr) {
      const uint64_t before = starts.length();
      scan::FilterWatch& watch = watches_[literal % watches_.size()];
      const size_t alarms = scan::sweep<kForward>(*probes, watch.glance(), views, starts, batch);
      watch.swept((before - starts.length()) * sizeof(Unit), alarms, batch.size);
    } else {
      scan::set_scan<Unit>().sweep(std::get<scan::SetSequence>(sweep.filter), views[0], starts,
                                   batch);
    }
    for (const scan::Group& group : batch) {
      while (group.base >= views[0].end) views = views.subspan(1);
      for (uint64_t bits = group.bits; bits != 0;) {
        const uint64_t offset = group.base + scan::take_bit<kForward>(bits);
        fuel_.spend(kTicksPerCandidate);
        if (may_stand_at<Unit>(required_.literals[literal], sweep.first_place, views[0], offset))
          add_candidate(offset);
      }
    }
  }
}

template <class Unit>
void Candidates<Unit>::sweep_for_all(const View<Unit>& view, Range starts) {
  // With more, an engine is quicker to reject a false candidate than a look at each literal is.
  constexpr size_t kMostToCheck = 8;
  const std::vector<Literal>& literals = required_.literals;
  fuel_.spend(kTicksPerCandidate + starts.length() / kSweptUnitsPerTick);
  for (typename scan::PrefixFilter<Unit>::Marks marks; !starts.empty();) {
    const Range step = starts.leading<kForward>(scan::PrefixFilter<Unit>::kMaxPositions);
    plan_.shared->mark(view.pointer_to(step.start), static_cast<size_t>(step.length()), marks);
    for (size_t word = 0; word * 64 < step.length(); ++word) {
      for (uint64_t bits = marks[word]; bits != 0; fuel_.spend(kTicksPerCandidate)) {
        const uint64_t offset = step.start + word * 64 + scan::take_bit<kForward>(bits);
        const auto is_there = [&](const Literal& one) {
          return may_stand_at<Unit>(one, 0, view, offset);
        };
        if (literals.size() > kMostToCheck || std::ranges::any_of(literals, is_there))
          add_candidate(offset);
      }
    }
    starts.start = step.end;
  }
}

// The last few positions, where the widest filter no longer fits.
template <class Unit>
void Candidates<Unit>::test_one_by_one(Range starts) {
  swept_ = starts;
  for (uint64_t offset = starts.start; offset < starts.end; ++offset) {
    const Unit unit = *reader_.template view_at<kForward>(offset).pointer_to(offset);
    if (plan_.shared) add_candidate(offset);
    for (size_t literal = 0; literal < plan_.sweeps.size(); ++literal) {
      const SetSummary& place = required_.literals[literal][plan_.sweeps[literal].first_place];
      if (place.units.in<Unit>().contains(unit)) add_candidate(offset);
    }
  }
}

template class Candidates<char8_t>;
template class Candidates<char16_t>;

}  // namespace skf::regex
