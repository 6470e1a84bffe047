// Texts and needles made to be slow, for the tests that count work and the benchmark that times it.
#pragma once

#include <skipfind/skipfind.h>

#include <string>
#include <vector>

namespace test {

inline std::u16string cycled(std::u16string_view period, size_t length) {
  std::u16string text;
  text.reserve(length + period.size());
  while (text.size() < length) text += period;
  return text;
}

struct HardInput {
  const char* name;
  std::u16string_view period;
  std::u16string_view flaw;       // Nowhere in the text.
  size_t sixths_before_flaw = 4;  // Of the needle.

  // So long a run of white space is no needle.
  bool suits(uint32_t flags) const { return period != u"\r\n" || (flags & SKF_ANY_SPACING) == 0; }
  std::u16string text(size_t length) const { return cycled(period, length); }
  std::u16string needle(size_t length) const {
    return cycled(period, length * sixths_before_flaw / 6).append(flaw) +
           cycled(period, length * (6 - sixths_before_flaw) / 6);
  }
};

inline constexpr HardInput kHardInputs[] = {
    {"one letter", u"a", u""},
    {"one letter, near miss", u"a", u"b"},
    {"one letter, miss in the middle", u"a", u"b", 3},
    {"one letter, early miss", u"a", u"b", 1},
    {"two letters, near miss", u"ab", u"b"},
    {"long period, near miss", u"abaabababaab", u"aaa"},
    {"sharp s", u"ßs", u""},
    {"accents, near miss", u"e\u0301é", u"x"},
    {"soft hyphens, near miss", u"a\u00AD\u00AD\u00AD", u"b"},
    {"line ends", u"\r\n", u""},
    {"flag emoji", u"🇦🇦", u""},
    {"one ideograph", u"人", u""},
};

inline constexpr uint32_t kEveryLiteralFlag =
    ((SKF_OPEN_END << 1) - 1) & ~(SKF_REGEX | SKF_ACROSS_LINES);

inline constexpr uint32_t kKindsOfFlag[] = {
    0,
    SKF_OVERLAPPING,
    SKF_IGNORE_CASE,
    SKF_SMART_CASE | SKF_FULL_FOLD | SKF_TURKIC,
    SKF_CANONICAL,
    SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS,
    SKF_IGNORE_WIDTH | SKF_IGNORE_KANA,
    SKF_IGNORE_TYPOGRAPHY | SKF_ANY_NEWLINE,
    SKF_WHOLE_WORD,
    SKF_WHOLE_GRAPHEME,
    SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES,
    SKF_COMPATIBILITY | SKF_IGNORE_VARIANTS | SKF_OPEN_END,
    kEveryLiteralFlag,
};

}  // namespace test
