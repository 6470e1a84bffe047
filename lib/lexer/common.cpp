#include "lexer/common.hpp"

#include <cstring>

#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// For the rule of a block comment that nests.
bool inner_comment(Lexer& in) {
  if (!in.sees("/*")) return false;
  ++in.top().depth;
  return in.take(2, kComment);
}

bool format_specification(Lexer& in);

// It ends at the brace that closes the code around it.
bool inside_format(Lexer& in) {
  if (in.peek() == '}') return in.close(0);
  return in.peek() == '{' && in.open(1, kCode, "}", 0, format_specification);
}

// What follows the colon of {day:%d of %B}, or Python's !r.
bool format_specification(Lexer& in) {
  const bool converts = in.peek() == '!' && is_letter(in.peek(1)) && is_one_of(in.peek(2), " :}");
  return in.top().depth == 0 && (in.peek() == ':' || converts) &&
         in.open(1, kString, "", kOneLine, inside_format);
}

// How unlikely it is that the rest of a line reads so, from inside a string. A quote does not touch
// a name on its outer side, and few strings go on to the next line.
int oddness(std::string_view rest, char quote, bool has_escapes) {
  int found = 0;
  bool is_inside = true;
  for (size_t at = 0; at < rest.size(); ++at) {
    const char next = at + 1 < rest.size() ? rest[at + 1] : ' ';
    if (!is_inside && rest[at] == next && is_one_of(next, "-/")) break;
    if (is_inside && has_escapes && rest[at] == '\\') {
      ++at;
    } else if (rest[at] == quote) {
      found += is_in_name(is_inside ? next : rest[at - 1]) ? 2 : 0;
      is_inside = !is_inside;
    }
  }
  return found + (is_inside ? 1 : 0);
}

}  // namespace

bool line_comment(Lexer& in, const char* opening) {
  return in.sees(opening) && in.open(std::strlen(opening), kComment, "", kOneLine);
}

bool block_comment(Lexer& in) { return in.sees("/*") && in.open(2, kComment, "*/"); }

bool slash_comment(Lexer& in) { return line_comment(in, "//") || block_comment(in); }

bool nesting_slash_comment(Lexer& in) {
  return line_comment(in, "//") || (in.sees("/*") && in.open(2, kComment, "*/", 0, inner_comment));
}

bool quoted(Lexer& in, const char* quotes, uint8_t quoting, Rule rule, size_t prefix) {
  return is_one_of(in.peek(prefix), quotes) &&
         in.open(prefix + 1, kString, in.ahead(prefix, 1), quoting, rule);
}

bool quoted_or_block(Lexer& in, const char* quotes, uint8_t block_quoting, Rule rule,
                     size_t prefix) {
  const char quote = in.peek(prefix);
  if (is_one_of(quote, quotes) && in.peek(prefix + 1) == quote && in.peek(prefix + 2) == quote)
    return in.open(prefix + 3, kString, in.ahead(prefix, 3), block_quoting, rule);
  return quoted(in, quotes, kPlain, rule, prefix);
}

char partner_of(char sign) {
  const size_t index = std::string_view("([{<").find(sign);
  return index == std::string_view::npos ? sign : ")]}>"[index];
}

bool delimited(Lexer& in, size_t prefix, uint8_t quoting, Rule rule) {
  const char opener = in.peek(prefix);
  const char closer = partner_of(opener);
  in.open(prefix + 1, kString, {&closer, 1}, quoting, rule);
  in.top().opener = opener;
  return true;
}

size_t prefix_among(const Lexer& in, const char* prefixes) {
  const std::string_view name = in.name();
  return is_one_of(in.peek(name.size()), "\"'#") && is_among(name, prefixes) ? name.size() : 0;
}

bool character(Lexer& in) {
  if (in.peek() != '\'') return false;
  // A code point beyond ASCII may have several units.
  size_t length = 1;
  while (length < 4 && (in.peek(length) & in.peek(length + 1) & 0x80) != 0) ++length;
  return (in.peek(1) == '\\' || in.peek(1 + length) == '\'') && quoted(in, "'", kPlain);
}

bool backtick_name(Lexer& in) {
  if (in.peek() != '`') return false;
  const size_t length = in.until_any_of("`\r\n", 1).size();
  return in.peek(length + 1) == '`' && in.take_code(length + 2, Last::kValue);
}

bool keyword(Lexer& in, const char* words, Last last) {
  return is_letter(in.peek()) && in.top().last != Last::kDot && is_among(in.name(), words) &&
         in.take_code(in.name().size(), last);
}

bool increment(Lexer& in) { return (in.sees("++") || in.sees("--")) && in.take(2, kCode); }

bool postfix_bang(Lexer& in) {
  return in.peek() == '!' && !is_one_of(in.previous(), kSpaces) && in.take(1, kCode);
}

bool starts_argument(Lexer& in, size_t length) {
  return in.top().last == Last::kName && is_one_of(in.previous(), kBlanks) &&
         !is_one_of(in.peek(length), " \t\r\n=");
}

bool here_document(Lexer& in, size_t skip, uint8_t quoting, Rule rule) {
  const char quote = in.peek(skip);
  const bool is_quoted = is_one_of(quote, "\"'`");
  const std::string_view name =
      is_quoted ? in.ahead(skip + 1, in.line(skip + 1).find(quote)) : in.name(skip);
  if (is_quoted ? in.peek(skip + 1 + name.size()) != quote : name.empty()) return false;
  in.open(skip + name.size() + (is_quoted ? 2 : 0), kString, name, quoting,
          quote == '\'' ? nullptr : rule);
  in.top().watch = ends_here_document;
  return in.defer();
}

bool ends_here_document(Lexer& in, size_t level) {
  if (!in.starts_line()) return false;
  // Of two on one line, the first must end first, even if they have the same name.
  for (const Frame& inner : in.frames().subspan(level + 1)) {
    if (inner.watch == ends_here_document) return false;
  }
  const Frame& frame = in.frames()[level];
  // A fence in a list has a margin.
  const bool may_be_indented =
      (frame.quoting & kIndentedEnd) != 0 || in.frames()[0].language == markdown;
  const size_t indent = may_be_indented ? in.run_of(kBlanks).size() : 0;
  const size_t end = indent + frame.closer.size();
  if (!in.sees(frame.closer.c_str(), indent)) return false;
  const std::string_view rest = (frame.quoting & kCodeFollows) != 0 ? in.name(end) : in.line(end);
  // Bash lets it end with the $( ) that it is in.
  return (rest.empty() || (rest[0] == ')' && in.frames()[level - 1].closer == ")")) &&
         in.close_from(level, end);
}

bool ends_at_closer(Lexer& in, size_t level) {
  const char closer = in.frames()[level].closer[0];
  if (in.peek() == '\\' && (in.peek(1) == closer || in.peek(1) == '\\'))
    return in.take(2, in.top().tag);
  return in.peek() == closer && in.close_from(level, 1);
}

bool dollar_interpolation(Lexer& in) {
  const size_t dollars = in.run_of("$").size();
  if (dollars == 0) return false;
  if (dollars > in.top().count + 1) return in.take(dollars - in.top().count - 1, kString);
  if (dollars <= in.top().count || is_digit(in.peek(dollars))) return in.take(dollars, kString);
  if (in.peek(dollars) == '{') return in.open(dollars + 1, kCode, "}");
  const size_t name =
      (in.top().language == dart ? in.ascii_name(dollars) : in.name(dollars)).size();
  return in.take(dollars + name, name == 0 ? kString : kCode);
}

bool brace_interpolation(Lexer& in) {
  // A backslash does not keep a brace from opening code.
  if (in.sees("\\{")) return in.take(1, kString);
  const size_t braces = in.run_of("{").size();
  const size_t needed = in.top().count + 1;
  if (braces == 0) return false;
  if (braces != needed) return in.take(needed == 1 ? 2 : 1, kString);
  in.open(braces, kCode, "}", 0, format_specification);
  in.top().closer.resize(braces, '}');
  return true;
}

bool doubtful_escape(Lexer& in) {
  if (in.sees("\\\\")) return in.take(2, kString);
  const char quote = in.top().closer[0];
  if (in.peek() != '\\' || in.peek(1) != quote) return false;
  constexpr size_t kWeighedUnits = 256;
  const std::string_view near = in.ahead(0, kWeighedUnits);
  const std::string_view rest = near.substr(0, near.find_first_of(kLineEnds));
  return in.take(oddness(rest, quote, true) < oddness(rest, quote, false) ? 2 : 1, kString);
}

}  // namespace skf::lexer
