// What the tests on a match's edges need to know of one code point. An ill-formed one has no
// properties.
#pragma once

#include <span>

#include "unicode/icu.hpp"

namespace skf::unicode {

enum class WordClass : unsigned char {
  kOther,
  kLetter,    // Or a digit, or connecting punctuation.
  kAttached,  // A mark, joiner or soft hyphen: it counts as what it is attached to.
};
WordClass word_class_beyond_ascii(char32_t code_point);

// The soft hyphen, ZWNJ and ZWJ.
inline bool is_attached_format(char32_t code_point) {
  return code_point == 0xAD || code_point == 0x200C || code_point == 0x200D;
}

inline WordClass word_class(char32_t code_point) {
  if (code_point >= 0x80) return word_class_beyond_ascii(code_point);
  const bool letter =
      (code_point | 0x20) - U'a' < 26 || code_point - U'0' < 10 || code_point == U'_';
  return letter ? WordClass::kLetter : WordClass::kOther;
}

// Some word characters that need no dictionary and join no grapheme: those of ASCII, and the usual
// letters of Latin, Greek and Cyrillic.
inline std::span<const CodePointRun> plain_letters() {
  static constexpr CodePointRun kRuns[] = {
      {'0', '9' + 1}, {'A', 'Z' + 1}, {'_', '_' + 1}, {'a', 'z' + 1}, {0xC0, 0xD7},    {0xD8, 0xF7},
      {0xF8, 0x2B0},  {0x391, 0x3A2}, {0x3A3, 0x3F6}, {0x400, 0x482}, {0x1E00, 0x1F00}};
  return kRuns;
}

// Whether its script is written without spaces, so that only a dictionary can tell words apart.
bool needs_dictionary(char32_t code_point);

enum class GraphemeClass : unsigned char {
  kPlain,  // There is always a boundary between two of these.
  kRegionalIndicator,
  kComplex,
};
GraphemeClass grapheme_class(char32_t code_point);

}  // namespace skf::unicode
