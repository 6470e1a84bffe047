#include "utf8.hpp"

#include <simdjson.h>
#include <unicode/utf8.h>

namespace cli {
namespace {

const uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const uint8_t*>(text.data());
}

template <class Weigh>
size_t sum_over_code_points(std::string_view text, Weigh weigh) {
  size_t sum = 0;
  for (size_t at = 0; at < text.size();) {
    const CodePoint code_point = code_point_at(text, at);
    sum += weigh(code_point);
    at += code_point.bytes;
  }
  return sum;
}

size_t count_leads(std::string_view text) {
  return count_indexes(text.size(), [&](size_t at) { return !U8_IS_TRAIL(text[at]); });
}

}  // namespace

CodePoint code_point_at(std::string_view text, size_t offset) {
  size_t end = offset;
  UChar32 value = 0;
  U8_NEXT(bytes_of(text), end, text.size(), value);
  return {value, value < 0 ? 1 : end - offset};
}

size_t start_of_code_point(std::string_view text, size_t offset) {
  for (size_t back = 1; back < U8_MAX_LENGTH && back <= offset; ++back) {
    if (code_point_at(text, offset - back).bytes > back) return offset - back;
  }
  return offset;
}

CodePoint code_point_before(std::string_view text, size_t offset) {
  return code_point_at(text, start_of_code_point(text, offset - 1));
}

bool is_valid_utf8(std::string_view text) {
  return simdjson::validate_utf8(text.data(), text.size());
}

size_t count_code_points(std::string_view text) {
  if (is_valid_utf8(text)) return count_leads(text);
  return sum_over_code_points(text, [](CodePoint /*each*/) { return 1; });
}

size_t count_utf16_units(std::string_view text) {
  if (!is_valid_utf8(text)) {
    return sum_over_code_points(text, [](CodePoint each) { return each.utf16_units(); });
  }
  return count_leads(text) +
         count_indexes(text.size(), [&](size_t at) { return bytes_of(text)[at] >= 0xF0; });
}

std::string_view whole_code_points(std::string_view text) {
  auto size = static_cast<int32_t>(std::min<size_t>(text.size(), U8_MAX_LENGTH));
  const size_t start = text.size() - static_cast<size_t>(size);
  const uint8_t* tail = bytes_of(text) + start;
  U8_TRUNCATE_IF_INCOMPLETE(tail, 0, size);
  return text.substr(0, start + static_cast<size_t>(size));
}

}  // namespace cli
