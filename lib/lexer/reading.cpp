#include "lexer/reading.hpp"

#include <algorithm>

#include "text/read_spans.hpp"

namespace skf::lexer {
namespace {

// A longer slice would keep fewer checkpoints, but overrun a budget by more.
constexpr uint64_t kSliceUnits = 8192;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kUtf16Mark = "\xFF";

// Every sign that matters is ASCII. Any other unit becomes a byte from 0x80 up, as in UTF-8.
char byte_for(char8_t unit) { return static_cast<char>(unit); }
char byte_for(char16_t unit) {
  return unit == 0xFEFF ? kUtf16Mark[0]
                        : static_cast<char>(unit < 0x80 ? unit : 0x80 | (unit & 0x3F));
}

template <class Unit>
std::string window_of(const skf_text& text, skf_range range) {
  std::string bytes;
  text::read_units<Unit>(text, range, [&](std::span<const Unit> units) {
    size_t at = bytes.size();
    bytes.resize(at + units.size());
    for (const Unit unit : units) bytes[at++] = byte_for(unit);
  });
  // What follows a byte-order mark starts a line.
  const std::string_view mark = sizeof(Unit) == 1 ? kUtf8Mark : kUtf16Mark;
  if (range.start == 0 && bytes.starts_with(mark)) std::fill_n(bytes.begin(), mark.size(), '\n');
  return bytes;
}

}  // namespace

Reading::Reading(Rule language) {
  checkpoints_.emplace_back().frames.emplace_back().language = language;
}

Tokens Reading::read_more(const skf_text& text) {
  const uint64_t end = std::min(offset() + kSliceUnits, text.length);
  const skf_range seen = {offset() == 0 ? 0 : offset() - 1,
                          std::min(end + kLookAhead, text.length)};
  const std::string window =
      text.encoding == SKF_UTF8 ? window_of<char8_t>(text, seen) : window_of<char16_t>(text, seen);
  State state = checkpoints_.back();
  Tokens tokens;
  Lexer(state, window, seen.start, tokens).read_until(end);
  // A copy has none of the room that the lexer reserved.
  checkpoints_.push_back(state);
  return tokens;
}

void Reading::edited_at(uint64_t edit_offset) {
  while (checkpoints_.size() > 1 && offset() + kLookAhead > edit_offset) checkpoints_.pop_back();
}

}  // namespace skf::lexer
