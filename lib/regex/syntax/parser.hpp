// Reads the text of a regex into a tree. docs/regex.md gives the dialect.
#pragma once

#include <string_view>

#include "regex/syntax/tree.hpp"

namespace skf::regex {

// `flags` are the query's. Throws a Problem, placed in code points.
Tree parse(std::u32string_view regex, uint32_t flags);

}  // namespace skf::regex
