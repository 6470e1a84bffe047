// Works out what spares the backtracker steps that are bound to fail: each instruction's guard,
// runs that need never give back, and starts that need no attempt.
#pragma once

#include "regex/program.hpp"

namespace skf::regex {

// The classes of the symbol that a node takes first, or else last. All, if it may take none.
ClassMask outer_classes(NodeId id, bool last, const Tree& tree, const Properties& properties,
                        const Alphabet& alphabet);

void add_guards(Program& program, const Properties& properties, const Alphabet& alphabet);

// The guards, and all the rest.
void add_shortcuts(Program& program, const Tree& tree, const Properties& properties,
                   const Alphabet& alphabet);

}  // namespace skf::regex
