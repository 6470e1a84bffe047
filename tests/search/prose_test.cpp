// The flags for prose: cases with known answers, and the sets of flags that the manual recommends.
#include <skipfind/skipfind.hpp>

#include "case.hpp"

namespace test {
namespace {

constexpr uint32_t kProse = SKF_IGNORE_CASE | SKF_CANONICAL | SKF_WHOLE_GRAPHEME;

const Case kProseCases[] = {
    {"phrase_over_line_break", u"a red\nfox ran", u"red fox", kProse | SKF_ANY_SPACING, {{2, 9}}},
    {"white_space_runs", u"x  =\t1;", u"x = 1", SKF_SMART_CASE | SKF_ANY_SPACING, {{0, 6}}},
    {"tatweel",
     u"\u0642\u0644\u0640\u0640\u0645",
     u"\u0642\u0644\u0645",
     kProse | SKF_IGNORE_INVISIBLES,
     {{0, 5}}},
    {"bidi_controls_in_pasted_needle",
     u"\u0628\u0627\u0628",
     u"\u2067\u0628\u0627\u0628\u2069",
     kProse | SKF_IGNORE_INVISIBLES,
     {{0, 3}}},
    {"persian_zwnj",
     u"\u06AF\u0644\u200C\u0647\u0627",
     u"\u06AF\u0644\u0647\u0627",
     kProse | SKF_IGNORE_INVISIBLES,
     {{0, 5}}},
    {"devanagari_zwj",
     u"पक\u094D\u200Dक\u093E",
     u"पक\u094Dक\u093E",
     kProse | SKF_IGNORE_INVISIBLES,
     {{0, 6}}},
    {"emoji_variation_selector",
     u"✔ ✔\uFE0F",
     u"✔\uFE0F",
     kProse | SKF_IGNORE_INVISIBLES,
     {{0, 1}, {2, 4}}},
    {"emoji_selector_whole_grapheme",
     u"ok ✔\uFE0F",
     u"✔",
     kProse | SKF_IGNORE_INVISIBLES,
     {{3, 5}}},
    {"fi_ligature_match_case",
     u"Deﬁne deﬁne",
     u"Define",
     SKF_SMART_CASE | SKF_COMPATIBILITY,
     {{0, 5}}},
    {"fi_ligature_half_typed",
     u"deﬁne",
     u"def",
     kProse | SKF_COMPATIBILITY | SKF_OPEN_END,
     {{0, 3}}},
    {"kangxi_radical", u"⼭道", u"山道", kProse | SKF_COMPATIBILITY, {{0, 2}}},
    {"superscript_digit", u"9 m²", u"m2", kProse | SKF_COMPATIBILITY, {{2, 4}}},
    {"ellipsis", u"so… yes", u"so...", kProse | SKF_COMPATIBILITY, {{0, 3}}},
    {"thai_sara_am", u"ท\u0E4Dา", u"ทำ", kProse | SKF_COMPATIBILITY, {{0, 3}}},
    {"persian_yeh_kaf",
     u"\u0643\u064A\u0641",
     u"\u06A9\u06CC\u0641",
     kProse | SKF_IGNORE_VARIANTS,
     {{0, 3}}},
    {"alef_maksura",
     u"\u0643\u0631\u0633\u0649",
     u"\u0643\u0631\u0633\u064A",
     kProse | SKF_IGNORE_VARIANTS,
     {{0, 4}}},
    {"native_digits", u"۴۲ \u0664\u0662", u"42", kProse | SKF_IGNORE_VARIANTS, {{0, 2}, {3, 5}}},
    {"malayalam_chillu",
     u"പ\u0D3Eല\u0D4D\u200D ",
     u"പ\u0D3Eൽ",
     SKF_IGNORE_CASE | SKF_CANONICAL | SKF_IGNORE_VARIANTS,
     {{0, 4}}},
    {"hebrew_geresh",
     u"\u05D2\u05F3\u05D9\u05E8\u05E4\u05D4",
     u"\u05D2'\u05D9\u05E8\u05E4\u05D4",
     kProse | SKF_IGNORE_VARIANTS,
     {{0, 6}}},
    {"hebrew_gershayim",
     u"\u05D3\u05F4\u05E8",
     u"\u05D3\"\u05E8",
     kProse | SKF_IGNORE_VARIANTS,
     {{0, 3}}},
    {"hangul_lone_consonant",
     u"학교",
     u"학ㄱ",
     kProse | SKF_COMPATIBILITY | SKF_OPEN_END,
     {{0, 2}}},
    {"half_typed_cluster",
     u"नमस\u094Dत\u0947",
     u"नमस",
     SKF_CANONICAL | SKF_WHOLE_GRAPHEME | SKF_OPEN_END,
     {{0, 3}}},
    {"three_part_vowel",
     u"ಕ\u0CCB ಕ\u0CC6\u0CC2\u0CD5 ಕ\u0CCA",
     u"ಕ\u0CCA",
     SKF_CANONICAL,
     {{8, 10}}},
    {"modifier_apostrophe",
     u"м'ята м’ята мʼята",
     u"м'ята",
     SKF_IGNORE_TYPOGRAPHY | SKF_IGNORE_VARIANTS,
     {{0, 5}, {6, 11}, {12, 17}}},
    {"longest_run_of_spaces",
     u"a" + times(1024, u' ') + u"b",
     u"a\tb",
     SKF_ANY_SPACING,
     {{0, 1026}}},
    {"overlong_run_of_spaces", u"a" + times(1025, u' ') + u"b", u"a b", SKF_ANY_SPACING, {}},
    {"half_typed_syllable", u"학교 한 호", u"하", SKF_CANONICAL | SKF_OPEN_END, {{0, 1}, {3, 4}}},
    {"open_end_with_reordered_marks", u"ê\u0323", u"ẹ", SKF_CANONICAL | SKF_OPEN_END, {{0, 2}}},
    {"ligature_letters", u"Cæsar cœur", u"oeu", SKF_IGNORE_VARIANTS, {{7, 9}}},
};

INSTANTIATE_TEST_SUITE_P(Prose, Cases, testing::ValuesIn(kProseCases),
                         testing::PrintToStringParamName());

constexpr uint32_t kForCode = SKF_SMART_CASE | SKF_ANY_NEWLINE;
constexpr uint32_t kForReplacing =
    kProse | SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES;
constexpr uint32_t kForTyping = kForReplacing | SKF_COMPATIBILITY | SKF_OPEN_END;

bool starts_a_match(std::u16string_view needle, std::u16string_view text, uint32_t flags) {
  const Ranges found = find_all({std::u16string(needle), flags}, std::u16string(text));
  return !found.empty() && found[0].start == 0;
}

TEST(RecommendedFlags, FindEachPrefixOfAWord) {
  for (const std::u16string_view word :
       {u"Straße", u"cre\u0300me", u"tiếng Việt", u"λόγος", u"ёлка", u"नमस्ते", u"বাংলা", u"தமிழ்",
        u"ಕೋಣೆ", u"น้ำตาล", u"مَدْرَسَة", u"שָׁלוֹם", u"학교", u"がっこう", u"文件"}) {
    for (size_t length = 1; length <= word.size(); ++length) {
      SCOPED_TRACE(testing::PrintToString(word.substr(0, length)));
      EXPECT_TRUE(starts_a_match(word.substr(0, length), word, kForCode));
      // Hebrew and Arabic points may be typed in another order than they are kept in.
      const bool is_pointed = word[0] >= 0x590 && word[0] < 0x700;
      EXPECT_TRUE(starts_a_match(word.substr(0, length), word,
                                 kForTyping | (is_pointed ? uint32_t{SKF_IGNORE_ACCENTS} : 0)));
    }
    EXPECT_TRUE(starts_a_match(word, word, kForReplacing));
  }
}

TEST(RecommendedFlags, FollowAnInputMethodButReplaceOnlyWholeLetters) {
  for (const char16_t* typed : {u"ㅎ", u"하", u"학", u"학ㄱ", u"학교"})
    EXPECT_TRUE(starts_a_match(typed, u"학교", kForTyping));
  EXPECT_FALSE(starts_a_match(u"하", u"학교", kForReplacing));
  EXPECT_FALSE(starts_a_match(u"def", u"deﬁne", kForReplacing));
}

TEST(ProseLimits, AnOverlongRunOfSpacesInTheNeedleIsRefused) {
  const std::u16string needle = u"a" + times(1025, u' ');
  const auto problem = skipfind::problem_with(skipfind::make_query(needle, SKF_ANY_SPACING));
  ASSERT_TRUE(problem);
  EXPECT_EQ(problem->status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem->where.start, 1U);
}

}  // namespace
}  // namespace test
