// One fold, precomputed for each code point on its own, in both directions: what a code point
// folds to, and which code points fold to a given symbol. A symbol is one code point of a folded
// form. Everything here is derived from the rules, and so from ICU, when a fold is first used.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "unicode/fold_rules.hpp"
#include "unicode/icu.hpp"

namespace skf::unicode {

// A symbol that no needle holds. It stands for text that no match may cover.
inline constexpr char32_t kBarrier = 0x110100;

class FoldTable {
 public:
  class Entry {
   public:
    // It folds to exactly one symbol.
    bool is_single() const { return (bits_ & (kListed | kComputed)) == 0; }
    char32_t single(char32_t code_point) const { return code_point ^ (bits_ & kPayload); }
    bool may_join() const { return (bits_ & kMayJoin) != 0; }
    bool always_joins() const { return (bits_ & kAlwaysJoins) != 0; }
    bool is_composable() const { return (bits_ & kComposable) != 0; }
    // It is white space, and spacing is ignored.
    bool is_spacing() const { return (bits_ & kSpacing) != 0; }
    // It vanishes after a letter that sheds its accents.
    bool is_accent() const { return (bits_ & kAccent) != 0; }

   private:
    friend FoldTable;
    // The payload is the symbol XOR the code point, so that untouched blocks are all zero and can
    // be shared, or else the number of a listed form.
    static constexpr uint32_t kPayload = (1U << 21) - 1;
    static constexpr uint32_t kListed = 1U << 21;
    static constexpr uint32_t kComputed = 1U << 22;
    static constexpr uint32_t kMayJoin = 1U << 23;
    static constexpr uint32_t kAlwaysJoins = 1U << 24;
    static constexpr uint32_t kAccent = 1U << 25;
    static constexpr uint32_t kComposable = 1U << 26;
    static constexpr uint32_t kSpacing = 1U << 27;

    uint32_t bits_ = 0;
  };

  // A code point that a symbol can come from.
  struct Source {
    char32_t code_point;
    bool alone;    // The symbol is all that it folds to.
    bool leading;  // The symbol comes nowhere but first in what it folds to.
    bool first;    // The symbol comes first there.
  };

  // The folded needle that sources are wanted for.
  struct Wanted {
    std::span<const char32_t> symbols;
    std::span<const char32_t> alphabet;  // Its distinct symbols, sorted.
    bool open_end;
  };

  // Builds the table on first use. Any thread may call.
  static std::shared_ptr<const FoldTable> shared(FoldOptions options);

  explicit FoldTable(FoldOptions options);

  FoldOptions options() const { return options_; }
  bool has_joins() const {
    return options_.canonical || options_.newline || options_.spacing || options_.invisibles;
  }
  // The code points that can stand in a character and leave no symbol.
  std::span<const CodePointRun> vanishing() const { return vanishing_; }

  Entry entry(char32_t code_point) const {
    return entries_[(size_t{blocks_[code_point >> kBlockBits]} << kBlockBits) +
                    (code_point & (kBlockSize - 1))];
  }

  // Whether the code point folds to nothing by itself.
  bool drops(Entry entry) const {
    return (entry.bits_ & Entry::kListed) != 0 && forms_[entry.bits_ & Entry::kPayload].length == 0;
  }

  // The folded form of a character. It may lie in `scratch`.
  std::span<const char32_t> fold(std::span<const char32_t> character, CodePoints& scratch) const;

  // Appends the sources of `symbol` that could stand in a match.
  void find_sources(char32_t symbol, const Wanted& wanted, std::vector<Source>& sources) const;

  // A code point, and a form that it can fold to.
  struct Holder {
    char32_t code_point;
    std::u32string form;
  };
  // All whose forms hold the symbol. Korean syllables are given only for their first letter.
  std::vector<Holder> holders_of(char32_t symbol) const;

 private:
  static constexpr unsigned kBlockBits = 7;
  static constexpr size_t kBlockSize = size_t{1} << kBlockBits;

  struct Form {
    char32_t code_point;
    uint32_t start;
    uint32_t length;
  };
  struct Use {
    char32_t symbol;
    uint32_t form;

    auto operator<=>(const Use&) const = default;
  };

  Entry& entry_to_change(char32_t code_point);
  void add(char32_t code_point);
  uint32_t joining_bits(char32_t code_point) const;
  bool is_dependent(char32_t symbol) const { return symbol > U' ' && entry(symbol).may_join(); }
  bool fits_inside(std::span<const char32_t> form, const Wanted& wanted) const;
  bool fits_at_open_end(std::span<const char32_t> form, const Wanted& wanted) const;
  void find_syllables(char32_t leading, const Wanted& wanted, std::vector<Source>& sources) const;
  uint32_t add_form(char32_t code_point, std::span<const char32_t> folded);
  std::span<const char32_t> symbols_of(const Form& form) const {
    return {symbols_.data() + form.start, form.length};
  }

  FoldOptions options_;
  std::array<uint16_t, kBarrier / kBlockSize> blocks_{};
  std::vector<Entry> entries_;
  std::vector<Form> forms_;
  std::vector<char32_t> symbols_;
  std::vector<CodePointRun> vanishing_;
  std::vector<Use> uses_;  // Sorted.
};

}  // namespace skf::unicode
