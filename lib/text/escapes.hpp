#pragma once

#include <vector>

namespace skf::text {

// Replaces \n, \r, \t, \0, \\ and \u{HEX} by what they stand for. Any other backslash stays, so
// that a half-typed escape is never an error.
void replace_escapes(std::vector<char32_t>& needle);

}  // namespace skf::text
