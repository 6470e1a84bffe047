#include "finder/next_task.hpp"

namespace skf::finder {

using search::Stop;

skf_status NextTask::run(Walker& walker, NextBookmarks& bookmarks, skf_hit& hit) {
  while (!searched_) {
    const bool in_time = has(SKF_BACKWARD) ? search_backward(walker, bookmarks.search)
                                           : search_forward(walker, bookmarks.search);
    if (!in_time) return SKF_PENDING;
    leg_.reset();
    untried_.reset();
    searched_ = match_ || wrapped_ || !has(SKF_WRAP);
    wrapped_ = wrapped_ || !searched_;
  }
  if (!match_) return SKF_NOT_FOUND;
  if (!find_index(walker, bookmarks.index)) return SKF_PENDING;
  hit.wrapped = wrapped_ ? 1 : 0;
  hit.match = *match_;
  hit.index = index_;
  return SKF_OK;
}

bool NextTask::start_leg(Walker& walker, const Bookmarks& bookmarks, uint64_t starts_end) {
  Leg& leg = *leg_;
  if (leg.walk) return true;
  const std::optional<Checkpoint> restart = walker.restart_before(
      leg.goal, bookmarks.clear_of(leg.goal, walker.tally()), leg.searched_from);
  if (!restart) return false;
  leg.walk = walker.walk_from(*restart, starts_end);
  leg.origin = restart->offset;
  return true;
}

// Goes on until `visit` returns false. It is given each match that is listed, and that one's place
// in the walk.
template <class Visit>
bool NextTask::walk_leg(Walker& walker, Bookmarks& bookmarks, Pace pace, Visit visit) {
  // A shorter step would cost more to start than to walk.
  const uint64_t least_step = 64 + walker.pattern().start_up_units;
  Leg& leg = *leg_;
  search::Walk& walk = *leg.walk;
  for (const uint64_t starts_end = walk.starts.end; !walk.starts.empty();) {
    const uint64_t start = walk.starts.start;
    const uint64_t distance = saturating_sub(leg.goal, start);
    if (start >= leg.step_end || distance == 0) {
      if (walk.match_set) bookmarks.add({start, walk.carry, leg.matches_before});
      leg.step_end =
          distance == 0 ? starts_end : leg.goal - (distance > least_step ? distance / 2 : 0);
    }
    walk.starts.end = std::min(starts_end, leg.step_end);
    Stop stop = Stop::kDone;
    if (pace == Pace::kListAll || (distance != 0 && !walker.has_plain_matches())) {
      stop = walker.run_chunk(walk, leg.chunk);
    } else {
      // An attempt after the answer might be slow, or fail, so none is made.
      leg.chunk.resize(distance == 0 ? 1 : 0);
      search::Sink sink = {distance == 0 ? leg.chunk.data() : nullptr, leg.chunk.size()};
      stop = walker.run(walk, sink).stop;
      distance == 0 ? leg.chunk.resize(sink.count) : void(leg.matches_before += sink.count);
    }
    walk.starts.end = starts_end;
    for (const skf_range match : leg.chunk) {
      if (!visit(match, leg.matches_before++)) return true;
    }
    if (stop == Stop::kOutOfTime) return false;
  }
  return true;
}

bool NextTask::search_forward(Walker& walker, Bookmarks& bookmarks) {
  const uint64_t place = wrapped_ ? 0 : from_;
  const bool any_occurrence = has(SKF_ANY_OCCURRENCE);
  if (!leg_) leg_ = Leg{place};
  if (!leg_->walk && any_occurrence && !wrapped_) {
    leg_->walk = walker.pattern().walk_through({place, walker.text().length});
    leg_->walk->match_set = false;
  }
  // What was searched before wrapping need not be searched again, if that was the same set.
  // A chained regex can pass over, from one start, what it finds from another.
  const bool is_same_set =
      !any_occurrence || (walker.has_plain_matches() && !walker.pattern().is_chained());
  const bool stops_at_from = wrapped_ && is_same_set;
  const uint64_t starts_end =
      std::min(walker.starts_end(), stops_at_from ? saturating_add(from_, 1) : UINT64_MAX);
  return start_leg(walker, bookmarks, starts_end) &&
         walk_leg(walker, bookmarks, Pace::kCountThenOneByOne, [&](skf_range match, uint64_t) {
           if (match.start >= place && !is_skipped(match)) match_ = match;
           return !match_;
         });
}

bool NextTask::search_backward(Walker& walker, Bookmarks& bookmarks) {
  constexpr uint64_t kLongestStretch = 262144;
  const bool of_match_set = !has(SKF_ANY_OCCURRENCE) || !walker.pattern().has_occurrences;
  const uint64_t after_from = std::min(saturating_add(from_, 1), walker.starts_end());
  if (!untried_)
    untried_ = wrapped_ ? Range{after_from, walker.starts_end()} : Range{0, after_from};
  for (; leg_ || !match_; leg_.reset()) {
    if (!leg_) {
      untried_->end = walker.end_of_starts_before(untried_->end, of_match_set);
      if (untried_->empty()) break;
      const uint64_t units = std::max<uint64_t>(stretch_, 4 * walker.pattern().start_up_units);
      const Range stretch = untried_->leading<kBackward>(units);
      stretch_ = std::min(2 * stretch_, kLongestStretch);
      leg_ = Leg{.goal = stretch.start, .origin = stretch.start};
      if (!of_match_set) leg_->walk = {stretch, walker.text().length, false};
    }
    const auto keep_the_last = [&](skf_range match, uint64_t) {
      if (!last_seen_ || match.start >= last_seen_->start) last_seen_ = match;
      if (wrapped_ || (match.end <= from_ && !is_skipped(match))) match_ = match;
      return true;
    };
    if (!start_leg(walker, bookmarks, untried_->end) ||
        !walk_leg(walker, bookmarks, Pace::kListAll, keep_the_last)) {
      return false;
    }
    untried_->end = leg_->origin;
  }
  if (wrapped_) match_ = last_seen_;
  return true;
}

bool NextTask::find_index(Walker& walker, Bookmarks& bookmarks) {
  const skf_range wanted = *match_;
  if (!leg_) {
    if (!walker.tally().is_settled_at(wanted.start)) return true;
    const Checkpoint checkpoint = bookmarks.clear_of(wanted.start, walker.tally());
    leg_ = Leg{.goal = wanted.start,
               .walk = walker.walk_from(checkpoint, wanted.start + 1),
               .matches_before = checkpoint.matches_before};
  }
  return walk_leg(walker, bookmarks, Pace::kCountThenOneByOne,
                  [&](skf_range match, uint64_t index) {
                    if (match.start == wanted.start && match.end == wanted.end) index_ = index;
                    return match.start < wanted.start;
                  });
}

}  // namespace skf::finder
