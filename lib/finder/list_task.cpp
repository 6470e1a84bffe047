#include "finder/list_task.hpp"

namespace skf::finder {
namespace {

// A batch this size hides the cost of a call, and stays in the L2 cache.
constexpr size_t kMaxMatches = 1024;
constexpr size_t kMaxGroups = 8192;

}  // namespace

void ListTask::find(Walker& walker) {
  if (!walk_) {
    const std::optional<Checkpoint> restart = walker.restart_before(
        starts_.start, walker.tally().checkpoint_clear_of(starts_.start), searched_from_);
    if (!restart) return;
    walk_ = walker.walk_from(*restart, std::min(starts_.end, walker.starts_end()));
  }
  may_overlap_ = walker.pattern().has(SKF_OVERLAPPING);
  group_count_ = wanted_ == Groups::kWanted ? walker.pattern().group_count : 0;
  const size_t most = std::clamp<size_t>(kMaxGroups / (group_count_ + 1), 1, kMaxMatches);
  for (search::Stop stop = search::Stop::kFull;
       stop == search::Stop::kFull && next_ == matches_.size() && !walked_all_;) {
    matches_.resize(static_cast<size_t>(std::min<uint64_t>(most - 1, walk_->starts.length()) + 1));
    groups_.clear();
    search::Sink sink = {.matches = matches_.data(),
                         .capacity = matches_.size(),
                         .groups = group_count_ != 0 ? &groups_ : nullptr};
    stop = walker.run(*walk_, sink).stop;
    walked_all_ = walk_->starts.empty();
    matches_.resize(static_cast<size_t>(sink.count));
    for (size_t index = 0; walker.pattern().groups_are_the_match && index < sink.count; ++index)
      groups_.insert(groups_.end(), group_count_, matches_[index]);
    while (!matches_.empty() && matches_.back().start >= starts_.end) matches_.pop_back();
    next_ = static_cast<size_t>(
        std::ranges::lower_bound(matches_, starts_.start, {}, &skf_range::start) -
        matches_.begin());
  }
}

void ListTask::take(size_t count, uint64_t text_length) {
  next_ += count;
  uint64_t given_to =
      next_ == matches_.size() && walk_ ? std::min(walk_->starts.start, text_length) : 0;
  if (count != 0) {
    const skf_range last = matches_[next_ - 1];
    given_to = std::max({given_to, last.start + 1, may_overlap_ ? 0 : last.end});
  }
  starts_.start = std::clamp(given_to, starts_.start, starts_.end);
}

}  // namespace skf::finder
