// Finds out how to pass by vector scan over the text that leaves a state as it is. Inside "[^"]*"
// only a quote ends the skip. Inside .*error each e would, so there the scan looks for "erro": a
// shorter start comes back to the same state.
#pragma once

#include "regex/automaton/stepper.hpp"
#include "regex/meter.hpp"

namespace skf::regex {

// Symbols that must stand in a row for a state to be left for good.
struct WayOut {
  template <class Unit>
  const scan::SetSequence& in() const {
    return sizeof(Unit) == 1 ? utf8 : utf16;
  }

  scan::SetSequence utf8;
  scan::SetSequence utf16;
  // After any other unit, no way out is half taken.
  LeadUnits on_the_way;
};

struct Skip {
  LeadUnits stops;
  std::optional<WayOut> way_out{};
  bool has_sought_more = false;
  // Since it was last judged.
  uint32_t uses = 0;
  uint64_t units = 0;
};

LeadUnits units_that_leave(const Threads& state, Stepper& stepper, const Alphabet& alphabet,
                           Meter& meter);

// Nothing if it is one symbol long. Only for going forward.
std::optional<WayOut> way_out_of(const Threads& state, Stepper& stepper, const Alphabet& alphabet,
                                 Meter& meter);

}  // namespace skf::regex
