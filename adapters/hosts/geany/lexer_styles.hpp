// Which styles of Scintilla's lexers are comments and strings.
#pragma once

#include <array>
#include <cstdint>

namespace geany_host {

// SKF_BAR_COMMENT, SKF_BAR_STRING or 0 for each style.
using StyleTags = std::array<uint8_t, 256>;

StyleTags tags_of_lexer(int lexer);

}  // namespace geany_host
