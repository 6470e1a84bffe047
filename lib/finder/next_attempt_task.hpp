// One question to skf_finder_next, for a pattern that matches by attempts. Those go only forward,
// so each answer is picked from a walk of the match set that starts a little before it.
#pragma once

#include "finder/run_start.hpp"

namespace skf::finder {

class NextAttemptTask {
 public:
  NextAttemptTask(uint64_t from, uint32_t how) : from_(from), how_(how), place_(from) {}

  bool asks(uint64_t from, uint32_t how) const { return from == from_ && how == how_; }

  // As NextTask::run.
  skf_status run(Walker& walker, skf_hit& hit);

 private:
  bool backward() const { return (how_ & SKF_BACKWARD) != 0; }
  bool is_skipped(skf_range match) const {
    return (how_ & SKF_SKIP_EMPTY) != 0 && !wrapped_ && match.start == from_ && match.end == from_;
  }

  // Each returns false when out of time.
  bool look_ahead(Walker& walker);
  bool look_back(Walker& walker);
  bool find_index(Walker& walker);
  template <class Visit>
  bool visit_matches(Walker& walker, uint64_t wanted_from, Visit visit);

  uint64_t from_;
  uint32_t how_;
  uint64_t place_;  // `from`, or after wrapping an end of the text.
  bool wrapped_ = false;
  bool looked_ = false;

  std::optional<RunStart> run_start_;
  std::optional<search::Walk> walk_;
  // Going back: the attempts not made yet end here, and this many are made next.
  std::optional<uint64_t> unseen_end_;
  uint64_t stretch_ = 256;
  uint64_t stretch_start_ = 0;
  std::shared_ptr<search::Notes> notes_;

  std::optional<skf_range> match_;
  uint64_t matches_before_ = 0;
  uint64_t index_ = UINT64_MAX;
};

}  // namespace skf::finder
