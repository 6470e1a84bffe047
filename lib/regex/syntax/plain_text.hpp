// Tells whether a regex is only a string, such as `Mr\. Holmes`, or a choice of strings, such as
// `(?i)cat|dogs?`. Those are searched for as literal text.
#pragma once

#include <optional>

#include "regex/syntax/tree.hpp"

namespace skf::regex {

struct PlainText {
  std::vector<std::u32string> strings;  // In order of preference. None is empty.
  bool caseless;
};

// Any groups that the regex then has are around the whole of it.
std::optional<PlainText> as_plain_text(const Tree& tree);

}  // namespace skf::regex
