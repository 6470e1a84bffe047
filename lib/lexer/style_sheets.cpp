// CSS, and SCSS and Less.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// SCSS has #{code}, and Less has @{name}.
bool style_interpolation(Lexer& in) {
  return (in.sees("#{") || in.sees("@{")) && in.open(2, kCode, "}");
}

bool style_token(Lexer& in, Rule interpolation) {
  if (in.take_escape(kCode)) return true;
  if (!in.sees_caseless("url("))
    return block_comment(in) || quoted(in, "\"'", kPlain, interpolation);
  in.take(4 + in.run_of(kSpaces, 4).size(), kCode);
  // An address needs no quotes. In SCSS and Less, a variable or a call may stand there.
  const char after_name = in.peek(in.run_of("abcdefghijklmnopqrstuvwxyz_-.").size());
  const bool is_code =
      interpolation != nullptr && (in.peek() == '@' || is_one_of(after_name, "$("));
  return is_code || is_one_of(in.peek(), "\"'") || in.open(0, kString, ")", kPlain, interpolation);
}

}  // namespace

bool css(Lexer& in) { return style_token(in, nullptr); }

bool scss(Lexer& in) { return line_comment(in, "//") || style_token(in, style_interpolation); }

}  // namespace skf::lexer
