// The brute-force reference for regexes: docs/regex.md written out plainly. It tries PCRE2's
// interpreter at every position of the whole text, with no filter, no windows and no code from
// lib/.
#pragma once

#include "reference.hpp"

namespace test {

struct Match {
  skf_range range;
  Ranges groups{};
};
using Matches = std::vector<Match>;

Ranges ranges_of(const Matches& matches);

// Thrown for a regex that backtracks too much to be worth the wait, or that the interpreter is
// known to get wrong.
struct NoAnswer {};

bool is_valid_regex(const Query& query);
size_t count_groups(const Query& query);
// The match set of a range. `touches_next` if another range of the scope starts where it ends.
Matches reference_regex(const Query& query, const Units& text, skf_range within,
                        bool touches_next = false, uint32_t most_backtracks = 20000);
// Whether some attempt backtracks so much that, with the scans that the interpreter does not count,
// the library may call the regex too costly.
bool may_be_too_costly(const Query& query, const Units& text, skf_range within);

}  // namespace test
