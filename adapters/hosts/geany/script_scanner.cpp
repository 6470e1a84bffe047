// Code and comments.
#include "script_scanner.hpp"

#include <utility>

namespace geany_host {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

}  // namespace

find_bar::Syntax ScriptScanner::scan(uint64_t least_end) {
  Context context;
  while (at_ < end_ && (at_ < least_end || !context.expects_operand || context.is_after_dot ||
                        context.condition_depth >= 0)) {
    language_ == kPage ? page_node() : language_ == kCss ? style_token(false) : token(context);
  }
  found_.covered.end = at_;
  return std::move(found_);
}

void ScriptScanner::take(uint64_t end, uint32_t tag) {
  end = std::min(end, end_);
  found_.join({std::exchange(at_, end), end}, tag);
}

void ScriptScanner::skip_spaces() {
  while (g_ascii_isspace(unit())) ++at_;
}

std::string ScriptScanner::name(std::string_view more_units) {
  const uint64_t start = at_;
  while (is_in_name(unit()) || more_units.find(unit()) != more_units.npos) ++at_;
  return text_.copy(start, at_);
}

void ScriptScanner::token(Context& context) {
  if (g_ascii_isspace(unit())) return skip_spaces();
  if (comment()) return;
  if (context.expects_operand && language_ == kScript && starts_element()) {
    element();
  } else if (!literal() && !(context.expects_operand && regex())) {
    return is_in_name(unit()) || unit() == '$' ? word(context) : sign(context);
  }
  context.expects_operand = context.is_after_dot = false;
}

void ScriptScanner::word(Context& context) {
  const std::string word = name("$");
  const bool may_be_keyword = !std::exchange(context.is_after_dot, false);
  context.expects_operand =
      may_be_keyword &&
      is_among(word, {"await", "case", "default", "delete", "do", "else", "in", "instanceof", "of",
                      "return", "throw", "try", "typeof", "void", "yield"});
  if (may_be_keyword && is_among(word, {"for", "if", "while"})) context.condition_depth = 0;
}

void ScriptScanner::sign(Context& context) {
  const char sign = unit();
  const bool is_doubled = unit(1) == sign && (sign == '+' || sign == '-' || sign == '<');
  at_ += is_doubled ? 2 : 1;
  context.is_after_dot = sign == '.' && text_[at_ - 2] != '.';
  // These may stand before an operand or after it.
  if (sign != '!' && (!is_doubled || sign == '<'))
    context.expects_operand = sign != ')' && sign != ']';
  if (context.condition_depth < 0) return;
  context.condition_depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
  if (context.condition_depth > 0) return;
  context.condition_depth = -1;
  context.expects_operand = true;
}

// From a bracket to the one that closes it. Inside just `braces` of them, a format may follow.
void ScriptScanner::bracketed_code(size_t braces) {
  constexpr int kMostDepth = 200;  // The stack is not spent on more, and the rest is left alone.
  if (depth_ == kMostDepth) return take(end_, SKF_BAR_STRING);
  Context context;
  size_t open = 0;
  ++depth_;
  do {
    const char next = unit();
    if (next == '(' || next == '[' || next == '{') ++open;
    if (next == ')' || next == ']' || next == '}') --open;
    const bool converts = language_ == kPython && next == '!' && unit(1) != '=';
    open == braces && (next == ':' || converts) ? format() : token(context);
  } while (open != 0 && at_ < end_);
  --depth_;
}

bool ScriptScanner::comment() {
  const bool has_hashes = language_ == kPython || language_ == kR;
  const bool is_remark =
      language_ == kCSharp && unit() == '#' &&
      (sees("#region") || sees("#endregion") || sees("#error") || sees("#warning"));
  if (sees(has_hashes ? "#" : "//") || is_remark || (at_ == 0 && sees("#!"))) {
    take(text_.find_any_of("\r\n", at_, end_), SKF_BAR_COMMENT);
    return true;
  }
  if (has_hashes || !sees("/*")) return false;
  const bool nests = language_ == kSwift || language_ == kKotlin || language_ == kScala;
  uint64_t end = at_ + 2;
  for (uint64_t open = 1; open != 0 && end < end_;) {
    const bool opens = nests && text_.has("/*", end, end_);
    const bool closes = text_.has("*/", end, end_);
    open = open + (opens ? 1 : 0) - (closes ? 1 : 0);
    end += opens || closes ? 2 : 1;
  }
  take(end, SKF_BAR_COMMENT);
  return true;
}

}  // namespace geany_host
