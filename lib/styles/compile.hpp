// SKF_ANY_STYLE: a needle's words are joined in each way, and those are searched for as terms.
#pragma once

#include "search/pattern.hpp"
#include "styles/words.hpp"

namespace skf::styles {

// Makes `pattern` search for these, which are two or more. Throws a Problem, placed in the code
// points of the needle that they were cut from.
void compile(std::span<const Word> words, search::Pattern& pattern);

}  // namespace skf::styles
