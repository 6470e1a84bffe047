// A set of bytes, laid out for look-ups by half-byte: a row for each low half, and in it a bit for
// each high half. A UTF-16 unit beyond ASCII shares its byte with 511 neighbours, so a set may hold
// more than was added.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace skf::scan {

struct UnitSet {
  template <class Unit>
  static uint8_t byte_for(Unit unit) {
    return static_cast<uint8_t>(sizeof(Unit) == 1 || unit < 0x80 ? unit : 0x80 | unit >> 9);
  }
  static constexpr size_t row_of(unsigned byte) { return (byte >> 7) * 16 + (byte & 15); }
  static constexpr uint8_t bit_of(unsigned byte) {
    return static_cast<uint8_t>(1U << (byte >> 4 & 7));
  }

  template <class Unit>
  void add(Unit first, Unit last);
  template <class Unit>
  bool contains(Unit unit) const {
    const unsigned byte = byte_for(unit);
    return (rows[row_of(byte)] & bit_of(byte)) != 0;
  }

  void operator|=(UnitSet other) {
    for (size_t row = 0; row < rows.size(); ++row) rows[row] |= other.rows[row];
  }
  UnitSet operator~() const {
    UnitSet rest;
    for (size_t row = 0; row < rows.size(); ++row)
      rest.rows[row] = static_cast<uint8_t>(~rows[row]);
    return rest;
  }
  bool operator==(const UnitSet&) const = default;

  std::array<uint8_t, 32> rows{};
};

// For each byte and for 256, the set of all below it. A range is the difference of two.
inline constexpr auto kBytesBelow = [] {
  std::array<UnitSet, 257> sets{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    sets[byte + 1] = sets[byte];
    sets[byte + 1].rows[UnitSet::row_of(byte)] |= UnitSet::bit_of(byte);
  }
  return sets;
}();

template <class Unit>
void UnitSet::add(Unit first, Unit last) {
  const UnitSet before = kBytesBelow[byte_for(first)];
  const UnitSet through = kBytesBelow[byte_for(last) + 1U];
  for (size_t row = 0; row < rows.size(); ++row)
    rows[row] |= static_cast<uint8_t>(through.rows[row] & ~before.rows[row]);
}

}  // namespace skf::scan
