// An accelerator passes by vector scan over the text that leaves a state as it is. Inside "[^"]*"
// it scans for a quote. Inside .*error it could scan for an e, but most of those lead straight back
// to the same state, so it scans for the sequence "erro".
#pragma once

#include "regex/automaton/determinizer.hpp"

namespace skf::regex {

// Symbols that must stand in a row for a state to be left for good.
struct ExitSequence {
  template <class Unit>
  const scan::SetSequence& in() const {
    return sizeof(Unit) == 1 ? utf8 : utf16;
  }

  scan::SetSequence utf8;
  scan::SetSequence utf16;
  LeadUnits prefix;  // Just after one of these, the DFA may be part of the way through a sequence.
};

struct Accelerator {
  LeadUnits exits;
  std::optional<ExitSequence> sequence{};
  bool has_sought_sequence = false;
  bool suits_hops = false;              // See Scanner::hop.
  uint64_t units_without_sequence = 0;  // Of the mean skip, before the sequence was taken up.
  // How far its mean skips have gone beyond what they cost. It is dropped when this runs out.
  uint64_t credit = 64;
  // Since it was last judged.
  uint32_t uses = 0;
  uint64_t units = 0;
};

LeadUnits exits_of(const Threads& state, Determinizer& determinizer, const Alphabet& alphabet);

// Nothing if it is one symbol long. Only for going forward.
std::optional<ExitSequence> exit_sequence_of(const Threads& state, Determinizer& determinizer,
                                             const Alphabet& alphabet);

}  // namespace skf::regex
