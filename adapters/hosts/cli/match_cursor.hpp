// The matches in one text, one at a time, each with its new text if there is a replacement.
#pragma once

#include <functional>
#include <skipfind/skipfind.hpp>

namespace cli {

struct NewText {
  std::string_view text;
  // What groups carry over from the old text, in offsets from its start. Few encodings need them.
  std::function<std::vector<skf_copy>()> copies;
};

class MatchCursor {
 public:
  // Gives those in `scope` that start at or after `from`.
  MatchCursor(const skipfind::Pattern& pattern, const skf_text& text, skf_range scope,
              uint64_t from, const std::optional<skf_replacement>& replacement);

  // The next match. `numbered` is how many have been taken, in this text and in those before it.
  std::optional<skf_range> peek(uint64_t numbered);
  void take() { ++next_; }
  // Unlike `take`, this leaves its number to the next match.
  void pass_over();
  // Of the match that was just taken.
  NewText new_text();

 private:
  skipfind::Finder finder_;
  skf_text text_;
  std::optional<skf_replacement> replacement_;
  skf_range starts_;
  bool is_last_batch_ = false;
  std::vector<skf_range> batch_;
  const skf_change* changes_ = nullptr;
  size_t next_ = 0;
};

}  // namespace cli
