// What the dialect takes, what it refuses, and what it tells of a pattern.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

TEST(RegexProblems, HaveASentenceAndAPlace) {
  const std::tuple<std::string, skf_range, const char*> cases[] = {
      {"a\\", {1, 2}, "end of pattern"},
      {"+", {0, 1}, "repeatable"},
      {"é(b|(c)", {2, 8}, "parenthesis"},
      {"ab)c", {2, 3}, "parenthesis"},
      {"é[a-", {2, 5}, "]"},
      {"a{2,1}", {4, 5}, "order"},
      {"[b-a]", {2, 3}, "backward"},
      {"\\p{Nope}", {7, 8}, "no such property"},
      {"\\u12", {1, 2}, "four hex digits"},
      {"\\uD83Dx", {5, 6}, "surrogate"},
      {"(a)\\2", {3, 4}, "no such group"},
      {"é\\C", {2, 4}, "\\C"},
      {"a(?C1)", {1, 4}, "Callouts"},
      {"a(*PRUNE)b", {1, 9}, "Verbs"},
      {"(*CRLF)a", {0, 7}, "Verbs"},
      {"é\xFF", {2, 3}, "stray byte"}};
  for (const auto& [regex, where, words] : cases) {
    const auto problem = skipfind::problem_with(skipfind::make_query(regex, SKF_REGEX)).value();
    EXPECT_EQ(problem.status, SKF_ERROR_SYNTAX) << regex;
    EXPECT_EQ(problem.where, where) << regex;
    EXPECT_NE(problem.message.find(words), std::string::npos) << problem.message;
    EXPECT_EQ(problem.message.back(), '.');
  }
  EXPECT_EQ(skipfind::problem_with(skipfind::make_query(u"🐍\\C", SKF_REGEX)).value().where,
            (skf_range{2, 4}));
  for (const char* harmless : {"\\\\C", "\\Q\\C(*THEN)\\E", "[(*THEN)]", "(?x)a#\\C", "(*pla:a)"}) {
    EXPECT_FALSE(skipfind::problem_with(skipfind::make_query(harmless, SKF_REGEX))) << harmless;
  }
}

TEST(RegexProblems, IncludeFlagsAndLimits) {
  const auto problem_of = [](const std::u16string& needle, uint32_t flags) {
    return skipfind::problem_with(skipfind::make_query(needle, flags)).value();
  };
  for (const uint32_t flag :
       {SKF_OVERLAPPING, SKF_OPEN_END, SKF_ANY_TERM, SKF_TYPOS, SKF_ANY_STYLE}) {
    EXPECT_EQ(problem_of(u"a", SKF_REGEX | flag).status, SKF_ERROR_UNSUPPORTED);
  }
  EXPECT_EQ(problem_of(cycled(u"a", 40000), SKF_REGEX).status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem_of(u"(?:(?:ab){1000}){1000}", SKF_REGEX).status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem_of(u"(?:(?:(?:){65535}){65535}){65535}", SKF_REGEX).status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem_of(cycled(u"(", 251) + cycled(u")", 251), SKF_REGEX).status, SKF_ERROR_SYNTAX);
  EXPECT_FALSE(skipfind::problem_with(skipfind::make_query(u"(?:a{65535}){5000}", SKF_REGEX)));
  EXPECT_FALSE(skipfind::problem_with(skipfind::make_query(cycled(u"one|", 32768), SKF_REGEX)));
  const auto overlong = problem_of(u"\\ta" + cycled(u"\u0301", 64), SKF_ESCAPES | SKF_CANONICAL);
  EXPECT_EQ(overlong.status, SKF_ERROR_LIMIT);
  EXPECT_EQ(overlong.where.start, 2U);
}

TEST(RegexDialect, GoesBeyondWhatTheReferenceCanJudge) {
  const std::tuple<const char*, const char16_t*, Ranges> cases[] = {
      {R"(\p{gc=Lu}\p{General_Category:Letter}\p{Decimal_Number})", u"aB1Bb1", {{3, 6}}},
      {R"(\p{sc=Greek}\p{Han}\p{bc=R}\p{Emoji})", u"α中א😀", {{0, 5}}},
      {R"((?a)\w+\b)", u"aéb", {{0, 1}, {2, 3}}},
      {R"((?aD)\d(?-aD)\d)", u"٣٣1٣", {{2, 4}}},
      {R"((?aP)[[:alpha:]])", u"éa", {{1, 2}}},
      {R"((?ir)(k)\1)", u"k\u212A kK", {{3, 5}}},
      {R"(\x{ 61 }(b)\g{ 1 }\N{ 2 })", u"abbxy", {{0, 5}}},
      {R"(a{,2}|b{ 1 })", u"aa a{,2} b b{ 1 }", {{3, 8}, {11, 17}}},
      {R"((?(DEFINE)((\w)-))(?1(2))\2)", u"a-b b-b", {{4, 7}}},
      {R"((?(VERSION>=10.4)a|b))", u"ab", {{0, 1}}},
      {R"(\X)", u"😀😀👩‍🚒", {{0, 2}, {2, 4}, {4, 9}}},
      {R"(\X)", u"🇫🇷\u0301a", {{0, 5}, {5, 6}}},
      {R"((?<=^\X{2}).)", u"e\u0301🇫🇷xy", {{6, 7}}},
      {R"((?<=\1-(\w+))!)", u"ab-ab! ab-cd!", {{5, 6}}},
      {R"((?<=^(?1))!(?(DEFINE)(\((?1)*\))))", u"(()())!\n(()!", {{6, 7}}},
      {R"((?!a(*SKIP)b)\w)", u"ab ac", {{1, 2}, {3, 4}, {4, 5}}},
      {R"((*sr:\w+))", u"abс", {{0, 2}, {2, 3}}}};
  for (const auto& [regex, text, matches] : cases)
    EXPECT_EQ(find_all({regex, SKF_REGEX}, text), matches) << regex;
}

TEST(RegexDialect, TakesAListOfThreeThousandWords) {
  std::string regex = "\\b(?:";
  std::string text;
  for (uint32_t number = 0; number < 6000; ++number) {
    const std::string word = 'w' + std::to_string(number * 7919 % 100003);
    if (number % 2 == 0) regex += word + '|';
    text += word + ' ';
  }
  regex.back() = ')';
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE | SKF_WHOLE_WORD}})
    EXPECT_EQ(find_all({regex + "\\b", SKF_REGEX | flags}, text).size(), 3000U);
}

TEST(RegexDialect, TellsApartMoreClassesThanAMaskHasBits) {
  std::u16string regex;
  std::u16string text;
  for (char16_t letter = u'一'; letter < u'一' + 300; ++letter) {
    if (letter % 3 != 0) regex += std::u16string{letter, u'[', letter, u'x', u']', u'+', u'|'};
    text += {letter, letter, u' '};
  }
  regex.pop_back();
  EXPECT_EQ(find_all({regex, SKF_REGEX}, text).size(), 200U);
  EXPECT_EQ(find_all({u"(?=.)(?:" + regex + u")", SKF_REGEX}, text).size(), 200U);
}

TEST(RegexTraits, TellOfLinesCostAndReach) {
  constexpr uint32_t kPlain = SKF_TRAIT_BY_LINES | SKF_TRAIT_LINEAR;
  const std::tuple<const char*, uint32_t, bool, bool> cases[] = {
      {R"(\d{4})", kPlain, true, true},
      {R"(a.*(?=b))", kPlain, true, false},
      {R"((?<=^ *)-)", kPlain, false, true},
      {R"(a\nb)", SKF_TRAIT_LINEAR, true, true},
      {R"((a)\1)", SKF_TRAIT_BY_LINES, true, true},
      {R"(\Ga)", kPlain | SKF_TRAIT_CHAINED, true, true}};
  for (const auto& [regex, flags, is_bounded_behind, is_bounded_ahead] : cases) {
    const skf_traits traits = skipfind::Pattern(regex, SKF_REGEX).traits();
    EXPECT_EQ(traits.flags, flags) << regex;
    EXPECT_EQ(traits.looks_behind != UINT64_MAX, is_bounded_behind) << regex;
    EXPECT_EQ(traits.looks_ahead != UINT64_MAX, is_bounded_ahead) << regex;
  }
  const skf_traits far =
      skipfind::Pattern("(?<=.{100}).{200}(?=.{300})", SKF_REGEX).traits(SKF_UTF8);
  EXPECT_GE(far.looks_behind, 4U * 100);
  EXPECT_GE(far.looks_ahead, 4U * 500);
  EXPECT_EQ(skipfind::Pattern("a b").traits().flags, kPlain);
  EXPECT_EQ(skipfind::Pattern("a b", SKF_ANY_SPACING).traits().flags, SKF_TRAIT_LINEAR);
  EXPECT_EQ(skipfind::Pattern("a\\n", SKF_ESCAPES).traits().flags, SKF_TRAIT_LINEAR);
}

}  // namespace
}  // namespace test
