// The match set is defined from the start of the text, but can be walked from any offset that no
// occurrence straddles. This finds one, going back through a run of overlapping occurrences until
// the run begins or the count's last checkpoint is reached.
#pragma once

#include "finder/walker.hpp"

namespace skf::finder {

class RunStart {
 public:
  explicit RunStart(uint64_t target) : offset_(target), unseen_end_(target) {}

  // A walk of the match set from the target or before it to `starts_end`; nothing if out of time.
  std::optional<search::Walk> find(Walker& walker, uint64_t starts_end) {
    const auto from = [&](uint64_t offset, uint64_t free_from) {
      return search::Walk{{offset, starts_end}, walker.text_length(), true, free_from};
    };
    if (!walker.matches_can_hide_others()) return from(offset_, 0);
    const Checkpoint checkpoint = walker.tally().checkpoint_for(offset_);
    while (offset_ > checkpoint.offset) {
      const uint64_t earliest = walker.earliest_start_over(offset_);
      if (unseen_end_ <= earliest) return from(offset_, 0);
      // Looking further back than needed, by what was found last time, keeps a long run quick.
      search::Walk back = {
          {saturating_sub(earliest, 4 * chunk_.size()), unseen_end_}, walker.text_length(), false};
      const search::Stop stop = walker.run_chunk<kBackward>(back, chunk_);
      unseen_end_ = back.starts.end;
      for (const skf_range& occurrence : chunk_) {
        if (occurrence.end <= offset_) return from(offset_, 0);
        offset_ = occurrence.start;
      }
      if (stop == search::Stop::kOutOfTime) return std::nullopt;
    }
    return from(checkpoint.offset, checkpoint.free_from);
  }

 private:
  uint64_t offset_;
  uint64_t unseen_end_;
  std::vector<skf_range> chunk_;
};

}  // namespace skf::finder
