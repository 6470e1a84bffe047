// The match set of a whole text, from one window after another.
//
// A match is given once no later text could change it. The next window's search then starts early
// enough to find whatever this one had to leave. Where nothing can be settled yet, the window
// grows.
#pragma once

#include "encoding/rewriter.hpp"
#include "held_text.hpp"
#include "query.hpp"
#include "text_stream.hpp"

namespace cli {

class MatchStream {
 public:
  // Gets a match and its new text, and returns whether to go on.
  using UseChange = std::function<bool(skf_range match, const NewText& new_text)>;

  // How much of a window's end is left to the attempts of a regex that can look any distance ahead.
  static constexpr uint64_t kUsualMarginBytes = 1 << 18;

  MatchStream(const Query& query, BufferKind buffer, uint64_t margin_bytes = kUsualMarginBytes)
      : query_(query), buffer_(buffer), margin_bytes_(margin_bytes) {}

  // Gives `use` each new match, until it returns false.
  template <class Use>
  void each_match(const Window& window, Use use) {
    if (!begin_step(window)) return;
    // Only a finder can stop at a given start, and keep the place of the last match between
    // batches.
    if (cut_ == Cut::kOpen || query_.is_chained())
      return give_changes(window, std::nullopt,
                          [&](skf_range match, const NewText& /*none*/) { return use(match); });
    const HeldText held(window.text, buffer_, query_.pattern.api());
    for (const skf_range& found : query_.pattern.matches(held.text(), within_)) {
      const Verdict verdict = judge(window, found);
      if (verdict == Verdict::kTooEarlyToTell) break;
      if (verdict == Verdict::kNew && !use(last_)) return;
    }
    end_step(window);
  }

  // The same, with each one's new text.
  void each_change(const Window& window, const skf_replacement& replacement, const UseChange& use) {
    if (begin_step(window)) give_changes(window, replacement, use);
  }

  uint64_t count() const { return count_; }
  // No match that is yet to come starts before this.
  uint64_t resume() const { return resume_; }
  // The next window must start at or before this.
  uint64_t needed_from(const Window& window) const;

 private:
  enum class Verdict : uint8_t { kNew, kPassedOver, kTooEarlyToTell };
  // Why what lies before `settled_` does not depend on the text after the window.
  enum class Cut : uint8_t {
    kBetweenLines,
    kOutOfReach,
    // It may. The library is told that the text goes on, and fails if it tries to read there.
    kOpen,
  };

  bool begin_step(const Window& window);
  uint64_t choose_cut(const Window& window);
  void give_changes(const Window& window, std::optional<skf_replacement> replacement,
                    const UseChange& use);
  void end_step(const Window& window);

  Verdict judge(const Window& window, skf_range found) {
    const skf_range match = {window.start + found.start, window.start + found.end};
    if (cut_ != Cut::kOpen && (match.end > settled_ || match.start == settled_)) {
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
  uint64_t margin_bytes_;
  uint64_t resume_ = 0;
  uint64_t count_ = 0;
  skf_range last_{};

  skf_range within_{};    // In the window's own offsets.
  uint64_t settled_ = 0;  // Matches that end by here are final.
  bool left_a_match_ = false;
  Cut cut_ = Cut::kOutOfReach;
  uint64_t too_few_bytes_ = 0;  // An attempt at `resume_` has needed more than this.
};

}  // namespace cli
