#include "regex/prefilter/plan.hpp"

#include "search/prefixes.hpp"
#include "search/spellings.hpp"

namespace skf::regex {
namespace {

using scan::Filter;
using scan::SetSequence;

template <class Unit>
struct Probes {
  size_t first_place = 0;
  Filter<Unit> filter{};
  scan::Frequency passing = 2;
};

// Probes need places that take the same units however they are spelled.
template <class Unit>
Probes<Unit> best_probes(const Literal& literal) {
  const auto units_at = [&](size_t place) {
    return place < literal.size() ? search::probed_units<Unit>(literal[place].listed) : 0;
  };
  Probes<Unit> best;
  for (size_t first = 0, end = 0; first < literal.size(); first = std::max(end, first + 1)) {
    scan::ProbeChoice<Unit> choice;
    size_t width = 0;
    for (end = first; units_at(end) != 0;) {
      const size_t units = units_at(end);
      const SetSummary& place = literal[end++];
      // A code point's last unit is its rarest. Only a short literal has probes to spare for the
      // units before that.
      for (size_t part = literal.size() > 2 ? units - 1 : 0; part < units; ++part) {
        choice.offer(search::probe_for<Unit>(width, part, place.listed, literal.size() <= 2),
                     part + 1 < units ? 0.5F : place.frequency);
      }
      width += units;
      // It may be a CRLF, so the places after it are unknown.
      if (place.units.in<Unit>().contains(Unit{'\r'})) break;
    }
    auto filter = Filter<Unit>::of_probes(width);
    const scan::Frequency passing = choice.fill(filter);
    if (width != 0 && passing < best.passing) best = {first, filter, passing};
  }
  return best;
}

// Returns the share of positions that are expected to pass.
template <class Unit>
scan::Frequency fill(SetSequence& sequence, const Literal& literal) {
  sequence.width = literal.size();
  sequence.places.fill(SetSequence::kAny);
  // The rarest places get the few sets that there are.
  std::array<size_t, SetSequence::kMaxWidth> order{};
  const std::span<size_t> places(order.data(), literal.size());
  for (size_t place = 0; place < places.size(); ++place) places[place] = place;
  std::ranges::sort(places, {},
                    [&](size_t place) { return std::pair(literal[place].frequency, place); });
  scan::Frequency passing = 1;
  for (const size_t place : places) {
    const scan::UnitSet& set = literal[place].units.in<Unit>();
    const auto known = std::span(sequence.sets).first(sequence.set_count);
    const auto index = static_cast<size_t>(std::ranges::find(known, set) - known.begin());
    if (index == SetSequence::kMaxSets) continue;
    sequence.sets[index] = set;
    sequence.set_count = std::max(sequence.set_count, index + 1);
    sequence.places[place] = static_cast<uint8_t>(index);
    passing *= passing == 1 ? literal[place].frequency : 0.15F + 0.85F * literal[place].frequency;
  }
  return passing;
}

// Nothing unless it would be quicker than a sweep for each.
template <class Unit>
std::optional<scan::PrefixFilter<Unit>> shared_filter(std::span<const Literal> literals) {
  if (literals.size() < 3) return std::nullopt;
  search::Prefixes<Unit> prefixes;
  for (const Literal& literal : literals) {
    scan::Prefix<Unit> prefix;
    for (const SetSummary& place : literal) {
      const scan::UnitSet& units = place.units.in<char8_t>();
      std::vector<char32_t> members(place.listed.begin(), place.listed.end());
      for (char8_t unit = 0; place.listed.empty() && unit < 0x80; ++unit) {
        if (units.contains(unit)) members.push_back(unit);
      }
      // A CR may be half of a line end, so the places after it are unknown.
      if (members.empty() || (place.listed.empty() && !place.is_ascii) ||
          !prefixes.append(prefixes.letter(members), prefix) || units.contains(u8'\r')) {
        break;
      }
    }
    if (prefix.length == 0) return std::nullopt;
    prefixes.add(prefix);
  }
  scan::PrefixFilter<Unit> filter = prefixes.filter();
  constexpr float kPassingWorthASweep = 0.003F;
  const bool is_quicker =
      filter.passing() < kPassingWorthASweep * static_cast<float>(literals.size());
  return is_quicker ? std::optional(std::move(filter)) : std::nullopt;
}

}  // namespace

template <class Unit>
PrefilterPlan<Unit>::PrefilterPlan(const RequiredLiterals& required) {
  // A symbol can be a CRLF.
  constexpr uint64_t kSymbolUnits = text::kMaxUnitsPerCodePoint<Unit>;
  // Sets are slower to sweep for than probes, so they must pass this much less of the text.
  constexpr scan::Frequency kSetHandicap = 0.006F;
  RoughSet passable = required.prefix.set;
  uint64_t latest_place = 0;
  shared = shared_filter<Unit>(required.literals);
  if (shared) width = shared->width();
  for (const Literal& literal :
       std::span(required.literals).first(shared ? 0 : required.literals.size())) {
    const Probes<Unit> probes = best_probes<Unit>(literal);
    SetSequence sequence = SetSequence::of_code_points<Unit>();
    if (fill<Unit>(sequence, literal) + kSetHandicap < probes.passing) {
      sweeps.push_back({0, sequence});
      width = std::max(width, sequence.width);
      continue;
    }
    sweeps.push_back({probes.first_place, probes.filter});
    width = std::max(width, probes.filter.width);
    latest_place = std::max<uint64_t>(latest_place, probes.first_place);
    for (const SetSummary& place : std::span(literal).first(probes.first_place)) {
      passable.units |= place.units.in<char8_t>();
      passable.add_all_beyond_ascii();
    }
  }
  prefix_stops = units_outside(passable);
  constexpr uint64_t kFar = UINT32_MAX;
  prefix_units = required.prefix.longest >= kFar ? UINT64_MAX
                                                 : (required.prefix.longest + latest_place) *
                                                       kSymbolUnits * required.symbol_code_points;
  behind_units = required.behind * kSymbolUnits;
}

template struct PrefilterPlan<char8_t>;
template struct PrefilterPlan<char16_t>;

}  // namespace skf::regex
