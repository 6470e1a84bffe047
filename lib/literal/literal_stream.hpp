// The occurrences of a needle that needs no folding: the exact core, run on one view after another.
//
// Like every stream, it is begun on a range of starts, and then gives batches of occurrences in
// order, each after a bounded amount of work. Edges are not tested here.
#pragma once

#include "literal/strategy.hpp"
#include "scan/scanner.hpp"
#include "text/view_iterator.hpp"

namespace skf::literal {

template <class Unit>
class LiteralStream {
 public:
  LiteralStream(const Strategy& strategy, text::Reader<Unit>& reader, scan::Work& work)
      : needle_(*strategy.plan<Unit>().literal),
        width_(needle_.size()),
        reader_(reader),
        scanner_(needle_, strategy.algorithm(), work),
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
    // Going on through a rope's leaves here saves a return for each.
    for (uint64_t covered = 0; covered < kSmallViewsStep && batch.size == 0 && !done();) {
      const std::span<const View<Unit>> views =
          views_.template views_for<D>(starts_, width_, scanner_.least_leaf_units());
      Range in_views = starts_.clipped_to(window_starts(views, width_));
      covered += in_views.length();
      scanner_.template scan<D>(views, in_views, batch);
      starts_.front<D>() = in_views.front<D>();
      if (!in_views.empty()) return;
      if (!done()) skip_joint_if_impossible<D>(views.back());
    }
  }

  // The starts of the occurrences not given yet.
  template <Direction D>
  Range remaining() const {
    return starts_;
  }

 private:
  static constexpr uint64_t kSmallViewsStep = 16384;

  // An occurrence across the view's edge holds the two units there. Most needles do not, and then
  // the joint need not be gathered.
  template <Direction D>
  void skip_joint_if_impossible(View<Unit> view) {
    const uint64_t outside = D == kForward ? view.end : view.start - 1;
    const Unit inner = *view.pointer_to(D == kForward ? view.end - 1 : view.start);
    const Unit outer = *reader_.template span_at<D>(outside).pointer_to(outside);
    if (D == kForward ? needle_.may_hold_pair(inner, outer) : needle_.may_hold_pair(outer, inner))
      return;
    starts_.front<D>() = D == kForward ? view.end : saturating_sub(view.start, width_ - 1);
  }

  const scan::Needle<Unit>& needle_;
  size_t width_;
  text::Reader<Unit>& reader_;
  Range starts_{};
  scan::Scanner<Unit> scanner_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::literal
