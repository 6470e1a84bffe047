// Runs walks for one call of a finder: inside the scope only, and past what the tally has ruled
// out.
#pragma once

#include <utility>

#include "finder/scope.hpp"
#include "finder/tally.hpp"

namespace skf::finder {

class Walker {
 public:
  Walker(search::Cursor& cursor, const Scope& scope, const Tally& tally, const skf_text& text,
         search::Deadline& deadline)
      : cursor_(cursor), scope_(scope), tally_(tally), text_(text), deadline_(deadline) {}

  const Tally& tally() const { return tally_; }
  const search::Pattern& pattern() const { return tally_.pattern(); }
  const skf_text& text() const { return text_; }
  uint64_t starts_end() const { return pattern().walk_through({0, text_.length}).starts.end; }
  // Whether each attempt's start says all about where its match lies, so that the matches before
  // an offset can be counted without being listed.
  bool has_plain_matches() const {
    return !pattern().can_be_empty && pattern().starts_at_its_attempt;
  }

  search::Walk walk_from(const Checkpoint& checkpoint, uint64_t starts_end) const {
    return {{checkpoint.offset, starts_end}, text_.length, true, checkpoint.carry};
  }

  search::Result run(search::Walk& walk, search::Sink& sink) {
    search::Result all = {search::Stop::kDone, kNoRange};
    while (all.stop == search::Stop::kDone && !walk.starts.empty()) {
      std::optional<search::Walk> part = next_part(walk);
      if (!part) continue;
      if (!may_work()) return {search::Stop::kOutOfTime, all.examined};
      part->debt = walk.debt;
      part->paused = std::move(walk.paused);
      const search::Result result = cursor_.find(*part, sink);
      all = {result.stop, all.examined.joined_with(result.examined)};
      walk.starts.start = part->starts.start;
      walk.carry = part->carry;
      walk.debt = part->debt;
      walk.paused = std::move(part->paused);
    }
    return all;
  }

  // Runs the walk until it has filled `chunk`, which grows from one call to the next: a short walk
  // stays cheap, and a long one does not pay the needle's length every few matches.
  search::Stop run_chunk(search::Walk& walk, std::vector<skf_range>& chunk) {
    chunk.resize(pattern().next_chunk_size(chunk.size()));
    search::Sink sink = {chunk.data(), chunk.size()};
    const search::Stop stop = run(walk, sink).stop;
    chunk.resize(sink.count);
    return stop;
  }

  // A place at or before `target` from which a walk gives every match that starts at the target or
  // later: the nearest restart point, or else `known`. Nothing if out of time. `searched_from` is
  // the target at first, and keeps the progress.
  std::optional<Checkpoint> restart_before(uint64_t target, const Checkpoint& known,
                                           uint64_t& searched_from) {
    const std::optional<Scope::Part> part = scope_.part_from(target, text_.length);
    const uint64_t range_start = part ? std::min(part->range.start, target) : target;
    searched_from = std::min(searched_from, text_.length);
    for (const uint64_t floor = std::max(known.offset, range_start); searched_from > floor;) {
      if (!may_work()) return std::nullopt;
      const search::Restart restart = cursor_.find_restart({floor, searched_from});
      if (restart.found && restart.offset > floor) return Checkpoint{restart.offset};
      searched_from = restart.offset;
    }
    return range_start > known.offset ? Checkpoint{range_start} : known;
  }

  // No attempt from the result up to `offset` gives a match of the set, or else an occurrence.
  uint64_t end_of_starts_before(uint64_t offset, bool of_match_set) const {
    const std::optional<uint64_t> range_end = scope_.end_of_range_before(offset);
    if (!range_end) return 0;
    offset = std::min(offset, saturating_add(*range_end, 1));
    return of_match_set
               ? std::min(offset, tally_.first_block_with_matches<kBackward>(offset - 1).end)
               : offset;
  }

 private:
  // The first piece of work in a call is always done, so that every call makes progress.
  bool may_work() { return !std::exchange(has_worked_, true) || !deadline_.passed(); }

  // The part of the walk to run next. If there is none, the walk has instead been moved on.
  std::optional<search::Walk> next_part(search::Walk& walk) const {
    const uint64_t start = walk.starts.start;
    const auto move_to = [&](uint64_t offset) {
      walk.starts.start = std::min(offset, walk.starts.end);
      return std::nullopt;
    };
    const Range block =
        walk.match_set ? tally_.first_block_with_matches<kForward>(start) : walk.starts;
    if (block.empty()) return move_to(UINT64_MAX);
    if (block.start > start) {
      // A walk that ends sooner may still be inside a match, which its own carry must go on saying.
      if (block.start <= walk.starts.end) walk.carry = tally_.checkpoint_for(block.start).carry;
      return move_to(block.start);
    }
    const Range occupied = tally_.first_occupied(walk.starts);
    if (occupied.empty()) return move_to(UINT64_MAX);
    if (occupied.start > start) return move_to(occupied.start);
    const std::optional<Scope::Part> in_scope = scope_.part_from(start, text_.length);
    if (!in_scope) return move_to(UINT64_MAX);
    const auto& [range, touches_next, no_empty_start] = *in_scope;
    if (range.start > start) return move_to(range.start);

    search::Walk part = pattern().walk_through(range);
    part.starts = occupied.clipped_to(touches_next ? range : part.starts);
    if (part.starts.empty()) return move_to(start + 1);
    part.match_set = walk.match_set;
    part.touches_next = touches_next;
    if (range.start < start) {
      part.carry = walk.carry;
    } else if (no_empty_start) {
      part.carry.free_from = start;
      part.carry.last = search::Last::kEndsThere;
    }
    return part;
  }

  search::Cursor& cursor_;
  const Scope& scope_;
  const Tally& tally_;
  const skf_text& text_;
  search::Deadline& deadline_;
  bool has_worked_ = false;
};

}  // namespace skf::finder
