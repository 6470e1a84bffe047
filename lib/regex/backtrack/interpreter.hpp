// Runs a program's attempts, one instruction at a time, with the choices on a stack of its own.
#pragma once

#include "regex/backtrack/machine.hpp"

namespace skf::regex {

// The attempts that are asked for.
struct Attempts {
  Range starts;
  uint64_t last_match_end;  // Where \G holds.
  bool wants_groups;
};

// Makes attempts until one matches, all have failed, or the fuel runs out. It uses up the starts
// whose attempts have failed, and returns whether the machine holds a match.
template <class Unit>
bool interpret(const Program& program, Resources<Unit>& resources, Machine& machine,
               Attempts& attempts);

}  // namespace skf::regex
