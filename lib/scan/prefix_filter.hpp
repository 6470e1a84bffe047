// Marks where any of many strings may start, in one pass whatever their number.
//
// Up to about a hundred are tested by Teddy. For more, its buckets would let everything through, so
// each run of a few units is hashed instead, and a table says at which distances from a string's
// start that run can stand.
#pragma once

#include <span>
#include <vector>

#include "scan/vector_scan.hpp"

namespace skf::scan {

// How one string can begin: for each of its first units, the values that it can have.
template <class Unit>
struct Prefix {
  using Place = std::span<const Unit>;

  // Longer ones are cut short.
  void add(Place place) {
    if (length < places.size()) places[length++] = place;
  }

  size_t length = 0;
  std::array<Place, Teddy::kMaxWidth> places{};
};

template <class Unit>
class PrefixFilter {
 public:
  static constexpr size_t kMaxPositions = Teddy::kMaxPositions;
  using Marks = std::array<uint64_t, kMaxPositions / 64 + 1>;

  // Where one of the `irregular` units lies within its width, a string may be spelled in some way
  // that the prefixes do not tell. The position then passes if it holds one of `first_units`.
  PrefixFilter(std::span<const Prefix<Unit>> prefixes, const UnitSet& irregular,
               const UnitSet& first_units);

  // It reads within this many units from a position.
  size_t width() const { return width_; }
  // A guess at the share of positions that pass.
  float passing() const { return passing_; }

  // Sets a bit for each of `count` positions that passes, and clears the rest of those words.
  void mark(const Unit* units, size_t count, Marks& marks) const;

  size_t size_bytes() const { return sizeof *this + gram_table_.size() * sizeof(uint32_t); }

 private:
  // A byte of the table's entries for each.
  static constexpr size_t kGramsTested = 4;

  void make_gram_table(std::span<const Prefix<Unit>> prefixes);
  size_t slot_of(uint64_t gram) const {
    return static_cast<size_t>(gram * gram_multiplier_ >> (64 - kGramBits));
  }
  void mark_by_grams(const Unit* units, size_t count, Marks& marks) const;
  void mark_near_irregular(const Unit* units, size_t count, Marks& marks) const;

  static constexpr unsigned kGramBits = 15;

  size_t width_ = 1;
  float passing_ = 0;
  UnitSet irregular_;
  UnitSet first_units_;
  Teddy teddy_;

  // A gram has a byte for each unit. The values that one place can have all give the same byte.
  std::array<uint8_t, 256> gram_bytes_{};
  size_t gram_units_ = 0;
  uint64_t gram_multiplier_ = 0;
  // For each distance, a clear bit for each bucket of strings that has such a gram there.
  std::vector<uint32_t> gram_table_;
};

}  // namespace skf::scan
