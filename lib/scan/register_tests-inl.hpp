// A filter as a "test", which gives its verdict on one register of positions. It is compiled once
// for each instruction set, as part of vector_scan.cpp.
#if defined(SKF_SCAN_REGISTER_TESTS) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_REGISTER_TESTS
#undef SKF_SCAN_REGISTER_TESTS
#else
#define SKF_SCAN_REGISTER_TESTS
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "base/compiler.hpp"
#include "scan/mask_bits-inl.hpp"
#include "scan/vector_scan.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Unit>
using Lane = hwy::UnsignedFromSize<sizeof(Unit)>;
template <class Unit>
using Tag = hn::CappedTag<Lane<Unit>, Group::kPositions>;
template <class Unit>
using Vector = hn::Vec<Tag<Unit>>;

// A prefetch never faults, so it may name memory outside the view.
template <size_t kBytes>
HWY_INLINE void prefetch_ahead_of(const void* first, uintptr_t distance) {
  const uintptr_t ahead = reinterpret_cast<uintptr_t>(first) + distance;
  for (uintptr_t line = 0; line < kBytes; line += 64) {
    hwy::Prefetch(reinterpret_cast<const char*>(ahead + line));  // NOLINT(*-int-to-ptr)
  }
}

// The table's entry for each byte, or 0 beyond ASCII.
template <class Bytes>
HWY_INLINE Bytes by_low_nibble_if_ascii(Bytes table, Bytes bytes) {
  // Only x86 ignores the rest of the high nibble by itself.
  if constexpr (!HWY_ARCH_X86) bytes = hn::And(bytes, hn::Set(hn::DFromV<Bytes>(), 0x8F));
  return hn::TableLookupBytesOr0(table, bytes);
}

template <class Unit>
inline constexpr size_t kRegistersInBlock = Group::kPositions / hn::MaxLanes(Tag<Unit>());

// A bit for each lane of a block's registers that is zero.
template <class Unit>
HWY_INLINE uint64_t zero_lanes(const Vector<Unit>* registers) {
  const Tag<Unit> tag;
  constexpr size_t kLanes = hn::MaxLanes(Tag<Unit>());
  const auto is_zero = [&](size_t index)
                           HWY_ATTR { return hn::Eq(registers[index], hn::Zero(tag)); };
  uint64_t bits = 0;
  // Where masks are vectors, two of UTF-16 are first packed into one of bytes.
  if constexpr (sizeof(Unit) == 2 && sizeof(hn::Mask<Tag<Unit>>) == sizeof(Vector<Unit>)) {
    const hn::Repartition<uint8_t, Tag<Unit>> bytes;
    SKF_UNROLL(4)
    for (size_t index = 0; index < kRegistersInBlock<Unit>; index += 2) {
      const auto both =
          hn::ConcatEven(bytes, hn::BitCast(bytes, hn::VecFromMask(tag, is_zero(index + 1))),
                         hn::BitCast(bytes, hn::VecFromMask(tag, is_zero(index))));
      bits |= bits_of(bytes, hn::MaskFromVec(both)) << (index * kLanes);
    }
  } else {
    SKF_UNROLL(4)
    for (size_t index = 0; index < kRegistersInBlock<Unit>; ++index)
      bits |= bits_of(tag, is_zero(index)) << (index * kLanes);
  }
  return bits;
}

template <class Unit, size_t kCount, typename Filter<Unit>::Kind kKind>
class ProbeTest {
 public:
  HWY_INLINE explicit ProbeTest(const Filter<Unit>& filter) {
    for (size_t index = 0; index < kCount; ++index) {
      const Probe<Unit>& probe = filter.probes[std::min<size_t>(index, filter.probe_count - 1)];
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
class LooseTest {
 public:
  HWY_INLINE explicit LooseTest(const Filter<Unit>& filter)
      : value_(splat(filter.probes[0].first.value)),
        ignored_(splat(filter.probes[0].first.ignored)),
        lowest_other_(splat(filter.looseness.other_starts.first)),
        others_after_it_(splat(filter.looseness.other_starts.units_after_first)) {
    for (size_t index = 0; index < kFollowers; ++index) {
      // Where there are too few, the first unit is tested again, and always passes.
      const bool is_used = index + 1 < filter.width;
      offsets_[index] = is_used ? index + 1 : 0;
      is_wrong_[index] = is_used ? hn::LoadDup128(Bytes(), filter.looseness.is_wrong[index].data())
                                 : hn::Zero(Bytes());
    }
  }

  static constexpr size_t kProbes = 4;

  // Zero in the lanes that pass.
  template <size_t kUsed>
  HWY_INLINE Vector<Unit> verdict(const Unit* first) const {
    const Vector<Unit> units = load(first);
    const Vector<Unit> start =
        hn::Min(hn::Xor(hn::Or(units, ignored_), value_),
                hn::SaturatedSub(hn::Sub(units, lowest_other_), others_after_it_));
    // A follower rejects less than a probe does, so a glance takes one more of them.
    auto wrong = is_wrong(0, first);
    if constexpr (kUsed > 1) wrong = hn::Or(wrong, is_wrong(1, first));
    if constexpr (kUsed > 2) wrong = hn::Or(wrong, is_wrong(2, first));
    const auto in_lanes = hn::BitCast(Tag<Unit>(), wrong);
    return hn::Or(start, sizeof(Unit) == 1 ? in_lanes : hn::And(in_lanes, splat(0xFF)));
  }
  static HWY_INLINE Vector<Unit> either(Vector<Unit> a, Vector<Unit> b) { return hn::Min(a, b); }
  static HWY_INLINE auto passed(Vector<Unit> lanes) { return hn::Eq(lanes, hn::Zero(Tag<Unit>())); }

 private:
  using Bytes = hn::Repartition<uint8_t, Tag<Unit>>;
  static constexpr size_t kFollowers = Looseness<Unit>::kMaxFollowers;

  static HWY_INLINE Vector<Unit> splat(Unit unit) { return hn::Set(Tag<Unit>(), unit); }
  static HWY_INLINE Vector<Unit> load(const Unit* first) {
    return hn::LoadU(Tag<Unit>(), reinterpret_cast<const Lane<Unit>*>(first));
  }

  HWY_INLINE hn::Vec<Bytes> is_wrong(size_t follower, const Unit* first) const {
    Vector<Unit> units = load(first + offsets_[follower]);
    if constexpr (sizeof(Unit) == 2) units = hn::Min(units, splat(0x80));
    return by_low_nibble_if_ascii(is_wrong_[follower], hn::BitCast(Bytes(), units));
  }

  Vector<Unit> value_;
  Vector<Unit> ignored_;
  Vector<Unit> lowest_other_;
  Vector<Unit> others_after_it_;
  hn::Vec<Bytes> is_wrong_[kFollowers];
  size_t offsets_[kFollowers];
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
HWY_INLINE uint64_t test_register(const Test& test, const Unit* first) {
  return bits_of(Tag<Unit>(), Test::passed(test.template verdict<Test::kProbes>(first)));
}

template <class Unit, class Test>
HWY_INLINE uint64_t test_block(const Test& test, const Unit* first) {
  Vector<Unit> verdicts[kRegistersInBlock<Unit>];
  SKF_UNROLL(8)
  for (size_t index = 0; index < kRegistersInBlock<Unit>; ++index)
    verdicts[index] =
        test.template verdict<Test::kProbes>(first + index * hn::MaxLanes(Tag<Unit>()));
  return zero_lanes<Unit>(verdicts);
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
