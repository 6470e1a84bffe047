// From a replacement as it was typed to its pieces.
#pragma once

#include "replace/template.hpp"

namespace skf::replace {

// Throws a Problem.
std::vector<Piece> parse(const skf_replacement& replacement, const search::Pattern* pattern);

}  // namespace skf::replace
