// Cases with known answers. Each holds the reference to its answer, and then every engine to it, in
// both encodings and with the text cut at every offset.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "case.hpp"
#include "cut_text.hpp"

namespace test {

TEST_P(Cases, GiveTheirMatches) {
  const Case& one = GetParam();
  Query query = {one.needle, one.flags, SKF_ALGORITHM_AUTO, one.word_characters};
  EXPECT_EQ(find_all(query, one.text), one.matches);
  const Ranges expected = reference_occurrences(query, one.text).value();
  EXPECT_EQ(match_set(expected, {0, one.text.size()}, one.flags), one.matches);

  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    const Units text = encode(decode(one.text), encoding);
    const Ranges occurrences = reference_occurrences(query, text).value();
    for (query.algorithm = 0; query.algorithm < 4; ++query.algorithm) {
      const skipfind::Pattern pattern(query.as_struct());
      for (uint64_t cut = 0; cut <= text.length(); ++cut) {
        CutText host(text, cut == 0 ? CutText::every(1, text.length()) : std::vector{cut});
        check_calls(pattern.get(), one.flags, host.text(), {0, text.length()}, occurrences);
      }
    }
  }
}

namespace {

const Case kCases[] = {
    {"textbook_barber", u"JIM_SAW_ME_IN_A_BARBERSHOP", u"BARBER", 0, {{16, 22}}},
    {"textbook_abbad", u"abeccacbadbabbad", u"abbad", 0, {{11, 16}}},
    {"last_unit_shift", u"9999401214", u"01214", 0, {{5, 10}}},
    {"last_unit_recurs", u"xxxabcabca", u"abca", 0, {{3, 7}}},
    {"same_low_byte", u"š慡aša", u"aš", 0, {{2, 4}}},
    {"needle_longer_than_text", u"ab", u"abc", 0, {}},
    {"case_turkish", u"İlke ilke ILIK ılık", u"il", SKF_IGNORE_CASE | SKF_TURKIC, {{0, 2}, {5, 7}}},
    {"case_sharp_s", u"Maß passt, MAẞ", u"ß", SKF_IGNORE_CASE, {{2, 3}, {13, 14}}},
    {"case_full_fold",
     u"Fußweg FUSSWEG",
     u"fussweg",
     SKF_IGNORE_CASE | SKF_FULL_FOLD,
     {{0, 6}, {7, 14}}},
    {"case_non_ascii", u"ЛУНА луна Луна", u"Луна", SKF_IGNORE_CASE, {{0, 4}, {5, 9}, {10, 14}}},
    {"nfc_nfd", u"piña pin\u0303a pina", u"piña", SKF_CANONICAL, {{0, 4}, {5, 10}}},
    {"nfd_false_prefix",
     u"rosé rose\u0301 rose",
     u"rose",
     SKF_CANONICAL | SKF_WHOLE_GRAPHEME,
     {{11, 15}}},
    {"grapheme_emoji", u"👩\u200D🚒 👩🏽 👩", u"👩", SKF_WHOLE_GRAPHEME, {{11, 13}}},
    {"diacritics_latin",
     u"Élève e\u0301le\u0300ve\u0301 eleve",
     u"eleve",
     SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS,
     {{0, 5}, {6, 14}, {15, 20}}},
    {"width", u"ＵＳＢ３とUSB3", u"USB3", SKF_IGNORE_WIDTH, {{0, 4}, {5, 9}}},
    {"word_overlap", u"ago go go", u"go go", SKF_WHOLE_WORD, {{4, 9}}},
    {"word_needle_punctuation",
     u"run() run(x) rerun(y)",
     u"run(",
     SKF_WHOLE_WORD,
     {{0, 4}, {6, 10}}},
    {"word_cjk", u"你好，朋友。朋友！", u"朋友", SKF_WHOLE_WORD, {{3, 5}, {6, 8}}},
    {"chunk_boundary", u"--a🐍bc--", u"a🐍bc", 0, {{2, 7}}},
    {"overlap", u"TATAT", u"TAT", SKF_OVERLAPPING, {{0, 3}, {2, 5}}},
    {"freeze_first_key", u"eel ewe", u"e", SKF_IGNORE_CASE, {{0, 1}, {1, 2}, {4, 5}, {6, 7}}},
    {"long_line", u"{k:1},{k:2},", u"k", 0, {{1, 2}, {7, 8}}},
    {"count_cap", u"x,x,x,", u"x", 0, {{0, 1}, {2, 3}, {4, 5}}},
    {"quadratic", u"...........#.....", u"...#...", 0, {{8, 15}}},
    {"nbsp", u"5\u00A0kg 5 kg 5\u00A0\u00A0kg", u"5 kg", SKF_IGNORE_TYPOGRAPHY, {{0, 4}, {5, 9}}},
    {"curly_quotes", u"we’ll we'll well", u"we'll", SKF_IGNORE_TYPOGRAPHY, {{0, 5}, {6, 11}}},
    {"empty_needle", u"abc", u"", 0, {}},
    {"empty_text", u"", u"a", SKF_IGNORE_CASE, {}},
    {"half_a_pair", u"🐍\xD83D!", u"\xD83D", 0, {{2, 3}}},
    {"greek_sigma", u"ΟΔΟΣ οδος οδοσ", u"οδος", SKF_IGNORE_CASE, {{0, 4}, {5, 9}, {10, 14}}},
    {"deseret", u"𐐀𐐨", u"𐐨", SKF_IGNORE_CASE, {{0, 2}, {2, 4}}},
    {"kelvin", u"\u212Am km", u"KM", SKF_IGNORE_CASE, {{0, 2}, {3, 5}}},
    {"offsets_after_dotted_i", u"İİ x", u"X", SKF_IGNORE_CASE | SKF_FULL_FOLD, {{3, 4}}},
    {"smart_case_small", u"Word word", u"word", SKF_SMART_CASE, {{0, 4}, {5, 9}}},
    {"smart_case_capital", u"Word word", u"Word", SKF_SMART_CASE | SKF_IGNORE_CASE, {{0, 4}}},
    {"smart_case_after_escapes",
     u"É é",
     u"\\u{E9}",
     SKF_SMART_CASE | SKF_ESCAPES,
     {{0, 1}, {2, 3}}},
    {"full_fold_needs_case", u"ß", u"ss", SKF_FULL_FOLD, {}},
    {"half_of_sharp_s", u"Straße", u"stras", SKF_IGNORE_CASE | SKF_FULL_FOLD, {}},
    {"all_of_sharp_s", u"Straße", u"strass", SKF_IGNORE_CASE | SKF_FULL_FOLD, {{0, 5}}},
    {"turkic_decomposed",
     u"I\u0307 I",
     u"i",
     SKF_IGNORE_CASE | SKF_TURKIC | SKF_CANONICAL,
     {{0, 2}}},
    {"marks_in_either_order", u"e\u0302\u0323", u"ệ", SKF_CANONICAL, {{0, 3}}},
    {"hangul_jamo", u"\u1112\u1161\u11AB 하", u"한", SKF_CANONICAL, {{0, 3}}},
    {"half_typed_hindi", u"नमस्ते", u"नमस", SKF_CANONICAL, {{0, 3}}},
    {"mark_after_control", u"\t\u0301", u"\t", SKF_CANONICAL, {{0, 1}}},
    {"longest_character", u"a" + times(63, 0x301), u"a", SKF_IGNORE_ACCENTS, {{0, 64}}},
    {"overlong_character", u"a" + times(64, 0x301), u"a", SKF_IGNORE_ACCENTS, {}},
    {"strokes", u"Łódź", u"Lodz", SKF_IGNORE_ACCENTS, {{0, 4}}},
    {"yo", u"ёлка", u"елка", SKF_IGNORE_ACCENTS, {{0, 4}}},
    {"hebrew_points", u"ש\u05B8\u05C1ל", u"של", SKF_IGNORE_ACCENTS, {{0, 4}}},
    {"arabic_vowels", u"ك\u064Eت\u064E", u"كت", SKF_IGNORE_ACCENTS, {{0, 4}}},
    {"short_i_stays", u"й и", u"и", SKF_IGNORE_ACCENTS, {{2, 3}}},
    {"yi_stays", u"ї і", u"і", SKF_IGNORE_ACCENTS, {{2, 3}}},
    {"short_u_stays", u"ў у", u"у", SKF_IGNORE_ACCENTS, {{2, 3}}},
    {"voicing_stays", u"が か", u"か", SKF_IGNORE_ACCENTS, {{2, 3}}},
    {"virama_stays", u"स्त", u"सत", SKF_IGNORE_ACCENTS, {}},
    {"thai_tone_stays", u"ป่า ปา", u"ปา", SKF_IGNORE_ACCENTS, {{4, 6}}},
    {"not_equal_stays", u"≠ =", u"=", SKF_IGNORE_ACCENTS, {{2, 3}}},
    {"halfwidth_voicing", u"ｶﾞ ｶ", u"ガ", SKF_IGNORE_WIDTH, {{0, 2}}},
    {"kana", u"ネコ ねこ", u"ねこ", SKF_IGNORE_KANA, {{0, 2}, {3, 5}}},
    {"soft_hyphens", u"\u00ADa\u00ADb\u00AD", u"ab", SKF_IGNORE_TYPOGRAPHY, {{1, 4}}},
    {"most_invisibles", u"a" + times(64, 0xAD) + u"b", u"ab", SKF_IGNORE_TYPOGRAPHY, {{0, 66}}},
    {"too_many_invisibles", u"a" + times(65, 0xAD) + u"b", u"ab", SKF_IGNORE_TYPOGRAPHY, {}},
    {"invisible_needle", u"a\u200Bb", u"\u200B", SKF_IGNORE_TYPOGRAPHY, {}},
    {"dashes", u"1–2 1−2", u"1-2", SKF_IGNORE_TYPOGRAPHY, {{0, 3}, {4, 7}}},
    {"newlines", u"\r\n\n\r\u2028", u"\n", SKF_ANY_NEWLINE, {{0, 2}, {2, 3}, {3, 4}, {4, 5}}},
    {"crlf_is_one", u"\r\n", u"\n\n", SKF_ANY_NEWLINE, {}},
    {"word_in_guillemets", u"«mot» mots", u"mot", SKF_WHOLE_WORD, {{1, 4}}},
    {"word_before_mark", u"cafe\u0301 cafe", u"cafe", SKF_WHOLE_WORD, {{6, 10}}},
    {"word_in_chinese", u"用Python写", u"Python", SKF_WHOLE_WORD, {{1, 7}}},
    {"word_by_dictionary", u"我们是朋友", u"朋友", SKF_WHOLE_WORD, {{3, 5}}},
    {"half_a_chinese_word", u"我们是朋友", u"朋", SKF_WHOLE_WORD, {}},
    {"word_characters", u"$a a a-b", u"a", SKF_WHOLE_WORD, {{3, 4}}, u"$-"},
    {"flags_pair_up", u"🇩🇪🇸🇪🇪🇸", u"🇪🇸", SKF_WHOLE_GRAPHEME, {{8, 12}}},
    {"escapes", u"a\t\\\n🐍", u"\\t\\\\\\n\\u{1F40D}", SKF_ESCAPES, {{1, 6}}},
    {"escaped_nul", u"a" + times(1, 0), u"\\0", SKF_ESCAPES, {{1, 2}}},
    {"half_typed_escape", u"\\u{12 \\q\\", u"\\u{12 \\q\\", SKF_ESCAPES, {{0, 9}}},
    {"escaped_surrogate", u"\\u{D800}", u"\\u{D800}", SKF_ESCAPES, {{0, 8}}},
};

INSTANTIATE_TEST_SUITE_P(Known, Cases, testing::ValuesIn(kCases),
                         testing::PrintToStringParamName());

std::u16string repeated(std::u16string_view part, size_t count) {
  std::u16string whole;
  while (count-- > 0) whole += part;
  return whole;
}

TEST(LargeCases, CountsHaveNoCapAndLinesNoLimit) {
  EXPECT_EQ(skipfind::Pattern(u"x").count(skipfind::FlatText(repeated(u"x,x,x,", 10000))), 30000U);
  EXPECT_EQ(skipfind::Pattern(u"k").count(skipfind::FlatText(repeated(u"{k:1},{k:2},", 1000000))),
            2000000U);
}

TEST(LargeCases, OneMarkInAMillionDots) {
  std::u16string needle = times(2001, u'.');
  std::u16string text = times(1005001, u'.');
  needle[1000] = text[1000000] = u'#';
  EXPECT_EQ(find_all({needle}, text), (Ranges{{999000, 1001001}}));
}

TEST(IllFormedText, EqualsOnlyItself) {
  EXPECT_EQ(find_all({"\x82"}, "\xE2\x82\xAC \x82"), (Ranges{{4, 5}}));
  EXPECT_EQ(find_all({"\xE2\x82", SKF_IGNORE_CASE}, "\xE2\x82\xAC\xE2\x82!"), (Ranges{{3, 5}}));
  EXPECT_EQ(find_all({u"\uFFFD"}, "\xFF"), Ranges{});
  EXPECT_EQ(find_all({u"\xD800"}, "\xED\xA0\x80"), Ranges{});
}

}  // namespace
}  // namespace test
