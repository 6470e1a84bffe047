// The class of each unit in a part of the text, for the loops that take many symbols at once.
// Haystack::classify fills it: a vector scan gives the classes of ASCII, and the functions here go
// over the units that it leaves.
#pragma once

#include "base/compiler.hpp"
#include "regex/automaton/alphabet.hpp"
#include "scan/vector_scan.hpp"

namespace skf::regex {

struct UnitClasses {
  static constexpr size_t kBlockUnits = scan::Group::kPositions;
  // With more, starting a loop would cost less for each unit, but more would be classified in vain
  // when a search ends.
  static constexpr size_t kMaxUnits = 2048;
  static constexpr size_t kCapacity = kMaxUnits + kBlockUnits;

  // Brings `later_units` up to date, and returns whether there are any.
  bool mark_later_units() {
    scan::UnitSet later;
    later.add<char8_t>(kNeedsDecoding, kNeedsDecoding);
    scan::set_scan<char8_t>().mark_members(later, ids.data(), size + 1, later_units.data());
    return std::ranges::any_of(std::span(later_units).first(size / kBlockUnits + 1),
                               [](uint64_t bits) { return bits != 0; });
  }

  // Gives each unit that is left the class that `look_up` returns for its index.
  template <class LookUp>
  SKF_ALWAYS_INLINE void look_up_each(LookUp look_up) {
    for (size_t block = 0; block <= size; block += kBlockUnits) {
      for (uint64_t left = later_units[block / kBlockUnits]; left != 0;) {
        const size_t at = block + scan::take_bit<kForward>(left);
        ids[at] = static_cast<char8_t>(look_up(at));
      }
    }
  }

  // Calls `decode` with the index of each symbol that is left. That returns what `put` does.
  template <class Decode>
  SKF_ALWAYS_INLINE void decode_each(Decode decode) {
    size_t decoded_end = 0;
    for (size_t block = 0, last = size; block <= last; block += kBlockUnits) {
      uint64_t left = later_units[block / kBlockUnits];
      for (left &= UINT64_MAX << saturating_sub(decoded_end, block); left != 0;) {
        decoded_end = decode(block + static_cast<size_t>(std::countr_zero(left)));
        if (decoded_end == 0) return;
        left &= ~uint64_t{1} << std::min(decoded_end - 1 - block, kBlockUnits - 1);
      }
    }
  }

  // Returns where the symbol ends. If it could not be decoded, the part ends before it, and this
  // returns 0.
  template <class Unit>
  SKF_ALWAYS_INLINE size_t put(Symbol symbol, const Unit* units, size_t at) {
    if (symbol.id == kNeedsDecoding) [[unlikely]] {
      size = at;
      ids[at] = kNoText;
      return 0;
    }
    ids[at] = static_cast<char8_t>(symbol.id);
    // No other symbol has ASCII after its first unit.
    if (units[at] == '\r' && symbol.units == 2) ids[at + 1] = kNeedsDecoding;
    return at + symbol.units;
  }

  size_t size = 0;
  // A symbol's class is at its first unit. Its later units have kNeedsDecoding.
  alignas(64) std::array<char8_t, kCapacity> ids;
  // A bit for each unit that has kNeedsDecoding.
  std::array<uint64_t, kCapacity / kBlockUnits> later_units;
};

}  // namespace skf::regex
