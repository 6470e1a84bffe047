// The definition of folding and of characters, step by step through ICU. It is slow, and runs only
// to fill the tables and for the rare character that they do not cover.
#pragma once

#include <skipfind/skipfind.h>

#include <array>
#include <cstdint>
#include <span>

namespace skf::unicode {

inline constexpr size_t kMaxCharacterCodePoints = 64;
// Where spacing is ignored, a run of this many counts as one of those.
inline constexpr size_t kMaxWhiteSpaceRun = 1024;
// No more characters than this in a row may fold to nothing inside a match.
inline constexpr size_t kMaxVanishing = 64;

// Each of these implies SKF_CANONICAL.
inline constexpr uint32_t kCanonicalFlags =
    SKF_CANONICAL | SKF_IGNORE_ACCENTS | SKF_IGNORE_WIDTH | SKF_COMPATIBILITY;

inline constexpr char32_t kNoBreakSpace = 0xA0;
// A flag of a query that only the library can set, for rich text: a typed space also finds U+00A0,
// unless the needle has one of those itself. The C calls refuse it.
inline constexpr uint32_t kSpaceFindsNoBreakSpace = uint32_t{1} << 31;

// The flags that shape a fold, with those that have no effect cleared, so that equal folds have
// equal options.
struct FoldOptions {
  static FoldOptions from(uint32_t flags, std::span<const char32_t> needle);

  bool operator==(const FoldOptions&) const = default;
  // A bit for each option.
  uint32_t bits() const;
  bool folds_anything() const { return *this != FoldOptions{}; }
  // Whether code points can stand in a match and leave nothing in its folded form. Under the
  // Turkic rule, a combining dot above I is one.
  bool drops_code_points() const {
    return accents || typography || invisibles || (turkic && canonical);
  }

  // Whether the symbol can stand for a run of code points: of white space, or a CR and its LF.
  bool joins_into(char32_t symbol) const {
    return symbol == U'\n' ? newline : symbol == U' ' && spacing;
  }

  bool ignore_case = false;
  bool full = false;
  bool turkic = false;
  bool canonical = false;
  bool accents = false;
  bool width = false;
  bool kana = false;
  bool typography = false;
  bool newline = false;
  bool spacing = false;
  bool invisibles = false;
  bool compatibility = false;
  bool variants = false;
  bool no_break_space = false;
  bool lead_jamo = false;  // A Korean consonant on its own is the start of a syllable.
};

// A short string of code points that needs no allocation.
class CodePoints {
 public:
  void clear() { size_ = 0; }
  void push_back(char32_t value);
  std::span<char32_t> span() { return {values_.data(), size_}; }

 private:
  // One that joins decomposes to three at most, and later steps at most double them.
  std::array<char32_t, kMaxCharacterCodePoints * 8> values_;
  size_t size_ = 0;
};

// A run of white space that starts the character must be given as one code point.
void fold_character(FoldOptions options, std::span<const char32_t> character, CodePoints& folded);

// False for most code points, which the fold leaves alone and which join nothing.
bool may_be_affected(FoldOptions options, char32_t code_point);

// Whether a character that starts with this code point loses every accent, whichever they are.
bool sheds_all_accents(char32_t folded_base);
bool is_only_accents(std::span<const char32_t> decomposed);

bool is_white_space(char32_t code_point);

// When a code point is part of the character before it, white space and line ends apart.
enum class Joining : uint8_t {
  kNever,
  kAlways,
  kSometimes,  // If it composes with the one before, or is a mark in a run that is out of order.
};
Joining joining_of(FoldOptions options, char32_t code_point);
// Whether it, or the first of its decomposition, composes with anything before it.
bool is_composable(FoldOptions options, char32_t code_point);
bool composes(FoldOptions options, char32_t first, char32_t second);
// Whether the first of its decomposition composes with the last of the composed form of `before`.
bool composes_with_composed(FoldOptions options, std::span<const char32_t> before,
                            char32_t code_point);

struct CombiningClasses {
  uint8_t lead;
  uint8_t trail;
};
CombiningClasses combining_classes(FoldOptions options, char32_t code_point);

// Unicode promises never to change the set of control characters.
inline bool is_control(char32_t code_point) {
  return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

bool is_never_in_nfc(char32_t code_point);
// Turns well-formed text into its NFC form.
void compose_all(CodePoints& text);
char32_t first_in_nfc(std::span<const char32_t> character);

// The composition of two code points, or 0.
char32_t compose(char32_t first, char32_t second);

}  // namespace skf::unicode
