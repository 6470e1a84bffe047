// Strings, characters and regexes, and the code that they hold.
#include "script_scanner.hpp"

namespace geany_host {
namespace {

// So that a line of slashes that close nothing is not read again for each.
constexpr uint64_t kLongestRegex = 1 << 15;
constexpr size_t kLongestDelimiter = 32;

bool has_any_of(std::string_view text, std::string_view units) {
  return text.find_first_of(units) != text.npos;
}

}  // namespace

std::string ScriptScanner::run_of(std::string_view units, uint64_t ahead) const {
  std::string run;
  while (run.size() < kLongestDelimiter && units.find(unit(ahead + run.size())) != units.npos)
    run += unit(ahead + run.size());
  return run;
}

bool ScriptScanner::literal() {
  const std::string prefix = run_of(language_ == kPython   ? "bfrtuBFRTU"
                                    : language_ == kCSharp ? "$@"
                                    : language_ == kR      ? "rR"
                                    : language_ == kScala  ? "afrsw"
                                    : language_ == kSwift  ? "#"
                                                           : "",
                                    0);
  const char quote = unit(prefix.size());
  const bool has_characters = !is_script() && language_ != kPython && language_ != kR;
  if (quote == '"' || (quote == '\'' && !has_characters) || (quote == '`' && is_script()) ||
      (quote == '/' && language_ == kSwift && !prefix.empty())) {
    string(quoting_of(prefix, quote));
    return true;
  }
  if (unit() == '\'') return character();
  if (unit() != '`') return false;
  // A name, which may hold quotes.
  at_ = std::min(text_.find_any_of("`\r\n", at_ + 1, end_) + 1, end_);
  return true;
}

ScriptScanner::Quoting ScriptScanner::quoting_of(const std::string& prefix, char quote) const {
  const std::string quotes = run_of({&quote, 1}, prefix.size());
  const bool is_verbatim = has_any_of(prefix, "@");
  const bool is_block = quotes.size() >= 3 && !is_script() && language_ != kR && !is_verbatim &&
                        !(language_ == kSwift && unit(prefix.size() + 3) == '#');
  Quoting quoting = {.closing = quotes.substr(0, !is_block              ? 1
                                                 : language_ == kCSharp ? quotes.size()
                                                                        : 3),
                     .spans_lines = is_block || is_verbatim || quote == '`' || quote == '/'};
  quoting.opening = prefix.size() + quoting.closing.size();
  const bool has_raw_blocks = language_ == kKotlin || language_ == kScala || language_ == kCSharp;
  if ((is_block && has_raw_blocks) || is_verbatim) quoting.escape.clear();
  quoting.doubles_quotes = is_verbatim;
  quoting.has_dollars =
      quote == '`' || language_ == kKotlin || (language_ == kScala && !prefix.empty());
  if (language_ == kPython) quoting.braces = has_any_of(prefix, "fFtT") ? 1 : 0;
  if (language_ == kCSharp) quoting.braces = static_cast<size_t>(std::ranges::count(prefix, '$'));
  if (language_ == kSwift) {  // #"raw \#(code)"#
    quoting.closing += prefix;
    quoting.escape += prefix;
  }
  if (language_ == kR) {  // r"--(raw)--"
    quoting.spans_lines = true;
    const std::string dashes = run_of("-", quoting.opening);
    const size_t bracket = std::string_view("([{").find(unit(quoting.opening + dashes.size()));
    if (prefix.empty() || bracket == dashes.npos) return quoting;
    quoting.closing = ")]}"[bracket] + dashes + quote;
    quoting.escape.clear();
  }
  return quoting;
}

void ScriptScanner::string(const Quoting& quoting) {
  const auto take_units = [&](uint64_t count) { take(at_ + count, SKF_BAR_STRING); };
  take_units(quoting.opening);
  while (at_ < end_ && (quoting.spans_lines || !is_line_end(unit()))) {
    const bool is_dollar = quoting.has_dollars && unit() == '$';
    const bool is_doubled = (quoting.doubles_quotes && sees(R"("")")) ||
                            (quoting.braces == 1 && sees("{{")) ||
                            (language_ == kScala && is_dollar && unit(1) == '$');
    if (is_doubled) {
      take_units(2);
    } else if (sees(quoting.closing)) {
      // The text of a block with no escapes may end in a quote.
      const bool may_go_on = quoting.escape.empty() && quoting.closing == R"(""")";
      return take_units(may_go_on ? run_of("\"", 0).size() : quoting.closing.size());
    } else if (!quoting.escape.empty() && sees(quoting.escape)) {
      take_units(quoting.escape.size());
      escaped(quoting);
    } else if (quoting.braces != 0 && run_of("{", 0).size() == quoting.braces) {
      bracketed_code(quoting.braces);
    } else if (is_dollar && unit(1) == '{') {
      ++at_;
      bracketed_code();
    } else if (is_dollar && !is_script() && is_in_name(unit(1)) && !g_ascii_isdigit(unit(1))) {
      ++at_;
      name("");
    } else {
      take_units(1);
    }
  }
}

// What follows a backslash.
void ScriptScanner::escaped(const Quoting& quoting) {
  if (language_ == kSwift && unit() == '(' && quoting.closing[0] == '"') return bracketed_code();
  // Python's \N{NAME} holds no code, but a backslash does not keep a brace from opening any.
  if (quoting.braces == 0 || unit() != '{')
    take(at_ + (sees("\r\n") || sees("N{") ? 2 : 1), SKF_BAR_STRING);
}

// From the colon of {value:format} to its closing brace.
void ScriptScanner::format() {
  while (at_ < end_ && unit() != '}' && !is_line_end(unit()))
    unit() == '{' ? bracketed_code(1) : take(at_ + 1, SKF_BAR_STRING);
}

// In Scala a quote may also start a symbol, which is not closed.
bool ScriptScanner::character() {
  const auto lead = static_cast<uint8_t>(unit(1));
  if (lead != '\\' && unit(1 + static_cast<uint64_t>(g_utf8_skip[lead])) != '\'') return false;
  string({.closing = "'"});
  return true;
}

bool ScriptScanner::regex() {
  if (unit() != '/' || !(is_script() || (language_ == kSwift && unit(1) != ' '))) return false;
  bool is_in_class = false;
  for (uint64_t ahead = 1; ahead < std::min(kLongestRegex, end_ - at_); ++ahead) {
    const char next = unit(ahead);
    if (is_line_end(next)) break;
    if (next == '/' && !is_in_class) {
      while (g_ascii_isalpha(unit(++ahead))) {
      }
      take(at_ + ahead, SKF_BAR_STRING);
      return true;
    }
    if (next == '[' || next == ']') is_in_class = next == '[';
    if (next == '\\') ++ahead;
  }
  return false;
}

}  // namespace geany_host
