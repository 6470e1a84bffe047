#include <algorithm>

#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool ruby_interpolation(Lexer& in) {
  if (in.take_escape_in_line()) return true;
  if (in.peek() != '#') return false;
  if (in.peek(1) == '{') return in.open(2, kCode, "}");
  const size_t sigils = 1 + in.run_of("@$", 1).size();
  const size_t name = in.name(sigils).size();
  return sigils > 1 && name != 0 && (!is_digit(in.peek(sigils)) || in.peek(1) == '$') &&
         in.take(sigils + name, kCode);
}

bool ends_documentation(Lexer& in) {
  return in.starts_line() && in.sees("=end") && in.close(in.line().size());
}

bool ruby_comment(Lexer& in) {
  if (in.starts_line() && in.sees("=begin")) return in.open(6, kComment, "", 0, ends_documentation);
  if (in.starts_line() && in.sees("__END__") && in.line(7).empty()) return in.open(7, kComment, "");
  return line_comment(in, "#");
}

bool ruby_word(Lexer& in) {
  const std::string_view name = in.name();
  const bool asks = is_one_of(in.peek(name.size()), "?!") && !is_digit(name[0]) &&
                    (in.peek(name.size() + 1) != '=' || is_one_of(in.peek(name.size() + 2), "=~>"));
  if (asks) return in.take_code(name.size() + 1, Last::kName);
  // What follows these is a name, even if it is spelt as an operator.
  return keyword(in, "alias class def undef", Last::kDot) ||
         keyword(in, "end false nil self true", Last::kValue) ||
         keyword(in,
                 "and begin break case do else elsif if in next not or puts raise rescue return "
                 "then unless "
                 "until when while");
}

// $' and :/ start no string.
bool variable_or_symbol(Lexer& in) {
  if (in.peek() == '$' && !is_in_name(in.peek(1))) return in.take_code(2, Last::kValue);
  if (is_one_of(in.peek(), "$@")) return in.take_code(1 + in.name(1).size(), Last::kValue);
  if (in.sees("::")) return in.take_code(2, Last::kDot);
  // After a name, it ends a label.
  if (in.peek() != ':' || is_one_of(in.previous(), "\"'") ||
      (is_in_name(in.previous()) && in.top().last != Last::kOperator))
    return false;
  size_t length = in.name(1).size();
  if (length != 0 && is_one_of(in.peek(1 + length), "?!")) ++length;
  if (length == 0) length = in.run_of("/%`<", 1).size();
  return length != 0 && in.take_code(1 + length, Last::kValue);
}

// %w[...] and its fellows.
bool percent_literal(Lexer& in) {
  const char kind = in.peek(1);
  const size_t prefix = is_one_of(kind, "iIqQrswWx") ? 2 : 1;
  if (is_in_name(in.peek(prefix)) || is_one_of(in.peek(prefix), kSpaces)) return false;
  return delimited(in, prefix, kind == 'r' ? kEscapes | kHasFlags : kEscapes,
                   is_one_of(kind, "iqsw") ? nullptr : ruby_interpolation);
}

// ?a, ?' or ?\n
bool ruby_character(Lexer& in) {
  if (is_one_of(in.peek(1), kSpaces) || in.name(1).size() > 1) return false;
  in.top().last = Last::kValue;
  if (in.peek(1) != '\\') return in.take(2, kString);
  size_t length = 1;
  while (in.peek(length) == '\\' && in.peek(length + 2) == '-') length += 3;  // \C-x
  if (in.peek(length) == '\\') ++length;
  return in.take(length + std::max<size_t>(in.name(length).size(), 1), kString);
}

// These signs are operators unless an operand is due.
bool ruby_operand(Lexer& in) {
  const bool is_due = in.top().expects_operand();
  if (in.sees("<<")) {
    const size_t skip = is_one_of(in.peek(2), "-~") ? 3 : 2;
    return ((is_due || starts_argument(in, 2)) && !is_digit(in.peek(skip)) &&
            here_document(in, skip, skip == 3 ? kIndentedEnd : 0, ruby_interpolation)) ||
           in.take_code(2, Last::kOperator);
  }
  // After the parameters in `def f(a) %w[b] end`.
  if (in.previous() == ' ' && (in.sees("%w[") || in.sees("%i["))) return percent_literal(in);
  if (!is_one_of(in.peek(), "/%?") || !(is_due || starts_argument(in, 1))) return false;
  if (in.peek() == '%') return percent_literal(in);
  // In `a ?"b":"c"` and `a /2`, a may be a variable.
  if (in.peek() == '?') {
    const bool opens_string = is_one_of(in.peek(1), "\"'") && in.line_holds(in.peek(1), 2);
    return (is_due || !opens_string) && ruby_character(in);
  }
  return (is_due || in.line_holds('/', 1)) &&
         quoted(in, "/", kEscapes | kHasFlags, ruby_interpolation);
}

}  // namespace

bool ruby(Lexer& in) {
  if (ruby_comment(in)) return true;
  if (is_in_name(in.peek())) return ruby_word(in);
  if (in.take_escape(kCode)) return true;
  const bool is_name_due = in.top().last == Last::kDot;
  if (is_name_due && is_one_of(in.peek(), "/%`")) return in.take_code(1, Last::kName);
  if (!is_name_due && is_one_of(in.peek(), kLineEnds)) in.top().last = Last::kOperator;
  return variable_or_symbol(in) || quoted(in, "'", kEscapes) ||
         quoted(in, "\"`", kEscapes, ruby_interpolation) || ruby_operand(in);
}

}  // namespace skf::lexer
