// The rules of a regex's match set: which results of attempts count, and where the next attempt is
// made. docs/regex.md states them. The cursor and the DFA both offer results here, and nothing else
// moves a walk on or writes a match.
#pragma once

#include "base/compiler.hpp"
#include "search/cursor.hpp"

namespace skf::regex {

class MatchSet {
 public:
  MatchSet(search::Walk& walk, search::Sink& sink) : walk_(walk), sink_(sink) {
    pass_to(walk.carry.free_from);
  }

  // After an empty match, this may lie inside a symbol.
  uint64_t next_attempt() const { return walk_.starts.start; }
  bool is_full() const { return sink_.count == sink_.capacity && sink_.count != 0; }
  // If not, a match that is not empty may be offered with a start that is too early.
  bool needs_starts() const { return sink_.matches != nullptr; }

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
    const bool is_at_end = match.start == match.end && match.end == walk_.end;
    return is_at_end && (walk_.touches_next || line_starts_at_end()) ? pass_over(start)
                                                                     : offer_inside(start, match);
  }

  // The same, for a result that is not an empty one at the range's end.
  SKF_ALWAYS_INLINE bool offer_inside(uint64_t start, skf_range match) {
    using search::Last;
    const search::Carry& carry = walk_.carry;
    if (carry.last != Last::kEarlier &&
        carry.free_from == (carry.last == Last::kEmpty ? match.start : match.end)) {
      return pass_over(start);
    }
    go_on_from(match.end, match.start == match.end ? Last::kEmpty : Last::kEndsThere);
    if (match.end == start) skip_to(start + 1);
    if (needs_starts()) sink_.matches[sink_.count] = match;
    ++sink_.count;
    return true;
  }

  // Takes matches in a row, until the sink is full. None is empty, so each counts, and the next
  // search begins at its end. Each bit of `ends` is the end of one, counted from `base`.
  // `start_of` is given the bits that are left, and returns the start for the lowest.
  template <class StartOf>
  SKF_ALWAYS_INLINE void offer_all(uint64_t ends, uint64_t base, StartOf start_of) {
    uint64_t last_end = next_attempt();
    if (needs_starts()) {
      skf_range* out = sink_.matches + sink_.count;
      for (const skf_range* const full = sink_.matches + sink_.capacity; ends != 0 && out != full;
           ends &= ends - 1) {
        *out = {std::max(last_end, start_of(ends)), base + std::countr_zero(ends)};
        last_end = out++->end;
      }
      sink_.count = static_cast<uint64_t>(out - sink_.matches);
    } else {
      sink_.count += scan::count_bits(ends);
      last_end = base + std::bit_width(ends) - 1;
    }
    go_on_from(last_end, search::Last::kEndsThere);
  }

 private:
  bool pass_over(uint64_t start) {
    pass_to(start + 1);
    return false;
  }

  void go_on_from(uint64_t match_end, search::Last last) {
    walk_.carry = {match_end, last, match_end};
    pass_to(match_end);
  }

  search::Walk& walk_;
  search::Sink& sink_;
};

}  // namespace skf::regex
