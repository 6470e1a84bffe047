// What a regex search keeps from one call to the next.
#pragma once

#include "regex/automaton/scan.hpp"
#include "regex/backtrack/backtracker.hpp"

namespace skf::regex {

// What one look for a match came to.
struct Answer {
  // No attempt in here matches. If there is a match, it is that of the attempt at the end.
  Range failed_starts{};
  std::optional<skf_range> match{};
};

// Answers that took long, so that the count, the highlights and find-next share one long attempt.
struct CostlyAnswers final : search::Cache {
  static constexpr size_t kMost = 8;

  struct Entry {
    Answer answer;
    uint64_t end;
    Range looked_at;
  };
  std::vector<Entry> entries;  // The latest is last.
};

// Those of one walk.
struct Notes final : search::Notes {
  enum class Phase : uint8_t {
    kChoosing,
    kScanningForward,
    kScanningBack,
    kBacktracking,
    kGrouping
  };

  // All that holds only while the walk goes on from where it stopped.
  struct Course {
    Phase phase = Phase::kChoosing;
    uint64_t looked_to = 0;
    uint64_t failed_to = 0;  // No attempt from the walk's start up to this matches.

    // The look that is under way.
    Answer answer;
    uint64_t starts_end = 0;
    Ticks cost = 0;

    // The prefilter is left out for a stretch once candidates crowd.
    uint64_t clear_to = 0;
    uint64_t unfiltered_to = 0;
    uint64_t unfiltered_stretch = 0;
    uint64_t candidates = 0;
    uint64_t units_skipped = 0;

    // How far the automaton has run in vain: past its starts, and past the ends of its matches.
    uint64_t overran_to = 0;
    uint64_t units_overrun = 0;
    uint64_t backtracks_to = 0;  // The automaton is left out before this.
  };

  uint64_t stopped_at = kNowhere;
  uint64_t end = 0;
  Course course;
  Scan scan;
  std::optional<Backtracker> backtracker;
};

}  // namespace skf::regex
