// SQL of any dialect. What is a string in one and a name in another, as "x" is, counts as a string.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// $tag$ ... $tag$. The frame's count is 1 after MySQL's DELIMITER, which makes $$ end a statement.
bool dollar_quoted(Lexer& in) {
  if (in.starts_line() && in.sees_caseless("delimiter ")) in.top().count = 1;
  if (in.peek() != '$' || in.top().count == 1 || is_in_name(in.previous()) ||
      in.previous() == '$' || is_digit(in.peek(1)))
    return false;
  const size_t length = in.name(1).size() + 2;
  return in.peek(length - 1) == '$' && in.open(length, kString, in.ahead(0, length));
}

// Oracle's q'[...]'
bool q_quoted(Lexer& in) {
  const size_t prefix = prefix_among(in, "q Q nq NQ");
  if (prefix == 0 || in.peek(prefix) != '\'') return false;
  delimited(in, prefix + 1, 0, nullptr);
  in.top().opener = '\0';
  in.top().closer += '\'';
  return true;
}

// MySQL's. In others, #name is a temporary table and #> an operator, and neither starts a line.
bool hash_comment(Lexer& in) {
  const bool stands_apart = is_one_of(in.peek(1), " \t#") && !is_one_of(in.previous(), "<=>%@~");
  return (in.starts_line() || stands_apart) && line_comment(in, "#");
}

}  // namespace

bool sql(Lexer& in) {
  if (in.sees_caseless("u&") && quoted(in, "'\"", kDoubles, nullptr, 2)) return true;
  // Where comments do not nest, taking them to leaves more alone, and changes nothing more.
  return line_comment(in, "--") || hash_comment(in) ||
         (in.sees("/*") && in.open(2, kComment, "*/", 0, inner_comment)) || backtick_name(in) ||
         dollar_quoted(in) || q_quoted(in) ||
         (prefix_among(in, "e E") != 0 && quoted(in, "'", kEscapes | kDoubles, nullptr, 1)) ||
         quoted(in, "'\"", kDoubles, doubtful_escape, prefix_among(in, "b B n N x X"));
}

}  // namespace skf::lexer
