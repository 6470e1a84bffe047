// Shapes that tempt an engine into a wrong shortcut. Some version of PCRE2 gets each of them wrong.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"

namespace test {
namespace {

struct Case {
  const char* regex;
  const char16_t* text;
  Ranges matches;
};

void expect_matches(std::initializer_list<Case> cases) {
  for (const Case& one : cases) {
    EXPECT_EQ(find_all({one.regex, SKF_REGEX}, one.text), one.matches) << one.regex;
  }
}

TEST(RegexShortcuts, OnlyRunsThatAreTooShortArePassedOver) {
  CodePoints lines;
  for (size_t length = 0; length < 900; length += 1 + length / 8) {
    for (size_t at = 0; at < length; ++at)
      lines.push_back(at % (length % 23 + 9) == 8 ? U' ' : U"aé😀𝐚bc"[at * length % 11 % 6]);
    lines.insert(lines.end(), {length % 3 == 0 ? '\r' : 'a', '\n'});
  }
  for (const char* regex :
       {".{12}", "^.{40,}$", R"(\S{12,})", R"((?<= )\S{13}|[^ ]{14}\n)", R"(\b\S{6}\K\S{6})"}) {
    for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
      const Units text = encode(lines, encoding);
      const Ranges expected =
          ranges_of(reference_regex({regex, SKF_REGEX}, text, {0, text.length()}));
      EXPECT_GT(expected.size(), 3U) << regex;
      EXPECT_EQ(find_all({regex, SKF_REGEX}, text), expected) << regex;
    }
  }
}

TEST(RegexShortcuts, ARepeatGivesBackBeforeAnAtomicGroupThatTakesNothing) {
  for (const char16_t* regex : {u"b*(?:a)?+b", u"b*(?>a|)b", u"b*(?>(?:a)?)b"}) {
    EXPECT_EQ(find_all({regex, SKF_REGEX}, "bb"), (Ranges{{0, 2}}));
  }
}

TEST(RegexShortcuts, APossessiveGroupThatIsBackedOutOfTakesNoPart) {
  for (const char* regex : {"(a)*+a|.", "(a|)*+a|.", "(?<n>a){0,}+a|.", "(?x) (a) *+ a | .",
                            "((a)*+b)*+c|.", "(a)*+(b)*+c|."}) {
    EXPECT_EQ(replace_all({regex, SKF_REGEX}, {"[$1]", SKF_TEMPLATE}, "aab").bytes, "[][][]")
        << regex;
  }
  EXPECT_EQ(find_all({u"(?:(a)*+a|.)\\1?", SKF_REGEX}, "aab"), (Ranges{{0, 1}, {1, 2}, {2, 3}}));
  EXPECT_EQ(replace_all({"(a)*+b", SKF_REGEX}, {"[$1]", SKF_TEMPLATE}, "aab b").bytes, "[a] []");
}

TEST(RegexShortcuts, APossessiveGroupBacktracksToReachItsMinimum) {
  expect_matches({{"(a|ac){2,}+", u"aca", {{0, 3}}}, {"(?<n>bb|b){2,}+", u"bb", {{0, 2}}}});
}

TEST(RegexShortcuts, ARepeatIsTriedAgainAfterAShorterAlternative) {
  expect_matches({{"(?:ab|a)c*b", u"ab", {{0, 2}}},
                  {"(a|)c*a", u"a", {{0, 1}}},
                  {"x+|b(b|)[ab]a*a", u"bba", {{0, 3}}},
                  {"(|cb)a*b", u"cb", {{1, 2}}},
                  {"(?:items|item)\\d*s\\Q!", u"items!", {{0, 6}}},
                  {"(?x) (a|) c* a # to the end", u"a", {{0, 1}}}});
}

TEST(RegexShortcuts, AnAtomicGroupIsJudgedAfreshAtEachStart) {
  expect_matches({{"(?>a+?)b", u"aab", {{1, 3}}},
                  {"(?>a*|)a", u"aa", {}},
                  {"(?>a*\\sa|)$", u"aa a!", {{5, 5}}},
                  {"(?>a+(?s:.)|\\w)$", u"aa\nb", {{3, 4}}},
                  {"(b*|){2}+b", u"bbb", {}}});
}

TEST(RegexShortcuts, ACalledGroupRepeatsWhereItDidBefore) {
  EXPECT_EQ(replace_all({"(b*+)(?1)c|c()", SKF_REGEX}, {"[$1]", SKF_TEMPLATE}, "bc").bytes, "[b]");
}

TEST(RegexShortcuts, ARepeatGivesBackAtTheEndOfARecursion) {
  expect_matches({{"a(?R)?b+", u"aabb", {{0, 4}}}, {"b+|a(?R)b", u"abb", {{0, 3}}}});
}

TEST(RegexShortcuts, AGroupRepeatedNoTimesAsksForNothing) {
  expect_matches({{"(|^){0}a", u"ba", {{1, 2}}},
                  {"(?:x|\\A){0}a", u"ba", {{1, 2}}},
                  {"(|(?=b)){0}", u"", {{0, 0}}}});
}

TEST(RegexShortcuts, ALookAheadAndTheMatchCanShareTheirUnit) {
  expect_matches({{"(?=a)b?a", u"a", {{0, 1}}},
                  {"(?=b)(ab|b)", u"b", {{0, 1}}},
                  {"x{0}(?=a)\\w*a", u"a", {{0, 1}}}});
}

TEST(RegexShortcuts, AGroupCanDoWithoutItsOwnReference) {
  expect_matches({{"(a|\\1?)b", u"b", {{0, 1}}}, {"(ac|\\1*b)", u"b", {{0, 1}}}});
}

TEST(RegexShortcuts, NoMatchStartsInsideASurrogatePair) {
  // The pair comes to stand at the end of each stretch that the prefilter sweeps.
  for (uint64_t before = 0; before < 600; ++before) {
    const std::u16string text = std::u16string(before, u'x') + u"𐐀 " + std::u16string(2000, u'x');
    for (const char* regex : {"\\b ", "\\b[ \\t]", "\\b\\s"}) {
      ASSERT_EQ(find_all({regex, SKF_REGEX}, text), (Ranges{{before + 2, before + 3}})) << regex;
    }
  }
}

TEST(RegexShortcuts, RepeatedLineEndsGoOnAfterAWindowThatEndsInCr) {
  const std::u16string text(5000, u'\r');
  EXPECT_EQ(find_all({"\\R+(?(?=))|\\r", SKF_REGEX}, text), (Ranges{{0, 5000}}));
}

TEST(RegexShortcuts, GraphAndPrintMixWithOtherMembersOfAClass) {
  expect_matches({{"[^[:print:][:space:]]", u"a\t\x01 ", {{2, 3}}},
                  {"[[:^graph:]а-я]", u"aж", {{1, 2}}},
                  {"[[:^ascii:][:graph:]]", u" a", {{1, 2}}},
                  {"(?i)[[:^graph:]r-t]", u"aſ", {{1, 2}}}});
}

TEST(RegexShortcuts, ARepeatGivesBackToASetThatOverlapsIt) {
  expect_matches({{R"(.+\R)", u"a\f", {{0, 2}}},
                  {R"(.+\R)", u"a\v", {{0, 2}}},
                  {R"(.+\R)", u"a\u0085", {{0, 2}}},
                  {R"(.+\R)", u"a\nb\u2029", {{0, 2}, {2, 4}}},
                  {R"(\R?\N)", u"\u2028", {{0, 1}}},
                  {R"(\P{L}+\P{N})", u"1-", {{0, 2}}},
                  {R"(\D+\P{Ll})", u"aB", {{0, 2}}},
                  {R"(\w+\p{Pc})", u"a_", {{0, 2}}},
                  {R"(\p{Bengali}+\p{Devanagari})", u"ক।", {{0, 2}}}});
}

TEST(RegexShortcuts, AWordGivesBackItsLastMark) {
  for (const char* regex : {R"(\w+\x{94D})", "\\w+्", "[[:word:]]+्", "\\p{Xwd}+्", R"(\w+\p{Mn})"}) {
    expect_matches({{regex, u"नमस्", {{0, 4}}}});
  }
}

TEST(RegexShortcuts, ACountStaysInItsAlternative) {
  expect_matches({{R"(ab\d{2}|cd)", u"cd", {{0, 2}}},
                  {R"(b?a.{2})", u"abb", {{0, 3}}},
                  {R"(b{2,3}b\w{2})", u"bbb1c", {{0, 5}}},
                  {R"(bc\R{4}|c)", u"c", {{0, 1}}},
                  {R"(ab\X{2,}|c)", u"c", {{0, 1}}}});
}

TEST(RegexShortcuts, ALookBehindOfVaryingLengthSeesWhatFollows) {
  expect_matches({{R"((?<=a?(?=b))b)", u"ab", {{1, 2}}},
                  {R"((?<=\ba?)\w)", u"abc", {{0, 1}, {1, 2}}},
                  {R"((?<!\d{1,2}$)x)", u"1x", {{1, 2}}}});
}

}  // namespace
}  // namespace test
