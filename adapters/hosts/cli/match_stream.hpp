// The match set of a whole text, from one window after another.
//
// A match is given once no later text could change it. The next window's search then starts early
// enough to find whatever this one had to leave.
#pragma once

#include "held_text.hpp"
#include "query.hpp"
#include "text_stream.hpp"

namespace cli {

class MatchStream {
 public:
  MatchStream(const Query& query, BufferKind buffer) : query_(query), buffer_(buffer) {}

  // Gives `use` each new match, until it returns false.
  template <class Use>
  void each_match(const Window& window, Use use) {
    if (!begin_step(window)) return;
    const HeldText held(window.text, buffer_, query_.pattern.api());
    for (const skf_range& found : query_.pattern.matches(held.text(), within_)) {
      const Verdict verdict = judge(window, found);
      if (verdict == Verdict::kTooEarlyToTell) break;
      if (verdict == Verdict::kNew && !use(last_)) return;
    }
    end_step(window);
  }

  // The same, with each one's new text.
  template <class Use>
  void each_change(const Window& window, const skf_replacement& replacement, Use use) {
    if (!begin_step(window)) return;
    const HeldText held(window.text, buffer_, query_.pattern.api());
    skipfind::Finder finder(query_.pattern.api());
    finder.set_pattern(query_.pattern);
    finder.set_scope({within_});
    skf_range starts = {within_.start, UINT64_MAX};
    for (bool done = false; !done && !left_a_match_;) {
      const auto batch = finder.changes(held.text(), replacement, starts);
      for (const skf_change& change : batch) {
        const Verdict verdict = judge(window, change.match);
        if (verdict == Verdict::kTooEarlyToTell) break;
        if (verdict != Verdict::kNew) continue;
        use(last_, {static_cast<const char*>(change.text.data), change.text.length});
      }
      done = batch.done;
    }
    end_step(window);
  }

  uint64_t count() const { return count_; }
  // No match that is yet to come starts before this.
  uint64_t resume() const { return resume_; }
  // The next window must start at or before this.
  uint64_t needed_from(const Window& window) const;

 private:
  enum class Verdict : uint8_t { kNew, kPassedOver, kTooEarlyToTell };

  bool begin_step(const Window& window);
  void end_step(const Window& window);

  Verdict judge(const Window& window, skf_range found) {
    const skf_range match = {window.start + found.start, window.start + found.end};
    if (match.end > settled_ || match.start == settled_) {
      left_a_match_ = true;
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
  uint64_t resume_ = 0;
  uint64_t count_ = 0;
  skf_range last_{};

  skf_range within_{};    // In the window's own offsets.
  uint64_t settled_ = 0;  // Matches that end by here are final.
  bool left_a_match_ = false;
  bool cut_between_lines_ = false;
};

}  // namespace cli
