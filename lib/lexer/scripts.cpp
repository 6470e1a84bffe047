// Python, Lua, R and PowerShell.
#include "lexer/common.hpp"
#include "lexer/languages.hpp"
#include "lexer/window.hpp"

namespace skf::lexer {
namespace {

// \N{NAME} is a character, unless the string is raw.
bool python_interpolation(Lexer& in) {
  return in.sees("\\N{") ? in.take(3, kString) : brace_interpolation(in);
}

// [==[ ... ]==], at `skip`.
bool long_bracket(Lexer& in, size_t skip, Tag tag) {
  if (in.peek(skip) != '[') return false;
  const std::string_view level = in.run_of("=", skip + 1);
  if (in.peek(skip + 1 + level.size()) != '[') return false;
  in.open(skip + level.size() + 2, tag, "]");
  in.top().closer.append(level) += ']';
  return true;
}

// \z passes over the line ends that follow it.
bool lua_skip(Lexer& in) {
  return in.sees("\\z") && in.take(2 + in.run_of(kSpaces, 2).size(), kString);
}

// r"--(...)--", with any kind of bracket.
bool r_raw_string(Lexer& in) {
  if (prefix_among(in, "r R") == 0 || in.peek(1) == '#') return false;
  const char quote = in.peek(1);
  const std::string_view dashes = in.run_of("-", 2);
  if (!is_one_of(in.peek(2 + dashes.size()), "([{")) return false;
  delimited(in, 2 + dashes.size(), 0, nullptr);
  in.top().opener = '\0';
  in.top().closer.append(dashes) += quote;
  return true;
}

bool powershell_interpolation(Lexer& in) {
  if (in.peek() == '`') return in.take(is_one_of(in.peek(1), kLineEnds) ? 1 : 2, kString);
  if (in.sees("$(")) return in.open(2, kCode, ")");
  // $env:NAME has a scope.
  if (in.peek() == ':' && in.follows(kCode) && is_in_name(in.previous()))
    return in.take(1 + in.name(1).size(), kCode);
  return dollar_interpolation(in);
}

// PowerShell takes curly quotes for straight ones.
bool single_quoted(Lexer& in) { return in.peek() == kCurlySingleQuote && in.close(1); }
bool double_quoted(Lexer& in) {
  return in.peek() == kCurlyDoubleQuote ? in.close(1) : powershell_interpolation(in);
}

// @" ... "@
bool here_string(Lexer& in) {
  if (in.peek() != '@' || !is_one_of(in.peek(1), "\"'")) return false;
  quoted(in, "\"'", kCodeFollows, in.peek(1) == '"' ? powershell_interpolation : nullptr, 1);
  in.top().closer += '@';
  in.top().watch = ends_here_document;
  return true;
}

}  // namespace

bool python(Lexer& in) {
  if (line_comment(in, "#")) return true;
  const std::string_view prefix = in.run_of("bfrtuBFRTU");
  const auto has = [&](const char* letters) {
    return prefix.find_first_of(letters) != prefix.npos;
  };
  const Rule rule = !has("fFtT") ? nullptr : has("rR") ? brace_interpolation : python_interpolation;
  return prefix.size() <= 2 && quoted_or_block(in, "\"'", kEscapes, rule, prefix.size());
}

bool lua(Lexer& in) {
  return (in.sees("--") && long_bracket(in, 2, kComment)) || line_comment(in, "--") ||
         long_bracket(in, 0, kString) || quoted(in, "\"'", kPlain, lua_skip);
}

bool r(Lexer& in) {
  return line_comment(in, "#") || backtick_name(in) || r_raw_string(in) ||
         quoted(in, "\"'", kEscapes);
}

bool powershell(Lexer& in) {
  if (in.peek() == '`') return in.take(2, kCode);
  if (in.peek() == '$') return in.take_code(1 + in.name(1).size(), Last::kVariable);
  if (in.peek() == '\'' || in.peek() == kCurlySingleQuote)
    return in.open(1, kString, "'", 0, single_quoted);
  if (in.peek() == '"' || in.peek() == kCurlyDoubleQuote)
    return in.open(1, kString, "\"", 0, double_quoted);
  const bool is_in_word = is_one_of(in.previous(), "/-:") ||
                          (in.top().last == Last::kName && is_in_name(in.previous()));
  return (in.sees("<#") && in.open(2, kComment, "#>")) || (!is_in_word && line_comment(in, "#")) ||
         here_string(in);
}

}  // namespace skf::lexer
