// One source for every instruction set: Highway compiles this file once for each. The loop runs a
// test over a view, and turns 64 positions at a time into a group.
#include "scan/vector_scan.hpp"

#include <cstdlib>
#include <cstring>

#include "base/compiler.hpp"
#include "scan/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/vector_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "scan/block_tests-inl.hpp"
#include "scan/chain_sweep-inl.hpp"
#include "scan/register_tests-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {
namespace {

constexpr size_t kBlock = Group::kPositions;

template <class Unit>
uint64_t test_one_by_one(const Filter<Unit>& filter, const Unit* first, size_t count) {
  uint64_t bits = 0;
  for (size_t index = 0; index < count; ++index) {
    bits |= uint64_t{filter.passes(first + index)} << index;
  }
  return bits;
}

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

// Far enough ahead to cover a trip to main memory, near enough to stay in the L1 cache.
constexpr uintptr_t kPrefetchBytes = 2048;
// A smaller view is probably in the L2 cache already, and prefetching would only take load slots.
constexpr uint64_t kMinBytesToPrefetch = 1 << 20;
// Few enough that a bad glance is soon changed, enough to judge it by.
constexpr size_t kMaxAlarms = 32;

// One sweep, through a view that has room for a whole block of positions.
template <Direction D, class Test, class Unit>
class Sweeper {
 public:
  HWY_INLINE Sweeper(const Filter<Unit>& filter, const View<Unit>& view, Range starts, Batch& batch)
      : test_(filter),
        width_(filter.width),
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
  }

 private:
  static constexpr size_t kLanes = hn::MaxLanes(Tag<Unit>());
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
      if (!skip_to_alarm(glance)) return alarms;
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
    return any_set<Unit>(Test::passed(verdict));
  }

  // The loop that nearly all the time is spent in. False if no position is left. The second stride
  // may overlap the first so as to be aligned, and the last the one before it so as to fit.
  template <size_t kGlance>
  HWY_INLINE bool skip_to_alarm() {
    if (const size_t misaligned = misalignment(); misaligned != 0) {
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
    if (untested != 0 || left_.empty()) return untested != 0;
    if (raises_alarm<kGlance>(view_.pointer_to(D == kForward ? left_.end - kStride : left_.start)))
      return true;
    advance(left_.length());
    return false;
  }

  // Stored whether or not it is empty: a branch here would be mispredicted at every match.
  HWY_INLINE void emit(uint64_t base, uint64_t bits) {
    *out_ = {base, bits, width_};
    out_ += bits != 0;
  }

  HWY_INLINE void take_block() {
    emit(D == kForward ? left_.start : left_.end - kBlock, test_block(test_, leading(kBlock)));
    advance(kBlock);
  }

  // Fewer positions than a block are tested as part of a whole one that lies inside the view.
  HWY_INLINE void take_part(uint64_t count) {
    const Range part = left_.leading<D>(count);
    const uint64_t base = std::min(part.start, view_.end - (width_ - 1) - kBlock);
    const uint64_t bits = test_block(test_, view_.pointer_to(base)) >> (part.start - base);
    emit(part.start, bits & (~uint64_t{0} >> (kBlock - part.length())));
    advance(part.length());
  }

  // The windows that cross into the next view are tested in a copy of both sides. A load has to
  // wait for a store that it overlaps, so the copy is made well ahead.
  HWY_INLINE size_t joint_side() const { return width_ <= kLanes ? kLanes : kBlock; }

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
    const uint64_t bits =
        joint_side() == kLanes ? test_register(test_, joint) : test_block(test_, joint);
    emit(left_.start, bits >> (left_.start - (view_.end - joint_side())) &
                          ~uint64_t{0} >> (kBlock - left_.length()));
    left_.start = left_.end;
  }

  const Test test_;
  const uint64_t width_;
  const size_t first_probe_offset_;
  View<Unit> view_;
  uintptr_t prefetch_distance_;  // In bytes, or 0 for none.
  Range left_;
  Group* out_;
  const Group* const out_end_;
};

template <Direction D, class Test, class Unit>
HWY_NOINLINE size_t sweep_blocks(const Filter<Unit>& filter, size_t glance,
                                 std::span<const View<Unit>> views, Range& starts, Batch& batch) {
  Sweeper<D, Test, Unit> sweeper(filter, views[0], {starts.start, starts.end}, batch);
  const size_t alarms = sweeper.run(glance, views.subspan(1));
  sweeper.finish(starts, batch);
  return alarms;
}

// Each loop costs code, and seconds to compile. So the less common sweeps have one only for an even
// number of probes, and repeat the last of an odd number.
template <Direction D, class Unit, typename Filter<Unit>::Kind kKind>
Sweep<Unit> sweep_for_probes(size_t count) {
  constexpr bool kIsCommon = D == kForward && kKind != Filter<Unit>::Kind::kTwoSpellings;
  constexpr std::array<Sweep<Unit>, Filter<Unit>::kMaxProbes> kSweeps = {
      sweep_blocks<D, ProbeTest<Unit, D == kForward ? 1 : 2, kKind>, Unit>,
      sweep_blocks<D, ProbeTest<Unit, 2, kKind>, Unit>,
      sweep_blocks<D, ProbeTest<Unit, kIsCommon ? 3 : 4, kKind>, Unit>,
      sweep_blocks<D, ProbeTest<Unit, 4, kKind>, Unit>};
  return kSweeps[count - 1];
}

template <Direction D, class Unit>
size_t sweep_chain(const Filter<Unit>& filter, size_t glance, std::span<const View<Unit>> views,
                   Range& starts, Batch& batch) {
  return ChainSweep<D, Unit>::run(filter, glance, views[0], starts, batch);
}

template <Direction D, class Unit>
Sweep<Unit> block_sweep_for(const Filter<Unit>& filter) {
  using Kind = typename Filter<Unit>::Kind;
  switch (filter.kind) {
    case Kind::kEqual:
      return sweep_for_probes<D, Unit, Kind::kEqual>(filter.probe_count);
    case Kind::kOneSpelling:
      return sweep_for_probes<D, Unit, Kind::kOneSpelling>(filter.probe_count);
    case Kind::kTwoSpellings:
      return sweep_for_probes<D, Unit, Kind::kTwoSpellings>(filter.probe_count);
    case Kind::kChain:
      return sweep_chain<D, Unit>;
    case Kind::kSieve:
      break;
  }
  return sweep_blocks<D, SieveTest<Unit>, Unit>;
}

constexpr size_t kVectorBytes = hn::MaxLanes(Tag<char8_t>());

#else

constexpr size_t kVectorBytes = 0;

#endif

template <Direction D, class Unit>
HWY_NOINLINE void sweep_one_by_one(const Filter<Unit>& filter, const View<Unit>& view,
                                   Range& starts, Batch& batch) {
  while (!starts.empty() && !batch.full()) {
    const Range part = starts.leading<D>(kBlock);
    const uint64_t bits = test_one_by_one(filter, view.pointer_to(part.start), part.length());
    if (bits != 0) batch.groups[batch.size++] = {part.start, bits, filter.width};
    starts.front<D>() = D == kForward ? part.end : part.start;
  }
}

template <Direction D, class Unit>
size_t sweep_view(const Filter<Unit>& filter, [[maybe_unused]] size_t glance,
                  std::span<const View<Unit>> views, Range& starts, Batch& batch) {
  const View<Unit>& view = views[0];
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  if (!starts.empty() && !batch.full() && view.end - view.start >= filter.width - 1 + kBlock) {
    return block_sweep_for<D>(filter)(filter, glance, views, starts, batch);
  }
#endif
  sweep_one_by_one<D>(filter, view, starts, batch);
  return 0;
}

}  // namespace

const SetScans& compiled_set_scans();  // In set_scan.cpp.

const Target* compiled_target() {
  static const Target target = {hwy::TargetName(HWY_TARGET),
                                kVectorBytes,
                                {sweep_view<kForward, char8_t>, sweep_view<kBackward, char8_t>},
                                {sweep_view<kForward, char16_t>, sweep_view<kBackward, char16_t>},
                                compiled_set_scans(),
                                {kBlockTests<char8_t>, kBlockTests<char16_t>}};
  return &target;
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE

namespace skf::scan {
namespace {

// Best first. This asks the processor and not libhwy, which would overwrite the host's own choice
// of target and takes milliseconds to load. So only Highway's headers are used.
template <class Visit>
void for_each_supported_target(Visit visit) {
#if HWY_ARCH_X86
  [[maybe_unused]] const bool avx2 =
      SKF_CPU_HAS("avx2") && SKF_CPU_HAS("bmi") && SKF_CPU_HAS("bmi2") && SKF_CPU_HAS("fma");
#if HWY_TARGETS & HWY_AVX3 && HWY_AVX3 < HWY_STATIC_TARGET
  if (avx2 && SKF_CPU_HAS("avx512bw") && SKF_CPU_HAS("avx512vl") && SKF_CPU_HAS("avx512dq") &&
      SKF_CPU_HAS("avx512cd")) {
    visit(N_AVX3::compiled_target());
  }
#endif
#if HWY_TARGETS & HWY_AVX2 && HWY_AVX2 < HWY_STATIC_TARGET
  if (avx2) visit(N_AVX2::compiled_target());
#endif
#if HWY_TARGETS & HWY_SSSE3 && HWY_SSSE3 < HWY_STATIC_TARGET
  if (SKF_CPU_HAS("ssse3")) visit(N_SSSE3::compiled_target());
#endif
#endif
  visit(HWY_STATIC_DISPATCH(compiled_target)());
}

}  // namespace

std::atomic<const Target*> detail::chosen_target{nullptr};

const Target& detail::choose_target() {
  const char* wanted = std::getenv("SKIPFIND_TARGET");  // NOLINT(concurrency-mt-unsafe)
  const Target* choice = nullptr;
  for_each_supported_target([&](const Target* target) {
    if (choice == nullptr || (wanted != nullptr && std::strcmp(wanted, target->name) == 0)) {
      choice = target;
    }
  });
  set_active_target(*choice);
  return *chosen_target.load(std::memory_order_acquire);
}

std::vector<const Target*> supported_targets() {
  std::vector<const Target*> targets;
  for_each_supported_target([&](const Target* target) { targets.push_back(target); });
  return targets;
}

void set_active_target(const Target& target) {
  detail::chosen_target.store(&target, std::memory_order_release);
}

}  // namespace skf::scan

#endif
