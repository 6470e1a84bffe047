// Runs walks for one call of a finder: inside the scope only, and past what the tally has ruled
// out.
#pragma once

#include "finder/scope.hpp"
#include "finder/tally.hpp"

namespace skf::finder {

class Walker {
 public:
  Walker(search::Search& search, const Scope& scope, const Tally& tally, const skf_text& text,
         search::Deadline& deadline)
      : search_(search), scope_(scope), tally_(tally), text_(text), deadline_(deadline) {}

  const Tally& tally() const { return tally_; }
  uint64_t text_length() const { return text_.length; }
  bool matches_can_hide_others() const { return tally_.pattern().matches_can_hide_others(); }

  // The first offset at which a match that covers the unit at `offset` could start.
  uint64_t earliest_start_over(uint64_t offset) const {
    return saturating_sub(offset,
                          saturating_sub(tally_.pattern().max_match_units(text_.encoding), 1));
  }

  // The first piece of work in a call is always done, so that every call makes progress.
  template <Direction D>
  search::Stop run(search::Walk& walk, search::Sink& sink) {
    while (!walk.starts.empty()) {
      search::Walk part = next_part<D>(walk);
      if (part.starts.empty()) continue;
      if (has_worked_ && deadline_.passed()) return search::Stop::kOutOfTime;
      has_worked_ = true;
      const search::Stop stop = search_.run(D, part, sink);
      walk.starts.front<D>() = part.starts.front<D>();
      walk.free_from = part.free_from;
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
    const size_t largest = std::max(kUsualChunk, tally_.pattern().start_up_units());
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

  search::Search& search_;
  const Scope& scope_;
  const Tally& tally_;
  const skf_text& text_;
  search::Deadline& deadline_;
  bool has_worked_ = false;
};

}  // namespace skf::finder
