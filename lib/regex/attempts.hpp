// Makes a regex's attempts in order, and keeps those results that belong to the match set.
//
// A plain run covers a few hundred starts, in a subject so short and with a limit so low that its
// time is bounded. Whatever that cannot settle is narrowed down to one start, and watched.
#pragma once

#include "regex/pattern.hpp"
#include "regex/watched_attempt.hpp"

namespace skf::regex {

// What is kept from one call to the next, for as long as the pattern and the text stay the same.
struct Scratch final : search::Memo {
  explicit Scratch(const Regex& regex);

  Subject subject;
  Matcher matcher;
  std::vector<skf_range> result;
  // Those that are paused, and finished ones that were long. The latest used is last.
  std::vector<std::unique_ptr<WatchedAttempt>> kept;
  std::unique_ptr<WatchedAttempt> spare;
};

class Attempts : public search::Search, protected Source {
 public:
  // Only forward, and only for the match set.
  search::Stop run(Direction direction, search::Walk& walk, search::Sink& sink) final;

 protected:
  Attempts(const Pattern& pattern, search::Context& context);
  ~Attempts() = default;

  // As Prefilter::next.
  virtual Range worth_attempting(Range starts, search::Walk& walk) = 0;
  virtual bool line_starts_at(uint64_t offset) = 0;
  virtual uint64_t context_units() const = 0;

 private:
  // One plain run, in the subject's indexes.
  struct Run {
    size_t base;
    size_t first_start;
    size_t starts_end;
    size_t end;
    bool whole;
  };

  Run prepare(Range starts);
  size_t find_line_end(size_t from, uint64_t limit);
  void attempt(Range starts);
  bool settle(const Run& run);
  void watch(uint64_t start);
  WatchedAttempt& watched_attempt_at(uint64_t start);
  void take(uint64_t start, std::span<const skf_range> result);
  void advance_to(uint64_t offset);
  void skip_to(uint64_t offset);

  const Pattern& pattern_;
  const Regex& regex_;
  search::Context& context_;
  Scratch& scratch_;
  Subject& subject_;
  bool subject_is_current_ = false;

  // These belong to the walk being run.
  search::Walk* walk_ = nullptr;
  search::Sink* sink_ = nullptr;
  std::optional<search::Stop> stop_;
};

}  // namespace skf::regex
