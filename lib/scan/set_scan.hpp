// Vector scans for any set of units, such as "a digit" or "anything but a quote", and for a few
// such sets in a row.
#pragma once

#include <tuple>

#include "scan/batch.hpp"
#include "scan/teddy.hpp"
#include "scan/unit_set.hpp"

namespace skf::scan {

// Passes where one unit from each of its sets stands in turn.
struct SetSequence {
  static constexpr size_t kMaxSets = 4;
  static constexpr size_t kMaxWidth = 16;
  // As one of the `places`, this passes any unit.
  static constexpr uint8_t kAny = kMaxSets;

  // An empty one, for places that each stand for a code point or a line end.
  template <class Unit>
  static SetSequence of_code_points() {
    SetSequence sequence;
    sequence.longer.add(Unit{'\r'}, Unit{'\r'});
    sizeof(Unit) == 1 ? sequence.longer.add<char8_t>(0x80, 0xFF)
                      : sequence.longer.add<char16_t>(0xD800, 0xDFFF);
    return sequence;
  }

  template <class Unit>
  bool passes(const Unit* first) const {
    for (size_t place = 0; place < width; ++place) {
      if (places[place] != kAny && !sets[places[place]].contains(first[place])) return false;
      if (longer.contains(first[place])) break;
    }
    return true;
  }

  size_t width = 0;
  std::array<uint8_t, kMaxWidth> places{};  // Indexes of the sets.
  size_t set_count = 0;
  std::array<UnitSet, kMaxSets> sets{};
  // Units that begin something longer than a unit. What follows one is not tested.
  UnitSet longer;
};

// A byte for each ASCII unit, and one for all the rest.
struct AsciiTable {
  std::array<uint8_t, 0x80> ascii;
  uint8_t other;
};

// For each of the five lowest bits of a byte, which of 64 bytes have it.
using BitPlanes = std::array<uint64_t, 5>;

template <class Unit>
struct SetScan {
  // How many of `count` units come before the first member, and after the last.
  size_t (*count_before)(const UnitSet& set, const Unit* units, size_t count);
  size_t (*count_after)(const UnitSet& set, const Unit* units, size_t count);
  // As scan::sweep, forward. It stops only when the batch is full.
  void (*sweep)(const SetSequence& sequence, const View<Unit>& view, Range& starts, Batch& batch);
  // Each sets a bit of `words` for each of `count` positions that passes. What else is in the last
  // word is unknown.
  void (*mark_members)(const UnitSet& set, const Unit* units, size_t count, uint64_t* words);
  void (*mark_teddy)(const Teddy& teddy, const Unit* units, size_t count, uint64_t* words);
  // Looks each unit up, and marks those that come to `table.other`. Returns whether any does.
  bool (*translate)(const AsciiTable& table, const Unit* units, size_t count, char8_t* bytes,
                    uint64_t* words);
  BitPlanes (*bit_planes)(const char8_t* bytes);
};
using SetScans = std::tuple<SetScan<char8_t>, SetScan<char16_t>>;

}  // namespace skf::scan
