#include "options.hpp"

#include <skipfind/skipfind.h>

namespace find_bar {
namespace {

constexpr const char* kCapitals = "Capitals";
constexpr const char* kLetters = "Letters and digits";
constexpr const char* kSpacing = "Spaces and punctuation";
constexpr const char* kMatching = "Needle and edges";

constexpr Option kOptions[] = {
    {"case", "Case", "Match case", nullptr, SKF_IGNORE_CASE, 'C', false, true},
    {"word", "Word", "Whole words only", nullptr, SKF_WHOLE_WORD, 'W'},
    {"accents", "Accents", "Match accents", nullptr, SKF_IGNORE_ACCENTS, 0, true, true},
    {"regex", "Regex", "Regular expression", nullptr, SKF_REGEX, 'R'},
    {nullptr, "Selection", "Search in the selection only", nullptr, 0, 'L'},
    {"keep-case", "Keep case", "Keep the case of what is replaced", nullptr, 0, 'P'},
    {"smart-case", nullptr, "Smart case: a capital makes case count", kCapitals, SKF_SMART_CASE},
    {"full-fold", nullptr, "Let ss match ß", kCapitals, SKF_FULL_FOLD},
    {"turkic", nullptr, "Turkish dotted and dotless i", kCapitals, SKF_TURKIC},
    {"canonical", nullptr, "Composed and decomposed alike", kLetters, SKF_CANONICAL},
    {"width", nullptr, "Fullwidth and halfwidth alike", kLetters, SKF_IGNORE_WIDTH},
    {"compatibility", nullptr, "Ligatures and their letters alike", kLetters, SKF_COMPATIBILITY},
    {"kana", nullptr, "Hiragana and katakana alike", kLetters, SKF_IGNORE_KANA},
    {"variants", nullptr, "Variants of letters and digits alike", kLetters, SKF_IGNORE_VARIANTS},
    {"typography", nullptr, "Plain and fancy punctuation alike", kSpacing, SKF_IGNORE_TYPOGRAPHY},
    {"spacing", nullptr, "Any spacing alike", kSpacing, SKF_ANY_SPACING},
    {"newline", nullptr, "All line ends alike", kSpacing, SKF_ANY_NEWLINE, 0, true},
    {"invisibles", nullptr, "Ignore invisible characters", kSpacing, SKF_IGNORE_INVISIBLES},
    {"grapheme", nullptr, "Whole visible characters only", kMatching, SKF_WHOLE_GRAPHEME},
    {"open-end", nullptr, "The last character may be unfinished", kMatching, SKF_OPEN_END},
    {"overlapping", nullptr, "Overlapping matches", kMatching, SKF_OVERLAPPING},
    {"escapes", nullptr, R"(Escapes: \n, \t, \u{HEX})", kMatching, SKF_ESCAPES},
    {"across-lines", nullptr, "A regex may match across lines", kMatching, SKF_ACROSS_LINES},
};

constexpr uint32_t kLiteralFlags = SKF_OVERLAPPING | SKF_OPEN_END | SKF_ESCAPES | SKF_ANY_NEWLINE;
constexpr uint32_t kWaysToIgnoreCase = SKF_SMART_CASE | SKF_FULL_FOLD | SKF_TURKIC;

}  // namespace

std::span<const Option, kOptionCount> options() { return kOptions; }

std::string Option::tip() const {
  return alt_key == 0 ? description : std::string(description) + " (Alt+" + alt_key + ")";
}

Choices::Choices() {
  for (size_t option = 0; option < kOptionCount; ++option) {
    on_[option] = kOptions[option].initially_on;
  }
}

bool Choices::applies(size_t option) const {
  uint32_t idle = on_[kRegex] ? kLiteralFlags : uint32_t{SKF_ACROSS_LINES};
  if (on_[kCase]) idle |= kWaysToIgnoreCase;
  return (kOptions[option].flag & idle) == 0;
}

uint32_t Choices::flags() const {
  uint32_t flags = 0;
  for (size_t option = 0; option < kOptionCount; ++option) {
    if (applies(option) && on_[option] != kOptions[option].flag_when_off) {
      flags |= kOptions[option].flag;
    }
  }
  if ((flags & SKF_REGEX) != 0) flags |= SKF_LOOSE;
  // Only a decomposed character has parts to leave unfinished.
  if ((flags & SKF_OPEN_END) != 0) flags |= SKF_CANONICAL;
  return flags;
}

}  // namespace find_bar
