// Teddy: a vector test for the starts of up to about a hundred strings at once.
//
// The strings are dealt into buckets, eight to a bank. A look-up takes four bits of the unit at a
// fixed distance from a position, and a shuffle turns those into the buckets that allow them. A
// position passes if some bucket is allowed by every look-up. So for "cat" and "dog" in two
// buckets, "cot" fails, though each of its letters is allowed by one of them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace skf::scan {

struct Teddy {
  static constexpr size_t kMaxLookUps = 8;
  static constexpr size_t kMaxBanks = 8;
  static constexpr size_t kMaxWidth = 12;
  // Of a unit's lowest nibbles, how many can be looked up.
  static constexpr size_t kNibbles = 3;
  // The most positions that one sweep takes. Their nibbles stay in the L1 cache.
  static constexpr size_t kMaxPositions = 2048;

  struct LookUp {
    uint8_t offset;
    uint8_t nibble;
  };
  using Table = std::array<uint8_t, 16>;

  template <class Unit>
  bool passes(const Unit* position) const {
    for (size_t bank = 0; bank < bank_count; ++bank) {
      uint8_t buckets = 0xFF;
      for (size_t index = 0; index < look_up_count; ++index) {
        const auto [offset, nibble] = look_ups[index];
        buckets &= tables[bank][index][position[offset] >> 4 * nibble & 15];
      }
      if (buckets != 0) return true;
    }
    return false;
  }

  size_t width = 1;          // It reads within this many units from a position.
  size_t look_up_count = 0;  // 4, 6 or 8.
  size_t nibble_count = 1;   // Those that some look-up takes are below this.
  size_t bank_count = 0;
  std::array<LookUp, kMaxLookUps> look_ups{};
  std::array<std::array<Table, kMaxLookUps>, kMaxBanks> tables{};
};

}  // namespace skf::scan
