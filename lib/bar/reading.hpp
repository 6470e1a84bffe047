// Reading the document's own text: to keep, to copy, or to show in a row.
#pragma once

#include <string>

#include "bar/ranges.hpp"
#include "text/read_spans.hpp"

namespace skf::bar {

// Gives `take` the units of the range, a span at a time.
template <class Unit, class Take>
void read_units(const skf_text& text, skf_range range, Take take) {
  while (range.start < range.end) {
    text::read_spans<kForward, Unit>(
        text, range.start, text::kSeekCapacity, [&](size_t, View<Unit> span) {
          const uint64_t end = std::min(span.end, range.end);
          if (end <= range.start) return;
          take(std::span(span.data, static_cast<size_t>(end - range.start)));
          range.start = end;
        });
  }
}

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
