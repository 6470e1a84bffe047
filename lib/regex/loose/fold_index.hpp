// A fold, as a regex needs it. The folded form of each character gets one number, its key, so that
// "folds to the same as one of these" is a set of keys. Everything is derived from the fold's
// table.
#pragma once

#include <map>
#include <string>

#include "regex/syntax/char_set.hpp"
#include "scan/set_scan.hpp"
#include "unicode/fold_table.hpp"

namespace skf::regex::loose {

// A form of one symbol is its own key, and a Korean syllable's is that syllable. The rest lie past
// every code point.
using Key = char32_t;
inline constexpr Key kNoKey = 0x200000;
// Where spacing is ignored: white space that more white space follows.
inline constexpr Key kSpaceGoesOn = kNoKey + 1;
inline constexpr Key kLineEndGoesOn = kNoKey + 2;
inline constexpr Key kFirstListedKey = kNoKey + 3;  // For what one code point folds to.
inline constexpr Key kFirstTypedKey = 0x300000;     // For what only a regex's own text does.
inline constexpr Key kLastKey = 0x7FFFFFFF;

inline bool is_line_end(char32_t value) { return value == U'\n' || value == U'\r'; }

class FoldIndex {
 public:
  // Of a code point, as bits. One with none is a symbol by itself, unless the next extends it.
  enum Trait : uint8_t {
    kMayExtend = 1 << 0,  // It may join the character before it, or fold to nothing.
    kIrregular = 1 << 1,  // Its NFC form is another, or it is a CR, or is not one UTF-16 unit.
    kSpacing = 1 << 2,
  };

  // Builds it on first use. Any thread may call.
  static std::shared_ptr<const FoldIndex> shared(unicode::FoldOptions options);
  explicit FoldIndex(unicode::FoldOptions options);

  const unicode::FoldTable& table() const { return *table_; }
  uint8_t traits_of(char32_t code_point) const {
    return code_point < traits_.size() ? traits_[code_point] : find_traits(code_point);
  }
  // For a surrogate it assumes the worst.
  uint8_t traits_of_unit(char16_t unit) const { return traits_[unit]; }
  // The units with which code points can begin that may extend a character, or are irregular.
  template <class Unit>
  const scan::UnitSet& special_units() const {
    return sizeof(Unit) == 1 ? special_utf8_ : special_utf16_;
  }

  // kNoKey if no code point has this form.
  Key key_of(std::u32string_view folded) const;
  CharSet keys_of(const CharSet& code_points) const;
  CharSet code_points_with(const CharSet& keys) const;
  // Whether a symbol can come from a code point that joins another, as an accent does.
  bool may_trail(char32_t symbol) const { return trailing_.contains(symbol); }
  // The lengths of the starts of `folded` that a character can begin with, before any such symbols.
  std::vector<size_t> stem_lengths(std::u32string_view folded) const;

 private:
  using Pair = std::pair<char32_t, char32_t>;

  uint8_t find_traits(char32_t code_point) const;
  CharSet mapped(const CharSet& values, std::span<const Pair> changes) const;

  std::shared_ptr<const unicode::FoldTable> table_;
  std::array<uint8_t, 0x10000> traits_{};
  scan::UnitSet special_utf8_;
  scan::UnitSet special_utf16_;
  std::map<std::u32string, Key, std::less<>> listed_;
  std::vector<std::u32string> stems_;  // Those of several symbols, sorted.
  // Of the code points that are not their own keys. Both are sorted.
  std::vector<Pair> keys_by_code_point_;
  std::vector<Pair> code_points_by_key_;
  CharSet trailing_;
};

}  // namespace skf::regex::loose
