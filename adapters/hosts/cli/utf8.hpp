// Measuring UTF-8. A stray byte counts as one code point, and as one unit of UTF-16.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace cli {

struct CodePoint {
  bool is_stray() const { return value < 0; }
  size_t utf16_units() const { return value > 0xFFFF ? 2 : 1; }

  int32_t value;
  size_t bytes;
};

inline bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }

CodePoint code_point_at(std::string_view text, size_t offset);
CodePoint code_point_before(std::string_view text, size_t offset);
size_t start_of_code_point(std::string_view text, size_t offset);

// How many of the bytes pass `test`, which is given their index. It is shaped to be vectorised.
template <class Test>
size_t count_indexes(size_t size, Test test) {
  constexpr size_t kBlock = 224;  // A byte holds its count, and vectors divide it.
  size_t count = 0;
  for (size_t start = 0; start < size; start += kBlock) {
    uint8_t in_block = 0;
    for (size_t at = start, end = std::min(size, start + kBlock); at < end; ++at) {
      in_block += static_cast<uint8_t>(test(at));
    }
    count += in_block;
  }
  return count;
}

bool is_valid_utf8(std::string_view text);
size_t count_code_points(std::string_view text);
size_t count_utf16_units(std::string_view text);
// Without the start of a sequence that more bytes could complete.
std::string_view whole_code_points(std::string_view text);

}  // namespace cli
