// Masks of a block of text, with a bit for each of its 64 units. They are compiled once for each
// instruction set, as part of vector_scan.cpp.
#if defined(SKF_SCAN_MASKS) == defined(HWY_TARGET_TOGGLE)
#ifdef SKF_SCAN_MASKS
#undef SKF_SCAN_MASKS
#else
#define SKF_SCAN_MASKS
#endif

#include <hwy/highway.h>

#include "scan/block_tests.hpp"
#include "scan/register_tests-inl.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

HWY_BEFORE_NAMESPACE();
namespace skf::scan::HWY_NAMESPACE {

using Bytes = hn::CappedTag<uint8_t, Group::kPositions>;
inline constexpr size_t kByteLanes = hn::MaxLanes(Bytes());
inline constexpr size_t kByteRegisters = Group::kPositions / kByteLanes;

template <class Unit>
HWY_INLINE Vector<Unit> load_register(const Unit* first, size_t index) {
  return hn::LoadU(Tag<Unit>(),
                   reinterpret_cast<const Lane<Unit>*>(first) + index * hn::MaxLanes(Tag<Unit>()));
}

// A block cut into nibbles, once for any number of tables.
template <class Unit>
class Nibbles {
 public:
  HWY_INLINE explicit Nibbles(const Unit* first) {
    SKF_UNROLL(4)
    for (size_t index = 0; index < kByteRegisters; ++index) {
      if constexpr (sizeof(Unit) == 1) {
        SKF_UNROLL(3)
        for (size_t byte = 0; byte < kTableUnits<Unit>; ++byte)
          cut(load_register(first + byte, index), nibbles_[index] + 2 * byte);
      } else {
        const auto lower = hn::BitCast(Bytes(), load_register(first, 2 * index));
        const auto upper = hn::BitCast(Bytes(), load_register(first, 2 * index + 1));
        cut(hn::ConcatEven(Bytes(), upper, lower), nibbles_[index]);
        cut(hn::ConcatOdd(Bytes(), upper, lower), nibbles_[index] + 2);
      }
    }
  }

  struct Found {
    uint64_t in_any = 0;
    uint64_t in_chosen = 0;
  };

  HWY_INLINE Found look_up(const NibbleTable<Unit>& table, uint8_t chosen_buckets) const {
    const Bytes tag;
    Found absent;
    SKF_UNROLL(4)
    for (size_t index = 0; index < kByteRegisters; ++index) {
      auto buckets = hn::Set(tag, NibbleTable<Unit>::kAllBuckets);
      SKF_UNROLL(6)
      for (size_t nibble = 0; nibble < kTableNibbles<Unit>; ++nibble) {
        const auto row = hn::LoadDup128(tag, table.buckets[nibble].data());
        buckets = hn::And(buckets, hn::TableLookupBytes(row, nibbles_[index][nibble]));
      }
      const auto chosen = hn::And(buckets, hn::Set(tag, chosen_buckets));
      absent.in_any |= bits_of(tag, hn::Eq(buckets, hn::Zero(tag))) << index * kByteLanes;
      absent.in_chosen |= bits_of(tag, hn::Eq(chosen, hn::Zero(tag))) << index * kByteLanes;
    }
    return {~absent.in_any, ~absent.in_chosen};
  }

  HWY_INLINE uint64_t in(const NibbleTable<Unit>& table) const { return look_up(table, 0).in_any; }

 private:
  static HWY_INLINE void cut(hn::Vec<Bytes> bytes, hn::Vec<Bytes>* low_and_high) {
    low_and_high[0] = hn::And(bytes, hn::Set(Bytes(), 15));
    low_and_high[1] = hn::ShiftRight<4>(bytes);
  }

  hn::Vec<Bytes> nibbles_[kByteRegisters][kTableNibbles<Unit>];
};

template <class Unit>
class Masks {
 public:
  static HWY_INLINE uint64_t of_set(const UnitRanges<Unit>& set, const Unit* first) {
    if (set.count == 0) return 0;
    const auto distance = [&](size_t range, size_t index) HWY_ATTR {
      return hn::SaturatedSub(hn::Sub(load_register(first, index), splat(set.ranges[range].first)),
                              splat(set.ranges[range].units_after_first));
    };
    Vector<Unit> distances[kRegisters];
    SKF_UNROLL(8)
    for (size_t index = 0; index < kRegisters; ++index) distances[index] = distance(0, index);
    for (size_t range = 1; range < set.count; ++range) {
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        distances[index] = hn::Min(distances[index], distance(range, index));
    }
    return zero_lanes<Unit>(distances);
  }

  static HWY_INLINE uint64_t of_rarities(const Rarities<Unit>& rarities,
                                         const Nibbles<Unit>& nibbles, const Unit* first) {
    const uint64_t in_table = nibbles.in(rarities.table);
    return in_table == 0 ? 0 : in_table & of_set(rarities.first_units, first);
  }

  // Out of line, so that the loops that seldom need it keep their registers.
  static HWY_NOINLINE uint64_t of_table(const NibbleTable<Unit>& table, const Unit* first) {
    return Nibbles<Unit>(first).in(table);
  }

  // Where all of the letters stand, each at its offset.
  static HWY_INLINE uint64_t of_letters(std::span<const UsualLetter<Unit>> letters,
                                        const Unit* first) {
    Vector<Unit> all[kRegisters];
    differ(letters[0], first, all);
    for (const UsualLetter<Unit>& letter : letters.subspan(1)) {
      Vector<Unit> differences[kRegisters];
      differ(letter, first, differences);
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        all[index] = hn::Or(all[index], differences[index]);
    }
    return zero_lanes<Unit>(all);
  }

  struct Ascii {
    uint64_t all = 0;
    uint64_t members = 0;
  };

  static HWY_INLINE Ascii of_ascii(const UnitSet& set, const Unit* first) {
    alignas(16) static constexpr uint8_t kBitOfHighHalf[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    const Bytes tag;
    Ascii masks;
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < Group::kPositions; lane += kByteLanes) {
      const auto bytes = as_bytes(first + lane);
      const auto row = by_low_nibble_if_ascii(hn::LoadDup128(tag, set.rows.data()), bytes);
      const auto bit =
          hn::TableLookupBytes(hn::LoadDup128(tag, kBitOfHighHalf), hn::ShiftRight<4>(bytes));
      masks.all |= bits_of(tag, hn::Eq(bit, hn::Zero(tag))) << lane;
      masks.members |= bits_of(tag, hn::Eq(hn::And(row, bit), hn::Zero(tag))) << lane;
    }
    return {~masks.all, ~masks.members};
  }

  // `kUnits` is a whole number of blocks.
  template <size_t kUnits>
  static HWY_INLINE bool has_lone_cr_or_lf(const Unit* first) {
    const Tag<Unit> tag;
    Vector<Unit> unpaired = hn::Zero(tag);
    SKF_UNROLL(8)
    for (size_t index = 0; index < kUnits / kLanes; ++index) {
      const auto differs = hn::Xor(hn::Eq(load_register(first, index), splat('\r')),
                                   hn::Eq(load_register(first + 1, index), splat('\n')));
      unpaired = hn::Or(unpaired, hn::VecFromMask(tag, differs));
    }
    return any_set<Unit>(hn::MaskFromVec(unpaired));
  }

 private:
  static constexpr size_t kLanes = hn::MaxLanes(Tag<Unit>());
  static constexpr size_t kRegisters = kRegistersInBlock<Unit>;

  static HWY_INLINE Vector<Unit> splat(Unit unit) { return hn::Set(Tag<Unit>(), unit); }

  // Zero where the letter stands.
  static HWY_INLINE void differ(const UsualLetter<Unit>& letter, const Unit* first,
                                Vector<Unit>* differences) {
    first += letter.offset;
    if (letter.length == 1) return differ<1>(letter, first, differences);
    if constexpr (sizeof(Unit) == 1) {
      if (letter.length == 3) return differ<3>(letter, first, differences);
      if (letter.length == 4) return differ<4>(letter, first, differences);
    }
    differ<2>(letter, first, differences);
  }

  template <size_t kLength>
  static HWY_INLINE void differ(const UsualLetter<Unit>& letter, const Unit* first,
                                Vector<Unit>* differences) {
    const auto from = [&](size_t spelling, size_t index) HWY_ATTR {
      const auto& units = letter.spellings[spelling];
      Vector<Unit> difference = hn::Xor(load_register(first, index), splat(units[0]));
      SKF_UNROLL(4)
      for (size_t part = 1; part < kLength; ++part) {
        difference =
            hn::Or(difference, hn::Xor(load_register(first + part, index), splat(units[part])));
      }
      return difference;
    };
    SKF_UNROLL(8)
    for (size_t index = 0; index < kRegisters; ++index) differences[index] = from(0, index);
    for (size_t spelling = 1; spelling < letter.spelling_count; ++spelling) {
      SKF_UNROLL(8)
      for (size_t index = 0; index < kRegisters; ++index)
        differences[index] = hn::Min(differences[index], from(spelling, index));
    }
  }

  // A unit beyond ASCII becomes a byte beyond it.
  static HWY_INLINE hn::Vec<Bytes> as_bytes(const Unit* first) {
    if constexpr (sizeof(Unit) == 1) {
      return load_register(first, 0);
    } else {
      const auto capped = [&](size_t index) HWY_ATTR {
        return hn::BitCast(Bytes(), hn::Min(load_register(first, index), splat(0x80)));
      };
      return hn::ConcatEven(Bytes(), capped(1), capped(0));
    }
  }
};

// Tells whether a stretch has any of some rarities. It makes no mask, and is quicker for it.
template <class Unit>
class RarityTest {
 public:
  HWY_INLINE explicit RarityTest(const Rarities<Unit>& rarities) : rarities_(rarities) {
    for (size_t range = 0; range < kRanges; ++range) {
      lows_[range] = hn::Set(Tag<Unit>(), rarities.first_units.ranges[range].first);
      spans_[range] = hn::Set(Tag<Unit>(), rarities.first_units.ranges[range].units_after_first);
    }
  }

  // `kUnits` is a whole number of blocks.
  template <size_t kUnits = Group::kPositions>
  HWY_INLINE bool may_be_in(const Unit* first) const {
    Vector<Unit> distance = distance_from<kUnits>(lows_[0], spans_[0], first);
    if (count_ > 1) {
      distance = hn::Min(distance, distance_from<kUnits>(lows_[1], spans_[1], first));
      if (count_ > 2)
        distance = hn::Min(distance, distance_from<kUnits>(lows_[2], spans_[2], first));
    }
    return any_set<Unit>(hn::Eq(distance, hn::Zero(Tag<Unit>())));
  }

  template <size_t kUnits = Group::kPositions>
  HWY_INLINE bool is_in(const Unit* first) const {
    return HWY_UNLIKELY(may_be_in<kUnits>(first)) && is_in_by_table(rarities_, first, kUnits);
  }

 private:
  static constexpr size_t kRanges = UnitRanges<Unit>::kMaxRanges;

  // Zero in the lanes where some unit is in the range.
  template <size_t kUnits>
  static HWY_INLINE Vector<Unit> distance_from(Vector<Unit> low, Vector<Unit> span,
                                               const Unit* first) {
    Vector<Unit> nearest = hn::Sub(load_register(first, 0), low);
    constexpr size_t kRegisters = kUnits / hn::MaxLanes(Tag<Unit>());
    SKF_UNROLL(8)
    for (size_t index = 1; index < kRegisters; ++index)
      nearest = hn::Min(nearest, hn::Sub(load_register(first, index), low));
    return hn::SaturatedSub(nearest, span);
  }

  static HWY_NOINLINE bool is_in_by_table(const Rarities<Unit>& rarities, const Unit* first,
                                          size_t units) {
    for (const Unit* const end = first + units; first != end; first += Group::kPositions) {
      if (Masks<Unit>::of_rarities(rarities, Nibbles<Unit>(first), first) != 0) return true;
    }
    return false;
  }

  const Rarities<Unit>& rarities_;
  const size_t count_ = rarities_.first_units.count;
  Vector<Unit> lows_[kRanges];
  Vector<Unit> spans_[kRanges];
};

}  // namespace skf::scan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
#endif
