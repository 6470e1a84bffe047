#include "lexer/lexer.hpp"

#include <algorithm>

namespace skf::lexer {
namespace {

// Real code stays far below this. Each step looks at every frame, so there has to be a limit.
constexpr size_t kMostFrames = 100;
constexpr size_t kMostFramesInAStep = 4;

}  // namespace

bool is_letter(char unit) { return (unit | 0x20) >= 'a' && (unit | 0x20) <= 'z'; }
bool is_digit(char unit) { return unit >= '0' && unit <= '9'; }

bool is_in_name(char unit) {
  return is_letter(unit) || is_digit(unit) || unit == '_' || (unit & 0xC0) == 0x80;
}

bool is_one_of(char unit, const char* units) {
  while (*units != '\0' && *units != unit) ++units;
  return *units != '\0';
}

bool holds(std::string_view text, char unit) { return text.find(unit) != text.npos; }
bool holds(std::string_view text, const char* word) { return text.find(word) != text.npos; }

bool is_among(std::string_view word, const char* words) {
  for (std::string_view rest = words; !rest.empty();) {
    const size_t length = std::min(rest.find(' '), rest.size());
    if (word == rest.substr(0, length)) return true;
    rest.remove_prefix(std::min(length + 1, rest.size()));
  }
  return false;
}

Lexer::Lexer(State& state, std::string_view window, uint64_t origin, Tokens& tokens)
    : state_(state), window_(window), origin_(origin), tokens_(tokens) {
  state.frames.reserve(kMostFrames + kMostFramesInAStep);
}

char Lexer::previous() const {
  return state_.offset == 0 ? '\n' : window_[static_cast<size_t>(state_.offset - origin_) - 1];
}

std::string_view Lexer::ahead(size_t skip, size_t most) const {
  return ahead_.substr(std::min(skip, ahead_.size()), most);
}

std::string_view Lexer::run_of(const char* units, size_t skip) const {
  size_t length = 0;
  while (is_one_of(peek(skip + length), units)) ++length;
  return ahead(skip, length);
}

std::string_view Lexer::until_any_of(const char* units, size_t skip) const {
  return ahead(skip, ahead(skip).find_first_of(units));
}

std::string_view Lexer::name(size_t skip) const {
  size_t length = 0;
  while (is_in_name(peek(skip + length))) ++length;
  return ahead(skip, length);
}

std::string_view Lexer::ascii_name(size_t skip) const {
  size_t length = 0;
  while (is_in_name(peek(skip + length)) && (peek(skip + length) & 0x80) == 0) ++length;
  return ahead(skip, length);
}

bool Lexer::line_holds(char unit, size_t skip) const {
  const char stops[] = {'\r', '\n', unit, '\0'};
  return peek(skip + until_any_of(stops, skip).size()) == unit;
}

bool Lexer::sees(const char* word, size_t skip) const {
  while (*word != '\0' && peek(skip++) == *word) ++word;
  return *word == '\0';
}

bool Lexer::sees_caseless(const char* lower_case, size_t skip) const {
  for (; *lower_case != '\0'; ++lower_case) {
    const char seen = peek(skip++);
    if ((is_letter(seen) ? seen | 0x20 : seen) != *lower_case) return false;
  }
  return true;
}

bool Lexer::starts_line() const {
  return previous() == '\n' || (previous() == '\r' && peek() != '\n');
}

bool Lexer::take(size_t units, Tag tag) {
  units = std::min(units, ahead_.size());
  if (units == 0) return true;
  const uint64_t start = state_.offset;
  ahead_.remove_prefix(units);
  state_.offset += units;
  if (tag != kCode && (!follows(tag) || tokens_.ranges.empty())) {
    tokens_.ranges.push_back({start, start});
    tokens_.tags.push_back(tag);
  }
  if (tag != kCode) tokens_.ranges.back().end = state_.offset;
  state_.last_tag = tag;
  return true;
}

bool Lexer::take_code(size_t units, Last last) {
  top().last = last;
  return take(units, kCode);
}

bool Lexer::take_escape(Tag tag) { return peek() == '\\' && take(sees("\r\n", 1) ? 3 : 2, tag); }

bool Lexer::take_escape_in_line() {
  return peek() == '\\' && take(is_one_of(peek(1), kLineEnds) ? 1 : 2, kString);
}

bool Lexer::take_sign() {
  Frame& frame = top();
  Last last = peek() == '.' && previous() != '.' ? Last::kDot : Last::kOperator;
  if (is_one_of(peek(), "([{")) {
    ++frame.depth;
    frame.conditions = frame.conditions << 1 | (frame.last == Last::kCondition ? 1 : 0);
  } else if (is_one_of(peek(), ")]}")) {
    if (frame.depth != 0) --frame.depth;
    if ((frame.conditions & 1) == 0) last = Last::kValue;
    frame.conditions >>= 1;
  }
  return take_code(1, last);
}

bool Lexer::open(size_t units, Tag tag, std::string_view closer, uint8_t quoting, Rule rule) {
  if (tag != kComment) top().last = Last::kValue;
  const Rule language = top().language;
  Frame& frame = state_.frames.emplace_back();
  frame.tag = tag;
  frame.quoting = quoting;
  frame.rule = rule;
  frame.language = language;
  frame.closer = closer;
  return take(units, tag);
}

bool Lexer::open(size_t units, Tag tag, const char* closer, uint8_t quoting, Rule rule) {
  return open(units, tag, std::string_view(closer), quoting, rule);
}

bool Lexer::embed(size_t units, Rule language, std::string_view closer, Watch watch) {
  open(units, kCode, closer);
  top().language = language;
  top().watch = watch;
  return true;
}

bool Lexer::defer() {
  state_.here_documents.push_back(top());
  state_.frames.pop_back();
  return true;
}

bool Lexer::close_from(size_t level, size_t units) {
  const Frame& frame = state_.frames[level];
  take(units, frame.tag);
  if ((frame.quoting & kHasFlags) != 0) take(run_of("abcdefghijklmnopqrstuvwxyz").size(), kString);
  while (state_.frames.size() > level) state_.frames.pop_back();
  return true;
}

void Lexer::read_until(uint64_t end) {
  while (state_.offset < end) {
    ahead_ = window_.substr(static_cast<size_t>(state_.offset - origin_), kLookAhead);
    step();
  }
}

bool Lexer::step() {
  // The stack then stays as it is, so a rename leaves all the rest of the text.
  if (state_.frames.size() + state_.here_documents.size() > kMostFrames)
    return take(kLookAhead, kString);
  // A byte-order mark may come before it.
  if (state_.offset <= 3 && starts_line() && (sees("#!/") || sees("#! /")))
    return take(line().size(), kComment);
  for (size_t level = 0; level < state_.frames.size(); ++level) {
    const Watch watch = state_.frames[level].watch;
    if (watch != nullptr && watch(*this, level)) return true;
  }
  return top().tag == kCode ? code_token(top()) : text_token(top());
}

bool Lexer::code_token(Frame& frame) {
  const bool may_close = frame.depth == 0 && frame.watch == nullptr && !frame.closer.empty();
  if (may_close && sees(frame.closer.c_str())) return close(frame.closer.size());
  if ((frame.rule != nullptr && frame.rule(*this)) || frame.language(*this)) return true;
  if (is_in_name(peek()))
    return take_code(name().size(), is_digit(peek()) ? Last::kValue : Last::kName);
  if (is_one_of(peek(), kBlanks)) return take(run_of(kBlanks).size(), kCode);
  if (!is_one_of(peek(), kLineEnds)) return take_sign();
  take(sees("\r\n") ? 2 : 1, kCode);
  for (; !state_.here_documents.empty(); state_.here_documents.pop_back())
    state_.frames.push_back(state_.here_documents.back());
  return true;
}

bool Lexer::text_token(Frame& frame) {
  const auto has = [&](uint8_t quoting) { return (frame.quoting & quoting) != 0; };
  if (has(kOneLine) && is_one_of(peek(), kLineEnds)) return close(0);
  if (const size_t length = frame.closer.size();
      length != 0 && frame.watch == nullptr && sees(frame.closer.c_str())) {
    if (has(kDoubles) && sees(frame.closer.c_str(), length)) return take(2 * length, frame.tag);
    if (has(kLastQuotes) && sees(frame.closer.c_str(), 1)) return take(1, frame.tag);
    if (frame.depth == 0) return close(length);
    --frame.depth;
    return take(length, frame.tag);
  }
  if (frame.rule != nullptr && frame.rule(*this)) return true;
  if (has(kEscapes) && take_escape(frame.tag)) return true;
  if (frame.opener != '\0' && peek() == frame.opener) ++frame.depth;
  return take(std::max<size_t>(name().size(), 1), frame.tag);
}

}  // namespace skf::lexer
