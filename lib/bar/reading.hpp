// Reading the document's own text: to keep, to copy, or to show in a row.
#pragma once

#include <string>

#include "bar/ranges.hpp"
#include "text/read_spans.hpp"

namespace skf::bar {

// The units of a range, as bytes.
std::string bytes_of(const skf_text& text, skf_range range);

bool is_inside_crlf(const skf_text& text, uint64_t offset);

// Without its line end.
skf_range line_around(const skf_text& text, uint64_t offset);

// These are short, well-formed and on one line, as skf_bar_row promises.
std::string for_display(skf_span units, uint32_t encoding);

struct Context {
  std::string before, match, after;
};
Context context_of(const skf_text& text, skf_range match);

}  // namespace skf::bar
