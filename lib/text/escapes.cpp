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

// Of one to eight hex digits.
std::optional<char32_t> hex_number(std::u32string_view digits) {
  if (digits.empty() || digits.size() > 8) return std::nullopt;
  char32_t value = 0;
  for (const char32_t digit : digits) {
    const std::optional<char32_t> digit_value = hex_value(digit);
    if (!digit_value) return std::nullopt;
    value = value * 16 + *digit_value;
  }
  return value;
}

std::optional<Escape> parse_braced(std::u32string_view text, std::u32string_view opening,
                                   size_t most_digits) {
  if (!text.starts_with(opening)) return std::nullopt;
  const std::u32string_view rest = text.substr(opening.size(), most_digits + 1);
  const size_t digits = rest.find(U'}');
  const auto value =
      digits != std::u32string_view::npos ? hex_number(rest.substr(0, digits)) : std::nullopt;
  return value ? std::optional(Escape{*value, opening.size() + digits + 1}) : std::nullopt;
}

std::optional<Escape> parse_code_point(std::u32string_view text) {
  const std::optional<Escape> escape = parse_braced(text, U"\\u{", 6);
  return escape && is_scalar_value(escape->value) ? escape : std::nullopt;
}

std::optional<Escape> parse_hex_code(std::u32string_view text) {
  if (const std::optional<Escape> braced = parse_braced(text, U"\\x{", 8)) return braced;
  const size_t digits = text.starts_with(U"\\x") ? 2 : text.starts_with(U"\\u") ? 4 : 0;
  if (digits == 0 || text.size() < 2 + digits) return std::nullopt;
  const std::optional<char32_t> value = hex_number(text.substr(2, digits));
  return value ? std::optional(Escape{*value, 2 + digits}) : std::nullopt;
}

bool is_ascii_punctuation(char32_t value) {
  return value > U' ' && value < 0x7F && value - U'0' >= 10 && (value | 0x20U) - U'a' >= 26;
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

std::optional<Escape> parse_code(std::u32string_view text) {
  if (text.size() >= 2 && text[0] == U'\\' && is_ascii_punctuation(text[1]))
    return Escape{text[1], 2};
  const std::optional<Escape> lead = parse_hex_code(text);
  if (!lead || !is_lead_surrogate(lead->value)) return lead;
  const std::optional<Escape> trail = parse_hex_code(text.substr(lead->length));
  if (!trail || !is_trail_surrogate(trail->value)) return lead;
  return Escape{from_surrogates(lead->value, trail->value), lead->length + trail->length};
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
