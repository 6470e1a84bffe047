// Which results of attempts belong to the match set, and where the next attempt is made.
// docs/regex.md gives the rules.
#pragma once

#include "base/compiler.hpp"
#include "regex/engine.hpp"

namespace skf::regex {

class MatchSet {
 public:
  MatchSet(search::Walk& walk, search::Sink& sink) : walk_(walk), sink_(sink) {}

  // No attempt before `offset` gives a match.
  void pass_to(uint64_t offset) {
    walk_.starts.start = std::clamp(offset, walk_.starts.start, walk_.starts.end);
  }

  // No attempt before `offset` is even made, in this walk or in those that go on from it.
  void skip_to(uint64_t offset) {
    walk_.carry.free_from = std::min(offset, saturating_add(walk_.end, 1));
    walk_.carry.last = search::Last::kEarlier;
    pass_to(offset);
  }

  // Takes the result of the attempt at `start`, and returns false if the rules pass over it.
  // `line_starts_at_end` tells whether a line starts at the range's end, with text after it.
  template <class Test>
  SKF_ALWAYS_INLINE bool offer(uint64_t start, skf_range match, Test line_starts_at_end) {
    using search::Last;
    const bool empty = match.start == match.end;
    const bool repeats_last =
        walk_.carry.last != Last::kEarlier &&
        walk_.carry.free_from == (walk_.carry.last == Last::kEmpty ? match.start : match.end);
    if (repeats_last ||
        (empty && match.end == walk_.end && (walk_.touches_next || line_starts_at_end()))) {
      pass_to(start + 1);
      return false;
    }
    if (match.end == start) {
      skip_to(start + 1);
    } else {
      walk_.carry.free_from = match.end;
      walk_.carry.last = empty ? Last::kEmpty : Last::kEndsThere;
      pass_to(match.end);
    }
    walk_.carry.last_end = match.end;
    if (sink_.matches != nullptr) sink_.matches[sink_.count] = match;
    ++sink_.count;
    return true;
  }

  // It leaves room in the sink for the match that the engine returns.
  Batch batch() const {
    if (sink_.groups != nullptr) return {};
    if (sink_.matches == nullptr) return {nullptr, UINT64_MAX};
    return {sink_.matches + sink_.count, sink_.capacity - sink_.count - 1};
  }

  void take(const Batch& batch) {
    sink_.count += batch.count;
    walk_.carry = {batch.last_end, search::Last::kEndsThere, batch.last_end};
    pass_to(batch.last_end);
  }

  bool is_full() const { return sink_.count == sink_.capacity; }

 private:
  search::Walk& walk_;
  search::Sink& sink_;
};

}  // namespace skf::regex
