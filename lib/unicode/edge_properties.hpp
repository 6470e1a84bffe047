// What the tests on a match's edges need to know of one code point. An ill-formed one has no
// properties.
#pragma once

namespace skf::unicode {

enum class WordClass : unsigned char {
  kOther,
  kLetter,    // Or a digit, or connecting punctuation.
  kAttached,  // A mark, joiner or soft hyphen: it counts as what it is attached to.
};
WordClass word_class_beyond_ascii(char32_t code_point);

inline WordClass word_class(char32_t code_point) {
  if (code_point >= 0x80) return word_class_beyond_ascii(code_point);
  const bool letter =
      (code_point | 0x20) - U'a' < 26 || code_point - U'0' < 10 || code_point == U'_';
  return letter ? WordClass::kLetter : WordClass::kOther;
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
