#include "lexer/reading.hpp"

#include <algorithm>

#include "lexer/window.hpp"

namespace skf::lexer {
namespace {

// A longer slice would keep fewer checkpoints, but overrun a budget by more.
constexpr uint64_t kSliceUnits = 8192;
constexpr uint64_t kSeenAhead = kLookAhead + kWindowMargin;

}  // namespace

Reading::Reading(Rule language) {
  checkpoints_.emplace_back().frames.emplace_back().language = language;
}

Tokens Reading::read_more(const skf_text& text) {
  const uint64_t end = std::min(offset() + kSliceUnits, text.length);
  const skf_range seen = {offset() - std::min<uint64_t>(offset(), kWindowMargin),
                          std::min(end + kSeenAhead, text.length)};
  const std::string window = window_of(text, seen);
  State state = checkpoints_.back();
  Tokens tokens;
  Lexer(state, window, seen.start, tokens).read_until(end);
  // A copy has none of the room that the lexer reserved.
  checkpoints_.push_back(state);
  return tokens;
}

void Reading::edited_at(uint64_t edit_offset) {
  while (checkpoints_.size() > 1 && offset() + kSeenAhead > edit_offset) checkpoints_.pop_back();
}

}  // namespace skf::lexer
