// One question to skf_finder_visible, which may take several calls to answer.
#pragma once

#include <span>

#include "finder/walker.hpp"

namespace skf::finder {

class VisibleTask {
 public:
  VisibleTask(Range view, const Walker& walker)
      : view_(view),
        first_start_(
            saturating_sub(view.start, walker.pattern().overlap_units[walker.text().encoding])) {}

  // Whether the work so far serves this question: matches only counted cannot be listed later.
  bool serves(Range view, size_t capacity) const {
    return view == view_ && (count_ == listed_.size() || capacity <= listed_.size());
  }

  // Returns false when out of time.
  bool run(Walker& walker, size_t capacity) {
    if (!walk_) {
      const std::optional<Checkpoint> restart = walker.restart_before(
          first_start_, walker.tally().checkpoint_clear_of(first_start_), searched_from_);
      if (!restart) return false;
      walk_ = walker.walk_from(*restart, walker.pattern().walk_through(view_).starts.end);
    }
    search::Stop stop = search::Stop::kFull;
    // Those that start before the view have to be looked at even when there is no room for them.
    while (stop == search::Stop::kFull &&
           (!walker.has_plain_matches() || listed_.size() < capacity ||
            walk_->starts.start < view_.start || walk_->paused)) {
      stop = walker.run_chunk(*walk_, chunk_);
      for (const skf_range& match : chunk_) {
        if (!is_in_view(match)) continue;
        if (count_++ == listed_.size() && listed_.size() < capacity) listed_.push_back(match);
      }
    }
    if (stop == search::Stop::kFull) {
      search::Sink count_only;
      stop = walker.run(*walk_, count_only).stop;
      count_ += count_only.count;
    }
    return stop == search::Stop::kDone;
  }

  uint64_t count() const { return count_; }
  std::span<const skf_range> listed() const { return listed_; }

 private:
  bool is_in_view(skf_range match) const {
    return match.start == match.end ? match.start >= view_.start && match.start <= view_.end
                                    : match.end > view_.start && match.start < view_.end;
  }

  Range view_;
  uint64_t first_start_;
  uint64_t searched_from_ = first_start_;
  std::optional<search::Walk> walk_;
  std::vector<skf_range> chunk_;
  std::vector<skf_range> listed_;
  uint64_t count_ = 0;
};

}  // namespace skf::finder
