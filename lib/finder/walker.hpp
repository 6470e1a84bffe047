// Runs walks for one call of a finder: inside the scope only, and past what the tally has ruled
// out.
#pragma once

#include <utility>

#include "finder/scope.hpp"
#include "finder/tally.hpp"

namespace skf::finder {

class Walker {
 public:
  Walker(search::Search& search, const Scope& scope, const Tally& tally, const skf_text& text,
         search::Deadline& deadline)
      : search_(search), scope_(scope), tally_(tally), text_(text), deadline_(deadline) {}

  const Tally& tally() const { return tally_; }
  const search::Pattern& pattern() const { return tally_.pattern(); }
  uint64_t text_length() const { return text_.length; }
  uint64_t starts_end() const { return pattern().walk_through({0, text_.length}).starts.end; }
  bool matches_can_hide_others() const { return pattern().matches_can_hide_others(); }

  // The first offset at which a match that covers the unit at `offset` could start.
  uint64_t earliest_start_over(uint64_t offset) const {
    return saturating_sub(offset, saturating_sub(pattern().max_match_units(text_.encoding), 1));
  }

  search::Walk walk_from(const Checkpoint& checkpoint, uint64_t starts_end) const {
    search::Walk walk = {{checkpoint.offset, starts_end}, text_.length, true};
    checkpoint.apply_to(walk);
    return walk;
  }

  // These three are for a pattern that matches by attempts.
  std::optional<uint64_t> fresh_start(Range area) { return search_.fresh_start(area); }
  // The offset itself, if it lies in no range.
  uint64_t start_of_range_at(uint64_t offset) const {
    const std::optional<Scope::Part> part = scope_.part_from(offset, text_.length);
    return part ? std::min(part->range.start, offset) : offset;
  }
  // No attempt from the result up to `offset` gives a match.
  uint64_t end_of_attempts_before(uint64_t offset) const {
    const std::optional<uint64_t> range_end = scope_.end_of_range_before(offset);
    if (!range_end) return 0;
    offset = std::min(offset, saturating_add(*range_end, 1));
    return std::min(offset, tally_.first_not_barren<kBackward>(offset - 1).end);
  }

  // The first piece of work in a call is always done, so that every call makes progress.
  bool may_work() { return !std::exchange(has_worked_, true) || !deadline_.passed(); }

  template <Direction D>
  search::Stop run(search::Walk& walk, search::Sink& sink) {
    const bool by_attempts = pattern().matches_by_attempts();
    while (!walk.starts.empty()) {
      search::Walk part = by_attempts ? next_attempts(walk) : next_part<D>(walk);
      if (part.starts.empty()) continue;
      if (!may_work()) return search::Stop::kOutOfTime;
      const search::Stop stop = search_.run(D, part, sink);
      walk.starts.front<D>() = part.starts.front<D>();
      walk.free_from = part.free_from;
      walk.last = part.last;
      walk.last_end = part.last_end;
      walk.looked_at = part.looked_at;
      walk.notes = std::move(part.notes);
      if (stop != search::Stop::kDone) return stop;
    }
    return search::Stop::kDone;
  }

  // Runs the walk until it has filled `chunk`, which grows from one call to the next: a short walk
  // stays cheap, and a long one does not pay the needle's length every few matches.
  template <Direction D>
  search::Stop run_chunk(search::Walk& walk, std::vector<skf_range>& chunk) {
    constexpr size_t kFirstChunk = 16;
    constexpr size_t kUsualChunk = 1024;
    const size_t largest = std::max(kUsualChunk, pattern().start_up_units());
    chunk.resize(std::clamp(2 * chunk.size(), kFirstChunk, largest));
    search::Sink sink = {chunk.data(), chunk.size()};
    const search::Stop stop = run<D>(walk, sink);
    chunk.resize(sink.count);
    return stop;
  }

 private:
  // The part of the walk to run next. If that is empty, the walk has instead been moved on.
  template <Direction D>
  search::Walk next_part(search::Walk& walk) const {
    const uint64_t far_end = D == kForward ? walk.starts.end : walk.starts.start;
    Range occupied = tally_.first_occupied<D>(walk.starts);
    walk.starts.front<D>() = occupied.empty() ? far_end : occupied.front<D>();
    if (walk.starts.empty()) return walk;
    const Range range = scope_.first_in<D>(walk.starts);
    walk.starts.front<D>() = range.empty() ? far_end : walk.starts.clipped_to(range).front<D>();
    return {occupied.clipped_to(range), std::min(walk.end, range.end), walk.match_set,
            walk.free_from};
  }

  // The same for attempts. Only the match set's own can be ruled out by a count.
  search::Walk next_attempts(search::Walk& walk) const {
    const auto move_to = [&](uint64_t offset) {
      walk.starts.start = std::min(offset, walk.starts.end);
      return search::Walk{};
    };
    const Range block =
        walk.match_set ? tally_.first_not_barren<kForward>(walk.starts.start) : walk.starts;
    if (block.empty()) return move_to(UINT64_MAX);
    if (block.start > walk.starts.start) {
      tally_.checkpoint_for(block.start).apply_to(walk);
      return move_to(block.start);
    }
    const std::optional<Scope::Part> in_scope = scope_.part_from(walk.starts.start, text_.length);
    if (!in_scope) return move_to(UINT64_MAX);
    const auto& [range, touches_next] = *in_scope;
    if (range.start > walk.starts.start) return move_to(range.start);
    search::Walk part = walk;
    part.starts.end =
        std::min({walk.starts.end, block.end, saturating_add(range.end, touches_next ? 0 : 1)});
    if (part.starts.empty()) return move_to(UINT64_MAX);
    part.end = range.end;
    part.touches_next = touches_next;
    if (range.start == walk.starts.start) Checkpoint{.last_end = range.start}.apply_to(part);
    return part;
  }

  search::Search& search_;
  const Scope& scope_;
  const Tally& tally_;
  const skf_text& text_;
  search::Deadline& deadline_;
  bool has_worked_ = false;
};

}  // namespace skf::finder
