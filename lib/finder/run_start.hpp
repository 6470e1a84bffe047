// The match set is defined from the start of the text, but can be walked from any offset that no
// match can straddle. This finds one, going back until it does or the count's last checkpoint is
// reached: through a run of overlapping occurrences, or over text that an attempt could take.
#pragma once

#include "finder/walker.hpp"

namespace skf::finder {

class RunStart {
 public:
  explicit RunStart(uint64_t target) : target_(target), offset_(target), unseen_end_(target) {}

  // A walk of the match set from the target or before it to `starts_end`; nothing if out of time.
  std::optional<search::Walk> find(Walker& walker, uint64_t starts_end) {
    // The target can be one past the text's end.
    offset_ = std::min(offset_, walker.text_length());
    unseen_end_ = std::min(unseen_end_, walker.text_length());
    const std::optional<Checkpoint> start = walker.pattern().matches_by_attempts()
                                                ? before_attempts(walker)
                                                : before_occurrences(walker);
    return start ? std::optional(walker.walk_from(*start, starts_end)) : std::nullopt;
  }

 private:
  std::optional<Checkpoint> before_occurrences(Walker& walker) {
    if (!walker.matches_can_hide_others()) return Checkpoint{offset_};
    const Checkpoint checkpoint = walker.tally().checkpoint_for(offset_);
    while (offset_ > checkpoint.offset) {
      const uint64_t earliest = walker.earliest_start_over(offset_);
      if (unseen_end_ <= earliest) return Checkpoint{offset_};
      // Looking further back than needed, by what was found last time, keeps a long run quick.
      search::Walk back = {
          {saturating_sub(earliest, 4 * chunk_.size()), unseen_end_}, walker.text_length(), false};
      const search::Stop stop = walker.run_chunk<kBackward>(back, chunk_);
      unseen_end_ = back.starts.end;
      for (const skf_range& occurrence : chunk_) {
        if (occurrence.end <= offset_) return Checkpoint{offset_};
        offset_ = occurrence.start;
      }
      if (stop == search::Stop::kOutOfTime) return std::nullopt;
    }
    return checkpoint;
  }

  std::optional<Checkpoint> before_attempts(Walker& walker) {
    constexpr uint64_t kStepUnits = 32768;
    const Checkpoint checkpoint = walker.tally().checkpoint_clear_of(target_);
    const uint64_t range_start = walker.start_of_range_at(target_);
    for (Range left = {std::max(checkpoint.offset, range_start), offset_}; !left.empty();) {
      if (!walker.may_work()) return std::nullopt;
      const Range step = left.leading<kBackward>(kStepUnits);
      if (const std::optional<uint64_t> start = walker.fresh_start(step)) return Checkpoint{*start};
      offset_ = left.end = step.start;
    }
    return range_start > checkpoint.offset ? Checkpoint{range_start} : checkpoint;
  }

  uint64_t target_;
  uint64_t offset_;
  uint64_t unseen_end_;
  std::vector<skf_range> chunk_;
};

}  // namespace skf::finder
