// Whole strings, such as a needle, as code points and back.
#pragma once

#include <skipfind/skipfind.h>

#include <vector>

#include "text/utf.hpp"

namespace skf::text {

template <class Unit>
std::vector<char32_t> decode_all(skf_span span) {
  const auto* units = static_cast<const Unit*>(span.data);
  std::vector<char32_t> code_points;
  code_points.reserve(span.length);
  for (size_t at = 0; at < span.length;) {
    const CodePoint code_point = decode(units + at, span.length - at);
    code_points.push_back(code_point.value);
    at += code_point.length_units;
  }
  return code_points;
}

inline std::vector<char32_t> decode_all(skf_span span, uint32_t encoding) {
  return encoding == SKF_UTF8 ? decode_all<char8_t>(span) : decode_all<char16_t>(span);
}

template <class Unit>
std::vector<Unit> encode_all(std::span<const char32_t> code_points) {
  std::vector<Unit> units;
  units.reserve(code_points.size());
  for (const char32_t code_point : code_points) {
    for (const Unit unit : Encoded<Unit>(code_point)) units.push_back(unit);
  }
  return units;
}

}  // namespace skf::text
