// The Bourne shell, Bash and their like. Words that are not quoted are code.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool expansion(Lexer& in);

bool shell_string(Lexer& in) {
  return (in.sees("$'") && quoted(in, "'", kEscapes, nullptr, 1)) || quoted(in, "'", 0) ||
         quoted(in, "\"", kEscapes, expansion);
}

// In (( )), << is a shift and # is a number's base.
bool arithmetic(Lexer& in) {
  return (in.peek() == '<' || (in.peek() == '#' && is_in_name(in.previous()))) &&
         in.take_code(1, Last::kValue);
}

bool quoted_word(Lexer& in) { return shell_string(in) || expansion(in); }

// In "${x:-it's}" a single quote is itself.
bool default_word_in_string(Lexer& in) {
  return quoted(in, "\"", kEscapes, expansion) || expansion(in);
}

// After the name in ${name...}. What follows an operator is text, but a subscript or the numbers of
// ${name:from:length} are code. The frame's count is 1 within a string.
bool parameter_operator(Lexer& in) {
  Frame& frame = in.top();
  if (in.peek() == '[') return in.open(1, kCode, "]", 0, arithmetic);
  const bool has_default = is_one_of(in.peek(in.peek() == ':' ? 1 : 0), "-=?+");
  if (in.peek() == ':' && !has_default) {
    frame.rule = arithmetic;
  } else {
    frame.tag = kString;
    frame.quoting = kEscapes;
    frame.rule = has_default && frame.count == 1 ? default_word_in_string : quoted_word;
  }
  return true;
}

bool parameter(Lexer& in) {
  const bool is_in_string = in.top().tag == kString;
  const size_t sign = is_one_of(in.peek(2), "#!") && in.peek(3) != '}' ? 1 : 0;
  const size_t name = in.name(2 + sign).size();
  in.open(2 + sign + (name == 0 && in.peek(2 + sign) != '}' ? 1 : name), kCode, "}", 0,
          parameter_operator);
  in.top().count = is_in_string ? 1 : 0;
  return true;
}

// The shell takes the backslash from \" in backticks within a string, and then reads the command.
bool escaped_string(Lexer& in) {
  return in.sees("\\\"") && in.open(2, kString, "\\\"", kEscapes, expansion);
}

bool expansion(Lexer& in) {
  if (in.peek() == '`') {
    in.open(1, kCode, "`", 0, in.top().closer == "\"" ? escaped_string : nullptr);
    in.top().watch = ends_at_closer;
    return true;
  }
  if (in.peek() != '$') return false;
  if (in.peek(1) == '(') return in.open(2, kCode, ")", 0, in.peek(2) == '(' ? arithmetic : nullptr);
  if (in.peek(1) == '[') return in.open(2, kCode, "]", 0, arithmetic);
  if (in.peek(1) == '{') return parameter(in);
  const size_t length = is_one_of(in.peek(1), "0123456789#$?!@*-") ? 1 : in.ascii_name(1).size();
  return length != 0 && in.take_code(1 + length, Last::kValue);
}

bool inside_here_document(Lexer& in) { return in.take_escape_in_line() || expansion(in); }

// Its name is any word. If any of that is quoted, nothing in the text is expanded.
bool shell_here_document(Lexer& in) {
  if (!in.sees("<<")) return false;
  if (in.peek(2) == '<') return in.take_code(3, Last::kOperator);
  const bool strips_tabs = in.peek(2) == '-';
  size_t end = strips_tabs ? 3 : 2;
  end += in.run_of(kBlanks, end).size();
  std::string name;
  bool is_quoted = false;
  for (char quote = '\0'; end < in.ahead().size(); ++end) {
    const char unit = in.peek(end);
    if (is_one_of(unit, quote == '\0' ? " \t\r\n;&|<>()`" : kLineEnds)) break;
    if (quote == '\0' ? is_one_of(unit, "\"'\\") : unit == quote) {
      is_quoted = true;
      if (unit != '\\') quote = quote == '\0' ? unit : '\0';
    } else {
      name += unit;
    }
  }
  // With a digit, it is the shift in `let a=1<<2`.
  if (!is_quoted && (name.empty() || is_digit(name[0]))) return false;
  in.open(end, kString, name, strips_tabs ? kIndentedEnd : 0,
          is_quoted ? nullptr : inside_here_document);
  in.top().watch = ends_here_document;
  return in.defer();
}

bool inside_case(Lexer& in) {
  return in.top().expects_operand() && in.name() == "esac" && in.close(4);
}

// Its patterns end in a bracket that closes nothing, which matters only inside $( ).
bool case_command(Lexer& in) {
  const Frame& frame = in.top();
  if (!in.sees("case ") || (frame.closer != ")" && frame.rule != inside_case)) return false;
  return in.until_any_of(kSpaces, 5).find_first_of("$`\"") != std::string_view::npos &&
         in.open(4, kCode, "", 0, inside_case);
}

// In a pattern such as ^(#|$), it starts none.
bool shell_comment(Lexer& in) {
  return (!is_one_of(in.previous(), "(|") || in.peek(1) == ' ') && line_comment(in, "#");
}

}  // namespace

// An operand is due where a word may start.
bool shell(Lexer& in) {
  if (in.peek() == '\\') {
    const bool continues = is_one_of(in.peek(1), kLineEnds);
    return in.take_code(in.sees("\r\n", 1) ? 3 : 2, continues ? in.top().last : Last::kValue);
  }
  if (in.top().expects_operand() && (shell_comment(in) || case_command(in))) return true;
  if (shell_string(in) || expansion(in) || shell_here_document(in)) return true;
  if (in.sees("((")) return in.open(1, kCode, ")", 0, arithmetic);
  if (is_one_of(in.peek(), "()")) return in.take_sign() && in.take_code(0, Last::kOperator);
  if (is_one_of(in.peek(), " \t\r\n;&|")) {
    in.top().last = Last::kOperator;
    return false;
  }
  return !is_in_name(in.peek()) && in.take_code(1, Last::kValue);
}

}  // namespace skf::lexer
