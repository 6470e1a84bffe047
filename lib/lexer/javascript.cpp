// JavaScript and TypeScript.
#include "lexer/common.hpp"
#include "lexer/elements.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool template_interpolation(Lexer& in) { return in.sees("${") && in.open(2, kCode, "}"); }

// A slash in a class does not end the regex.
bool regex_class(Lexer& in) { return in.peek() == '[' && in.open(1, kString, "]", kPlain); }

bool script_word(Lexer& in) {
  size_t length = in.name().size();
  if (in.peek(length) != '$') {
    return keyword(in, "for if while with", Last::kCondition) ||
           (in.top().last == Last::kCondition && keyword(in, "await", Last::kCondition)) ||
           // Where an operand is due, `of` is a name.
           (!in.top().expects_operand() && keyword(in, "of")) ||
           keyword(in,
                   "await case default delete do else extends in instanceof return throw typeof "
                   "void yield");
  }
  while (in.peek(length) == '$') length += 1 + in.name(length + 1).size();
  return in.take_code(length, Last::kName);
}

bool script_sign(Lexer& in) {
  Frame& frame = in.top();
  if (increment(in) || postfix_bang(in)) return true;
  if (in.sees("<<")) return in.take_code(2, Last::kOperator);
  // A private name is no keyword.
  if (in.peek() == '#') return in.take_code(1, Last::kDot);
  // Nothing divides an object or a function, so each pair of braces counts as a block.
  if (in.peek() == '{') frame.last = Last::kCondition;
  return false;
}

// Type parameters start as an element does: <T,>, <T extends U>, <T = U>, Flow's <T: U>, and
// <T>(x: T) => T.
bool starts_element(Lexer& in) {
  if (in.peek() != '<' || !in.top().expects_operand()) return false;
  const std::string_view name = in.name(1);
  if (name.empty()) return is_one_of(in.peek(1), ">$");
  const size_t next = 1 + name.size() + in.run_of(kSpaces, 1 + name.size()).size();
  if (is_digit(name[0]) || name == "const" || is_one_of(in.peek(next), ",=") ||
      in.sees(": ", next) || (in.name(next) == "extends" && in.peek(next + 7) != '='))
    return false;
  // A namespace's name, as in <svg:path>, has no capital.
  if (in.peek(next) == ':') return name[0] > 'Z';
  if (in.peek(next) != '>' || in.peek(next + 1 + in.run_of(kSpaces, next + 1).size()) != '(')
    return true;
  std::string closing_tag = "</";
  closing_tag.append(name) += '>';
  return holds(in.ahead(), closing_tag.c_str());
}

}  // namespace

bool typescript(Lexer& in) {
  if (is_in_name(in.peek()) || in.peek() == '$') return script_word(in);
  // Browsers still take the signs of an HTML comment for line comments.
  return slash_comment(in) || line_comment(in, "<!--") ||
         (in.starts_line() && line_comment(in, "-->")) || quoted(in, "\"'", kPlain) ||
         quoted(in, "`", kEscapes, template_interpolation) ||
         (in.top().expects_operand() && quoted(in, "/", kPlain | kHasFlags, regex_class)) ||
         script_sign(in);
}

bool javascript(Lexer& in) {
  // Examples list one element after another, with no semicolon. A comparison has a space after <.
  const size_t indent = in.starts_line() ? in.run_of(kBlanks).size() : 0;
  if (in.starts_line() && in.top().depth == 0 && in.peek(indent) == '<' &&
      is_letter(in.peek(indent + 1)))
    in.top().last = Last::kOperator;
  return starts_element(in) ? element(in) : typescript(in);
}

}  // namespace skf::lexer
