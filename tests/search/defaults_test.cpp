// The rules for what people type: both spellings, escaped CRs, whole words and rich text's spaces.
#include <skipfind/skipfind.hpp>

#include "marked.hpp"

namespace test {
namespace {

constexpr uint32_t kSmart = SKF_SMART_CANONICAL;
constexpr uint32_t kRich = skf::search::kSpaceFindsNoBreakSpace;

TEST(SmartCanonical, IsOnUnlessTheNeedleIsAboutCodePoints) {
  const Marked cases[] = {{"Tür", kSmart, "‹Tür› ‹Tu\u0308r› Tur"},
                          {"Tu\u0308r", kSmart, "‹Tür› ‹Tu\u0308r›"},
                          {"cafe", kSmart, "cafe\u0301 ‹cafe›"},
                          {"\u0301", kSmart, "e‹\u0301› e\u0300 é"},
                          {"\\u{301}", kSmart | SKF_ESCAPES, "e‹\u0301›"},
                          {"\u037E", kSmart, "a;b‹\u037E›"},
                          {"\u037E", kSmart | SKF_CANONICAL, "a‹;›b‹\u037E›"},
                          {";", kSmart, "a‹;›b‹\u037E›"},
                          {"x\nü", kSmart | SKF_ANY_TERM, "‹u\u0308›"},
                          {"ü\n\u0301", kSmart | SKF_ANY_TERM, "u\u0308 e‹\u0301›"}};
  for (const Marked& one : cases) expect_marked_matches(one);
  EXPECT_EQ(replace_all({"cafe", kSmart}, {"bar"}, "cafe\u0301 cafe").bytes, "cafe\u0301 bar");
}

TEST(SmartCanonical, IsOnForARegexWithACharacterOfTwoSpellings) {
  constexpr uint32_t kRegex = kSmart | SKF_REGEX;
  const Marked cases[] = {
      {"Tür_\\d", kRegex, "‹Tu\u0308r_1› ‹Tür_2›"}, {"Tu\u0308r", kRegex, "‹Tu\u0308r› ‹Tür›"},
      {"T[üö]r", kRegex, "‹Tu\u0308r› ‹Tör›"},      {"\\Q\u1112\u1161\\E", kRegex, "‹하›"},
      {"ب\u0651\u064E", kRegex, "‹ب\u064E\u0651›"}, {"\\p{M}", kRegex, "e‹\u0301›le‹\u0300›ve"},
      {"\\x{FC}", kRegex, "u\u0308 ‹ü›"},           {"e[\u0301\u0323]", kRegex, "‹e\u0301› é"},
      {"[;K]ß(?#ü)", kRegex, "\u037Eß ‹Kß›"},       {"\u212B", kRegex, "‹\u212B› Å"},
      {"Tür", kRegex | SKF_VIM, "Tu\u0308r ‹Tür›"}};
  for (const Marked& one : cases) expect_marked_matches(one);
  EXPECT_EQ(replace_all({"\\p{M}", kRegex}, {""}, "e\u0301le\u0300ve").bytes, "eleve");
}

TEST(EscapedCr, SeesLineEndsAsTheyAre) {
  constexpr uint32_t kFlags = SKF_ESCAPES | SKF_ANY_NEWLINE;
  const Marked cases[] = {{"\\r", kFlags, "a‹\r›\nb\nc‹\r›\n"},
                          {"\\u{D}\\n", kFlags, "a‹\r\n›b\n"},
                          {"x\r\n\\r", kFlags | SKF_ANY_TERM, "‹x›‹\r›\nb\n"},
                          {"a\\nb", kFlags, "‹a\r\nb›"},
                          {"\r", kFlags, "a‹\r\n›b‹\n›"},
                          {"\\\\r\\n", kFlags, "‹\\r\r\n›"}};
  for (const Marked& one : cases) expect_marked_matches(one);
  EXPECT_EQ(replace_all({"\\r", kFlags}, {""}, "a\r\nb\nc\r\n").bytes, "a\nb\nc\n");
}

TEST(CanonicalWords, AreJudgedOnTheComposedForm) {
  constexpr uint32_t kWords = SKF_CANONICAL | SKF_WHOLE_WORD;
  const char* const decomposed = "‹API›\u1105\u1173\u11AF \u1112\u1169\u110E\u116E\u11AF";
  expect_marked_matches({"API", kWords, decomposed});
  expect_marked_matches({"AP.", kWords | SKF_REGEX, decomposed});
  expect_marked_matches({"API\nSDK", kWords | SKF_ANY_TERM, decomposed});
  EXPECT_EQ(find_all({"a", kWords, 0, "="}, "a=\u0338 a="), (Ranges{{0, 1}}));
  EXPECT_EQ(find_all({"a", kWords, 0, "≠"}, "a=\u0338 a="), (Ranges{{5, 6}}));
}

TEST(CanonicalWords, AreTheSameInBothFormsOfAText) {
  const std::u32string_view phrases[] = {
      U"API",          U"를",     U"호출합니다", U"학교", U"ガイド", U"がっこう", U"です",
      U"データベース", U"日本語", U"é",          U"≠",    U"=",      U" "};
  size_t compared = 0;
  for (uint64_t seed = 0; seed < seeds(150); ++seed) {
    Choices choices(seed);
    CodePoints composed;
    while (composed.size() < 80) {
      for (const char32_t c : choices.among(phrases)) composed.push_back(static_cast<int32_t>(c));
    }
    const Query query = {encode(choices.among(phrases).substr(0, 1 + choices.below(4)), SKF_UTF8),
                         SKF_CANONICAL | SKF_WHOLE_WORD, 0, choices.one_in(2) ? "=" : ""};
    const auto bracketed = [&](const CodePoints& text) {
      return in_normal_form(
          decode(replace_all(query, {"[$0]", SKF_TEMPLATE}, encode(text, SKF_UTF8))), true);
    };
    ASSERT_EQ(bracketed(in_normal_form(composed, false)), bracketed(composed)) << "seed " << seed;
    compared += bracketed(composed) != composed ? 1 : 0;
  }
  EXPECT_GT(compared, seeds(150) / 4);
}

TEST(RichText, ATypedSpaceFindsANoBreakSpace) {
  const Marked cases[] = {{"a b", kRich, "‹a b› ‹a\u00A0b› a\u2009b"},
                          {"a b", 0, "‹a b› a\u00A0b"},
                          {"a\u00A0b c", kRich, "a b c ‹a\u00A0b c› a\u00A0b\u00A0c"},
                          {"a\\u{A0}b c", kRich | SKF_ESCAPES, "a b c ‹a\u00A0b c›"},
                          {"a b\nc d", kRich | SKF_ANY_TERM | kSmart, "‹a\u00A0b› ‹c d›"},
                          {"John Smith", kRich | SKF_TYPOS, "‹Jon\u00A0Smyth›"},
                          {"pageSize", kRich | SKF_ANY_STYLE, "‹page\u00A0size›"},
                          {"a +\\d", kRich | SKF_REGEX, "‹a\u00A0 1›"},
                          {"é\\ b", kRich | SKF_REGEX | kSmart, "‹e\u0301\u00A0b›"},
                          {"a [^ -~]", kRich | SKF_REGEX, "‹a\u00A0\u00A0› a  "},
                          {"a[ ]b|c\\x20d", kRich | SKF_REGEX, "a\u00A0b c\u00A0d ‹a b›"},
                          {"a b\\xA0", kRich | SKF_REGEX, "a\u00A0b\u00A0‹a b\u00A0›"},
                          {"a \\+b", kRich | SKF_REGEX | SKF_VIM, "‹a\u00A0 b›"},
                          {"a b\\%xa0", kRich | SKF_REGEX | SKF_VIM, "a\u00A0b\u00A0‹a b\u00A0›"}};
  for (const Marked& one : cases) expect_marked_matches(one);
}

TEST(FindAll, RefusesAChainedRegexThatNeedsASecondBatch) {
  const skipfind::Pattern pattern(R"("[^"]*"(*SKIP)(*F)|,)", SKF_REGEX);
  const skipfind::FlatText text(R"(a,"b,c",d)");
  const skf_text& raw = text;
  skf_range within = {0, raw.length};
  Ranges batch(2);
  size_t count = 0;
  EXPECT_EQ(skf_find_all(pattern.get(), &raw, &within, batch.data(), 1, &count),
            SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(within, (skf_range{0, raw.length}));
  EXPECT_EQ(skf_find_all(pattern.get(), &raw, &within, batch.data(), 2, &count), SKF_OK);
  EXPECT_EQ(batch, (Ranges{{1, 2}, {7, 8}}));
}

TEST(GroupNames, AreGivenByNumber) {
  const skipfind::Pattern pattern("(a)(?<größe>b)", SKF_REGEX);
  const char* name = nullptr;
  EXPECT_EQ(skf_pattern_group(pattern.get(), 1, &name), SKF_OK);
  EXPECT_STREQ(name, "");
  EXPECT_EQ(skf_pattern_group(pattern.get(), 2, &name), SKF_OK);
  EXPECT_STREQ(name, "größe");
  EXPECT_EQ(skf_pattern_group(pattern.get(), 0, &name), SKF_NOT_FOUND);
  EXPECT_EQ(skf_pattern_group(pattern.get(), 3, &name), SKF_NOT_FOUND);
  EXPECT_EQ(skf_pattern_group(pattern.get(), 1, nullptr), SKF_ERROR_ARGUMENT);
}

}  // namespace
}  // namespace test
