// The rule for SKF_ANY_STYLE.
#pragma once

#include "reference.hpp"

namespace test {

// The needle in each style, as a query of its own. `meant` is the needle with its escapes read.
std::vector<Query> styles_of(const Query& query, const CodePoints& meant);

}  // namespace test
