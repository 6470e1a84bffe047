#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// A name with its packages, as in A::b, from `skip`. Without `use utf8` no name goes beyond ASCII,
// so in a string what does is taken for text.
size_t qualified_name(Lexer& in, size_t skip) {
  const auto part = [&](size_t at) {
    return (in.top().tag == kCode ? in.name(at) : in.ascii_name(at)).size();
  };
  size_t end = skip + part(skip);
  while (in.sees("::", end) && part(end + 2) != 0) end += 2 + part(end + 2);
  return end - skip;
}

// After "$a": {key}, [1] or [$i], each perhaps after an arrow. Any other [ is a regex's class.
bool interpolated_subscript(Lexer& in) {
  const size_t arrow = in.sees("->") ? 2 : 0;
  const char bracket = in.peek(arrow);
  if (!is_one_of(bracket, "[{")) return false;
  const char closer = partner_of(bracket);
  const bool is_index = in.peek(arrow + 1) == '$' ||
                        in.peek(arrow + 1 + in.run_of("-0123456789", arrow + 1).size()) == ']';
  return (bracket == '{' || arrow != 0 || is_index) && in.line_holds(closer, arrow + 1) &&
         in.open(arrow + 1, kCode, {&closer, 1});
}

bool perl_interpolation(Lexer& in) {
  if (in.take_escape_in_line()) return true;
  if (in.follows(kCode) && !in.starts_line() && interpolated_subscript(in)) return true;
  if (!is_one_of(in.peek(), "$@")) return false;
  size_t sigils = in.sees("$#") && in.top().closer != "#" ? 2 : 1;
  sigils += in.run_of("$", sigils).size();
  if (const size_t name = qualified_name(in, sigils)) return in.take(sigils + name, kCode);
  if (in.peek(sigils) != '{') return false;
  // No subscript follows "${name}", so its last brace counts as text.
  const size_t name = qualified_name(in, sigils + 1);
  if (in.peek(sigils + 1 + name) == '}')
    return in.take(sigils + 1 + name, kCode) && in.take(1, kString);
  return in.open(sigils + 1, kCode, "}");
}

// Perl finds a string's end before it reads the code inside.
bool perl_string(Lexer& in, size_t prefix, uint8_t quoting, bool interpolates) {
  const char opener = in.peek(prefix);
  delimited(in, prefix, quoting, interpolates && opener != '\'' ? perl_interpolation : nullptr);
  if (opener == partner_of(opener)) in.top().watch = ends_at_closer;
  return true;
}

// Whether the flags after the part that starts at `skip` and ends at `closer` include e.
bool is_evaluated(const Lexer& in, size_t skip, char opener, char closer) {
  for (size_t depth = 0; skip < in.ahead().size(); ++skip) {
    const char unit = in.peek(skip);
    if (unit == closer && depth-- == 0) return holds(in.name(skip + 1), 'e');
    if (unit == opener && opener != closer) ++depth;
    if (unit == '\\') ++skip;
  }
  return false;
}

// Between the two parts of s/// or tr///. The frame's opener is the first part's, and its count is
// 1 for s. After brackets, the second part has a delimiter of its own.
bool second_part(Lexer& in) {
  const bool has_own = in.top().opener != partner_of(in.top().opener);
  if (has_own && is_one_of(in.peek(), kSpaces)) return in.take(1, kCode);
  if (has_own && is_one_of(in.previous(), kSpaces) && line_comment(in, "#")) return true;
  const size_t opening = has_own ? 1 : 0;
  const char opener = has_own ? in.peek() : in.top().opener;
  const char closer = partner_of(opener);
  const bool substitutes = in.top().count == 1;
  const bool is_code = substitutes && is_evaluated(in, opening, opener, closer);
  in.close(0);
  in.open(opening, is_code ? kCode : kString, {&closer, 1}, kEscapes | kHasFlags,
          substitutes && !is_code && opener != '\'' ? perl_interpolation : nullptr);
  in.top().opener = opener;
  if (opener == closer) in.top().watch = ends_at_closer;
  return true;
}

// q, qq, qw, qx, qr, m, s, tr and y.
bool quote_like(Lexer& in) {
  const std::string_view name = in.name();
  if (name.size() > 2 || !is_among(name, "q qq qw qx qr m s tr y")) return false;
  const size_t prefix = name.size() + in.run_of(kSpaces, name.size()).size();
  const char opener = in.peek(prefix);
  // As in the hash key {s}, and the test of a file's size, -s $file.
  if (is_in_name(opener) || is_one_of(opener, ")]}") || in.sees("=>", prefix) ||
      (prefix != name.size() && opener == '#') || (name == "s" && in.previous() == '-'))
    return false;
  const bool has_two_parts = is_among(name, "s tr y");
  if (has_two_parts) {
    in.open(0, kCode, "", 0, second_part);
    in.top().opener = opener;
    in.top().count = name == "s" ? 1 : 0;
  }
  return perl_string(in, prefix, is_among(name, "m qr") ? kEscapes | kHasFlags : kEscapes,
                     is_among(name, "qq qx qr m s"));
}

bool ends_pod(Lexer& in) {
  return in.starts_line() && in.peek() == '=' && in.name(1) == "cut" && in.close(in.line().size());
}

// Comments and text that start only where a line does.
bool perl_section(Lexer& in) {
  if (!in.starts_line()) return false;
  if (in.peek() == '=' && is_letter(in.peek(1))) return in.open(0, kComment, "", 0, ends_pod);
  return is_among(in.name(), "__END__ __DATA__") && in.open(1, kComment, "");
}

// format NAME =
bool report_format(Lexer& in) {
  if (in.name() != "format") return false;
  size_t end = 6 + in.run_of(kBlanks, 6).size();
  end += qualified_name(in, end);
  end += in.run_of(kBlanks, end).size();
  if (in.peek(end) != '=' || in.line(end + 1) != in.run_of(kBlanks, end + 1)) return false;
  in.take(end, kCode);
  in.open(1, kString, ".", 0, perl_interpolation);
  in.top().watch = ends_here_document;
  return true;
}

bool perl_word(Lexer& in) {
  const size_t length = qualified_name(in, 0);
  if (in.top().last == Last::kDot) return in.take_code(length, Last::kValue);
  if (length != in.name().size()) return in.take_code(length, Last::kName);
  return quote_like(in) || report_format(in) || keyword(in, "method package sub", Last::kDot) ||
         keyword(in, "pop shift time", Last::kValue) ||
         // Their braces give a value, as a subscript's do.
         (in.peek(length + in.run_of(kBlanks, length).size()) == '{' &&
          keyword(in, "do eval", Last::kVariable)) ||
         keyword(
             in,
             "and cmp die elsif eq for foreach grep if join map ne not or print printf push return "
             "say scalar split unless until warn when while x xor");
}

// $' and $#list start no string or comment, and nor does the s of $s or %s.
bool perl_variable(Lexer& in) {
  const char sigil = in.peek();
  if (!is_one_of(sigil, "$@") && !(is_one_of(sigil, "%&*") && in.top().last != Last::kValue &&
                                   in.top().last != Last::kVariable))
    return false;
  const size_t sigils = in.sees("$#") ? 2 : 1;
  if (in.top().last == Last::kDot && in.peek(sigils) == '*')  // $a->@*
    return in.take_code(sigils + 1, Last::kVariable);
  size_t length = qualified_name(in, sigils);
  // Before Perl 5, a quote parted a package from a name.
  if (length != 0 && in.peek(sigils + length) == '\'' && is_letter(in.peek(sigils + length + 1)))
    length += 1 + in.name(sigils + length + 1).size();
  if (length == 0 && sigils == 1 && is_one_of(sigil, "$*") &&
      is_one_of(in.peek(1), "'\"`/\\&+.!?@|[]"))
    length = 1;
  if (length == 0 && in.sees("$$") && !is_in_name(in.peek(2)) && !is_one_of(in.peek(2), "${"))
    length = 1;
  return (length != 0 || is_one_of(in.peek(sigils), "{$")) &&
         in.take_code(sigils + length, Last::kVariable);
}

// << NAME is a shift after a number or a bracket, and where it touches a variable.
bool perl_here_document(Lexer& in) {
  const Last last = in.top().last;
  const bool is_due =
      last != Last::kValue && (last != Last::kVariable || !is_in_name(in.previous()));
  size_t skip = in.peek(2) == '~' ? 3 : 2;
  const uint8_t quoting = skip == 3 ? kIndentedEnd : 0;
  const size_t blanks = in.run_of(kBlanks, skip).size();
  const bool is_raw = in.peek(skip) == '\\';
  const bool is_quoted = is_one_of(in.peek(skip + blanks), "\"'`");
  skip += is_raw ? 1 : is_quoted ? blanks : 0;
  return ((is_due || is_quoted) && !is_digit(in.peek(skip)) &&
          here_document(in, skip, quoting, is_raw ? nullptr : perl_interpolation)) ||
         in.take_code(2, Last::kOperator);
}

bool perl_sign(Lexer& in) {
  Frame& frame = in.top();
  if (in.sees("<<")) return perl_here_document(in);
  if (in.sees("->")) return in.take_code(2, Last::kDot);
  if (increment(in)) return true;
  if (in.sees("&&") || in.sees("**") || in.peek() == '.')
    return in.take_code(in.peek() == '.' ? 1 : 2, Last::kOperator);
  if (in.peek() == '/') {
    if (frame.expects_operand() ||
        (starts_argument(in, 1) && in.peek(1) != '/' && in.line_holds('/', 1)))
      return perl_string(in, 0, kEscapes | kHasFlags, true);
    return in.take_code(in.peek(1) == '/' ? 2 : 1, Last::kOperator);
  }
  if (in.peek() == '<' && frame.expects_operand()) {
    // <FILE> reads a line, and <*.txt> lists files.
    const std::string_view inside = in.until_any_of(">\r\n", 1);
    if (in.peek(1 + inside.size()) != '>') return false;
    if (inside.find_first_of("*/.") == inside.npos)
      return in.take_code(inside.size() + 2, Last::kValue);
    return perl_string(in, 0, kEscapes, true);
  }
  // A brace opens a block, unless it is a subscript.
  if (in.peek() == '{' && frame.last != Last::kVariable && frame.last != Last::kDot &&
      !is_one_of(in.previous(), "]}"))
    frame.last = Last::kCondition;
  return false;
}

}  // namespace

bool perl(Lexer& in) {
  if (perl_section(in)) return true;
  if (is_in_name(in.peek())) return !is_digit(in.peek()) && perl_word(in);
  if (is_one_of(in.peek(), "'\"`")) return perl_string(in, 0, kEscapes, true);
  return line_comment(in, "#") || (!in.sees("&&") && perl_variable(in)) || perl_sign(in);
}

}  // namespace skf::lexer
