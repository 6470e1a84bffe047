// A folded needle of at most 64 symbols, so that a set of places in it is one 64-bit word. It never
// changes.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "base/compiler.hpp"
#include "unicode/fold_table.hpp"

namespace skf::typos {

inline constexpr size_t kMaxSymbols = 64;
inline constexpr size_t kMaxTypos = 2;

// Bit i stands for the needle's symbol i.
using Places = uint64_t;

inline bool is_line_end(char32_t value) {
  return value == U'\n' || value == U'\r' || value == 0x2028 || value == 0x2029;
}

inline size_t typos_allowed(size_t symbols) { return symbols < 4 ? 0 : symbols < 8 ? 1 : 2; }

// What one code point of the text is to the needle, as long as no mark follows it.
struct Letter {
  // If not, it can join its neighbour or fold in some unusual way, and the rest means nothing.
  bool is_simple() const { return symbols != 0; }

  Places places = 0;      // Of any of its symbols.
  uint8_t symbols = 0;    // It folds to a base, and then perhaps to a mark or two.
  bool is_plain = false;  // No word has an edge between two such letters.
  bool ends_line = false;
};

class Needle {
 public:
  Needle(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table);

  std::span<const char32_t> symbols() const { return symbols_; }
  size_t size() const { return symbols_.size(); }
  const unicode::FoldTable& table() const { return *table_; }
  size_t allowance() const { return allowance_; }
  // A candidate has this many symbols at least, and at most.
  size_t shortest() const { return size() - allowance_; }
  size_t longest() const { return size() + allowance_; }
  Places all_places() const { return UINT64_MAX >> (kMaxSymbols - size()); }

  Places places_of(char32_t symbol) const { return places_[slot_for(symbol)]; }

  SKF_ALWAYS_INLINE Letter letter_of(char32_t code_point) const {
    return code_point < ascii_.size() ? ascii_[code_point] : look_up(code_point);
  }

 private:
  // The symbol's own, or else a free one. At most a quarter are taken.
  size_t slot_for(char32_t symbol) const {
    size_t slot = symbol % keys_.size();
    while (keys_[slot] != symbol && places_[slot] != 0) slot = (slot + 1) % keys_.size();
    return slot;
  }

  Letter look_up(char32_t code_point) const;
  Letter with_marks(char32_t code_point) const;

  std::vector<char32_t> symbols_;
  std::shared_ptr<const unicode::FoldTable> table_;
  size_t allowance_;
  std::array<char32_t, 4 * kMaxSymbols> keys_{};
  std::array<Places, 4 * kMaxSymbols> places_{};
  std::array<Letter, 0x80> ascii_{};
};

}  // namespace skf::typos
