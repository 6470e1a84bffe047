// The match set of a whole text, from one window after another.
//
// A match is given once no later text could change it. The next window's search then starts early
// enough to find whatever this one had to leave. Where nothing can be settled yet, the window
// grows; once it is large, a regex is matched against the whole text on disk instead.
#pragma once

#include "held_text.hpp"
#include "match_cursor.hpp"
#include "query.hpp"
#include "text_stream.hpp"

namespace cli {

class MatchStream {
 public:
  MatchStream(const Query& query, BufferKind buffer)
      : query_(query), buffer_(buffer), replacement_(query.replacement) {}

  // Only a regex can need a window of any size.
  bool wants_whole_text() const { return query_.has(SKF_REGEX) && cut_ != Cut::kSeenInWholeText; }
  // From now on matches are found in `whole`, and windows only need to hold them.
  void search_in(const skf_text& whole);

  // Gives `use` each new match, until it returns false.
  template <class Use>
  void each_match(const Window& window, Use use) {
    if (!begin_step(window)) return;
    if (cursor_) {
      while (take_from_cursor(window)) {
        if (!use(last_)) return;
      }
    } else {
      const HeldText held(window.text, buffer_, query_.pattern.api());
      for (const skf_range& found : query_.pattern.matches(held.text(), within_)) {
        const Verdict verdict =
            judge(window, {window.start + found.start, window.start + found.end});
        if (verdict == Verdict::kTooEarlyToTell) break;
        if (verdict == Verdict::kNew && !use(last_)) return;
      }
    }
    end_step(window);
  }

  // Of the match that is being given, if the query has a replacement.
  NewText new_text() { return cursor_.value().new_text(); }

  uint64_t count() const { return count_; }
  // No match that is yet to come starts before this.
  uint64_t resume() const { return resume_; }
  // The next window must start at or before this.
  uint64_t needed_from(const Window& window) const;

 private:
  enum class Verdict : uint8_t { kNew, kPassedOver, kTooEarlyToTell };
  // Why what lies before `settled_` does not depend on the text after the window.
  enum class Cut : uint8_t { kBetweenLines, kOutOfReach, kSeenInWholeText };

  bool begin_step(const Window& window);
  bool waits_for_line_end(const Window& window);
  uint64_t choose_cut(const Window& window);
  void open_cursor(const skf_text& text, skf_range within);
  bool take_from_cursor(const Window& window);
  void end_step(const Window& window);

  Verdict judge(const Window& window, skf_range match) {
    if (match.end > settled_ || match.start == settled_) {
      left_for_later_ = match.start;
      return Verdict::kTooEarlyToTell;
    }
    if (query_.has(SKF_REGEX) && is_passed_over(window, match)) return Verdict::kPassedOver;
    last_ = match;
    ++count_;
    return Verdict::kNew;
  }
  bool is_passed_over(const Window& window, skf_range match) const;

  const Query& query_;
  BufferKind buffer_;
  std::optional<skf_replacement> replacement_;
  uint64_t resume_ = 0;
  uint64_t count_ = 0;
  skf_range last_{};

  skf_range within_{};                      // In the window's own offsets.
  uint64_t settled_ = 0;                    // Matches that end by here are final.
  std::optional<uint64_t> left_for_later_;  // The start of the first that is not.
  Cut cut_ = Cut::kOutOfReach;
  std::unique_ptr<HeldText> held_;
  std::optional<MatchCursor> cursor_;  // On `held_` for one step, or on the whole text.
};

}  // namespace cli
