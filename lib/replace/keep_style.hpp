// Gives new text the naming style of the match that it replaces: rowLimit becomes ROW_LIMIT in the
// place of PAGE_SIZE.
#pragma once

#include "search/pattern.hpp"

namespace skf::replace {

void append_in_style(std::span<const char32_t> new_text, std::span<const char32_t> match,
                     const search::StyledWords& needle, bool turkic, std::vector<char32_t>& out);

}  // namespace skf::replace
