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

// Most runs of a set end within a line, which a narrow register reaches sooner. Sweeps go on for
// longer, and take the widest.
using Narrow = hn::CappedTag<uint8_t, 32>;
using Wide = hn::CappedTag<uint8_t, Group::kPositions>;
constexpr size_t kNarrowLanes = hn::MaxLanes(Narrow());
constexpr size_t kLanes = hn::MaxLanes(Wide());
constexpr size_t kBlock = Group::kPositions;

template <class Bytes>
HWY_INLINE hn::Vec<Bytes> as_bytes(const char8_t* units) {
  return hn::LoadU(Bytes(), reinterpret_cast<const uint8_t*>(units));
}

template <class Bytes>
HWY_INLINE hn::Vec<Bytes> as_bytes(const char16_t* units) {
  const hn::Repartition<uint16_t, Bytes> pairs;
  const auto byte_for = [&](size_t lane) HWY_ATTR {
    const auto loaded = hn::LoadU(pairs, reinterpret_cast<const uint16_t*>(units) + lane);
    const auto beyond_ascii = hn::Or(hn::ShiftRight<9>(loaded), hn::Set(pairs, 0x80));
    // ASCII is below every byte that stands for more. The rest of Latin-1 is above its own, 0x80.
    return hn::BitCast(Bytes(), hn::Min(loaded, beyond_ascii));
  };
  return hn::ConcatEven(Bytes(), byte_for(hn::MaxLanes(pairs)), byte_for(0));
}

// A register of units, split up once for all the sets that it is tested against.
template <class Bytes>
class HalfBytes {
 public:
  template <class Unit>
  HWY_INLINE explicit HalfBytes(const Unit* units) {
    alignas(16) static constexpr uint8_t kBits[16] = {1, 2, 4, 8, 16, 32, 64, 128,
                                                      1, 2, 4, 8, 16, 32, 64, 128};
    const Vector bytes = as_bytes<Bytes>(units);
    row_ = hn::And(bytes, hn::Set(Bytes(), 0x8F));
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
  using Vector = hn::Vec<Bytes>;

  Vector row_;
  Vector bit_;
};

template <class Bytes, class Unit>
HWY_INLINE uint64_t members_at(const UnitSet& set, const Unit* units) {
  return HalfBytes<Bytes>(units).members_of(set);
}

// Passes over a run in direction D, a register at a time, until `passed` is `end` or more. The last
// register may overlap the one before. Returns whether it stopped at a member.
template <Direction D, class Bytes, class Unit>
HWY_INLINE bool pass_to_member(const UnitSet& set, std::span<const Unit> units, size_t end,
                               size_t& passed) {
  constexpr size_t kStep = hn::MaxLanes(Bytes());
  const size_t last = units.size() - kStep;
  for (; passed < end; passed += kStep) {
    passed = std::min(passed, last);
    const uint64_t bits = members_at<Bytes>(set, &units[D == kForward ? passed : last - passed]);
    if (bits == 0) continue;
    passed +=
        static_cast<size_t>(D == kForward ? std::countr_zero(bits) : kStep - std::bit_width(bits));
    return true;
  }
  return false;
}

// A look-up in each row of sixteen, and a choice among the rows by one bit at a time.
HWY_INLINE hn::Vec<Wide> translated(const AsciiTable& table, hn::Vec<Wide> bytes) {
  using Vector = hn::Vec<Wide>;
  const Wide tag;
  const Vector column = hn::And(bytes, hn::Set(tag, 15));
  const auto in_row = [&](size_t row) HWY_ATTR {
    return hn::TableLookupBytes(hn::LoadDup128(tag, &table.ascii[16 * row]), column);
  };
  const auto by_bit = [&](uint8_t bit, Vector if_clear, Vector if_set) HWY_ATTR {
    return hn::IfThenElse(hn::TestBit(bytes, hn::Set(tag, bit)), if_set, if_clear);
  };
  const auto in_four_rows = [&](size_t first) HWY_ATTR {
    return by_bit(0x20, by_bit(0x10, in_row(first), in_row(first + 1)),
                  by_bit(0x10, in_row(first + 2), in_row(first + 3)));
  };
  return by_bit(0x80, by_bit(0x40, in_four_rows(0), in_four_rows(4)), hn::Set(tag, table.other));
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
      const HalfBytes<Wide> bytes(view.pointer_to(start + lane));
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

template <Direction D, class Unit>
size_t count_outside(const UnitSet& set, const Unit* units, size_t count) {
  size_t passed = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  if (count >= kNarrowLanes) {
    const std::span<const Unit> all(units, count);
    if (!pass_to_member<D, Narrow>(set, all, std::min(count, 2 * kBlock), passed))
      pass_to_member<D, Wide>(set, all, count, passed);
    return passed;
  }
#endif
  while (passed < count && !set.contains(units[D == kForward ? passed : count - 1 - passed]))
    ++passed;
  return passed;
}

template <class Unit>
void mark_members(const UnitSet& set, const Unit* units, size_t count, uint64_t* words) {
  std::fill_n(words, (count + 63) / 64, 0);
  size_t at = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  const UnitSet copy = set;  // A store to the words could otherwise have changed it.
  for (; at + kLanes <= count; at += kLanes)
    words[at / 64] |= members_at<Wide>(copy, units + at) << at % 64;
  if (at != 0 && at != count) {
    // The last register overlaps the one before it.
    words[at / 64] |= members_at<Wide>(copy, units + count - kLanes) >> (at + kLanes - count)
                                                                            << at % 64;
    return;
  }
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

template <class Unit>
bool translate(const AsciiTable& wanted, const Unit* units, size_t count, char8_t* bytes,
               uint64_t* words) {
  const AsciiTable table = wanted;  // A store to the bytes could otherwise have changed it.
  uint64_t any = 0;
  for (size_t block = 0; block < count; block += Group::kPositions) {
    const size_t end = std::min(count, block + Group::kPositions);
    uint64_t others = 0;
    size_t at = block;
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
    for (; at < end && count >= kLanes; at += kLanes) {
      // The last register overlaps the one before it.
      const size_t first = std::min(at, count - kLanes);
      const auto found = translated(table, as_bytes<Wide>(units + first));
      hn::StoreU(found, Wide(), reinterpret_cast<uint8_t*>(bytes + first));
      others |= bits_of(Wide(), hn::Eq(found, hn::Set(Wide(), table.other))) >> (at - first)
                                                                                    << (at - block);
    }
#endif
    for (; at < end; ++at) {
      bytes[at] = units[at] < 0x80 ? table.ascii[units[at]] : table.other;
      others |= uint64_t{bytes[at] == table.other} << (at - block);
    }
    any |= words[block / Group::kPositions] = others;
  }
  return any != 0;
}

BitPlanes bit_planes(const char8_t* bytes) {
  BitPlanes planes{};
  SKF_UNROLL(5)
  for (size_t bit = 0; bit < planes.size(); ++bit) {
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
    const auto wanted = hn::Set(Wide(), static_cast<uint8_t>(1U << bit));
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < kBlock; lane += kLanes)
      planes[bit] |= bits_of(Wide(), hn::TestBit(as_bytes<Wide>(bytes + lane), wanted)) << lane;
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
      {count_outside<kForward, char8_t>, count_outside<kBackward, char8_t>, sweep<char8_t>,
       mark_members<char8_t>, mark_teddy<char8_t>, translate<char8_t>, bit_planes},
      {count_outside<kForward, char16_t>, count_outside<kBackward, char16_t>, sweep<char16_t>,
       mark_members<char16_t>, mark_teddy<char16_t>, translate<char16_t>, bit_planes}};
  return kScans;
}

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
