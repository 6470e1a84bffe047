// Runs a program's attempts, one instruction at a time, with the choices on a stack of its own.
#pragma once

#include "regex/backtrack/machine.hpp"
#include "regex/haystack.hpp"
#include "search/edge_tests.hpp"

namespace skf::regex {

// All that a search lends to its engines for the length of one call.
template <class Unit>
struct Surroundings {
  const Alphabet& alphabet;
  Haystack<Unit>& haystack;
  Meter& meter;
  search::EdgeTests<Unit>* edges;  // Null if a match's edges are not tested.
};

// The attempts that are asked for.
struct Attempts {
  Range starts;
  uint64_t last_match_end;  // Where \G holds.
  bool wants_groups;
};

// Makes attempts until one matches, all have failed, or the meter rings, which is kPaused. It uses
// up the starts whose attempts have failed. The match is left in the machine.
template <class Unit>
Outcome interpret(const Program& program, const Surroundings<Unit>& around, Machine& machine,
                  Attempts& attempts);

}  // namespace skf::regex
