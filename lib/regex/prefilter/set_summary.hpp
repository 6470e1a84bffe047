// What a filter needs to know of one place in a literal: roughly which code points can stand there,
// and how common they are. It may let too many through, never too few.
#pragma once

#include "regex/automaton/alphabet.hpp"
#include "scan/probe_choice.hpp"

namespace skf::regex {

struct SetSummary {
  SetSummary() = default;
  // If `joins_line_ends`, an LF in the set stands for a CR too.
  SetSummary(const CharSet& set, bool joins_line_ends);

  void operator|=(const SetSummary& other);

  LeadUnits units;
  // Its members, if they are few enough to probe for.
  SmallVector<char32_t, 4> listed;
  scan::Frequency frequency = 0;
  bool is_ascii = true;
  bool may_be_text_end = false;  // As where $ stands.
};

// In either encoding, the units that no member of the set can hold. A CR goes with an LF.
scan::UnitSet units_outside(const RoughSet& set);

}  // namespace skf::regex
