// What every scan produces: positions, 64 to a word, so that dense results can be counted by
// masks and handed on without a call for each.
#pragma once

#include <array>
#include <bit>

#include "base/range.hpp"

namespace skf::scan {

// Where the baseline has no instruction for it, std::popcount is a call into a table look-up.
inline uint64_t count_bits(uint64_t bits) {
  const uint64_t pairs = bits - (bits >> 1 & 0x5555555555555555);
  const uint64_t nibbles = (pairs & 0x3333333333333333) + (pairs >> 2 & 0x3333333333333333);
  return ((nibbles + (nibbles >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
}

// Each set bit i stands for the range of `length` units that starts at base + i.
struct Group {
  static constexpr size_t kPositions = 64;

  uint64_t base;
  uint64_t bits;
  uint64_t length;

  uint64_t count() const { return count_bits(bits); }
  uint64_t bits_in(Range range) const {
    const auto below = [&](uint64_t offset) {
      const auto count = static_cast<int64_t>(offset - base);
      return count <= 0 ? 0 : count >= 64 ? UINT64_MAX : (uint64_t{1} << count) - 1;
    };
    return bits & below(range.end) & ~below(range.start);
  }
  // Of an empty group, this is its last position.
  uint64_t lowest() const {
    return base + static_cast<uint64_t>(std::countr_zero(bits | 1ULL << 63));
  }
};

// Removes and returns the set bit that a search in direction D meets first.
template <Direction D>
unsigned take_bit(uint64_t& bits) {
  if constexpr (D == kForward) {
    const auto bit = static_cast<unsigned>(std::countr_zero(bits));
    bits &= bits - 1;
    return bit;
  } else {
    const auto bit = static_cast<unsigned>(63 - std::countl_zero(bits));
    bits ^= uint64_t{1} << bit;
    return bit;
  }
}

// The places that it meets before that one: all of them, if no bit is set.
template <Direction D>
uint64_t bits_before_first(uint64_t bits) {
  if constexpr (D == kForward) {
    return ~bits & (bits - 1);
  } else {
    return bits == 0 ? UINT64_MAX : ~(UINT64_MAX >> std::countl_zero(bits));
  }
}

// Groups in the order of the search. A scan stops once the batch is full.
struct Batch {
  static constexpr size_t kMaxCapacity = 64;

  explicit Batch(size_t wanted = kMaxCapacity) { reset(wanted); }

  void reset(size_t wanted) {
    size = 0;
    met_unusual_text = false;
    capacity = std::min(wanted, kMaxCapacity);
  }
  bool full() const { return size == capacity; }
  void add(uint64_t start, uint64_t length) { groups[size++] = {start, 1, length}; }
  Group* begin() { return groups.data(); }
  Group* end() { return groups.data() + size; }

  size_t size;
  size_t capacity;
  bool needs_lengths = true;               // Unless its ranges are only counted.
  bool met_unusual_text;                   // A sweep stopped there, as its filter asked.
  std::array<Group, kMaxCapacity> groups;  // Not cleared: find-next cannot afford it.
};

}  // namespace skf::scan
