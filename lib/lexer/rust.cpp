#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// The name in {name} or {name:?}.
bool captured_argument(Lexer& in) {
  if (in.sees("{{")) return in.take(2, kString);
  if (in.sees("\\u{")) return in.take(3, kString);
  if (in.peek() != '{' || is_digit(in.peek(1))) return false;
  const size_t length = in.name(1).size();
  return is_one_of(in.peek(1 + length), ":}") && in.take(1, kString) && in.take(length, kCode);
}

// The frame's count is 1 in the argument that is the format, more before it, and 0 after it.
bool macro_argument(Lexer& in) {
  Frame& call = in.top();
  if (call.depth != 0 || call.count == 0) return false;
  if (in.peek() == ',') --call.count;
  // The commas that follow these may be of types, or of a closure's parameters.
  if (in.sees("::<") || in.sees("|")) call.count = 0;
  return false;
}

bool formatting_macro(Lexer& in) {
  const std::string_view name = in.name();
  if (!in.sees("!(", name.size())) return false;
  const uint32_t place_of_format =
      is_among(name,
               "format format_args print println eprint eprintln panic todo unimplemented "
               "unreachable trace debug info warn error anyhow bail")
          ? 1
      : is_among(name, "write writeln assert debug_assert ensure")            ? 2
      : is_among(name, "assert_eq assert_ne debug_assert_eq debug_assert_ne") ? 3
                                                                              : 0;
  if (place_of_format == 0) return false;
  in.open(name.size() + 2, kCode, ")", 0, macro_argument);
  in.top().count = place_of_format;
  return true;
}

}  // namespace

bool rust(Lexer& in) {
  if (nesting_slash_comment(in) || character(in) || formatting_macro(in)) return true;
  if (in.sees("b'")) return quoted(in, "'", kPlain, nullptr, 1);
  // A lifetime's name is no prefix.
  if (in.peek() == '\'') return in.take_code(1 + in.name(1).size(), Last::kValue);
  const bool is_format =
      in.top().rule == macro_argument && in.top().count == 1 && in.top().depth == 0;
  const Rule rule = is_format ? captured_argument : nullptr;
  const size_t raw = prefix_among(in, "r br cr");
  if (raw == 0) return quoted(in, "\"", kEscapes, rule, prefix_among(in, "b c"));
  const std::string_view hashes = in.run_of("#", raw);
  if (!quoted(in, "\"", 0, rule, raw + hashes.size())) return false;
  in.top().closer += hashes;
  return true;
}

}  // namespace skf::lexer
