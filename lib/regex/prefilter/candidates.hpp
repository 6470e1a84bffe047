// Sweeps a text for the places where one of a regex's required literals may stand.
#pragma once

#include "base/sparse_bits.hpp"
#include "regex/haystack.hpp"
#include "regex/loose/needles.hpp"
#include "regex/prefilter/plan.hpp"
#include "scan/filter_watch.hpp"
#include "text/view_iterator.hpp"

namespace skf::regex {

template <class Unit>
class Candidates {
 public:
  struct Next {
    bool found;
    uint64_t offset;  // If none was found, how far the sweep has got.
  };

  Candidates(const RequiredLiterals& required, const PrefilterPlan<Unit>& plan,
             Haystack<Unit>& haystack, Fuel& fuel)
      : required_(required),
        plan_(plan),
        haystack_(haystack),
        reader_(haystack.reader()),
        fuel_(fuel),
        views_(reader_),
        occurrences_(required.needles.size()) {}

  // The first from `offset` on and before `end`, in bounded time. Few are wanted past `wanted_end`.
  Next first_from(uint64_t offset, uint64_t wanted_end, uint64_t end);

 private:
  using Sweep = typename PrefilterPlan<Unit>::Sweep;

  // It stays in the L1 cache while each literal is looked for.
  static constexpr uint64_t kMaxStepUnits = 16384 / sizeof(Unit);

  Next first_needle_from(uint64_t offset, uint64_t end);
  bool may_follow_prefix(uint64_t offset);
  void sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end);
  void sweep_for(size_t literal, std::span<const View<Unit>> views, Range starts);
  void sweep_for_all(const View<Unit>& view, Range starts);
  void test_one_by_one(Range starts);
  void add_candidate(uint64_t offset);

  const RequiredLiterals& required_;
  const PrefilterPlan<Unit>& plan_;
  Haystack<Unit>& haystack_;
  text::Reader<Unit>& reader_;
  Fuel& fuel_;
  uint64_t step_units_ = 64;
  Range swept_{};
  SparseBits<kMaxStepUnits> candidates_;      // Counted from the start of `swept_`.
  std::array<scan::FilterWatch, 4> watches_;  // More literals than that seldom have a sweep each.
  text::ViewIterator<Unit> views_;
  std::vector<loose::Occurrences> occurrences_;  // For each of the needles.
};

}  // namespace skf::regex
