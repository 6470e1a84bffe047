#include "regex/prefilter/prefilter.hpp"

#include <utility>

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerCandidate = 30;
constexpr uint64_t kSweptUnitsPerTick = 4;

// False only if the literal is not there. What lies outside the view, or beyond what may be a CRLF,
// is given the benefit of the doubt.
template <class Unit>
bool may_stand_at(const Literal& literal, size_t first_place, const View<Unit>& view,
                  uint64_t offset) {
  constexpr uint64_t kUnits = text::kMaxUnitsPerCodePoint<Unit>;
  const auto fits = [](const Outline& place, const Unit* units, char32_t value) {
    return place.units.in<Unit>().contains(*units) &&
           (value < 0x80 || place.listed.empty() || std::ranges::count(place.listed, value) != 0);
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
Range Prefilter<Unit>::next(Range starts, uint64_t end, uint64_t& clear_to) {
  // What precedes an attempt at the text's start is nothing, and cannot be swept for.
  if (starts.start == 0 && plan_.behind_units != 0) return {0, 1};
  const uint64_t first = std::max(saturating_sub(starts.start, plan_.behind_units), clear_to);
  const uint64_t candidate = first < end ? candidate_from(first, starts.end, end) : end;
  const bool found = candidate < swept_.end && first < end;
  const bool is_last = !found && candidate >= end;
  if (is_last && !required_.looks_ahead) return {end + 1, end + 1};

  uint64_t start = std::max(starts.start, saturating_sub(candidate, plan_.prefix_units));
  // What lies before `first` has been gone back over already.
  if (const Range unseen = {std::max(first, start), candidate}; !unseen.empty()) {
    const uint64_t passable = after_last_of(plan_.prefix_stops, reader_, unseen);
    meter_.spend((candidate - passable) / kSweptUnitsPerTick);
    if (passable > unseen.start) start = passable;
  }
  clear_to = std::max(clear_to, candidate);
  return {start, found || is_last ? saturating_add(candidate, plan_.behind_units + 1) : start};
}

// The first candidate from `offset` on, or else where the sweep has got to.
template <class Unit>
uint64_t Prefilter<Unit>::candidate_from(uint64_t offset, uint64_t wanted_end, uint64_t end) {
  if (offset < swept_.start || offset >= swept_.end) sweep_from(offset, wanted_end, end);
  const uint64_t index = offset - swept_.start;
  uint64_t wanted = UINT64_MAX << index % 64;
  for (uint64_t word = index / 64; has_candidates_ && word * 64 < swept_.length(); ++word) {
    const uint64_t bits = candidates_[word] & std::exchange(wanted, UINT64_MAX);
    if (bits != 0) return swept_.start + word * 64 + static_cast<uint64_t>(std::countr_zero(bits));
  }
  return swept_.end;
}

template <class Unit>
void Prefilter<Unit>::add_candidate(uint64_t offset) {
  if (!std::exchange(has_candidates_, true))
    std::fill_n(candidates_.begin(), (swept_.length() + 63) / 64, 0);
  candidates_[(offset - swept_.start) / 64] |= uint64_t{1} << (offset - swept_.start) % 64;
}

template <class Unit>
void Prefilter<Unit>::sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end) {
  // It starts small, in case the match is near.
  const uint64_t step =
      offset < wanted_end ? std::min(step_units_, wanted_end - offset + 64) : step_units_;
  step_units_ = std::min(2 * step_units_, kMaxStepUnits);
  const Range left = Range{offset, end}.leading<kForward>(step);
  const Range fitting = left.clipped_to({0, saturating_sub(reader_.length(), plan_.width - 1)});
  has_candidates_ = false;
  swept_ = {};
  // A literal goes on after its candidate.
  looked_to_ = std::max(looked_to_, left.end + 4 * scan::SetSequence::kMaxWidth);
  if (fitting.empty()) return test_one_by_one(left);
  const View<Unit> view = views_.template view_for<kForward>(fitting, plan_.width);
  swept_ = fitting.clipped_to(view.window_starts(plan_.width));
  for (size_t literal = 0; literal < plan_.sweeps.size(); ++literal)
    sweep_for(literal, view, swept_);
}

template <class Unit>
void Prefilter<Unit>::sweep_for(size_t literal, const View<Unit>& view, Range starts) {
  const Sweep& sweep = plan_.sweeps[literal];
  const auto* probes = std::get_if<scan::Filter<Unit>>(&sweep.filter);
  meter_.spend(kTicksPerCandidate + starts.length() / kSweptUnitsPerTick);
  for (scan::Batch batch; !starts.empty(); batch.size = 0) {
    if (probes != nullptr) {
      const uint64_t before = starts.length();
      scan::FilterWatch& watch = watches_[literal];
      const size_t alarms = scan::sweep<kForward>(*probes, watch.glance(), view, starts, batch);
      watch.swept((before - starts.length()) * sizeof(Unit), alarms, batch.size);
    } else {
      scan::set_scan<Unit>().sweep(std::get<scan::SetSequence>(sweep.filter), view, starts, batch);
    }
    for (const scan::Group& group : batch) {
      for (uint64_t bits = group.bits; bits != 0;) {
        const uint64_t offset = group.base + scan::take_bit<kForward>(bits);
        meter_.spend(kTicksPerCandidate);
        if (may_stand_at(required_.literals[literal], sweep.first_place, view, offset))
          add_candidate(offset);
      }
    }
  }
}

// The last few positions, where the widest filter no longer fits.
template <class Unit>
void Prefilter<Unit>::test_one_by_one(Range starts) {
  swept_ = starts;
  for (uint64_t offset = starts.start; offset < starts.end; ++offset) {
    const Unit unit = *reader_.template view_at<kForward>(offset).pointer_to(offset);
    for (size_t literal = 0; literal < plan_.sweeps.size(); ++literal) {
      const Outline& place = required_.literals[literal][plan_.sweeps[literal].first_place];
      if (place.units.in<Unit>().contains(unit)) add_candidate(offset);
    }
  }
}

template class Prefilter<char8_t>;
template class Prefilter<char16_t>;

}  // namespace skf::regex
