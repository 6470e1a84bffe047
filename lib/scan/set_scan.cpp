// Highway compiles this file once for each instruction set. Units are first narrowed to one byte
// each, so that one test serves both encodings.
#include "scan/set_scan.hpp"

#include <cstring>

#include "base/compiler.hpp"
#include "scan/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/set_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "scan/teddy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {
namespace {

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

// Most scans for sets end within a line, so wider registers would gain little.
using Bytes = hn::CappedTag<uint8_t, 32>;
using Vector = hn::Vec<Bytes>;
constexpr size_t kLanes = hn::MaxLanes(Bytes());
constexpr size_t kBlock = Group::kPositions;

HWY_INLINE Vector narrowed(const char8_t* units) {
  return hn::LoadU(Bytes(), reinterpret_cast<const uint8_t*>(units));
}

HWY_INLINE Vector narrowed(const char16_t* units) {
  const hn::Repartition<uint16_t, Bytes> pairs;
  const auto byte_for = [&](size_t lane) HWY_ATTR {
    const auto loaded = hn::LoadU(pairs, reinterpret_cast<const uint16_t*>(units) + lane);
    const auto beyond_ascii = hn::Or(hn::ShiftRight<9>(loaded), hn::Set(pairs, 0x80));
    // ASCII is below every byte that stands for more. The rest of Latin-1 is above its own, 0x80.
    return hn::BitCast(Bytes(), hn::Min(loaded, beyond_ascii));
  };
  return hn::ConcatEven(Bytes(), byte_for(kLanes / 2), byte_for(0));
}

// A register of bytes, split up once for all the sets that it is tested against.
class HalfBytes {
 public:
  HWY_INLINE explicit HalfBytes(Vector bytes) : row_(hn::And(bytes, hn::Set(Bytes(), 0x8F))) {
    alignas(16) static constexpr uint8_t kBits[16] = {1, 2, 4, 8, 16, 32, 64, 128,
                                                      1, 2, 4, 8, 16, 32, 64, 128};
    bit_ = hn::TableLookupBytes(hn::LoadDup128(Bytes(), kBits), hn::ShiftRight<4>(bytes));
  }

  // A bit for each lane.
  HWY_INLINE uint64_t members_of(const UnitSet& set) const {
    const Vector ascii = hn::TableLookupBytesOr0(hn::LoadDup128(Bytes(), set.rows.data()), row_);
    const Vector beyond = hn::TableLookupBytesOr0(hn::LoadDup128(Bytes(), set.rows.data() + 16),
                                                  hn::Xor(row_, hn::Set(Bytes(), 0x80)));
    return bits_of(Bytes(), hn::TestBit(hn::Or(ascii, beyond), bit_));
  }

 private:
  Vector row_;
  Vector bit_;
};

template <class Unit>
HWY_INLINE uint64_t members_at(const UnitSet& set, const Unit* units) {
  return HalfBytes(narrowed(units)).members_of(set);
}

// Whole blocks only. Each overlaps the last by the sequence's width, so that it needs no other.
template <size_t kSets, class Unit>
HWY_NOINLINE void sweep_blocks(const SetSequence& wanted, const View<Unit>& text, Range& starts,
                               Batch& batch) {
  const uint64_t stride = kBlock + 1 - wanted.width;
  // Copies, since a store to the batch could otherwise have changed any of them.
  const SetSequence sequence = wanted;
  const View<Unit> view = text;
  const uint64_t end = std::min(starts.end, saturating_sub(view.end, kBlock - 1));
  const uint64_t starts_end = starts.end;
  Group* out = batch.end();
  const Group* const out_end = batch.begin() + batch.capacity;
  uint64_t start = starts.start;
  while (start < end && out != out_end) {
    uint64_t members[SetSequence::kMaxSets + 1] = {0, 0, 0, 0, UINT64_MAX};
    uint64_t longer = 0;
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < kBlock; lane += kLanes) {
      const HalfBytes bytes(narrowed(view.pointer_to(start + lane)));
      SKF_UNROLL(4)
      for (size_t set = 0; set < kSets; ++set)
        members[set] |= bytes.members_of(sequence.sets[set]) << lane;
      longer |= bytes.members_of(sequence.longer) << lane;
    }
    uint64_t bits = members[sequence.places[sequence.width - 1]];
    for (size_t place = sequence.width - 1; place-- > 0;)
      bits = members[sequence.places[place]] & (longer | bits >> 1);
    const uint64_t count = std::min(stride, starts_end - start);
    bits &= UINT64_MAX >> (kBlock - count);
    // Stored whether or not it is empty: a branch here would often be mispredicted.
    *out = {start, bits, sequence.width};
    out += bits != 0 ? 1 : 0;
    start += count;
  }
  starts.start = start;
  batch.size = static_cast<size_t>(out - batch.begin());
}

#endif

template <class Unit>
size_t count_before(const UnitSet& set, const Unit* units, size_t count) {
  size_t passed = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  for (; count >= kLanes; passed += kLanes) {
    passed = std::min(passed, count - kLanes);
    if (const uint64_t bits = members_at(set, units + passed); bits != 0)
      return passed + static_cast<size_t>(std::countr_zero(bits));
    if (passed == count - kLanes) return count;
  }
#endif
  while (passed < count && !set.contains(units[passed])) ++passed;
  return passed;
}

template <class Unit>
size_t count_after(const UnitSet& set, const Unit* units, size_t count) {
  size_t passed = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  for (; count >= kLanes; passed += kLanes) {
    passed = std::min(passed, count - kLanes);
    if (const uint64_t bits = members_at(set, units + count - kLanes - passed); bits != 0)
      return passed + kLanes - static_cast<size_t>(std::bit_width(bits));
    if (passed == count - kLanes) return count;
  }
#endif
  while (passed < count && !set.contains(units[count - 1 - passed])) ++passed;
  return passed;
}

template <class Unit>
void mark_members(const UnitSet& set, const Unit* units, size_t count, uint64_t* words) {
  std::fill_n(words, (count + 63) / 64, 0);
  size_t at = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  const UnitSet copy = set;  // A store to the words could otherwise have changed it.
  for (; at + kLanes <= count; at += kLanes)
    words[at / 64] |= members_at(copy, units + at) << at % 64;
#endif
  for (; at < count; ++at) words[at / 64] |= uint64_t{set.contains(units[at])} << at % 64;
}

template <class Unit>
void mark_teddy(const Teddy& teddy, const Unit* units, size_t count, uint64_t* words) {
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  if (count >= TeddySweep::kByteLanes) return TeddySweep::run(teddy, units, count, words);
#endif
  std::fill_n(words, (count + 63) / 64, 0);
  for (size_t at = 0; at < count; ++at)
    words[at / 64] |= uint64_t{teddy.passes(units + at)} << at % 64;
}

BitPlanes bit_planes(const char8_t* bytes) {
  BitPlanes planes{};
  SKF_UNROLL(5)
  for (size_t bit = 0; bit < planes.size(); ++bit) {
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
    const Vector wanted = hn::Set(Bytes(), static_cast<uint8_t>(1U << bit));
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < kBlock; lane += kLanes)
      planes[bit] |= bits_of(Bytes(), hn::TestBit(narrowed(bytes + lane), wanted)) << lane;
#else
    for (size_t lane = 0; lane < Group::kPositions; ++lane)
      planes[bit] |= uint64_t{(bytes[lane] >> bit & 1U)} << lane;
#endif
  }
  return planes;
}

template <class Unit>
void sweep(const SetSequence& sequence, const View<Unit>& view, Range& starts, Batch& batch) {
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  constexpr std::array kBySetCount = {sweep_blocks<1, Unit>, sweep_blocks<2, Unit>,
                                      sweep_blocks<3, Unit>, sweep_blocks<4, Unit>};
  kBySetCount[sequence.set_count - 1](sequence, view, starts, batch);
#endif
  for (; !starts.empty() && !batch.full(); ++starts.start) {
    if (sequence.passes(view.pointer_to(starts.start))) batch.add(starts.start, sequence.width);
  }
}

}  // namespace

const SetScans& compiled_set_scans() {
  static constexpr SetScans kScans = {
      {count_before<char8_t>, count_after<char8_t>, sweep<char8_t>, mark_members<char8_t>,
       mark_teddy<char8_t>, bit_planes},
      {count_before<char16_t>, count_after<char16_t>, sweep<char16_t>, mark_members<char16_t>,
       mark_teddy<char16_t>, bit_planes}};
  return kScans;
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
