// Reads a regex, and chooses how to search for it.
#pragma once

#include "regex/tuning.hpp"
#include "search/pattern.hpp"

namespace skf::regex {

inline constexpr size_t kMaxRegexUnits = 32768;

// Makes `pattern` search for `source`, which is not empty. Throws a Problem, placed in code points.
void compile(std::u32string source, const Tuning& tuning, search::Pattern& pattern);

}  // namespace skf::regex
