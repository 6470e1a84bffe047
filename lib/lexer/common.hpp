// Rules that several languages share. Each returns false unless what it reads starts here.
#pragma once

#include "lexer/lexer.hpp"

namespace skf::lexer {

bool line_comment(Lexer& in, const char* opening);
bool block_comment(Lexer& in);
// A line comment or a block comment, as in C. In the second, block comments nest.
bool slash_comment(Lexer& in);
bool nesting_slash_comment(Lexer& in);

// A string that opens with one of `quotes`, after a prefix of that length.
bool quoted(Lexer& in, const char* quotes, uint8_t quoting, Rule rule = nullptr, size_t prefix = 0);
// The same, but it may open with three quotes, and then has `block_quoting`.
bool quoted_or_block(Lexer& in, const char* quotes, uint8_t block_quoting, Rule rule = nullptr,
                     size_t prefix = 0);
// A string between the sign at `prefix` and its partner, which is the same sign unless it is a
// bracket.
bool delimited(Lexer& in, size_t prefix, uint8_t quoting, Rule rule);
char partner_of(char sign);
// The length of the name that starts here if it is among `prefixes`, and else 0.
size_t prefix_among(const Lexer& in, const char* prefixes);
// For languages in which a quote may also start a name, as Rust's 'a does.
bool character(Lexer& in);
// A name in backticks. It is code, though it may hold quotes.
bool backtick_name(Lexer& in);

// A word after which the last token counts as `last`, unless a dot comes before it.
bool keyword(Lexer& in, const char* words, Last last = Last::kOperator);
// ++, -- and a ! that may follow its operand. They do not change whether an operand is due.
bool increment(Lexer& in);
bool postfix_bang(Lexer& in);
// Whether a sign of that length stands as the start of an argument does: `puts /x/`, not `a / b`.
bool starts_argument(Lexer& in, size_t length);

// `<<NAME`, with the name at `skip`, perhaps in quotes. In single quotes it has no `rule`.
bool here_document(Lexer& in, size_t skip, uint8_t quoting, Rule rule);
// Watches.
bool ends_here_document(Lexer& in, size_t level);
// For a language that first finds the closer, which a backslash escapes, and then reads the inside.
bool ends_at_closer(Lexer& in, size_t level);

// Rules for the inside of strings.
// `${code}` and `$name`. The frame's count is how many more dollars they need.
bool dollar_interpolation(Lexer& in);
// `{code}` and `{code:format}`. The frame's count is how many more braces they need.
bool brace_interpolation(Lexer& in);
// Where one dialect takes \" for an escape and another for the string's end.
bool doubtful_escape(Lexer& in);

}  // namespace skf::lexer
