#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// The names in {name}, {name:?} and {:>name$}. The frame's count is 1 between the braces.
bool captured_argument(Lexer& in) {
  uint32_t& is_in_braces = in.top().count;
  if (in.sees("{{")) return in.take(2, kString);
  if (in.sees("\\u{")) return in.take(3, kString);
  if (is_one_of(in.peek(), "{}")) is_in_braces = in.peek() == '{' ? 1 : 0;
  const size_t length = in.name().size();
  const bool is_argument =
      in.previous() == '{' ? is_one_of(in.peek(length), ":}") : in.peek(length) == '$';
  return is_in_braces == 1 && length != 0 && !is_digit(in.peek()) && is_argument &&
         in.take(length, kCode);
}

// The frame's count is one more than the arguments that must yet come before the format, or 0 once
// there can be none. Last::kCondition marks an argument's start.
bool macro_argument(Lexer& in) {
  Frame& call = in.top();
  if (call.depth != 0 || call.count == 0) return false;
  if (in.sees("||")) return in.take_code(2, Last::kOperator);
  // The commas that follow these may be of types or parameters, and the next string be compared.
  if (call.count > 2 && (in.sees("::<") || (in.peek() == '|' && call.expects_operand())))
    call.count = 0;
  if (in.peek() != ',') return false;
  // A logging macro may have fields before its format.
  if (call.count > 1) --call.count;
  return in.take_code(1, Last::kCondition);
}

// Called where a string starts.
Rule rule_for_string(Frame& call) {
  if (call.rule != macro_argument || call.count != 1 || call.depth != 0 ||
      call.last != Last::kCondition)
    return nullptr;
  call.count = 0;
  return captured_argument;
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
  in.top().last = Last::kCondition;
  return true;
}

}  // namespace

bool rust(Lexer& in) {
  if (nesting_slash_comment(in) || character(in) || formatting_macro(in)) return true;
  if (in.sees("b'")) return quoted(in, "'", kPlain, nullptr, 1);
  // A lifetime's name is no prefix.
  if (in.peek() == '\'') return in.take_code(1 + in.name(1).size(), Last::kValue);
  const size_t raw = prefix_among(in, "r br cr");
  const std::string_view hashes = raw == 0 ? "" : in.run_of("#", raw);
  const size_t prefix = raw == 0 ? prefix_among(in, "b c") : raw + hashes.size();
  if (in.peek(prefix) != '"') return false;
  in.open(prefix + 1, kString, "\"", raw == 0 ? kEscapes : 0, rule_for_string(in.top()));
  in.top().closer += hashes;
  return true;
}

}  // namespace skf::lexer
