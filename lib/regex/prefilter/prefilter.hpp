// Sweeps a text for a regex's required literals, and turns each candidate into the attempts that
// could reach it.
#pragma once

#include "regex/meter.hpp"
#include "regex/prefilter/plan.hpp"
#include "scan/filter_watch.hpp"
#include "text/view_iterator.hpp"

namespace skf::regex {

// The offset after the last of `stops` in `area`, or else the area's start.
template <class Unit>
uint64_t after_last_of(const scan::UnitSet& stops, text::Reader<Unit>& reader, Range area) {
  while (!area.empty()) {
    const View<Unit>& view = reader.template view_at<kBackward>(area.end - 1);
    const Range part = area.clipped_to({view.start, view.end});
    const uint64_t passed = scan::set_scan<Unit>().count_after(stops, view.pointer_to(part.start),
                                                               static_cast<size_t>(part.length()));
    if (passed < part.length()) return part.end - passed;
    area.end = part.start;
  }
  return area.start;
}

template <class Unit>
class Prefilter {
 public:
  Prefilter(const RequiredLiterals& required, const PrefilterPlan<Unit>& plan,
            text::Reader<Unit>& reader, Meter& meter)
      : required_(required), plan_(plan), reader_(reader), meter_(meter), views_(reader) {}

  // The next attempts worth making, from the first of `starts` on, for a match that ends by `end`.
  // Its time is bounded, so they may be none: the range's start then says how far it got.
  // `clear_to` spares the next call this one's work. No candidate lies between it and the start.
  Range next(Range starts, uint64_t end, uint64_t& clear_to);

  uint64_t looked_to() const { return looked_to_; }

 private:
  using Sweep = typename PrefilterPlan<Unit>::Sweep;
  // It stays in the L1 cache while each literal is looked for.
  static constexpr uint64_t kMaxStepUnits = 16384 / sizeof(Unit);

  uint64_t candidate_from(uint64_t offset, uint64_t wanted_end, uint64_t end);
  void sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end);
  void sweep_for(size_t literal, const View<Unit>& view, Range starts);
  void test_one_by_one(Range starts);
  void add_candidate(uint64_t offset);

  const RequiredLiterals& required_;
  const PrefilterPlan<Unit>& plan_;
  text::Reader<Unit>& reader_;
  Meter& meter_;
  uint64_t looked_to_ = 0;
  uint64_t step_units_ = 512;
  Range swept_{};
  // A bit for each offset that was swept, unless none is a candidate.
  bool has_candidates_ = false;
  std::array<uint64_t, kMaxStepUnits / 64> candidates_;
  std::array<scan::FilterWatch, kMaxLiterals> watches_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::regex
