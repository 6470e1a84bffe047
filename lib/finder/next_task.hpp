// One question to skf_finder_next, which may take several calls to answer.
//
// Cursors go only forward. So the next match is picked from a walk that starts at a restart point
// just before `from`, and the previous one from walks of ever earlier and longer stretches.
#pragma once

#include "finder/bookmarks.hpp"
#include "finder/walker.hpp"

namespace skf::finder {

class NextTask {
 public:
  NextTask(uint64_t from, uint32_t how) : from_(from), how_(how) {}

  bool asks(uint64_t from, uint32_t how) const { return from == from_ && how == how_; }

  // SKF_OK, having filled all of `hit` but its size; SKF_NOT_FOUND; or SKF_PENDING.
  skf_status run(Walker& walker, NextBookmarks& bookmarks, skf_hit& hit);

 private:
  // A walk toward `goal` and on from there.
  struct Leg {
    uint64_t goal;
    uint64_t searched_from = goal;  // For a restart point, until the walk is known.
    std::optional<search::Walk> walk{};
    uint64_t origin = 0;
    uint64_t step_end = 0;
    uint64_t matches_before = 0;
    std::vector<skf_range> chunk{};
  };
  // What is done with matches on the way to the goal, and with those from there on.
  enum class Pace : uint8_t { kCountThenOneByOne, kListAll };

  bool has(uint32_t bit) const { return (how_ & bit) != 0; }
  bool is_skipped(skf_range match) const {
    return has(SKF_SKIP_EMPTY) && !wrapped_ && match.start == from_ && match.end == from_;
  }

  // Each returns false when out of time.
  bool search_forward(Walker& walker, Bookmarks& bookmarks);
  bool search_backward(Walker& walker, Bookmarks& bookmarks);
  bool find_index(Walker& walker, Bookmarks& bookmarks);
  bool start_leg(Walker& walker, const Bookmarks& bookmarks, uint64_t starts_end);
  template <class Visit>
  bool walk_leg(Walker& walker, Bookmarks& bookmarks, Pace pace, Visit visit);

  uint64_t from_;
  uint32_t how_;
  bool wrapped_ = false;
  bool searched_ = false;
  std::optional<Leg> leg_;
  // Going backward: the starts that are yet to be tried, and how many are tried next.
  std::optional<Range> untried_;
  uint64_t stretch_ = 256;
  std::optional<skf_range> last_seen_;  // The answer after wrapping, unless a later one is found.
  std::optional<skf_range> match_;
  uint64_t index_ = UINT64_MAX;
};

}  // namespace skf::finder
