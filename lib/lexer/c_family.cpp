// C, C++ and Objective-C, and the languages whose tokens are much like theirs.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool continued_line(Lexer& in) {
  const size_t line_end = in.sees("\\\r\n") ? 3 : in.sees("\\\n") || in.sees("\\\r") ? 2 : 0;
  return line_end != 0 && in.take(line_end, kComment);
}

bool inside_remark(Lexer& in) {
  return in.top().language == c && (continued_line(in) || block_comment(in));
}

// <path>, after a word of that length.
bool header_name(Lexer& in, size_t word) {
  const size_t start = word + in.run_of(" \t(", word).size();
  return in.peek(start) == '<' && in.take(start, kCode) && in.open(1, kString, ">", kOneLine);
}

// A directive of C or C# whose argument is a remark or a path.
bool directive(Lexer& in) {
  if (in.peek() != '#') return false;
  const size_t start = 1 + in.run_of(kBlanks, 1).size();
  const std::string_view name = in.name(start);
  const size_t argument = start + name.size() + in.run_of(kBlanks, start + name.size()).size();
  if (is_among(name, "embed import include include_next")) return header_name(in, argument);
  const bool is_remark = name == "pragma" ? is_among(in.name(argument), "mark region endregion")
                                          : is_among(name, "error warning region endregion");
  // In a macro, #error may be its parameter of that name, made a string.
  return is_remark && in.top().count == 0 &&
         in.open(argument, kComment, "", kOneLine, inside_remark);
}

// The frame's count is 1 once the line has code in it.
bool directive_that_starts_line(Lexer& in) {
  if (directive(in)) return true;
  if (in.take_escape(kCode)) return true;
  if (!is_one_of(in.peek(), kBlanks)) in.top().count = is_one_of(in.peek(), kLineEnds) ? 0 : 1;
  return false;
}

// 1'000'000
bool number(Lexer& in) {
  if (!is_digit(in.peek())) return false;
  size_t length = in.name().size();
  while (in.peek(length) == '\'' && is_in_name(in.peek(length + 1)))
    length += 1 + in.name(length + 1).size();
  return in.take_code(length, Last::kValue);
}

// R"delimiter(...)delimiter"
bool raw_string(Lexer& in) {
  const size_t prefix = prefix_among(in, "R LR uR UR u8R");
  if (prefix == 0 || in.peek(prefix) != '"') return false;
  const std::string_view delimiter = in.until_any_of("( \r\n", prefix + 1);
  if (in.peek(prefix + 1 + delimiter.size()) != '(') return false;
  in.open(prefix + delimiter.size() + 2, kString, ")");
  in.top().closer.append(delimiter) += '"';
  return true;
}

// The frame's count is the number of hashes around the string, which each escape needs too.
bool swift_escape(Lexer& in) {
  if (in.peek() != '\\') return false;
  const size_t hashes = in.top().count;
  if (in.run_of("#", 1).size() < hashes) return in.take(1, kString);
  return in.peek(1 + hashes) == '(' ? in.open(hashes + 2, kCode, ")")
                                    : in.take(hashes + 2, kString);
}

// A slash may also be an operator, as in reduce(1, /). A regex neither starts nor ends with a
// space.
bool swift_regex(Lexer& in) {
  if (is_one_of(in.peek(), kLineEnds)) in.top().last = Last::kOperator;
  return in.peek() == '/' && in.top().expects_operand() && !is_one_of(in.peek(1), " ,)") &&
         in.line_holds('/', 1) && !in.until_any_of("/", 1).ends_with(' ') &&
         quoted(in, "/", kPlain);
}

}  // namespace

bool c(Lexer& in) {
  const bool names_header = in.sees("__has_include") || (in.starts_line() && in.sees("import "));
  if (names_header && header_name(in, in.name().size())) return true;
  return directive_that_starts_line(in) ||
         (in.sees("//") && in.open(2, kComment, "", kOneLine, continued_line)) ||
         block_comment(in) || number(in) || raw_string(in) ||
         quoted(in, "\"'", kPlain, nullptr, prefix_among(in, "L u U u8"));
}

bool csharp(Lexer& in) {
  if (directive(in) || slash_comment(in) || quoted(in, "'", kPlain)) return true;
  const std::string_view prefix = in.run_of("$@");
  const size_t quotes = in.run_of("\"", prefix.size()).size();
  if (quotes == 0) return !prefix.empty() && in.take(prefix.size(), kCode);
  const Rule rule = holds(prefix, '$') ? brace_interpolation : nullptr;
  if (holds(prefix, '@')) return quoted(in, "\"", kDoubles, rule, prefix.size());
  if (quotes < 3) return quoted(in, "\"", kPlain, rule, prefix.size());
  in.open(prefix.size() + quotes, kString, in.ahead(prefix.size(), quotes), 0, rule);
  in.top().count = static_cast<uint32_t>(prefix.size()) - 1;
  return true;
}

bool dart(Lexer& in) {
  if (prefix_among(in, "r") == 0)
    return nesting_slash_comment(in) || quoted_or_block(in, "\"'", kEscapes, dollar_interpolation);
  if (!quoted_or_block(in, "\"'", 0, nullptr, 1)) return false;
  in.top().quoting &= kOneLine;
  return true;
}

bool go(Lexer& in) { return slash_comment(in) || quoted(in, "\"'", kPlain) || quoted(in, "`", 0); }

bool swift(Lexer& in) {
  if (nesting_slash_comment(in) || backtick_name(in) || swift_regex(in) || postfix_bang(in) ||
      keyword(in, "await case if in return try where while"))
    return true;
  const std::string_view hashes = in.run_of("#");
  const size_t prefix = hashes.size();
  if (prefix != 0 && in.peek(prefix) == '/') {
    quoted(in, "/", kEscapes, nullptr, prefix);
  } else if (in.peek(prefix) == '"') {
    // #"""# holds one quote, so a block is known by the line end after its opening.
    const bool is_block = in.sees(R"(""")", prefix) && !in.line_holds('"', prefix + 3);
    in.open(prefix + (is_block ? 3 : 1), kString, in.ahead(prefix, is_block ? 3 : 1),
            is_block ? 0 : kOneLine, swift_escape);
  } else {
    return prefix != 0 && in.take(prefix, kCode);
  }
  in.top().closer += hashes;
  in.top().count = static_cast<uint32_t>(prefix);
  return true;
}

}  // namespace skf::lexer
