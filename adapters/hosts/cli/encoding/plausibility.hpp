#pragma once

#include <string_view>

namespace cli {

// Whether someone could have written this UTF-8 text. Read in the wrong encoding, most text has a
// bad byte or a control, a symbol or a capital inside a word, or letters of no one language.
bool is_plausible(std::string_view text);

}  // namespace cli
