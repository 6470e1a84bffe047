// One source for every instruction set: Highway compiles this file once for each. It picks the loop
// for a filter, and the instruction set for the processor.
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
#include "scan/sweeper-inl.hpp"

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

template <Direction D, class Test, bool kWatches, class Unit>
HWY_NOINLINE size_t sweep_blocks(const Filter<Unit>& filter, size_t glance,
                                 std::span<const View<Unit>> views, Range& starts, Batch& batch) {
  Sweeper<D, Test, kWatches, Unit> sweeper(filter, views[0], {starts.start, starts.end}, batch);
  const size_t alarms = sweeper.run(glance, views.subspan(1));
  sweeper.finish(starts, batch);
  return alarms;
}

// Each loop costs code, and seconds to compile. So the less common sweeps have fewer, and repeat
// the last probe to make up the number. A browser has to fetch them all, and gets fewest.
template <Direction D, class Unit, typename Filter<Unit>::Kind kKind, bool kWatches>
Sweep<Unit> sweep_for_probes(size_t count) {
  constexpr int kRarity =
      int{D == kBackward} + int{kWatches} + int{kKind == Filter<Unit>::Kind::kTwoSpellings};
  constexpr bool kHasTwo =
      HWY_ARCH_WASM ? kRarity <= int{D == kForward} : D == kForward || !kWatches;
  constexpr bool kHasOne = HWY_ARCH_WASM ? kRarity == 0 : D == kForward;
  constexpr size_t kTwo = kHasTwo ? 2 : 4;
  constexpr std::array<Sweep<Unit>, Filter<Unit>::kMaxProbes> kSweeps = {
      sweep_blocks<D, ProbeTest<Unit, kHasOne ? 1 : kTwo, kKind>, kWatches, Unit>,
      sweep_blocks<D, ProbeTest<Unit, kTwo, kKind>, kWatches, Unit>,
      sweep_blocks<D, ProbeTest<Unit, kRarity == 0 ? 3 : 4, kKind>, kWatches, Unit>,
      sweep_blocks<D, ProbeTest<Unit, 4, kKind>, kWatches, Unit>};
  return kSweeps[count - 1];
}

template <Direction D, class Unit>
Sweep<Unit> block_sweep_for(const Filter<Unit>& filter) {
  using Kind = typename Filter<Unit>::Kind;
  const size_t count = filter.probe_count;
  if (filter.kind == Kind::kLoose) return sweep_blocks<D, LooseTest<Unit>, false, Unit>;
  if (!filter.unusual.empty()) {
    constexpr Kind kUsualKind = D == kForward ? Kind::kOneSpelling : Kind::kTwoSpellings;
    return filter.kind == Kind::kTwoSpellings
               ? sweep_for_probes<D, Unit, Kind::kTwoSpellings, true>(count)
               : sweep_for_probes<D, Unit, kUsualKind, true>(count);
  }
  if (filter.kind == Kind::kEqual) return sweep_for_probes<D, Unit, Kind::kEqual, false>(count);
  return filter.kind == Kind::kOneSpelling
             ? sweep_for_probes<D, Unit, Kind::kOneSpelling, false>(count)
             : sweep_for_probes<D, Unit, Kind::kTwoSpellings, false>(count);
}

constexpr size_t kVectorBytes = hn::MaxLanes(Tag<char8_t>());

#else

constexpr size_t kVectorBytes = 0;

#endif

template <Direction D, class Unit>
HWY_NOINLINE void sweep_one_by_one(const Filter<Unit>& filter, const View<Unit>& view,
                                   Range& starts, Batch& batch) {
  // It cannot watch for unusual text, so it takes all text for that.
  batch.met_unusual_text = !filter.unusual.empty();
  while (!starts.empty() && !batch.full() && !batch.met_unusual_text) {
    const Range part = starts.leading<D>(kBlock);
    const uint64_t bits = test_one_by_one(filter, view.pointer_to(part.start), part.length());
    if (bits != 0) batch.groups[batch.size++] = {part.start, bits, filter.length};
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

// The baseline of x86 has no instruction to count bits, but its wider targets have.
uint64_t count_positions(std::span<const Group> groups) {
  uint64_t count = 0;
  for (const Group& group : groups)
    count += kVectorBytes > 16 ? hwy::PopCount(group.bits) : group.count();
  return count;
}

}  // namespace

const SetScans& compiled_set_scans();  // In set_scan.cpp.

const Target* compiled_target() {
  static const Target target = {hwy::TargetName(HWY_TARGET),
                                kVectorBytes,
                                {sweep_view<kForward, char8_t>, sweep_view<kBackward, char8_t>},
                                {sweep_view<kForward, char16_t>, sweep_view<kBackward, char16_t>},
                                count_positions,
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
