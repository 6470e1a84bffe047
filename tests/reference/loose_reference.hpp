// The reference for loose regexes: the rules in docs/regex.md, as a backtracker over a list of
// characters. It reads only the small dialect that made_up_loose_regex() writes.
#pragma once

#include "regex_reference.hpp"

namespace test {

// As reference_regex().
Matches reference_loose_regex(const Query& query, const Units& text, skf_range within,
                              bool touches_next);

}  // namespace test
