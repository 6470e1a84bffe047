// The search that is linear whatever the terms. Following the trie from each start can cost the
// longest term's length, as for "aaa…ab" in "aaaa…". This instead folds a window of the text, and
// runs the reversed automaton backward through it once.
#pragma once

#include "terms/matcher.hpp"

namespace skf::terms {

// It holds no view of the text, so it can be kept from one call to the next.
class Window {
 public:
  // Makes it cover the first of `starts` and some more, for terms that end by `end`. Returns those
  // of the starts that it covers.
  template <class Unit>
  Range cover(Range starts, uint64_t end, Matcher<Unit>& matcher, scan::Work& work) {
    if (end != end_ || !covered_.contains(starts.start)) fill(starts, end, matcher, work);
    return starts.clipped_to(covered_);
  }

  // Gives `visit` each of the covered `starts` at which some term is spelled, and a function for
  // its best hit. Stops when that returns false.
  template <class Unit, class Visit>
  void for_each_start(Range starts, Matcher<Unit>& matcher, Visit visit) {
    if (last_visited_ != 0 && bytes_[last_visited_].start > starts.start) last_visited_ = 0;
    for (size_t index = last_visited_; index < bytes_.size(); ++index) {
      const Byte& byte = bytes_[index];
      if (byte.start == kNoEdge || byte.start < starts.start) continue;
      if (byte.start >= starts.end) return;
      last_visited_ = index;
      if (byte.longest != Trie::kNone &&
          !visit(byte.start, [&] { return best_at(index, matcher); })) {
        return;
      }
    }
  }

 private:
  static constexpr uint64_t kNoEdge = UINT64_MAX;

  struct Byte {
    uint8_t value;
    bool end_is_tested = false;
    uint32_t longest = Trie::kNone;  // Of the terms that start with it.
    uint64_t start = kNoEdge;        // Of its character, if it is the first byte of that,
    uint64_t end = kNoEdge;          // and if it is the last.
  };

  template <class Unit>
  void fill(Range starts, uint64_t end, Matcher<Unit>& matcher, scan::Work& work) {
    const TermSet& set = matcher.set();
    covered_ = {};  // In case a read throws.
    last_visited_ = 0;
    // Twice the overlap between windows at least, so that no byte is folded more than twice.
    const size_t wanted_bytes = std::max<size_t>(set.longest_bytes(), 4096);
    bytes_.clear();
    auto cursor = matcher.text().cursor_at(starts.start);
    uint64_t covered_to = starts.start + 1;
    for (size_t overlap = 0; cursor.offset < end && overlap < set.longest_bytes();) {
      const uint64_t start = cursor.offset;
      const size_t first = bytes_.size();
      const std::span<const char32_t> folded = matcher.text().step(cursor);
      if (cursor.offset > end) break;
      const bool is_covered = start < starts.end && first < wanted_bytes;
      if (is_covered) covered_to = cursor.offset;
      for (const char32_t symbol : folded)
        take_bytes_of(symbol, [&](uint8_t byte) { return bytes_.push_back({byte}), true; });
      if (folded.empty()) continue;
      if (is_covered && start >= starts.start) bytes_[first].start = start;
      bytes_.back().end = cursor.offset;
      overlap += is_covered ? 0 : bytes_.size() - first;
    }
    work.folding += cursor.offset - std::min(cursor.offset, starts.start);
    const TermSet::Reversed& automaton = set.reversed();
    Trie::NodeId node = Trie::kRoot;
    for (size_t index = bytes_.size(); index-- > 0;) {
      node = automaton.next(node, bytes_[index].value);
      bytes_[index].longest = automaton.longest[node];
    }
    covered_ = {starts.start, covered_to};
    end_ = end;
  }

  template <class Unit>
  Hit best_at(size_t first, Matcher<Unit>& matcher) {
    const TermSet& set = matcher.set();
    Hit best;
    if (!matcher.passes(bytes_[first].start)) return best;
    const std::vector<uint32_t>& shorter = set.reversed().shorter;
    for (uint32_t term = bytes_[first].longest; term != Trie::kNone; term = shorter[term]) {
      Byte& last = bytes_[first + set.bytes_of(term) - 1];
      if (last.end != kNoEdge && !std::exchange(last.end_is_tested, true) &&
          !matcher.passes(last.end)) {
        last.end = kNoEdge;
      }
      if (last.end == kNoEdge || term > best.term) continue;
      best = {term, last.end};
      if (set.preference() == Preference::kLongest) break;
    }
    return best;
  }

  std::vector<Byte> bytes_;
  Range covered_{};
  uint64_t end_ = 0;
  size_t last_visited_ = 0;  // So that a list made in many small batches goes over the bytes once.
};

}  // namespace skf::terms
