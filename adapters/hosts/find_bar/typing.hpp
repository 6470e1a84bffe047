// From what stands in a bar's fields to what the library is given, and back.
#pragma once

#include <skipfind/skipfind.hpp>

#include "status.hpp"

namespace find_bar {

struct Query {
  std::u16string needle;
  uint32_t flags = 0;
};

struct NewText {
  std::u16string text;
  uint32_t flags = 0;
  uint64_t numbered = 0;  // How many matches its counters have numbered.
};

// The needle that finds this very text under these flags.
std::u16string needle_for(std::u16string_view text, uint32_t flags);

// A replacement is a template under a regex, has the needle's escapes under those, and is
// otherwise taken as typed.
NewText new_text_for(std::u16string_view typed, uint32_t query_flags, bool keep_case);

// The problem's sentence and its place, counted in characters from 1.
Status status_for(const skipfind::Problem& problem, std::u16string_view typed, Field field);

}  // namespace find_bar
