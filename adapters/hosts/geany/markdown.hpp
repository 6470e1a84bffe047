// The code in a Markdown document, which is what its fences hold. All else is prose.
#pragma once

#include <skipfind/skipfind.h>

#include "gap_text.hpp"

namespace geany_host {

struct Fence {
  std::string language;  // As its first line names it.
  skf_range code;
};

struct Fences {
  std::vector<Fence> all;
  uint64_t end;
};

// From `start`, which is 0 or an earlier end, to the first line from `least_end` on that lies
// outside any fence.
Fences find_fences(const GapText& text, uint64_t start, uint64_t least_end);

}  // namespace geany_host
