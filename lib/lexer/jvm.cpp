// Java, Kotlin, Scala and Groovy.
#include "lexer/common.hpp"
#include "lexer/elements.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

bool scala_interpolation(Lexer& in) {
  if (in.sees("$$") || in.sees("$\"")) return in.take(2, kString);
  // Before Scala 2.13.6, \" ended a string that has a prefix.
  return dollar_interpolation(in) || (in.top().closer.size() == 1 && doubtful_escape(in));
}

// In "$a.b", b is a property.
bool groovy_interpolation(Lexer& in) {
  if (in.peek() == '.' && in.follows(kCode) && is_in_name(in.previous()) && is_letter(in.peek(1)))
    return in.take(1 + in.name(1).size(), kCode);
  return dollar_interpolation(in);
}

// Between slashes, only a slash can be escaped.
bool groovy_slashy_string(Lexer& in) {
  return in.sees("\\/") ? in.take(2, kString) : groovy_interpolation(in);
}

// Between $/ and /$, a dollar escapes.
bool groovy_dollar_slashy_string(Lexer& in) {
  return in.sees("$$") || in.sees("$/") ? in.take(2, kString) : groovy_interpolation(in);
}

}  // namespace

bool java(Lexer& in) {
  return slash_comment(in) || quoted(in, "'", kPlain) || quoted_or_block(in, "\"", kEscapes);
}

bool kotlin(Lexer& in) {
  if (nesting_slash_comment(in) || backtick_name(in) || quoted(in, "'", kPlain)) return true;
  const size_t dollars = in.run_of("$").size();
  if (!quoted_or_block(in, "\"", kLastQuotes, dollar_interpolation, dollars))
    return dollars != 0 && in.take(dollars, kCode);
  in.top().count = dollars == 0 ? 0 : static_cast<uint32_t>(dollars) - 1;
  return true;
}

bool scala(Lexer& in) {
  if (nesting_slash_comment(in) || backtick_name(in) || character(in) ||
      quoted_or_block(in, "\"", kLastQuotes))
    return true;
  if (in.peek() == '<' && is_letter(in.peek(1)) && is_one_of(in.previous(), " \t\r\n({"))
    return element(in);
  // Any name may be an interpolator, and those that the language has are part of the string.
  const size_t prefix = in.name().size();
  if (prefix == 0 || in.peek(prefix) != '"') return false;
  in.take(prefix, is_among(in.name(), "s f raw") ? kString : kCode);
  return quoted_or_block(in, "\"", kLastQuotes, scala_interpolation);
}

bool groovy(Lexer& in) {
  if (slash_comment(in) || quoted_or_block(in, "'", kEscapes) ||
      quoted_or_block(in, "\"", kEscapes, groovy_interpolation) ||
      keyword(in, "assert case return"))
    return true;
  if (increment(in)) return true;
  if (!in.top().expects_operand() && !(starts_argument(in, 1) && in.line_holds('/', 2)))
    return false;
  return (in.sees("$/") && in.open(2, kString, "/$", 0, groovy_dollar_slashy_string)) ||
         quoted(in, "/", 0, groovy_slashy_string);
}

}  // namespace skf::lexer
