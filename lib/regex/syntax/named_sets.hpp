// The sets that have a name: \d, [:alpha:], \p{Greek} and their kin.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/syntax/char_set.hpp"

namespace skf::regex {

inline CharSet line_end_set() { return {{'\n', '\n'}, {'\r', '\r'}}; }
inline CharSet ascii_set() { return {{0, 0x7F}}; }

// For one of the small letters of \d, \h, \s, \v and \w.
const CharSet& set_of_escape(char32_t letter);

// Nothing if there is no such name.
std::optional<CharSet> posix_set(std::u32string_view name);
// The name is in small letters, with no space, hyphen or underscore.
std::optional<CharSet> property_set(const std::string& name);

// The code points that equal a character when accents are ignored. Nothing unless it is one.
std::optional<CharSet> equivalence_class(std::u32string_view character);

}  // namespace skf::regex
