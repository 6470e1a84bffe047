// Works out what spares the backtracker steps that are bound to fail: each instruction's guard,
// runs that need never give back, and starts that need no attempt.
#pragma once

#include "regex/program.hpp"

namespace skf::regex {

void add_shortcuts(Program& program, const Tree& tree, const Facts& facts,
                   const Alphabet& alphabet);

}  // namespace skf::regex
