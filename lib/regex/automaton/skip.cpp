#include "regex/automaton/skip.hpp"

#include <utility>

namespace skf::regex {
namespace {

constexpr ClassId kFirstClass = kNeedsDecoding + 1;

// Whether a scan has to see this state, and cannot take it for a detour from `home`.
bool must_be_seen(const Threads& state, const Threads& home) {
  return state.is_chained || (state.addresses.empty() && !home.is_idle()) ||
         (state.match != Threads::Match::kNone && state.match != home.match);
}

template <class Unit>
scan::SetSequence sequence_of(std::span<const LeadUnits> places, const LeadUnits& final_units) {
  scan::SetSequence sequence = scan::SetSequence::of_code_points<Unit>();
  sequence.longer |= final_units.in<Unit>();
  for (const LeadUnits& place : places) {
    sequence.places[sequence.width++] = static_cast<uint8_t>(sequence.set_count);
    sequence.sets[sequence.set_count++] = place.in<Unit>();
  }
  return sequence;
}

}  // namespace

LeadUnits units_that_leave(const Threads& state, Stepper& stepper, const Alphabet& alphabet,
                           Meter& meter) {
  ClassMask leaving = 0;
  Threads next;
  for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
    meter.spend(stepper.step(state, symbol, next));
    if (next != state) leaving |= bit_of(symbol);
  }
  return alphabet.lead_units_of(leaving);
}

std::optional<WayOut> way_out_of(const Threads& state, Stepper& stepper, const Alphabet& alphabet,
                                 Meter& meter) {
  // Each costs a step for every class.
  constexpr size_t kMostDetours = 4;
  std::vector<Threads> from_home(alphabet.size());
  for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol)
    meter.spend(stepper.step(state, symbol, from_home[symbol]));

  // A detour is over once a symbol does to it just what it would do at home.
  std::vector<LeadUnits> places;
  ClassMask final_classes = 0;
  Threads next;
  for (std::vector<Threads> detours = {state}; !detours.empty() && detours.size() <= kMostDetours &&
                                               places.size() < scan::SetSequence::kMaxSets;) {
    ClassMask going_on = 0;
    for (const Threads& detour : std::exchange(detours, {})) {
      for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
        meter.spend(stepper.step(detour, symbol, next));
        if (next == (places.empty() ? state : from_home[symbol])) continue;
        going_on |= bit_of(symbol);
        if (must_be_seen(next, state)) {
          final_classes |= bit_of(symbol);
        } else if (std::ranges::count(detours, next) == 0) {
          detours.push_back(next);
        }
      }
    }
    places.push_back(alphabet.lead_units_of(going_on));
  }
  if (places.size() < 2) return std::nullopt;
  const LeadUnits final_units = alphabet.lead_units_of(final_classes);
  WayOut way = {
      sequence_of<char8_t>(places, final_units), sequence_of<char16_t>(places, final_units), {}};
  for (const LeadUnits& place : std::span(places).first(places.size() - 1)) way.on_the_way |= place;
  return way;
}

}  // namespace skf::regex
