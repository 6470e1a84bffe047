#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace skf::text {

struct Escape {
  char32_t value;
  size_t length;
};

// The escape that `text` starts with, if it does.
std::optional<Escape> parse_escape(std::u32string_view text);

// The same for \xHH, \x{HEX}, \uHHHH, two of those that make a surrogate pair, and a backslash
// before ASCII punctuation. The value may be no code point.
std::optional<Escape> parse_code(std::u32string_view text);

// Replaces \n, \r, \t, \0, \\ and \u{HEX} by what they stand for. Any other backslash stays, so
// that a half-typed escape is never an error.
void replace_escapes(std::vector<char32_t>& needle);

}  // namespace skf::text
