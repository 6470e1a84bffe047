// Counts the typos between the needle and a text that is read a symbol at a time. This is Wu and
// Manber's automaton in bit vectors, with one more kind of step for a swap.
//
// It keeps a word for each count of typos. Bit i of that word is set if the needle's first i + 1
// symbols are within so many typos of what has been read.
#pragma once

#include "typos/needle.hpp"

namespace skf::typos {

class Alignment {
 public:
  static constexpr uint8_t kTooMany = kMaxTypos + 1;

  enum class From : uint8_t { kFirstSymbol, kAnySymbol };

  Alignment(const Needle& needle, From from)
      : last_place_(Places{1} << (needle.size() - 1)),
        allowance_(needle.allowance()),
        step_(from == From::kFirstSymbol ? 1 : 0) {}

  // `equal` is the places where the needle has this symbol.
  SKF_ALWAYS_INLINE void read(Places equal) {
    // No bit stands for the empty start of the needle, which is one typo from each symbol read.
    const auto advanced = [&](Places row, size_t typos) {
      return row << 1 | (symbols_read_ <= typos ? 1 : 0);
    };
    const std::array<Places, kMaxTypos + 1> before = rows_;
    rows_[0] = advanced(before[0], 0) & equal;
    SKF_UNROLL(2)
    for (size_t typos = 1; typos <= kMaxTypos; ++typos) {
      const Places added = before[typos - 1];
      const Places changed = advanced(before[typos - 1], typos - 1);
      const Places dropped = rows_[typos - 1] << 1;
      const Places swapped = half_swapped_[typos - 1] & equal << 1;
      rows_[typos] = (advanced(before[typos], typos) & equal) | added | changed | dropped | swapped;
      half_swapped_[typos - 1] = changed << 1 & equal;
    }
    symbols_read_ += step_;
  }

  // For the whole needle; kTooMany if that is past its allowance.
  uint8_t typos() const {
    if ((allowed_row() & last_place_) == 0) return kTooMany;
    return (rows_[0] & last_place_) != 0 ? 0 : (rows_[1] & last_place_) != 0 ? 1 : 2;
  }

  // Whether reading on from the first symbol is of no use.
  bool is_hopeless() const { return allowed_row() == 0; }

 private:
  Places allowed_row() const {
    return allowance_ == 2 ? rows_[2] : allowance_ == 1 ? rows_[1] : rows_[0];
  }

  Places last_place_;
  size_t allowance_;
  size_t step_;
  size_t symbols_read_ = 0;
  std::array<Places, kMaxTypos + 1> rows_ = {0b0, 0b1, 0b11};
  // Where the last symbol read is the second of two in the needle, whose first may come next.
  std::array<Places, kMaxTypos> half_swapped_{};
};

}  // namespace skf::typos
