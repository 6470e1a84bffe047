// Puts sets of code points into the forms that masks are made from.
#pragma once

#include "scan/block_tests.hpp"
#include "unicode/fold_table.hpp"

namespace skf::literal {

// Gathers the members of a scan::Rarities.
template <class Unit>
class RareSet {
 public:
  RareSet() = default;
  // It starts with the members of `shared`, which must outlive it, and has no such set of its own.
  explicit RareSet(const RareSet* shared) : shared_(shared), table_(shared->table_) {}

  void add(char32_t code_point);
  bool empty() const { return first_units_.empty() && (shared_ == nullptr || shared_->empty()); }

  // Its ranges leave out the `likely` code points and their neighbours, as far as there is room.
  // The first of them count most.
  scan::Rarities<Unit> rarities(std::span<const char32_t> likely) const;

 private:
  using Inclusive = typename scan::UnitRanges<Unit>::Inclusive;

  scan::UnitRanges<Unit> gaps_around(std::span<const char32_t> likely) const;

  const RareSet* shared_ = nullptr;
  std::vector<Inclusive> first_units_;
  scan::NibbleTable<Unit> table_;
};

// What can stand in an occurrence besides the needle's letters.
template <class Unit>
struct Marks {
  // Made on first use, and kept. Any thread may call.
  static std::shared_ptr<const Marks> under(const unicode::FoldTable& table);

  explicit Marks(const unicode::FoldTable& table);

  RareSet<Unit> all;        // They can join the letter before them, or fold to nothing.
  RareSet<Unit> vanishing;  // Only the second kind.
};

// Fills a table that passes nothing but its members.
template <class Unit>
class ExactTable {
 public:
  // Adds as many as fit, in buckets that no other call shares, and returns those buckets. The rest
  // go to `left_out`. None may be given twice.
  uint8_t add(std::span<const char32_t> code_points, RareSet<Unit>& left_out);

  scan::NibbleTable<Unit> table() const;

 private:
  using Values = typename scan::NibbleTable<Unit>::Values;

  std::array<Values, scan::NibbleTable<Unit>::kBuckets> buckets_{};
  size_t used_ = 0;
};

// `extra` is the host's own word characters, sorted.
bool can_tell_words_by_units(std::span<const char32_t> extra);
template <class Unit>
scan::WordLetters<Unit> word_letters(std::span<const char32_t> extra);

}  // namespace skf::literal
