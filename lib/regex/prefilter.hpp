// Sweeps a text for a regex's factor, and turns each candidate into the attempts that could reach
// it.
#pragma once

#include "regex/factor.hpp"
#include "scan/scanner.hpp"
#include "text/view_iterator.hpp"

namespace skf::regex {

// How to look for a factor in one encoding.
template <class Unit>
struct PrefilterPlan {
  struct Anchor {
    size_t index;  // In its strand, of the set whose code point the filter passes at.
    scan::Filter<Unit> filter;
  };

  explicit PrefilterPlan(const Factor& factor);

  std::vector<Anchor> anchors;  // One for each strand.
  size_t width = 1;             // Of the widest filter.
  Prefix prefix;                // Up to an anchor.
  uint64_t behind_units = 0;    // How far after an anchor the attempt may start.
};

// The offset after the last unit in `area` that `set` cannot hold, or else the area's start.
template <class Unit>
uint64_t after_last_outside(const CharSet& set, text::Reader<Unit>& reader, Range area) {
  const bool holds_the_rest = !set.is_ascii();
  if (holds_the_rest && set.ascii().all()) return area.start;
  while (!area.empty()) {
    const View<Unit> span = reader.template span_at<kBackward>(area.end - 1);
    for (const uint64_t stop = std::max(area.start, span.start); area.end > stop; --area.end) {
      const Unit unit = *span.pointer_to(area.end - 1);
      if (unit < 0x80 ? !set.ascii()[unit] : !holds_the_rest) return area.end;
    }
  }
  return area.start;
}

template <class Unit>
class Prefilter {
 public:
  Prefilter(const Factor& factor, const PrefilterPlan<Unit>& plan, text::Reader<Unit>& reader,
            scan::Work& work)
      : factor_(factor),
        plan_(plan),
        reader_(reader),
        work_(work),
        watches_(plan.anchors.size()),
        views_(reader) {}

  // The next attempts worth making, from the first of `starts` on, for a match that ends by `end`.
  // Its time is bounded, so they may be none: the range's start then says how far it got.
  // `clear_to` spares the next call this one's work. No candidate lies between it and the start.
  Range next(Range starts, uint64_t end, uint64_t& clear_to);

  uint64_t looked_to() const;

 private:
  void sweep_from(uint64_t offset, uint64_t wanted_end, uint64_t end);
  void sweep_for(size_t strand, const View<Unit>& view, size_t most);
  void test_text_end();

  const Factor& factor_;
  const PrefilterPlan<Unit>& plan_;
  text::Reader<Unit>& reader_;
  scan::Work& work_;
  Range swept_{};
  uint64_t step_units_ = 512;
  bool crowded_ = false;  // All that was swept is to be tried, and more.
  std::vector<uint64_t> candidates_;
  size_t next_candidate_ = 0;
  std::vector<scan::FilterWatch> watches_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::regex
