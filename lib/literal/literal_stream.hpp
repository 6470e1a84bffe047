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
    clear_until_ = 0;
  }

  bool done() const { return starts_.empty(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    // Going on through a rope's leaves here saves a return for each.
    for (uint64_t covered = 0; covered < kSmallViewsStep && batch.size == 0 && !done();) {
      if (const uint64_t from = starts_.start; D == kForward && scan_leaves_in_place(batch)) {
        covered += starts_.start - from;
        continue;
      }
      const View<Unit> view = views_.template view_for<D>(starts_, width_);
      Range in_view = starts_.clipped_to(view.window_starts(width_));
      covered += in_view.length();
      scanner_.template scan<D>(view, in_view, batch);
      starts_.front<D>() = in_view.front<D>();
      if (!in_view.empty()) return;
      if (!done()) skip_joint_if_impossible<D>(view);
    }
  }

  // The starts of the occurrences not given yet.
  template <Direction D>
  Range remaining() const {
    return starts_;
  }

 private:
  static constexpr uint64_t kSmallViewsStep = 16384;

  // A shorter leaf costs less to copy to its neighbours than to scan by itself.
  static constexpr uint64_t kMinLeafUnits = 192;
  // Testing a joint can cost the square of this.
  static constexpr size_t kMaxWidthInPlace = 64;

  // Scans a rope's leaves where they lie, many in one call, as far as a joint that an occurrence
  // crosses. Returns false if the next leaves do not suit that.
  bool scan_leaves_in_place(scan::Batch& batch) {
    const auto suits = [&](const View<Unit>& leaf) {
      return leaf.end - leaf.start >= kMinLeafUnits;
    };
    if (width_ > kMaxWidthInPlace) return false;
    const View<Unit> first = reader_.template span_at<kForward>(starts_.start);
    if (first.end >= starts_.end || !suits(first)) return false;
    const std::span<const View<Unit>> leaves = reader_.spans_from(starts_.start);
    // Find-next wants few matches, and should not look at many leaves for them.
    const size_t most = std::min(leaves.size(), 2 * batch.capacity);
    size_t count = 1;
    while (
        count < most && suits(leaves[count]) &&
        (leaves[count].start <= clear_until_ || !occurs_across(leaves[count - 1], leaves[count])))
      ++count;
    if (count == 1) return false;
    clear_until_ = leaves[count - 1].start;
    const size_t skipped = first.end - starts_.start < width_ ? 1 : 0;
    Range in_leaves =
        starts_.clipped_to({leaves[skipped].start, leaves[count - 1].end - (width_ - 1)});
    scanner_.scan(leaves.subspan(skipped, count - skipped), in_leaves, batch);
    starts_.start = in_leaves.start;
    views_.start_small();
    const View<Unit> last = leaves[count - 1];
    if (!done() && last.end - starts_.start < width_) skip_joint_if_impossible<kForward>(last);
    return true;
  }

  bool occurs_across(const View<Unit>& left, const View<Unit>& right) const {
    const Unit* const end = left.pointer_to(left.end - 1) + 1;
    if (!needle_.may_hold_pair(end[-1], *right.data)) return false;
    const std::span<const Unit> units = needle_.units();
    for (size_t cut = 1; cut < width_; ++cut) {
      if (units[cut] == *right.data && units[cut - 1] == end[-1] &&
          std::ranges::equal(units.first(cut), std::span(end - cut, cut)) &&
          std::ranges::equal(units.subspan(cut), std::span(right.data, width_ - cut)))
        return true;
    }
    return false;
  }

  // An occurrence across the view's edge holds the two units there. Most needles do not, and then
  // the joint need not be gathered.
  template <Direction D>
  void skip_joint_if_impossible(const View<Unit>& view) {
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
  uint64_t clear_until_ = 0;  // No occurrence crosses a joint between the starts and here.
  scan::Scanner<Unit> scanner_;
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::literal
