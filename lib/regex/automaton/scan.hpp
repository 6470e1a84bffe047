// Where a DFA's scan stands, and what it has seen of a match.
#pragma once

#include "regex/automaton/dead_ends.hpp"
#include "regex/automaton/pace.hpp"

namespace skf::regex {

inline constexpr uint64_t kNowhere = UINT64_MAX;

// What the states of a scan have told of its match.
struct Events {
  // For a step over the symbol between the two offsets. It has no branch, since no branch on these
  // bits could be predicted.
  SKF_ALWAYS_INLINE void note(StateId next, uint64_t from, uint64_t to) {
    first_start = (next & kIdle) != 0 ? to : first_start;
    first_start_match = (next & kMatchOfFirstStart) != 0 ? from : first_start_match;
    later_start_match = (next & kMatchOfLaterStart) != 0 ? from : later_start_match;
  }

  uint64_t first_start = 0;  // No attempt before this can match.
  // Where a match of that attempt was last seen to end, and where one of any later attempt was.
  uint64_t first_start_match = kNowhere;
  uint64_t later_start_match = kNowhere;
};

// One scan, as plain data, so that it can pause.
struct Scan : Events {
  void begin(uint64_t from, uint64_t last) {
    offset = first_start = from;
    limit = last;
    first_start_match = later_start_match = kNowhere;
    is_paused = false;
  }

  // For when a match has been offered, and the scan goes on. The trail led to that match, and so to
  // no dead end.
  void begin_next_search(uint64_t from) {
    first_start = from;
    first_start_match = later_start_match = kNowhere;
    trail.clear();
  }

  // A later start loses to the first, whose threads come before it and may match afterwards.
  bool starts_at_first_start() const { return first_start_match != kNowhere; }
  // The far end of the match, or kNowhere.
  uint64_t match_edge() const {
    return starts_at_first_start() ? first_start_match : later_start_match;
  }

  uint64_t offset = 0;
  uint64_t limit = 0;  // No match goes past this.
  // Going forward: no attempt begins from here on,
  uint64_t starts_end = kNowhere;
  // and from here on the scan ends as soon as none is under way.
  uint64_t idle_end = kNowhere;
  bool is_paused = false;
  Threads threads;  // While it is paused, or at a checkpoint.
  DeadEnds::Trail trail;
  uint64_t trail_end = 0;  // The last checkpoint on it.
  Pace pace;               // It is kept from one search to the next.
};

}  // namespace skf::regex
