// One attempt that a plain run could not settle: it backtracks much, looks far, or has to pass over
// a way of matching. PCRE2 calls out before each item, and the work is counted in steps.
//
// The attempt sees a window that grows until PCRE2 no longer asks for more. Under a time budget, a
// long run moves to a fiber and pauses there, so the same attempt can take any number of calls.
#pragma once

#include "base/fiber.hpp"
#include "regex/regex.hpp"
#include "regex/source.hpp"
#include "search/search.hpp"

namespace skf::regex {

// A step takes two or three nanoseconds. A search earns these for each unit that it passes,
inline constexpr uint64_t kStepsPerUnitPassed = 1000;
// and may be in debt by this many, and by these more for each unit ahead that it has looked at.
inline constexpr uint64_t kSpareSteps = 50000000;
inline constexpr uint64_t kStepsPerUnitAhead = 48;

class WatchedAttempt final : Watcher {
 public:
  WatchedAttempt(std::shared_ptr<const Regex> regex, bool tests_edges);
  WatchedAttempt(const WatchedAttempt&) = delete;
  WatchedAttempt& operator=(const WatchedAttempt&) = delete;
  ~WatchedAttempt();

  // For a match that ends by `end`.
  void begin(uint64_t start, uint64_t end);
  bool is_for(uint64_t start, uint64_t end) const { return start == start_ && end == end_; }
  // Whether doing it again would be felt.
  bool is_worth_keeping() const { return steps_ > 8 * regex_->windows.slice_steps || !done_; }

  // Returns false when out of time. Throws SKF_ERROR_TOO_COSTLY, and must be begun again after any
  // throw.
  bool run(Source& source, search::Deadline& deadline, const search::Effort& effort);

  // The rest is for one that is done.
  uint64_t steps() const { return steps_; }
  uint64_t looked_to() const { return looked_to_; }
  // The match and its groups, or nothing.
  std::span<const skf_range> result() const { return result_; }
  // With no result: no attempt before this can match.
  uint64_t next_start() const { return next_start_; }

 private:
  // All that is freed once a long attempt is done.
  struct Tools {
    explicit Tools(uint32_t group_count) : matcher(group_count) {}
    Subject subject;
    Matcher matcher;
  };

  bool load_window();
  bool run_pcre2();
  bool run_on_fiber();
  void start_run(uint64_t most_steps);
  bool starts_at_a_bad_edge();
  void conclude();
  void abandon_fiber();
  uint64_t allowed_steps() const;

  Verdict on_callout(const Callout& callout) noexcept override;
  uint64_t hidden_steps(const Callout& callout) const;
  Verdict on_slice_end();
  Verdict judge(const Callout& callout) noexcept;
  Verdict judge_edges() noexcept;

  std::shared_ptr<const Regex> regex_;
  bool tests_edges_;
  std::optional<Tools> tools_;
  uint64_t start_ = 0;
  uint64_t end_ = 0;

  // Those of the present call.
  Source* source_ = nullptr;
  search::Deadline* deadline_ = nullptr;
  search::Effort effort_;

  uint64_t window_units_ = 0;
  bool loaded_ = false;
  size_t line_searched_to_ = 0;
  size_t base_ = 0;  // Of the input, in the subject.
  Matcher::Input input_{};
  size_t floor_ = 0;  // Looking before this would leave the window.

  std::optional<Fiber> fiber_;
  bool abandoning_ = false;
  std::optional<Range> edges_asked_;  // The host is read only from its own stack.
  Verdict edges_verdict_ = Verdict::kGoOn;
  uint64_t ways_passed_ = 0;   // In this run, by the edge tests made from callouts.
  uint64_t ways_refused_ = 0;  // The first so many of those have failed a later test.
  std::exception_ptr failure_;
  Matcher::Result outcome_ = Matcher::Result::kNoMatch;

  uint64_t steps_ = 0;
  uint64_t slice_end_ = 0;
  uint64_t most_steps_ = 0;
  size_t position_ = 0;
  size_t repeat_end_ = 0;

  bool done_ = false;
  uint64_t looked_to_ = 0;
  uint64_t next_start_ = 0;
  std::vector<skf_range> result_;
};

// The match and groups of a run on the part of `subject` from `base` on.
inline void read_result(const Matcher& matcher, const Subject& subject, size_t base,
                        std::span<skf_range> result) {
  const size_t* offsets = matcher.offsets();
  for (skf_range& range : result) {
    range = offsets[0] == Matcher::kUnset ? skf_range{UINT64_MAX, UINT64_MAX}
                                          : skf_range{subject.offset_of(base + offsets[0]),
                                                      subject.offset_of(base + offsets[1])};
    offsets += 2;
  }
}

}  // namespace skf::regex
