// The sparse shift table. A full table for UTF-16 would have 65,536 entries, and one keyed on
// several units could not exist at all. This one hashes the key into slots that follow the needle
// in number. Keys that collide share the smaller shift, which can slow a search but never makes it
// pass a match.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace skf::scan {

// Gives each unit of one 256-unit block, such as one alphabet, a slot of its own.
inline size_t hash_unit(uint32_t unit) { return unit + (unit >> 8) * 61; }

// Fibonacci hashing: the product's top bits depend on every unit in the word.
inline size_t hash_word(uint64_t word) { return (word * 0x9E3779B97F4A7C15U) >> 48; }

class ShiftTable {
 public:
  // Keys further than this from the needle's end are left out. Longer shifts would save little,
  // and would fill the slots that have to stay empty for the usual shift to be the full one.
  static constexpr size_t kMaxShift = 2048;

  // Every key starts with `full_shift`, at most kMaxShift.
  explicit ShiftTable(size_t full_shift)
      : full_shift_(full_shift),
        slots_(std::clamp(std::bit_ceil(full_shift * kSlotsPerKey), kMinSlots, kMaxSlots),
               static_cast<uint16_t>(full_shift)) {}

  void lower(size_t hash, size_t shift) {
    uint16_t& slot = slots_[hash & (slots_.size() - 1)];
    slot = std::min(slot, static_cast<uint16_t>(shift));
  }

  size_t shift(size_t hash) const { return slots_[hash & (slots_.size() - 1)]; }
  size_t full_shift() const { return full_shift_; }
  size_t slot_count() const { return slots_.size(); }

 private:
  // More slots mean fewer collisions, each a mispredicted branch; the most still fits the L1 cache.
  static constexpr size_t kSlotsPerKey = 64;
  static constexpr size_t kMinSlots = 256;
  static constexpr size_t kMaxSlots = 8192;

  size_t full_shift_;
  std::vector<uint16_t> slots_;
};

}  // namespace skf::scan
