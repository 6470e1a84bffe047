// The steps that every loop over a DFA shares.
#pragma once

#include "regex/engine.hpp"

namespace skf::regex {

inline constexpr Ticks kTicksPerDfaStep = 6;

// The state in which to go from `offset` in direction D.
template <Direction D, class Unit>
StateId start_state(Dfa& dfa, Haystack<Unit>& haystack, uint64_t offset) {
  if (!dfa.looks_behind()) return dfa.start(kNoText);
  return dfa.start((D == kForward ? haystack.before(offset) : haystack.at(offset)).id);
}

// For a state that has an accelerator: passes toward `stop` over text that leaves the state as it
// is, and returns how far it got. The state's id may change.
template <Direction D, class Unit>
uint64_t accelerate(Dfa& dfa, Resources<Unit>& resources, StateId& state, uint64_t offset,
                    uint64_t stop) {
  Haystack<Unit>& haystack = resources.haystack;
  Accelerator& accelerator = dfa.accelerator_of(state);
  const scan::UnitSet& exits = accelerator.exits.in<Unit>();
  const std::optional<ExitSequence>& sequence = accelerator.sequence;
  const uint64_t to = D == kBackward ? haystack.skip_backward(exits, offset, stop)
                      : sequence
                          ? haystack.skip_to_sequence(sequence->in<Unit>(),
                                                      sequence->prefix.in<Unit>(), offset, stop)
                          : haystack.skip_forward(exits, offset, stop);
  uint64_t spared = D == kForward ? to - offset : offset - to;
  // A short skip that ran into `stop` says nothing of how far the accelerator could have gone.
  constexpr uint64_t kShortUnits = 32;
  if (spared < kShortUnits && (D == kForward ? stop - to : to - stop) <= 1) return to;
  // Stepping over other scripts is slower, so a short skip spares more there. The unit in the
  // middle is taken as a sample.
  constexpr uint64_t kCostBeyondAscii = 3;
  if (D == kForward && spared != 0 && spared < kShortUnits &&
      haystack.is_beyond_ascii(offset + spared / 2))
    spared *= kCostBeyondAscii;
  state = dfa.note_skip(state, accelerator, spared, resources.fuel);
  return to;
}

}  // namespace skf::regex
