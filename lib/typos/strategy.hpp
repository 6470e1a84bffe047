// The strategy for SKF_TYPOS.
#pragma once

#include "search/pattern.hpp"

namespace skf::typos {

// Makes `pattern` search for the needle and its misspellings. Throws a Problem, placed in code
// points.
void compile(std::vector<char32_t> needle, search::Pattern& pattern);

}  // namespace skf::typos
