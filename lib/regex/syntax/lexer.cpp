#include "regex/syntax/lexer.hpp"

#include "regex/syntax/named_sets.hpp"
#include "text/utf.hpp"
#include "unicode/case.hpp"
#include "unicode/properties.hpp"

namespace skf::regex {
namespace {

constexpr uint32_t kMaxCount = 65535;
constexpr uint32_t kMaxGroupNumber = 65535;
constexpr size_t kMaxNameLength = 128;
constexpr size_t kMaxPropertyLength = 48;

bool is_ascii_letter(char32_t value) { return (value | 0x20U) - U'a' < 26; }

}  // namespace

CharSet in_case(const CharSet& typed, Modes modes) {
  if ((modes & kCaseless) == 0) return typed;
  return typed.with_other_cases((modes & kCaseStaysInAscii) == 0);
}

char32_t Lexer::take_literal() {
  sightings.two_spellings.add(peek(), has_just_taken_a_literal());
  const char32_t value = take();
  last_literal_end_ = offset();
  sightings.capital = sightings.capital || unicode::is_capital(value);
  sightings.no_break_space = sightings.no_break_space || value == unicode::kNoBreakSpace;
  return value;
}

// The result stops growing once it is past every code point.
uint32_t Lexer::take_digits(uint32_t base, size_t most) {
  uint32_t value = 0;
  for (; most > 0 && digit_value(peek()) < base; --most)
    value = std::min<uint32_t>(value * base + digit_value(take()), kLastCodePoint + 1);
  return value;
}

// After the opening brace.
char32_t Lexer::take_braced_value(uint32_t base) {
  skip_blanks();
  if (at_end() || peek() == U'}')
    fail("The braces need the digits of a code point, as in \\x{E9}.");
  const char32_t value = take_digits(base, SIZE_MAX);
  if (value > kLastCodePoint) fail("No code point is that large; the last is 10FFFF.");
  const size_t digits_end = offset();
  skip_blanks();
  if (!take(U"}")) {
    refuse_before(at_end() ? digits_end - 1 : digits_end,
                  base == 8 ? "Only octal digits go here, and then a closing brace."
                            : "Only hex digits go here, and then a closing brace.");
  }
  return value;
}

// After \u, whose backslash is at `start`.
char32_t Lexer::take_unicode_escape(size_t start) {
  const bool braced = take(U"{");
  const size_t first_digit = offset();
  const char32_t value = take_digits(16, braced ? SIZE_MAX : 4);
  const size_t digits = offset() - first_digit;
  if (braced ? digits == 0 || !take(U"}") : digits != 4)
    refuse_before(start + 2, "\\u needs four hex digits, as in \\u00E9, or braces, as in \\u{E9}.");
  if (value > kLastCodePoint) fail("No code point is that large; the last is 10FFFF.");
  return value;
}

// Joins a lead surrogate to the escape that follows it. `blamed` is the end of the first one's
// digits.
char32_t Lexer::completed(char32_t value, size_t blamed) {
  if (!text::is_surrogate(value)) return value;
  const size_t start = offset();
  char32_t trail = 0;
  if (text::is_lead_surrogate(value)) {
    if (take(U"\\x{")) trail = take_braced_value(16);
    if (trail == 0 && take(U"\\u")) trail = take_unicode_escape(start);
  }
  if (!text::is_trail_surrogate(trail))
    refuse_before(blamed, "This is half of a surrogate pair; write the other half too.");
  return text::from_surrogates(value, trail);
}

char32_t Lexer::take_escaped_value() {
  if (at_end()) fail("A backslash is at the end of pattern; write \\\\ to find a backslash.");
  const size_t start = offset() - 1;
  const auto braced = [&](uint32_t base) {
    const char32_t value = take_braced_value(base);
    return completed(value, offset() - 1);
  };
  if (take(U"N{")) {
    skip_blanks();
    if (take(U"U+")) return braced(16);
    refuse_before(start + 2, "Characters cannot be named; write a code point, as in \\N{U+E9}.");
  }
  if (take(U"x{")) return braced(16);
  if (take(U"o{")) return braced(8);
  if (take(U"x")) return take_digits(16, 2);
  if (take(U"u")) {
    const char32_t value = take_unicode_escape(start);
    return completed(value, offset());
  }
  if (next_is_in(U"01234567")) return take_digits(8, 3);
  if (take(U"c")) {
    if (peek() < 0x20 || peek() > 0x7E) fail("\\c needs a letter after it, as in \\cA.");
    const char32_t letter = take();
    return (letter - U'a' < 26 ? letter ^ 0x20U : letter) ^ 0x40U;
  }
  if (const size_t named = std::u32string_view(U"abefnrt").find(peek()); named != SIZE_MAX) {
    skip();
    return U"\a\b\x1B\f\n\r\t"[named];
  }
  if (take(U"o")) {
    refuse_before(at_end() ? start + 1 : offset(), "\\o needs braces, as in \\o{351}.");
  }
  if (next_is_in(U"FlLU")) {
    refuse_before(offset() + 1, "Changes of case such as \\U belong in the replacement.");
  }
  if (take(U"N")) fail("\\N cannot stand in a class; write [^\\r\\n].");
  // \g and \k have no meaning in a class, and elsewhere the parser has taken them.
  if (is_ascii_letter(peek()) && !next_is_in(U"gk"))
    fail("This escape has no meaning here; write \\\\ to find a backslash.");
  return take_literal();
}

char32_t Lexer::take_escaped_literal() {
  const char32_t value = take_escaped_value();
  sightings.no_break_space = sightings.no_break_space || value == unicode::kNoBreakSpace;
  sightings.cr = sightings.cr || value == U'\r';
  sightings.line_end = sightings.line_end || value == U'\r' || value == U'\n';
  return value;
}

// After \p or \P.
CharSet Lexer::take_property() {
  constexpr std::string_view kMalformed =
      "\\p needs a letter or a name in braces, as in \\p{Greek}.";
  const bool braced = take(U"{");
  const bool negated = braced && take(U"^");
  std::string name;
  while (braced ? !take(U"}") : name.empty()) {
    const char32_t value = take();
    const bool fits = braced ? value != kEnd && value != 0 : is_ascii_letter(value);
    if (!fits || name.size() == kMaxPropertyLength) fail(kMalformed);
    if (std::u32string_view(U"_- \t\n\v\f\r").find(value) != SIZE_MAX) continue;
    name += value >= 0x80 ? '?' : static_cast<char>(is_ascii_letter(value) ? value | 0x20 : value);
  }
  std::optional<CharSet> set = property_set(name);
  if (!set) fail("There is no such property; try a category such as Lu, or a script.");
  return negated ? ~*set : std::move(*set);
}

std::optional<CharSet> Lexer::take_escaped_set(Modes modes) {
  if (!next_is_in(U"dhpsvwDHPSVW")) return std::nullopt;
  const bool negated = peek() < U'a';
  const char32_t letter = take() | 0x20U;
  CharSet set = letter == U'p' ? take_property() : set_of_escape(letter);
  const Modes only_ascii = letter == U'd'   ? Modes{kAsciiDigits}
                           : letter == U's' ? Modes{kAsciiSpaces}
                           : letter == U'w' ? Modes{kAsciiWords}
                                            : 0;
  if ((modes & only_ascii) != 0) set = set - ~ascii_set();
  return negated ? ~set : set;
}

std::optional<Counts> Lexer::take_counts(bool loosely) {
  if (peek() != U'{') return std::nullopt;
  const size_t end = rest().find_first_not_of(loosely ? U"0123456789, \t" : U"0123456789,", 1);
  if (end == SIZE_MAX || peek(end) != U'}') return std::nullopt;
  const std::u32string_view inside = rest().substr(1, end - 1);
  if (std::ranges::count(inside, U',') > 1 ||
      !(loosely ? std::ranges::any_of(inside, is_digit) : is_digit(peek(1)))) {
    return std::nullopt;
  }
  const auto take_count = [&] {
    skip_blanks();
    const auto count = take_number(kMaxCount, "A count can be 65,535 at most.");
    skip_blanks();
    return count;
  };
  skip();
  const uint32_t min = take_count().value_or(0);
  const uint32_t max = take(U",") ? take_count().value_or(kUnbounded) : min;
  if (max < min) fail("The counts are in the wrong order; write the smaller first.");
  if (!take(U"}")) fail("A closing brace is missing after the count.");
  return Counts{min, max};
}

std::u32string Lexer::take_name(char32_t closing) {
  if (closing == U'}') skip_blanks();
  const auto is_digit_of_any_script = [&] { return unicode::is_decimal_digit(peek()); };
  if (is_digit_of_any_script()) fail("A group's name cannot start with a digit.");
  std::u32string name;
  while (peek() == U'_' || is_digit_of_any_script() || unicode::is_letter(peek())) name += take();
  if (name.size() > kMaxNameLength) fail("A group's name can be 128 characters long at most.");
  if (name.empty()) fail("A group's name is missing here.");
  if (closing == U'}') skip_blanks();
  if (!take({&closing, 1})) {
    fail("A group's name holds only letters, digits and underscores, and then " +
         std::string(1, static_cast<char>(closing)) + " ends it.");
  }
  return name;
}

std::optional<uint32_t> Lexer::take_group_number(uint32_t groups_so_far) {
  const bool relative = next_is_in(U"+-");
  if (!is_digit(peek(relative ? 1 : 0))) return std::nullopt;
  const bool backward = relative && take() == U'-';
  const uint32_t number = take_number(kMaxGroupNumber - (relative && !backward ? groups_so_far : 0),
                                      "No group has so large a number.")
                              .value_or(0);
  if (!relative) return number;
  if (number == 0) fail("A group's number cannot be +0 or -0.");
  if (backward && number > groups_so_far) fail("There are not that many groups before this.");
  return backward ? groups_so_far + 1 - number : groups_so_far + number;
}

}  // namespace skf::regex
