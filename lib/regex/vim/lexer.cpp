#include "regex/vim/lexer.hpp"

#include <algorithm>

#include "regex/syntax/named_sets.hpp"
#include "unicode/case.hpp"

namespace skf::regex::vim {
namespace {

constexpr size_t kMostUnclosedBrackets = 100;
constexpr std::u32string_view kSwitches = U"cCmMvVZ";
// A backslash makes each of these special if it is not, and plain if it is.
constexpr std::u32string_view kToggled =
    U"%&()*+.123456789<=>?@ACDFHIKLMOPSUVWXZ[_acdfhiklmnopsuvwxz{|~";

bool is_among(char32_t value, std::u32string_view values) {
  return values.find(value) != std::u32string_view::npos;
}

char32_t control_for(char32_t letter) {
  const size_t place = std::u32string_view(U"etrb").find(letter);
  return place == std::u32string_view::npos ? letter : U"\x1B\t\r\b"[place];
}

}  // namespace

bool Lexer::is_magic_by_mode(char32_t sign) const {
  return (magic_ >= Magic::kOn && is_among(sign, U".[~*")) ||
         (magic_ == Magic::kAll && is_among(sign, U"(){%+=?@&|<>^$"));
}

bool Lexer::ends_concat(size_t ahead) const {
  bool is_very_magic = false;
  for (; peek(ahead) == U'\\' && next_is_in(kSwitches, ahead + 1); ahead += 2) {
    if (next_is_in(U"mMvV", ahead + 1)) is_very_magic = peek(ahead + 1) == U'v';
  }
  return peek(ahead) == kEnd || (peek(ahead) == U'\\' && next_is_in(U"|&)n", ahead + 1)) ||
         (is_very_magic && next_is_in(U"|&)", ahead));
}

Token Lexer::next() const {
  const char32_t first = peek();
  const char32_t second = peek(1);
  if (first == U'\\' && second != kEnd) {
    if (is_among(second, kToggled)) return {second, !is_magic_by_mode(second), 2};
    return {control_for(second), magic_ == Magic::kNone && is_among(second, U"^$"), 2};
  }
  // Vim would take it for a NUL, but in a find bar's field it can only mean a line end.
  if (first == U'\n') return {U'n', true, 1};
  bool is_magic = is_magic_by_mode(first);
  if (first == U'*') is_magic = is_magic && place_ > Place::kAfterCaret;
  if (first == U'^' && magic_ != Magic::kNone)
    is_magic = is_magic || (place_ != Place::kOther && place_ != Place::kAfterCaret);
  if (first == U'$' && magic_ != Magic::kNone) is_magic = is_magic || ends_concat(1);
  return {first, is_magic, 1};
}

Token Lexer::take_token() {
  const Token token = next();
  skip(token.length);
  place_ = token.is_in(U"(|&")                   ? Place::kStart
           : token.is(U'^') && token.length == 1 ? Place::kAfterCaret
           : token.is(U'n')                      ? Place::kAfterLineEnd
                                                 : Place::kOther;
  return token;
}

bool Lexer::take_switch() {
  const Token token = next();
  if (!token.is_in(kSwitches)) return false;
  skip(token.length);
  if (place_ == Place::kAfterCaret) place_ = Place::kOther;
  if (token.is(U'c')) switches.ignores_case = true;
  if (token.is(U'C')) switches.matches_case = true;
  if (token.is(U'Z')) switches.ignores_marks = true;
  if (token.is_in(U"VMmv"))
    magic_ = static_cast<Magic>(std::u32string_view(U"VMmv").find(token.value));
  return true;
}

Counts Lexer::take_counts() {
  constexpr uint32_t kMost = 65535;
  constexpr std::string_view kIfLarger = "A count can be 65,535 at most.";
  const std::optional<uint32_t> first = take_number(kMost, kIfLarger);
  const std::optional<uint32_t> second = take(U",") ? take_number(kMost, kIfLarger) : first;
  take(U"\\");
  if (take() != U'}') fail("This repeat needs numbers and a closing brace, as in \\{2,5}.");
  const uint32_t least = first.value_or(0);
  const uint32_t most = second.value_or(kUnbounded);
  return {std::min(least, most), std::max(least, most)};
}

std::optional<char32_t> Lexer::take_code() {
  const char32_t letter = peek();
  const uint32_t base = letter == U'd' ? 10 : letter == U'o' ? 8 : 16;
  if (!next_is_in(U"doxuU") || digit_value(peek(1)) >= base) return std::nullopt;
  skip();
  size_t digits = letter == U'x' ? 2 : letter == U'o' ? 3 : letter == U'u' ? 4 : 8;
  if (letter == U'd') digits = SIZE_MAX;
  char32_t value = 0;
  // An octal code stops short of 0o400.
  for (; digits > 0 && digit_value(peek()) < base && (base != 8 || value < 040); --digits)
    value = std::min<char32_t>(base * value + digit_value(take()), kLastCodePoint + 1);
  return value;
}

std::optional<CharSet> Lexer::take_named_members(const Classes& classes) {
  constexpr size_t kLongestName = 14;
  if (peek() != U'[') return std::nullopt;
  if (peek(1) == U'=' && peek(3) == U'=' && peek(4) == U']') {
    const char32_t member = peek(2);
    skip(5);
    return equivalence_class({&member, 1}).value_or(CharSet{{member, member}});
  }
  const size_t end = rest().substr(0, kLongestName).find(U":]", 2);
  if (peek(1) != U':' || end == std::u32string_view::npos) return std::nullopt;
  std::optional<CharSet> members = classes.of_name(rest().substr(2, end - 2));
  if (members) skip(end + 2);
  return members;
}

char32_t Lexer::take_member() {
  if (peek() == U'[' && peek(1) == U'.' && peek(3) == U'.' && peek(4) == U']') {
    const char32_t member = peek(2);
    skip(5);
    return member;
  }
  if (!take(U"\\")) return take();
  if (take(U"n")) return U'\n';
  if (next_is_in(U"]^-\\etrb")) return control_for(take());
  return take_code().value_or(U'\\');
}

std::optional<Collection> Lexer::take_collection(const Classes& classes) {
  const Source start = *this;
  Collection collection = {{.runs = {}, .negated = take(U"^")}};
  std::vector<CharSet::Run>& runs = collection.members.runs;
  std::optional<Problem> problem;  // It counts only if this proves to be a collection.
  for (bool is_first = true; is_first || !take(U"]"); is_first = false) {
    const size_t from = offset();
    if (at_end()) {
      Source::operator=(start);
      // Each costs a pass over the rest of the pattern.
      if (++unclosed_brackets_ > kMostUnclosedBrackets)
        fail("Too many [ are never closed; write \\[.");
      return std::nullopt;
    }
    if (std::optional<CharSet> named = take_named_members(classes)) {
      collection.members.named = collection.members.named | *named;
    } else if (peek(2) != U'-' && take(U"\\n")) {
      collection.takes_line_end = !collection.members.negated;
    } else {
      if (!is_first && composing_marks().contains(peek()) && peek(1) != U'-') {
        problem.emplace(SKF_ERROR_UNSUPPORTED, Range{from, from + 1},
                        "A collection cannot hold a composing character; use \\| instead.");
      }
      const char32_t first = take_member();
      const char32_t last = peek(1) != U']' && take(U"-") ? take_member() : first;
      if (first > last)
        problem.emplace(SKF_ERROR_SYNTAX, Range{from, offset()},
                        "This range is the wrong way round.");
      if (last == 0) runs.push_back({'\n', '\n'});
      if (first <= kLastCodePoint) runs.push_back({first, std::clamp(last, first, kLastCodePoint)});
    }
  }
  if (problem) throw Problem(*problem);
  return collection;
}

bool has_capital(std::u32string_view pattern) {
  // Vim reads all of it by the last of \v and \V, so under \v the S of \S counts.
  bool is_very_magic = false;
  for (Source in(pattern); !in.at_end();) {
    if (in.take() != U'\\') continue;
    if (in.next_is_in(U"vV")) is_very_magic = in.peek() == U'v';
    in.skip();
  }
  for (Source in(pattern); !in.at_end();) {
    const char32_t value = in.take();
    if (unicode::is_capital(value)) return true;
    if (is_very_magic && is_among(value, U"%_")) in.skip();
    if (!is_very_magic && value == U'\\') in.skip(in.next_is_in(U"_%") ? 2 : 1);
  }
  return false;
}

}  // namespace skf::regex::vim
