#include "text/escapes.hpp"

#include "text/utf.hpp"

namespace skf::text {
namespace {

std::optional<char32_t> hex_value(char32_t digit) {
  if (digit >= U'0' && digit <= U'9') return digit - U'0';
  const char32_t lower = digit | 0x20;
  if (lower >= U'a' && lower <= U'f') return lower - U'a' + 10;
  return std::nullopt;
}

std::optional<Escape> parse_code_point(std::u32string_view text) {
  constexpr std::u32string_view kOpening = U"\\u{";
  constexpr size_t kMaxDigits = 6;
  if (!text.starts_with(kOpening)) return std::nullopt;
  const std::u32string_view rest = text.substr(kOpening.size(), kMaxDigits + 1);
  const size_t digits = rest.find(U'}');
  if (digits == 0 || digits == std::u32string_view::npos) return std::nullopt;
  char32_t value = 0;
  for (const char32_t digit : rest.substr(0, digits)) {
    const std::optional<char32_t> digit_value = hex_value(digit);
    if (!digit_value) return std::nullopt;
    value = value * 16 + *digit_value;
  }
  if (!text::is_scalar_value(value)) return std::nullopt;
  return Escape{value, kOpening.size() + digits + 1};
}

}  // namespace

std::optional<Escape> parse_escape(std::u32string_view text) {
  if (text.size() < 2 || text[0] != U'\\') return std::nullopt;
  switch (text[1]) {
    case U'n':
      return Escape{U'\n', 2};
    case U'r':
      return Escape{U'\r', 2};
    case U't':
      return Escape{U'\t', 2};
    case U'0':
      return Escape{U'\0', 2};
    case U'\\':
      return Escape{U'\\', 2};
    default:
      return parse_code_point(text);
  }
}

void replace_escapes(std::vector<char32_t>& needle) {
  size_t kept = 0;
  for (std::u32string_view rest(needle.data(), needle.size()); !rest.empty();) {
    const Escape next = parse_escape(rest).value_or(Escape{rest[0], 1});
    needle[kept++] = next.value;
    rest.remove_prefix(next.length);
  }
  needle.resize(kept);
}

}  // namespace skf::text
