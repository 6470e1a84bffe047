// The brute-force reference for regexes: docs/regex.md written out plainly. It tries PCRE2's
// interpreter at every position of the whole text, with no filter, no memo and no code from lib/.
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

// Nothing if PCRE2 cannot tell.
std::optional<bool> is_valid_regex(const Query& query);
bool is_linear_regex(const Query& query);
size_t count_groups(const Query& query);
// The match set of a range. `touches_next` if another range of the scope starts where it ends.
Matches reference_regex(const Query& query, const Units& text, skf_range within,
                        bool touches_next = false);

}  // namespace test
