// The loop that runs a test over a view, and turns 64 positions at a time into a group. It is
// compiled once for each instruction set, as part of vector_scan.cpp.
#if defined(SKF_SCAN_SWEEPER) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_SWEEPER
#undef SKF_SCAN_SWEEPER
#else
#define SKF_SCAN_SWEEPER
#endif

#include <hwy/highway.h>

#include "scan/masks-inl.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

// Far enough ahead to cover a trip to main memory, near enough to stay in the L1 cache.
inline constexpr uintptr_t kPrefetchBytes = 2048;
// A smaller view is probably in the L2 cache already, and prefetching would only take load slots.
inline constexpr uint64_t kMinBytesToPrefetch = 1 << 20;
// Few enough that a bad glance is soon changed, enough to judge it by.
inline constexpr size_t kMaxAlarms = 32;

// For what a filter watches for.
template <class Unit>
class UnusualTest {
 public:
  HWY_INLINE explicit UnusualTest(const Filter<Unit>& filter)
      : rarities_(filter.unusual), has_crlf_(filter.has_crlf) {}

  template <size_t kUnits>
  HWY_INLINE bool is_in(const Unit* first) const {
    return rarities_.template is_in<kUnits>(first) ||
           (has_crlf_ && Masks<Unit>::template has_lone_cr_or_lf<kUnits>(first));
  }

 private:
  const RarityTest<Unit> rarities_;
  const bool has_crlf_;
};

template <class Unit>
HWY_NOINLINE bool is_unusual_block(const Filter<Unit>& filter, const Unit* first) {
  return UnusualTest<Unit>(filter).template is_in<Group::kPositions>(first);
}

// One sweep, through a view that has room for a whole block of positions. With `kWatches`, it
// stops short of unusual text.
template <Direction D, class Test, bool kWatches, class Unit>
class Sweeper {
 public:
  HWY_INLINE Sweeper(const Filter<Unit>& filter, const View<Unit>& view, Range starts, Batch& batch)
      : test_(filter),
        filter_(filter),
        unusual_(filter),
        width_(filter.width),
        length_(filter.length),
        first_probe_offset_(filter.probes[0].offset),
        view_(view),
        prefetch_distance_((view.end - view.start) * sizeof(Unit) < kMinBytesToPrefetch ? 0
                           : D == kForward ? kPrefetchBytes
                                           : 0 - kPrefetchBytes),
        left_(starts),
        out_(batch.end()),
        out_end_(batch.begin() + batch.capacity) {}

  HWY_INLINE size_t run(size_t glance, std::span<const View<Unit>> later_views) {
    const uint64_t end = left_.end;
    HWY_ALIGN Unit room_for_copy[2 * kBlock];
    Unit* copy = room_for_copy;
    SKF_OPAQUE(copy);  // Or GCC warns that it may be read before it is written.
    if (starts_in_unusual_text()) {
      stop_at_unusual_text();
      return 0;
    }
    for (size_t alarms = 0;; later_views = later_views.subspan(1)) {
      const uint64_t joint = view_.end - (width_ - 1);
      const bool is_last = D == kBackward || later_views.empty() || end <= joint;
      left_.end = is_last ? end : joint;
      if (!is_last) {
        prefetch_from(later_views);
        joint_side() == kLanes ? copy_joint<kLanes>(later_views[0].data, copy)
                               : copy_joint<kBlock>(later_views[0].data, copy);
      }
      alarms = run_in_view(glance, alarms);
      if (is_last || !has_room() || alarms == kMaxAlarms) return alarms;
      left_.end = std::min(end, view_.end);
      if (width_ > 1) take_joint(copy);
      if (left_.end == end) return alarms;
      view_ = later_views[0];
    }
  }

  HWY_INLINE void finish(Range& starts, Batch& batch) const {
    starts.front<D>() = D == kForward ? left_.start : left_.end;
    batch.size = static_cast<size_t>(out_ - batch.begin());
    batch.met_unusual_text = met_unusual_text_;
  }

 private:
  static constexpr size_t kBlock = Group::kPositions;
  static constexpr size_t kLanes = hn::MaxLanes(Tag<Unit>());
  // With registers this small, each copy of a test is a lot of code, and alignment matters little.
  static constexpr bool kIsNarrow = kLanes * sizeof(Unit) <= 16;
  // A shorter sweep loses more to the extra block than to unaligned loads.
  static constexpr uint64_t kMinPositionsToAlign = 16 * kBlock;
  // One branch for this many positions. More would make each alarm costlier.
  static constexpr size_t kStride = std::max(kBlock, 4 * kLanes);

  HWY_INLINE bool has_room() const { return out_ != out_end_; }

  // The lowest of the next `count` positions.
  HWY_INLINE const Unit* leading(size_t count) const {
    return view_.pointer_to(D == kForward ? left_.start : left_.end - count);
  }
  HWY_INLINE void advance(uint64_t count) { left_.front<D>() += D == kForward ? count : 0 - count; }

  // The windows of neighbouring positions overlap, so each position is tested only for the unit
  // that it adds. The rest of the very first window is tested before the sweep starts.
  HWY_INLINE size_t watched_units() const { return width_ - Filter<Unit>::kUnitsAfterWatched; }

  template <size_t kPositions>
  HWY_INLINE bool meets_unusual_text(const Unit* first) const {
    return kWatches && is_unusual<kPositions>(first + (D == kForward ? watched_units() - 1 : 0));
  }

  HWY_INLINE bool starts_in_unusual_text() const {
    if constexpr (!kWatches) return false;
    const uint64_t last_base = view_.end - Filter<Unit>::kUnitsAfterWatched - kBlock;
    return is_unusual<kBlock>(view_.pointer_to(
        std::clamp(D == kForward ? left_.start : left_.end, view_.start, last_base)));
  }

  template <size_t kUnits>
  HWY_INLINE bool is_unusual(const Unit* first) const {
    if constexpr (!kWatches) return false;
    if constexpr (kIsNarrow && kUnits == kBlock) return is_unusual_block(filter_, first);
    return unusual_.template is_in<kUnits>(first);
  }

  HWY_INLINE void stop_at_unusual_text() {
    met_unusual_text_ = true;
    out_end_ = out_;
  }

  // The processor cannot guess where a rope's next leaves lie. The two sides of the next joint are
  // needed first, and the next leaf is fetched bit by bit as this one is swept.
  HWY_INLINE void prefetch_from(std::span<const View<Unit>> later_views) {
    const View<Unit>& next = later_views[0];
    prefetch_ahead_of<128>(next.pointer_to(next.end - kLanes), 0);
    if (later_views.size() > 1) prefetch_ahead_of<128>(later_views[1].data, 0);
    if (view_.end - view_.start < kMinBytesToPrefetch / sizeof(Unit))
      prefetch_distance_ =
          reinterpret_cast<uintptr_t>(next.data) - reinterpret_cast<uintptr_t>(view_.data);
  }

  // How far the first probe's next load is past an aligned one, in positions.
  HWY_INLINE size_t misalignment() const {
    const auto address = reinterpret_cast<uintptr_t>(leading(0));
    const size_t past = address / sizeof(Unit) + first_probe_offset_;
    return (D == kForward ? past : 0 - past) % kLanes;
  }

  HWY_INLINE size_t run_in_view(size_t glance, size_t alarms) {
    while (glance != kNoGlance && has_room() && left_.length() >= kStride) {
      if (!skip_to_alarm(glance)) break;
      for (size_t done = 0; done < kStride && has_room() && left_.length() >= kBlock;
           done += kBlock)
        take_block();
      if (++alarms == kMaxAlarms) return alarms;
    }
    // A short first block aligns the rest, and a short last one takes what is left.
    while (has_room() && !left_.empty()) {
      take_part(kBlock - (left_.length() > kMinPositionsToAlign ? misalignment() : 0));
      while (has_room() && left_.length() >= kBlock) {
        if (prefetch_distance_ != 0)
          prefetch_ahead_of<kBlock * sizeof(Unit)>(leading(kBlock), prefetch_distance_);
        take_block();
      }
    }
    return alarms;
  }

  HWY_INLINE bool skip_to_alarm(size_t glance) {
    constexpr size_t kMost = std::min(Test::kProbes, kMaxGlanceProbes);
    if constexpr (kMost > 2) {
      if (glance == 2) return skip_to_alarm<2>();
    }
    if constexpr (kMost > 1) {
      if (glance == 1) return skip_to_alarm<1>();
    }
    return skip_to_alarm<kMost>();
  }

  template <size_t kGlance>
  HWY_INLINE bool raises_alarm(const Unit* first) const {
    if (prefetch_distance_ != 0)
      prefetch_ahead_of<kStride * sizeof(Unit)>(first, prefetch_distance_);
    auto verdict = test_.template verdict<kGlance>(first);
    SKF_UNROLL(8)
    for (size_t lane = kLanes; lane < kStride; lane += kLanes)
      verdict = Test::either(verdict, test_.template verdict<kGlance>(first + lane));
    return any_set<Unit>(Test::passed(verdict)) || meets_unusual_text<kStride>(first);
  }

  // The loop that nearly all the time is spent in. False if it ends with no alarm. The second
  // stride may overlap the first so as to be aligned, and the last the one before it so as to fit.
  template <size_t kGlance>
  HWY_INLINE bool skip_to_alarm() {
    if (const size_t misaligned = misalignment(); !kIsNarrow && misaligned != 0) {
      if (raises_alarm<kGlance>(leading(kStride))) return true;
      advance(kStride - misaligned);
    }
    constexpr ptrdiff_t kStep = D == kForward ? kStride : -static_cast<ptrdiff_t>(kStride);
    const uint64_t strides = left_.length() / kStride;
    uint64_t untested = strides;
    if (strides != 0) {
      for (const Unit* first = leading(kStride);; first += kStep) {
        if (HWY_UNLIKELY(raises_alarm<kGlance>(first) || --untested == 0)) break;
      }
    }
    advance((strides - untested) * kStride);
    if (kIsNarrow || untested != 0 || left_.empty()) return untested != 0;
    if (raises_alarm<kGlance>(view_.pointer_to(D == kForward ? left_.end - kStride : left_.start)))
      return true;
    advance(left_.length());
    return false;
  }

  // Stored whether or not it is empty: a branch here would be mispredicted at every match.
  HWY_INLINE void emit(uint64_t base, uint64_t bits) {
    *out_ = {base, bits, length_};
    out_ += bits != 0;
  }

  HWY_INLINE void take_block() {
    if (HWY_UNLIKELY(meets_unusual_text<kBlock>(leading(kBlock)))) return stop_at_unusual_text();
    emit(D == kForward ? left_.start : left_.end - kBlock, test_block(test_, leading(kBlock)));
    advance(kBlock);
  }

  // Fewer positions than a block are tested as part of a whole one that lies inside the view.
  HWY_INLINE void take_part(uint64_t count) {
    const Range part = left_.leading<D>(count);
    const uint64_t base = std::min(part.start, view_.end - (width_ - 1) - kBlock);
    if (meets_unusual_text<kBlock>(view_.pointer_to(base))) return stop_at_unusual_text();
    const uint64_t bits = test_block(test_, view_.pointer_to(base)) >> (part.start - base);
    emit(part.start, bits & (~uint64_t{0} >> (kBlock - part.length())));
    advance(part.length());
  }

  // The windows that cross into the next view are tested in a copy of both sides. A load has to
  // wait for a store that it overlaps, so the copy is made well ahead.
  HWY_INLINE size_t joint_side() const { return width_ <= kLanes && !kWatches ? kLanes : kBlock; }

  template <size_t kSide>
  HWY_INLINE void copy_joint(const Unit* next_view, Unit* joint) const {
    const Tag<Unit> tag;
    const auto* const before =
        reinterpret_cast<const Lane<Unit>*>(view_.pointer_to(view_.end - kSide));
    const auto* const after = reinterpret_cast<const Lane<Unit>*>(next_view);
    auto* const both = reinterpret_cast<Lane<Unit>*>(joint);
    for (size_t lane = 0; lane < kSide; lane += kLanes) {
      hn::Store(hn::LoadU(tag, before + lane), tag, both + lane);
      hn::Store(hn::LoadU(tag, after + lane), tag, both + kSide + lane);
    }
  }

  HWY_INLINE void take_joint(const Unit* joint) {
    if (is_unusual<kBlock>(joint + kBlock - Filter<Unit>::kUnitsAfterWatched))
      return stop_at_unusual_text();
    const uint64_t bits =
        joint_side() == kLanes ? test_register(test_, joint) : test_block(test_, joint);
    emit(left_.start, bits >> (left_.start - (view_.end - joint_side())) &
                          ~uint64_t{0} >> (kBlock - left_.length()));
    left_.start = left_.end;
  }

  const Test test_;
  const Filter<Unit>& filter_;
  const UnusualTest<Unit> unusual_;
  const uint64_t width_;
  const uint64_t length_;
  const size_t first_probe_offset_;
  View<Unit> view_;
  uintptr_t prefetch_distance_;  // In bytes, or 0 for none.
  Range left_;
  Group* out_;
  const Group* out_end_;
  bool met_unusual_text_ = false;
};

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
