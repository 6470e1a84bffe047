// Whole strings, such as a needle, as code points and back.
#pragma once

#include <skipfind/skipfind.h>

#include <vector>

#include "base/range.hpp"
#include "text/utf.hpp"

namespace skf::text {

template <class Unit>
void append_decoded(skf_span span, std::vector<char32_t>& code_points) {
  const auto* units = static_cast<const Unit*>(span.data);
  for (size_t at = 0; at < span.length;) {
    const CodePoint code_point = decode(units + at, span.length - at);
    code_points.push_back(code_point.value);
    at += code_point.length_units;
  }
}

inline std::vector<char32_t> decode_all(skf_span span, uint32_t encoding) {
  std::vector<char32_t> code_points;
  code_points.reserve(span.length);
  encoding == SKF_UTF8 ? append_decoded<char8_t>(span, code_points)
                       : append_decoded<char16_t>(span, code_points);
  return code_points;
}

// Where some of the code points stand in the string that they were decoded from.
inline Range units_of(Range indexes, std::span<const char32_t> code_points, uint32_t encoding) {
  Range units = {0, 0};
  for (size_t index = 0; index < indexes.end && index < code_points.size(); ++index) {
    units.end += encoding == SKF_UTF8 ? Encoded<char8_t>(code_points[index]).size()
                                      : Encoded<char16_t>(code_points[index]).size();
    if (index < indexes.start) units.start = units.end;
  }
  return units;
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
