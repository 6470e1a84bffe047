// How long a piece of text is, in each measure of buffer.h.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace skf::buffers {

struct Counts {
  uint64_t units = 0;
  uint64_t code_points = 0;  // That start in it.
  uint64_t line_ends = 0;

  Counts operator+(const Counts& other) const {
    return {units + other.units, code_points + other.code_points, line_ends + other.line_ends};
  }
  Counts operator-(const Counts& other) const {
    return {units - other.units, code_points - other.code_points, line_ends - other.line_ends};
  }
};

using Measure = uint64_t Counts::*;

inline bool is_first_half(char16_t unit) { return (unit & 0xFC00) == 0xD800; }

inline bool continues(uint8_t /*previous*/, uint8_t unit) { return (unit & 0xC0) == 0x80; }
inline bool continues(char16_t previous, char16_t unit) {
  return (previous & 0xFC00) == 0xD800 && (unit & 0xFC00) == 0xDC00;
}

// Counts from `start` to `end` of `units`, and looks at the one before `start` if there is one.
template <class Unit>
Counts count_units(const Unit* units, size_t start, size_t end) {
  Counts counts{end - start, end - start, 0};
  if (start == 0 && end != 0) {
    counts.code_points -= continues(Unit{}, units[0]);
    counts.line_ends += units[0] == '\n';
    start = 1;
  }
  // Sums as narrow as the units let a compiler fill its vectors, and a block this short fits them.
  constexpr size_t kBlock = 224;
  while (start < end) {
    Unit continuing = 0;
    Unit line_ends = 0;
    for (const size_t stop = std::min(end, start + kBlock); start < stop; ++start) {
      continuing = static_cast<Unit>(continuing + continues(units[start - 1], units[start]));
      line_ends = static_cast<Unit>(line_ends + (units[start] == '\n'));
    }
    counts.code_points -= continuing;
    counts.line_ends += line_ends;
  }
  return counts;
}

}  // namespace skf::buffers
