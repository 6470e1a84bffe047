// Teddy's sweep, compiled once for each instruction set as part of set_scan.cpp.
//
// One pass splits the units into planes of nibbles, a byte for each. A second does the look-ups,
// which then cost a load and a shuffle each, however wide the units are.
#if defined(SKF_SCAN_TEDDY) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_TEDDY
#undef SKF_SCAN_TEDDY
#else
#define SKF_SCAN_TEDDY
#endif

#include <hwy/highway.h>

#include <cstring>

#include "base/compiler.hpp"
#include "scan/mask_bits-inl.hpp"
#include "scan/set_scan.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

class TeddySweep {
  using Bytes = hn::CappedTag<uint8_t, Group::kPositions>;
  using ByteVector = hn::Vec<Bytes>;

 public:
  static constexpr size_t kByteLanes = hn::MaxLanes(Bytes());

  // As SetScan::mark_teddy, for a register's worth of units at least.
  template <class Unit>
  static HWY_NOINLINE void run(const Teddy& teddy, const Unit* units, size_t count,
                               uint64_t* words) {
    HWY_ALIGN Planes planes;
    const size_t length = count + teddy.width - 1;
    for (size_t nibble = 0; nibble < teddy.nibble_count; ++nibble)
      std::memset(planes[nibble] + length, 0, kGroup);  // The last group reads this far.
    teddy.nibble_count == 1   ? split<1>(units, length, planes)
    : teddy.nibble_count == 2 ? split<2>(units, length, planes)
                              : split<3>(units, length, planes);
    teddy.look_up_count == 4   ? look_up<4>(teddy, planes, count, words)
    : teddy.look_up_count == 6 ? look_up<6>(teddy, planes, count, words)
                               : look_up<8>(teddy, planes, count, words);
  }

 private:
  static constexpr size_t kGroup = Group::kPositions;
  using Planes = uint8_t[Teddy::kNibbles][Teddy::kMaxPositions + 2 * kGroup];

  template <size_t kNibbles, class Unit>
  static HWY_INLINE void split_register(const Unit* units, size_t at, Planes& planes) {
    const Bytes tag;
    const ByteVector low_bits = hn::Set(tag, 15);
    const auto* bytes = reinterpret_cast<const uint8_t*>(units + at);
    ByteVector low = hn::LoadU(tag, bytes);
    if constexpr (sizeof(Unit) == 2) {
      const ByteVector second = hn::LoadU(tag, bytes + kByteLanes);
      if (kNibbles > 2)
        hn::StoreU(hn::And(hn::ConcatOdd(tag, second, low), low_bits), tag, planes[2] + at);
      low = hn::ConcatEven(tag, second, low);
    }
    hn::StoreU(hn::And(low, low_bits), tag, planes[0] + at);
    if (kNibbles > 1) hn::StoreU(hn::ShiftRight<4>(low), tag, planes[1] + at);
  }

  template <size_t kNibbles, class Unit>
  static HWY_INLINE void split(const Unit* units, size_t length, Planes& planes) {
    SKF_UNROLL(2)
    for (size_t at = 0; at + kByteLanes < length; at += kByteLanes)
      split_register<kNibbles>(units, at, planes);
    split_register<kNibbles>(units, length - kByteLanes, planes);
  }

  template <size_t kLookUps>
  static HWY_NOINLINE void look_up(const Teddy& teddy, const Planes& planes, size_t count,
                                   uint64_t* words) {
    const uint8_t* sources[kLookUps];
    for (size_t index = 0; index < kLookUps; ++index)
      sources[index] = planes[teddy.look_ups[index].nibble] + teddy.look_ups[index].offset;
    // A pass for each bank keeps its tables in registers.
    for (size_t bank = 0; bank < teddy.bank_count; ++bank) {
      ByteVector tables[kLookUps];
      for (size_t index = 0; index < kLookUps; ++index)
        tables[index] = hn::LoadDup128(Bytes(), teddy.tables[bank][index].data());
      for (size_t first = 0; first < count; first += kGroup) {
        uint64_t failed = 0;
        SKF_UNROLL(4)
        for (size_t lane = 0; lane < kGroup; lane += kByteLanes) {
          const auto allowed = [&](size_t index) HWY_ATTR {
            return hn::TableLookupBytes(tables[index],
                                        hn::LoadU(Bytes(), sources[index] + first + lane));
          };
          ByteVector buckets = allowed(0);
          SKF_UNROLL(8)
          for (size_t index = 1; index < kLookUps; ++index)
            buckets = hn::And(buckets, allowed(index));
          failed |= bits_of(Bytes(), hn::Eq(buckets, hn::Zero(Bytes()))) << lane;
        }
        words[first / kGroup] = bank == 0 ? ~failed : words[first / kGroup] | ~failed;
      }
    }
  }
};

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
