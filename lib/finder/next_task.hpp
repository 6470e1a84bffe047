// One question to skf_finder_next, which may take several calls to answer.
#pragma once

#include "finder/run_start.hpp"

namespace skf::finder {

class NextTask {
 public:
  NextTask(uint64_t from, uint32_t how, uint64_t text_length);

  bool asks(uint64_t from, uint32_t how) const { return from == from_ && how == how_; }

  // SKF_OK, having filled all of `hit` but its size; SKF_NOT_FOUND; or SKF_PENDING.
  skf_status run(Walker& walker, skf_hit& hit);

 private:
  enum class Phase : uint8_t {
    kFindOccurrence,
    kFindRunStart,  // These two learn whether an earlier match hides the occurrence.
    kCatchUp,
    kChooseIndexing,
    kCountIndex,
    kFound,
    kNotFound,
  };

  bool backward() const { return (how_ & SKF_BACKWARD) != 0; }
  void look_from(uint64_t offset, uint64_t text_length);

  // Each returns false when out of time.
  bool find_occurrence(Walker& walker);
  bool find_run_start(Walker& walker);
  bool catch_up(Walker& walker);
  bool choose_indexing(const Walker& walker);
  bool count_index(Walker& walker);

  uint64_t from_;
  uint32_t how_;
  Phase phase_ = Phase::kFindOccurrence;
  bool wrapped_ = false;
  bool known_in_set_ = false;
  search::Walk walk_{};
  RunStart run_start_{0};
  skf_range match_{};
  uint64_t index_ = UINT64_MAX;
};

}  // namespace skf::finder
