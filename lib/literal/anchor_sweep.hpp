// Finds where an anchor may stand. It sweeps for the usual spelling until it meets text that could
// hold another, sweeps that stretch for any spelling, and goes back.
#pragma once

#include "literal/anchor.hpp"
#include "scan/filter_watch.hpp"
#include "text/view_iterator.hpp"

namespace skf::literal {

enum class Swept : uint8_t {
  kUsualSpelling,  // The text had no other.
  kAnySpelling,    // Only this sweep writes doubts.
};

template <class Unit>
class AnchorSweep {
 public:
  AnchorSweep(text::Reader<Unit>& reader, scan::FilterWatch& watch)
      : watch_(watch), views_(reader) {}

  // Fills the empty batch from `starts`, which it uses up as far as it looked. Nothing that it
  // accepts ends after `end`. Its time is bounded.
  template <Direction D>
  Swept next(const Anchor<Unit>& anchor, Range& starts, uint64_t end, scan::Batch& batch,
             scan::Doubts& doubts) {
    const Range fitting = starts.clipped_to({0, saturating_sub(end, anchor.filter.width - 1)});
    // Where the filter has no room, there may still be room for a shorter spelling.
    const bool has_room = !fitting.empty() && (D == kForward || fitting == starts);
    if (anchor.filter.unusual.empty()) {
      starts = fitting;
      if (starts.empty()) return Swept::kUsualSpelling;
    } else if (unusual_units_ != 0 || !has_room) {
      const uint64_t units = has_room ? unusual_units_ : starts.length() - fitting.length();
      sweep_any_spelling<D>(anchor, starts, std::min(units, kStepPositions), end, batch, doubts);
      return Swept::kAnySpelling;
    }
    sweep_usual_spelling<D>(anchor, starts, fitting, batch);
    return Swept::kUsualSpelling;
  }

  template <Direction D>
  scan::Sample<Unit> sample(Range starts) {
    // What stopped the last sweep lies within a block or two.
    return {views_.template view_for<D>(starts, 1),
            D == kForward ? starts.start : saturating_sub(starts.end, kLeastStretch)};
  }

  void forget_stretch() { unusual_units_ = 0; }

  bool has_ever_stopped() const { return stretch_ != 0; }
  // Whether unusual text lies ahead.
  bool has_just_stopped() const { return unusual_units_ != 0; }

 private:
  static constexpr uint64_t kStepPositions = 32768;
  static constexpr uint64_t kLeastStretch = 2 * scan::Group::kPositions;
  // A shorter sweep for the usual spelling saves less than it costs to start.
  static constexpr uint64_t kPositionsWorthASweep = 1024;

  template <Direction D>
  void sweep_usual_spelling(const Anchor<Unit>& anchor, Range& starts, Range fitting,
                            scan::Batch& batch) {
    const scan::Filter<Unit>& filter = anchor.filter;
    const std::span<const View<Unit>> views =
        views_.template views_for<D>(fitting, filter.width, scan::least_leaf_units(filter));
    Range step =
        fitting.clipped_to(window_starts(views, filter.width)).template leading<D>(kStepPositions);
    // The filter cannot see whether a CR stands before the lowest position of a sweep.
    if (anchor.starts_with_line_end && (D == kBackward || *views[0].pointer_to(step.start) == '\n'))
      return begin_stretch(D == kBackward ? kStepPositions : kLeastStretch);
    const uint64_t offered = step.length();
    const size_t alarms = scan::sweep<D>(filter, watch_.glance(), views, step, batch);
    starts.front<D>() = step.front<D>();
    watch_.swept((offered - step.length()) * sizeof(Unit), alarms, batch.size);
    usual_units_ += offered - step.length();
    if (!batch.met_unusual_text) return;
    stretch_ = usual_units_ < kPositionsWorthASweep
                   ? std::clamp(2 * stretch_, kLeastStretch, kStepPositions)
                   : kLeastStretch;
    begin_stretch(stretch_);
    // Changing sweeps costs as much as a few false candidates, and so do a thousand units there.
    if (!anchor.expects_unusual) watch_.wasted(3 + stretch_ / 256);
  }

  void begin_stretch(uint64_t units) {
    unusual_units_ = units;
    usual_units_ = 0;
  }

  template <Direction D>
  void sweep_any_spelling(const Anchor<Unit>& anchor, Range& starts, uint64_t units, uint64_t end,
                          scan::Batch& batch, scan::Doubts& doubts) {
    View<Unit> view = views_.template view_for<D>(starts, 1);
    view.end = std::min(view.end, end);
    Range step = starts.clipped_to({view.start, view.end}).template leading<D>(units);
    const uint64_t offered = step.length();
    scan::block_tests<Unit>().sweep_any_spelling[static_cast<size_t>(D)](anchor.any, view, step,
                                                                         batch, doubts);
    starts.front<D>() = step.front<D>();
    watch_.covered((offered - step.length()) * sizeof(Unit));
    unusual_units_ = saturating_sub(unusual_units_, offered - step.length());
  }

  scan::FilterWatch& watch_;
  uint64_t usual_units_ = 0;    // Swept since the last unusual stretch.
  uint64_t stretch_ = 0;        // The length of that stretch.
  uint64_t unusual_units_ = 0;  // What is left of it.
  text::ViewIterator<Unit> views_;
};

}  // namespace skf::literal
