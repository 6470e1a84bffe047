#include "lexer/window.hpp"

#include <vector>

#include "text/read_spans.hpp"
#include "text/utf.hpp"
#include "unicode/properties.hpp"

namespace skf::lexer {
namespace {

// For a code point beyond ASCII.
void append_bytes(std::string& bytes, text::CodePoint code_point) {
  const char32_t value = code_point.value;
  using unicode::ClusterClass;
  const bool is_in_name =
      value <= 0x10FFFF && (unicode::is_letter(value) || unicode::is_decimal_digit(value) ||
                            unicode::cluster_class(value) == ClusterClass::kExtend ||
                            unicode::cluster_class(value) == ClusterClass::kSpacingMark);
  const size_t start = bytes.size();
  bytes.append(code_point.length_units,
               is_in_name ? static_cast<char>(0x80 | (value & 0x3F)) : kOtherSign);
  if (value >= U'‘' && value <= U'„')
    bytes[start] = value < U'“' ? kCurlySingleQuote : kCurlyDoubleQuote;
}

template <class Unit>
std::string window_of(const skf_text& text, skf_range range) {
  std::vector<Unit> units;
  text::read_units<Unit>(text, range, [&](std::span<const Unit> span) {
    units.insert(units.end(), span.begin(), span.end());
  });
  std::string bytes;
  while (bytes.size() < units.size()) {
    const text::CodePoint next = text::decode(&units[bytes.size()], units.size() - bytes.size());
    if (next.value < 0x80) {
      bytes += static_cast<char>(next.value);
    } else if (next.value == 0xFEFF && range.start + bytes.size() == 0) {
      bytes.append(next.length_units, '\n');
    } else {
      append_bytes(bytes, next);
    }
  }
  return bytes;
}

}  // namespace

std::string window_of(const skf_text& text, skf_range range) {
  return text.encoding == SKF_UTF8 ? window_of<char8_t>(text, range)
                                   : window_of<char16_t>(text, range);
}

}  // namespace skf::lexer
