// SQL of any dialect. What is a string in one and a name in another, as "x" is, counts as a string.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// What the text has shown of its dialect, as bits of the count of its code's frame.
enum : uint8_t {
  kHasDelimiter = 1 << 0,  // MySQL's DELIMITER, which makes $$ end a statement.
  kHasEscapes = 1 << 1     // A \' before a letter, which cannot have ended its string.
};

bool sql_escape(Lexer& in) {
  uint32_t& dialect = in.frames()[in.frames().size() - 2].count;
  if (in.sees("\\'") && is_in_name(in.peek(2))) dialect |= kHasEscapes;
  return (dialect & kHasEscapes) != 0 ? in.take_escape(kString) : doubtful_escape(in);
}

// $tag$ ... $tag$
bool dollar_quoted(Lexer& in) {
  if (in.starts_line() && in.sees_caseless("delimiter ")) in.top().count |= kHasDelimiter;
  if (in.peek() != '$' || (in.top().count & kHasDelimiter) != 0 || is_in_name(in.previous()) ||
      in.previous() == '$' || is_digit(in.peek(1)))
    return false;
  const size_t length = in.name(1).size() + 2;
  return in.peek(length - 1) == '$' && in.open(length, kString, in.ahead(0, length));
}

// The rows that follow PostgreSQL's COPY ... FROM stdin;
bool copied_rows(Lexer& in) {
  if (!in.sees_caseless("from stdin") || !in.line_holds(';', 0)) return false;
  in.take(4, kCode);
  in.open(0, kString, "\\.");
  in.top().watch = ends_here_document;
  return in.defer();
}

// [Customer's name]. An array or a subscript has its quotes in pairs.
bool bracketed_name(Lexer& in) {
  if (in.peek() != '[' || !is_in_name(in.peek(1)) || !in.line_holds(']', 1)) return false;
  const std::string_view name = in.until_any_of("]", 1);
  return name.find('\'') == name.rfind('\'') && !holds(name, ",") &&
         in.take_code(name.size() + 2, Last::kValue);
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

// MySQL's. In others, #name and ##name are temporary tables and #> is an operator, and none of them
// starts a statement.
bool hash_comment(Lexer& in) {
  if (in.peek() == ';') return in.take_code(1, Last::kCondition);
  if (in.peek() != '#') return false;
  const bool stands_apart =
      is_one_of(in.peek(in.run_of("#").size()), kSpaces) && !is_one_of(in.previous(), "<=>%@~");
  return (in.starts_line() || in.top().last == Last::kCondition || stands_apart) &&
         line_comment(in, "#");
}

// Where comments do not nest, taking them to leaves more alone, and changes nothing more.
bool sql_comment(Lexer& in) {
  // SQL*Plus and psql have commands that show or pass over the rest of a line.
  const bool is_remark = in.starts_line() && (in.sees_caseless("rem ") ||
                                              in.sees_caseless("prompt ") || in.sees("\\echo "));
  return is_remark ? in.open(1, kComment, "", kOneLine)
                   : line_comment(in, "--") || hash_comment(in) || nesting_slash_comment(in) ||
                         (in.sees("{# ") && in.open(2, kComment, "#}"));
}

}  // namespace

bool sql(Lexer& in) {
  if (in.sees_caseless("u&") && quoted(in, "'\"", kDoubles, nullptr, 2)) return true;
  return sql_comment(in) || backtick_name(in) || bracketed_name(in) || dollar_quoted(in) ||
         copied_rows(in) || q_quoted(in) ||
         (prefix_among(in, "e E") != 0 && quoted(in, "'", kEscapes | kDoubles, nullptr, 1)) ||
         quoted(in, "'\"", kDoubles, sql_escape, prefix_among(in, "b B n N x X"));
}

}  // namespace skf::lexer
