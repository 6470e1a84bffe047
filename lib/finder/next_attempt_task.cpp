#include "finder/next_attempt_task.hpp"

namespace skf::finder {

using search::Stop;

skf_status NextAttemptTask::run(Walker& walker, skf_hit& hit) {
  while (!looked_) {
    if (!(backward() ? look_back(walker) : look_ahead(walker))) return SKF_PENDING;
    run_start_.reset();
    walk_.reset();
    unseen_end_.reset();
    looked_ = match_ || wrapped_ || (how_ & SKF_WRAP) == 0;
    if (looked_) break;
    wrapped_ = true;
    place_ = backward() ? walker.text_length() : 0;
  }
  if (!match_) return SKF_NOT_FOUND;
  if (!find_index(walker)) return SKF_PENDING;
  hit.wrapped = wrapped_ ? 1 : 0;
  hit.match = *match_;
  hit.index = index_;
  return SKF_OK;
}

// Goes on until `visit` returns false. From `wanted_from` on it takes one match at a time, since an
// attempt after the answer might be slow, or fail.
template <class Visit>
bool NextAttemptTask::visit_matches(Walker& walker, uint64_t wanted_from, Visit visit) {
  while (!walk_->starts.empty()) {
    std::array<skf_range, 64> matches;
    const uint64_t starts_end = walk_->starts.end;
    const bool early = walk_->starts.start < wanted_from;
    if (early) walk_->starts.end = std::min(starts_end, wanted_from);
    search::Sink sink = {matches.data(), early ? matches.size() : 1};
    const Stop stop = walker.run<kForward>(*walk_, sink);
    walk_->starts.end = starts_end;
    if (!std::all_of(matches.begin(), matches.begin() + sink.count, visit)) return true;
    if (stop == Stop::kOutOfTime) return false;
  }
  return true;
}

bool NextAttemptTask::look_ahead(Walker& walker) {
  // What was searched before wrapping need not be searched again.
  const uint64_t starts_end = wrapped_ ? saturating_add(from_, 1) : walker.starts_end();
  const bool from_here = (how_ & SKF_ANY_OCCURRENCE) != 0;
  if (!walk_ && from_here) {
    walk_ = {{place_, wrapped_ ? walker.starts_end() : starts_end}, walker.text_length(), wrapped_};
    walk_->last_end = place_;
  } else if (!walk_) {
    if (!run_start_) run_start_.emplace(place_);
    walk_ = run_start_->find(walker, starts_end);
  }
  return walk_ && visit_matches(walker, place_, [&](skf_range match) {
           if (match.start >= place_ && !is_skipped(match)) match_ = match;
           return !match_;
         });
}

bool NextAttemptTask::look_back(Walker& walker) {
  constexpr uint64_t kLongestStretch = 65536;
  if (!unseen_end_) unseen_end_ = saturating_add(place_, 1);
  for (;;) {
    if (!run_start_) {
      if (match_) return true;
      unseen_end_ = walker.end_of_attempts_before(*unseen_end_);
      if (unseen_end_ == 0) return true;
      run_start_.emplace(saturating_sub(*unseen_end_, stretch_));
      stretch_ = std::min(2 * stretch_, kLongestStretch);
    }
    if (!walk_) {
      walk_ = run_start_->find(walker, *unseen_end_);
      if (!walk_) return false;
      walk_->notes = notes_;
      stretch_start_ = walk_->starts.start;
    }
    const bool in_time = visit_matches(walker, UINT64_MAX, [&](skf_range match) {
      if (match.end <= place_ && !is_skipped(match)) match_ = match;
      return true;
    });
    if (!in_time) return false;
    notes_ = walk_->notes;
    unseen_end_ = stretch_start_;
    run_start_.reset();
    walk_.reset();
  }
}

bool NextAttemptTask::find_index(Walker& walker) {
  if (!walk_) {
    if (!walker.tally().is_settled_at(match_->start)) return true;
    const Checkpoint checkpoint = walker.tally().checkpoint_clear_of(match_->start);
    walk_ = walker.walk_from(checkpoint, saturating_add(match_->start, 1));
    matches_before_ = checkpoint.matches_before;
  }
  return visit_matches(walker, match_->start, [&](skf_range match) {
    if (match.start == match_->start && match.end == match_->end) index_ = matches_before_;
    ++matches_before_;
    return match.start < match_->start;
  });
}

}  // namespace skf::finder
