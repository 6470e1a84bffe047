#include "finder/next_task.hpp"

namespace skf::finder {

using search::Stop;

NextTask::NextTask(uint64_t from, uint32_t how, uint64_t text_length) : from_(from), how_(how) {
  look_from(from, text_length);
}

void NextTask::look_from(uint64_t offset, uint64_t text_length) {
  walk_ = backward() ? search::Walk{{0, offset}, offset, false}
                     : search::Walk{{offset, text_length}, text_length, false};
  phase_ = Phase::kFindOccurrence;
}

skf_status NextTask::run(Walker& walker, skf_hit& hit) {
  for (bool in_time = true; in_time;) {
    switch (phase_) {
      case Phase::kFindOccurrence:
        in_time = find_occurrence(walker);
        break;
      case Phase::kFindRunStart:
        in_time = find_run_start(walker);
        break;
      case Phase::kCatchUp:
        in_time = catch_up(walker);
        break;
      case Phase::kChooseIndexing:
        in_time = choose_indexing(walker);
        break;
      case Phase::kCountIndex:
        in_time = count_index(walker);
        break;
      case Phase::kFound:
        hit.wrapped = wrapped_ ? 1 : 0;
        hit.match = match_;
        hit.index = index_;
        return SKF_OK;
      case Phase::kNotFound:
        return SKF_NOT_FOUND;
    }
  }
  return SKF_PENDING;
}

bool NextTask::find_occurrence(Walker& walker) {
  search::Sink sink = {&match_, 1};
  const Stop stop =
      backward() ? walker.run<kBackward>(walk_, sink) : walker.run<kForward>(walk_, sink);
  if (stop == Stop::kOutOfTime) return false;
  if (stop == Stop::kFull) {
    const bool will_do =
        known_in_set_ || (how_ & SKF_ANY_OCCURRENCE) != 0 || !walker.matches_can_hide_others();
    run_start_ = RunStart(match_.start);
    phase_ = will_do ? Phase::kChooseIndexing : Phase::kFindRunStart;
  } else if ((how_ & SKF_WRAP) != 0 && !wrapped_) {
    wrapped_ = true;
    known_in_set_ = false;
    const uint64_t length = walker.text_length();
    look_from(backward() ? length : 0, length);
    // What was searched before wrapping need not be searched again.
    walk_.starts = backward() ? Range{walker.earliest_start_over(from_), length} : Range{0, from_};
  } else {
    phase_ = Phase::kNotFound;
  }
  return true;
}

bool NextTask::find_run_start(Walker& walker) {
  // Backward, the answer is the last match that starts no later than the occurrence.
  const auto walk = run_start_.find(walker, match_.start + (backward() ? 1 : 0));
  if (!walk) return false;
  walk_ = *walk;
  phase_ = Phase::kCatchUp;
  return true;
}

bool NextTask::catch_up(Walker& walker) {
  search::Sink count_only;
  if (walker.run<kForward>(walk_, count_only) == Stop::kOutOfTime) return false;
  const uint64_t last_match_end = walk_.free_from;
  if (backward() ? last_match_end == match_.end : last_match_end <= match_.start) {
    phase_ = Phase::kChooseIndexing;
  } else {
    known_in_set_ = true;
    look_from(last_match_end, walker.text_length());
  }
  return true;
}

bool NextTask::choose_indexing(const Walker& walker) {
  phase_ = Phase::kFound;
  if (!walker.tally().is_settled_at(match_.start)) return true;
  const Checkpoint checkpoint = walker.tally().checkpoint_for(match_.start);
  walk_ = walker.walk_from(checkpoint, match_.start);
  index_ = checkpoint.matches_before;
  phase_ = Phase::kCountIndex;
  return true;
}

bool NextTask::count_index(Walker& walker) {
  search::Sink count_only;
  const Stop stop = walker.run<kForward>(walk_, count_only);
  index_ += count_only.count;
  if (stop == Stop::kOutOfTime) return false;
  const bool hidden = walk_.free_from > match_.start;
  if (hidden) index_ = UINT64_MAX;
  phase_ = Phase::kFound;
  return true;
}

}  // namespace skf::finder
