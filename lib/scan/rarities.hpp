// Sets of code points, in forms that a whole register of text can be tested for at once.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace skf::scan {

// A set of units that is quick to test: each range costs two instructions.
template <class Unit>
struct UnitRanges {
  static constexpr size_t kMaxRanges = 3;

  // It may wrap around, from a high unit to a low one.
  struct Inclusive {
    static Inclusive of(Unit first, Unit last) { return {first, static_cast<Unit>(last - first)}; }
    bool contains(Unit unit) const { return static_cast<Unit>(unit - first) <= units_after_first; }

    Unit first;
    Unit units_after_first;
  };

  bool contains(Unit unit) const {
    for (size_t index = 0; index < count; ++index) {
      if (ranges[index].contains(unit)) return true;
    }
    return false;
  }

  std::array<Inclusive, kMaxRanges> ranges{};
  size_t count = 0;
};

// The units that a nibble table reads at each position: one of UTF-16, or three of UTF-8.
template <class Unit>
inline constexpr size_t kTableUnits = sizeof(Unit) == 1 ? 3 : 1;
template <class Unit>
inline constexpr size_t kTableNibbles = 2 * sizeof(Unit) * kTableUnits<Unit>;

// A set of code points in eight buckets. For each nibble of a code point's first units, a table
// gives the buckets that allow its value. So a bucket passes every mix of its members' nibbles.
template <class Unit>
struct NibbleTable {
  static constexpr size_t kBuckets = 8;
  static constexpr uint8_t kAllBuckets = 0xFF;
  static constexpr size_t kNibblesInUnit = 2 * sizeof(Unit);

  static size_t nibble_of(const Unit* units, size_t index) {
    return units[index / kNibblesInUnit] >> (index % kNibblesInUnit * 4) & 15;
  }

  // For each nibble, the lowest first, a bit for each value that it may have.
  using Values = std::array<uint16_t, kTableNibbles<Unit>>;

  // Here and below, units past the end of the code point may be anything.
  static Values values_of(const Unit* units, size_t count) {
    Values values;
    for (size_t nibble = 0; nibble < values.size(); ++nibble) {
      values[nibble] = static_cast<uint16_t>(
          nibble / kNibblesInUnit < count ? 1U << nibble_of(units, nibble) : 0xFFFF);
    }
    return values;
  }

  void add(const Unit* units, size_t count, size_t bucket) {
    const auto bit = static_cast<uint8_t>(1U << bucket);
    for (size_t nibble = 0; nibble < buckets.size(); ++nibble) {
      if (nibble / kNibblesInUnit < count) {
        buckets[nibble][nibble_of(units, nibble)] |= bit;
      } else {
        for (uint8_t& allowing : buckets[nibble]) allowing |= bit;
      }
    }
  }

  void add(const Values& values, size_t bucket) {
    for (size_t nibble = 0; nibble < values.size(); ++nibble) {
      for (unsigned left = values[nibble]; left != 0; left &= left - 1)
        buckets[nibble][static_cast<size_t>(std::countr_zero(left))] |= 1U << bucket;
    }
  }

  bool passes(const Unit* units) const {
    uint8_t found = kAllBuckets;
    for (size_t nibble = 0; nibble < buckets.size(); ++nibble)
      found &= buckets[nibble][nibble_of(units, nibble)];
    return found != 0;
  }

  std::array<std::array<uint8_t, 16>, kTableNibbles<Unit>> buckets{};
};

// Code points that most text has none of. Both tests pass them all, and some more. The first is the
// quicker, and rules out most blocks.
template <class Unit>
struct Rarities {
  bool empty() const { return first_units.count == 0; }
  bool passes(const Unit* units) const {
    return first_units.contains(*units) && table.passes(units);
  }

  UnitRanges<Unit> first_units;
  NibbleTable<Unit> table;
};

}  // namespace skf::scan
