// The strategy for several terms of literal text: a list under SKF_ANY_TERM, or a regex such as
// cat|dog.
#pragma once

#include "search/pattern.hpp"
#include "terms/term_set.hpp"

namespace skf::terms {

// Makes `pattern` search for the terms, which lie in `code_points`, folded as `flags` say. Throws a
// Problem, placed in those.
void compile(std::span<const char32_t> code_points, std::span<const Range> terms, uint32_t flags,
             Preference preference, search::Pattern& pattern);

}  // namespace skf::terms
