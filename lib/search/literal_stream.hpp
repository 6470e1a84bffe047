// The occurrences of a needle that needs no folding: the exact core, run on one view after another.
//
// Like every stream, it is begun on a range of starts, and then gives batches of occurrences in
// order, each after a bounded amount of work. Edges are not tested here.
#pragma once

#include "scan/scanner.hpp"
#include "search/pattern.hpp"
#include "text/view_iterator.hpp"

namespace skf::search {

template <class Unit>
class LiteralStream {
 public:
  LiteralStream(const Pattern& pattern, text::Reader<Unit>& reader, scan::Work& work)
      : width_(pattern.plan<Unit>().literal->size()),
        scanner_(*pattern.plan<Unit>().literal, pattern.algorithm(), work),
        views_(reader) {}

  // Occurrences must start in `starts` and end by `end`.
  template <Direction D>
  void begin(Range starts, uint64_t end) {
    starts_ = starts.clipped_to({0, saturating_sub(end, width_ - 1)});
    scanner_.forget_text();
  }

  bool done() const { return starts_.empty(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    const View<Unit> view = views_.template view_for<D>(starts_, width_);
    Range in_view = starts_.clipped_to(view.window_starts(width_));
    scanner_.template scan<D>(view, in_view, batch);
    starts_.front<D>() = in_view.front<D>();
  }

  // The starts of the occurrences not given yet.
  template <Direction D>
  Range remaining() const {
    return starts_;
  }

 private:
  size_t width_;
  Range starts_{};
  scan::Scanner<Unit> scanner_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::search
