// One source for every instruction set: Highway compiles this file once for each. A "test" gives
// its verdict on one register of positions, and the loop turns 64 positions at a time into a group.
#include "scan/vector_scan.hpp"

#include <cstdlib>
#include <cstring>

#include "base/compiler.hpp"
#include "scan/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/vector_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "scan/chain_sweep-inl.hpp"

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

namespace hn = hwy::HWY_NAMESPACE;

template <class Unit>
using Lane = hwy::UnsignedFromSize<sizeof(Unit)>;
template <class Unit>
using Tag = hn::CappedTag<Lane<Unit>, kBlock>;
template <class Unit>
using Vector = hn::Vec<Tag<Unit>>;

template <class Unit, size_t kCount, typename Filter<Unit>::Kind kKind>
class ProbeTest {
 public:
  HWY_INLINE explicit ProbeTest(const Filter<Unit>& filter) {
    for (size_t index = 0; index < kCount; ++index) {
      const Probe<Unit>& probe = filter.probes[index];
      values_[index] = splat(probe.first.value);
      ignored_[index] = splat(probe.first.ignored);
      second_values_[index] = splat(probe.second.value);
      second_ignored_[index] = splat(probe.second.ignored);
      offsets_[index] = probe.offset;
    }
  }

  static constexpr size_t kProbes = kCount;

  // Zero in the lanes that pass. Differences merge in fewer instructions than masks do.
  template <size_t kUsed>
  HWY_INLINE Vector<Unit> verdict(const Unit* first) const {
    auto difference = differ(0, first);
    if constexpr (kUsed > 1) difference = hn::Or(difference, differ(1, first));
    if constexpr (kUsed > 2) difference = hn::Or(difference, differ(2, first));
    if constexpr (kUsed > 3) difference = hn::Or(difference, differ(3, first));
    return difference;
  }
  static HWY_INLINE Vector<Unit> either(Vector<Unit> a, Vector<Unit> b) { return hn::Min(a, b); }
  static HWY_INLINE auto passed(Vector<Unit> lanes) { return hn::Eq(lanes, hn::Zero(Tag<Unit>())); }

 private:
  using Kind = typename Filter<Unit>::Kind;

  static HWY_INLINE Vector<Unit> splat(Unit unit) { return hn::Set(Tag<Unit>(), unit); }

  HWY_INLINE Vector<Unit> differ(size_t probe, const Unit* first) const {
    const auto units =
        hn::LoadU(Tag<Unit>(), reinterpret_cast<const Lane<Unit>*>(first + offsets_[probe]));
    if constexpr (kKind == Kind::kEqual) {
      return hn::Xor(units, values_[probe]);
    } else if constexpr (kKind == Kind::kOneSpelling) {
      return hn::Xor(hn::Or(units, ignored_[probe]), values_[probe]);
    } else {
      return either(hn::Xor(hn::Or(units, ignored_[probe]), values_[probe]),
                    hn::Xor(hn::Or(units, second_ignored_[probe]), second_values_[probe]));
    }
  }

  // Not a struct for each probe: on Arm, GCC builds implicit constructors for another target.
  Vector<Unit> values_[kCount];
  Vector<Unit> ignored_[kCount];
  Vector<Unit> second_values_[kCount];
  Vector<Unit> second_ignored_[kCount];
  size_t offsets_[kCount];
};

template <class Unit>
class SieveTest {
 public:
  HWY_INLINE explicit SieveTest(const Filter<Unit>& filter) {
    for (size_t index = 0; index < kSieveBytes<Unit>; ++index) {
      low_[index] = hn::LoadDup128(Bytes(), filter.sieve.low[index].data());
      high_[index] = hn::LoadDup128(Bytes(), filter.sieve.high[index].data());
    }
  }

  static constexpr size_t kProbes = 1;

  // Not zero in the lanes that pass.
  template <size_t kUsed>
  HWY_INLINE Vector<Unit> verdict(const Unit* first) const {
    const Tag<Unit> tag;
    const auto* bytes = reinterpret_cast<const uint8_t*>(first);
    const auto loaded = hn::LoadU(Bytes(), bytes);
    if constexpr (sizeof(Unit) == 1) {
      const auto rest = hn::And(buckets(1, hn::LoadU(Bytes(), bytes + 1)),
                                buckets(2, hn::LoadU(Bytes(), bytes + 2)));
      return hn::BitCast(tag, hn::And(buckets(0, loaded), rest));
    } else {
      // Moves the verdict on each unit's second byte onto its first.
      const auto second = hn::ShiftRight<8>(hn::BitCast(tag, buckets(1, loaded)));
      return hn::And(hn::BitCast(tag, buckets(0, loaded)), second);
    }
  }
  static HWY_INLINE Vector<Unit> either(Vector<Unit> a, Vector<Unit> b) { return hn::Or(a, b); }
  static HWY_INLINE auto passed(Vector<Unit> lanes) { return hn::Ne(lanes, hn::Zero(Tag<Unit>())); }

 private:
  using Bytes = hn::Repartition<uint8_t, Tag<Unit>>;

  HWY_INLINE hn::Vec<Bytes> buckets(size_t index, hn::Vec<Bytes> bytes) const {
    return hn::And(hn::TableLookupBytes(low_[index], hn::And(bytes, hn::Set(Bytes(), 15))),
                   hn::TableLookupBytes(high_[index], hn::ShiftRight<4>(bytes)));
  }

  hn::Vec<Bytes> low_[kSieveBytes<Unit>];
  hn::Vec<Bytes> high_[kSieveBytes<Unit>];
};

// Where masks are vectors, asking of their bytes saves picking out one bit for each unit.
template <class Unit>
HWY_INLINE bool any_set(hn::Mask<Tag<Unit>> mask) {
  if constexpr (sizeof(mask) < sizeof(Vector<Unit>)) {
    return !hn::AllFalse(Tag<Unit>(), mask);
  } else {
    const hn::Repartition<uint8_t, Tag<Unit>> bytes;
    return !hn::AllFalse(bytes,
                         hn::MaskFromVec(hn::BitCast(bytes, hn::VecFromMask(Tag<Unit>(), mask))));
  }
}

template <class Unit, class Test>
HWY_INLINE uint64_t test_block(const Test& test, const Unit* first) {
  constexpr size_t kLanes = hn::MaxLanes(Tag<Unit>());
  uint64_t bits = 0;
  SKF_UNROLL(8)
  for (size_t lane = 0; lane < kBlock; lane += kLanes) {
    uint8_t bytes[8];
    hn::StoreMaskBits(Tag<Unit>(), Test::passed(test.template verdict<Test::kProbes>(first + lane)),
                      bytes);
    hwy::UnsignedFromSize<kLanes / 8> mask;
    std::memcpy(&mask, bytes, sizeof mask);
    bits |= uint64_t{mask} << lane;
  }
  return bits;
}

// Far enough ahead to cover a trip to main memory, near enough to stay in the L1 cache.
constexpr uintptr_t kPrefetchBytes = 2048;
// A smaller view is probably in the L2 cache already, and prefetching would only take load slots.
constexpr uint64_t kMinBytesToPrefetch = 1 << 20;
// Few enough that a bad glance is soon changed, enough to judge it by.
constexpr size_t kMaxAlarms = 32;

// A prefetch never faults, so it may name memory outside the view.
template <size_t kBytes>
HWY_INLINE void prefetch_ahead_of(const void* first, uintptr_t distance) {
  const uintptr_t ahead = reinterpret_cast<uintptr_t>(first) + distance;
  for (uintptr_t line = 0; line < kBytes; line += 64) {
    hwy::Prefetch(reinterpret_cast<const char*>(ahead + line));  // NOLINT(*-int-to-ptr)
  }
}

// One sweep, through a view that has room for a whole block of positions.
template <Direction D, class Test, class Unit>
class Sweeper {
 public:
  HWY_INLINE Sweeper(const Filter<Unit>& filter, const View<Unit>& view, Range starts, Batch& batch)
      : test_(filter),
        width_(filter.width),
        view_(view),
        prefetch_distance_((view.end - view.start) * sizeof(Unit) < kMinBytesToPrefetch ? 0
                           : D == kForward ? kPrefetchBytes
                                           : 0 - kPrefetchBytes),
        left_(starts),
        out_(batch.end()),
        out_end_(batch.begin() + batch.capacity) {
    // A short first block aligns the first probe's loads from then on.
    const auto address = reinterpret_cast<uintptr_t>(view.pointer_to(left_.front<D>()));
    const size_t misaligned = (address / sizeof(Unit) + filter.probes[0].offset) % kLanes;
    if (misaligned != 0 &&
        std::min(left_.length(), view.end - left_.start) > kMinPositionsToAlign + width_) {
      take_part(D == kForward ? kBlock - misaligned : kBlock - kLanes + misaligned);
    }
  }

  template <size_t kGlance>
  HWY_INLINE size_t run(std::span<const View<Unit>> later_views) {
    const uint64_t end = left_.end;
    for (size_t alarms = 0;; later_views = later_views.subspan(1)) {
      const bool is_last = D == kBackward || later_views.empty() || later_views[0].start >= end;
      left_.end = is_last ? std::min(end, view_.end - (width_ - 1)) : view_.end - (width_ - 1);
      // The processor cannot guess where a rope's next leaf lies.
      if (!is_last && view_.end - view_.start < kMinBytesToPrefetch / sizeof(Unit))
        prefetch_distance_ = reinterpret_cast<uintptr_t>(later_views[0].data) -
                             reinterpret_cast<uintptr_t>(view_.data);
      alarms = run_in_view<kGlance>(alarms);
      if (is_last || !left_.empty()) return alarms;
      view_ = later_views[0];
      left_.start = view_.start;
      if (alarms == kMaxAlarms) return alarms;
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

  template <size_t kGlance>
  HWY_INLINE size_t run_in_view(size_t alarms) {
    if constexpr (kGlance != kNoGlance) {
      while (has_room() && skip_to_alarm<kGlance>()) {
        for (size_t done = 0; done < kStride && has_room(); done += kBlock) take_block();
        if (++alarms == kMaxAlarms) return alarms;
      }
    }
    while (has_room() && left_.length() >= kBlock) {
      if (kGlance == kNoGlance && prefetch_distance_ != 0)
        prefetch_ahead_of<kBlock * sizeof(Unit)>(leading(kBlock), prefetch_distance_);
      take_block();
    }
    if (has_room() && !left_.empty()) take_part(kBlock);
    return alarms;
  }

  // The loop that nearly all the time is spent in. False once less than a stride is left.
  template <size_t kGlance>
  HWY_INLINE bool skip_to_alarm() {
    const uint64_t strides = left_.length() / kStride;
    if (strides == 0) return false;
    constexpr ptrdiff_t kStep = D == kForward ? kStride : -static_cast<ptrdiff_t>(kStride);
    const Unit* first = leading(kStride);
    uint64_t untested = strides;
    for (;; first += kStep) {
      if (prefetch_distance_ != 0)
        prefetch_ahead_of<kStride * sizeof(Unit)>(first, prefetch_distance_);
      auto verdict = test_.template verdict<kGlance>(first);
      SKF_UNROLL(8)
      for (size_t lane = kLanes; lane < kStride; lane += kLanes) {
        verdict = Test::either(verdict, test_.template verdict<kGlance>(first + lane));
      }
      if (HWY_UNLIKELY(any_set<Unit>(Test::passed(verdict)) || --untested == 0)) break;
    }
    advance((strides - untested) * kStride);
    return untested != 0;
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

  const Test test_;
  const uint64_t width_;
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
  views = views.subspan(1);
  constexpr size_t kMost = std::min(Test::kProbes, kMaxGlanceProbes);
  const size_t alarms = glance == kNoGlance ? sweeper.template run<kNoGlance>(views)
                        : glance >= kMost   ? sweeper.template run<kMost>(views)
                        : glance == 1       ? sweeper.template run<1>(views)
                                      : sweeper.template run<std::min<size_t>(2, kMost)>(views);
  sweeper.finish(starts, batch);
  return alarms;
}

template <Direction D, class Unit, typename Filter<Unit>::Kind kKind>
constexpr std::array<Sweep<Unit>, Filter<Unit>::kMaxProbes> kSweepsByProbeCount = {
    sweep_blocks<D, ProbeTest<Unit, 1, kKind>, Unit>,
    sweep_blocks<D, ProbeTest<Unit, 2, kKind>, Unit>,
    sweep_blocks<D, ProbeTest<Unit, 3, kKind>, Unit>,
    sweep_blocks<D, ProbeTest<Unit, 4, kKind>, Unit>};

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
      return kSweepsByProbeCount<D, Unit, Kind::kEqual>[filter.probe_count - 1];
    case Kind::kOneSpelling:
      return kSweepsByProbeCount<D, Unit, Kind::kOneSpelling>[filter.probe_count - 1];
    case Kind::kTwoSpellings:
      return kSweepsByProbeCount<D, Unit, Kind::kTwoSpellings>[filter.probe_count - 1];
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
  Range in_view = starts.clipped_to(view.window_starts(filter.width));
  sweep_one_by_one<D>(filter, view, views.size() == 1 ? starts : in_view, batch);
  if (views.size() != 1) starts.start = in_view.start;
  return 0;
}

}  // namespace

const SetScans& compiled_set_scans();  // In set_scan.cpp.

const Target* compiled_target() {
  static const Target target = {hwy::TargetName(HWY_TARGET),
                                kVectorBytes,
                                {sweep_view<kForward, char8_t>, sweep_view<kBackward, char8_t>},
                                {sweep_view<kForward, char16_t>, sweep_view<kBackward, char16_t>},
                                compiled_set_scans()};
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
