// Seeded random regexes against the reference. SKIPFIND_SEEDS=FIRST,COUNT tries others than the
// usual.
#include <gtest/gtest.h>

#include <algorithm>
#include <cinttypes>
#include <cstdio>

#include "checks.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

skf_range seeds_to_try(uint64_t usual_count) {
  uint64_t first = 0;
  uint64_t count = seeds(usual_count);
  if (const char* wanted = std::getenv("SKIPFIND_SEEDS"))
    std::sscanf(wanted, "%" SCNu64 ",%" SCNu64, &first, &count);
  return {first, first + count};
}

TEST(RegexAgainstTheReference, InMadeUpSearches) {
  const auto [first, end] = seeds_to_try(8000);
  uint64_t compared = 0;
  for (uint64_t seed = first; seed < end; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(compared += check_made_up_regex(choices, seed % 40 == 0 ? 2000 : 60) ? 1 : 0)
        << "seed " << seed;
  }
  std::cout << compared << " of " << end - first << " regexes were compared\n";
  EXPECT_GE(compared, (end - first) * 85 / 100);
}

class DfaProperties : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(Target, DfaProperties, OnEveryTarget::targets(), OnEveryTarget::name);

// The DFA's bulk loop begins only after many steps in a row, which made-up searches seldom take.
// The lanes of these regexes find the true state soon, at a line's end, or never.
TEST_P(DfaProperties, HoldOverLongRuns) {
  const std::u32string_view regexes[] = {U"\\w+",     U"\"[^\"]*\"",     U"(?s)\".*?\"",
                                         U"(?s).{7}", U"^(?:[^,]*,){2}", U"[^,]+$",
                                         U"\\s*$",    U"\\b[aé]\\w?\\b", U"a[^\\n]*\\n|\\n",
                                         U".\\r?\\n", U"\\w,|,\\w\\w",   U"[^a](?!a,)"};
  // The reference for these reads less of the syntax.
  const std::u32string_view loose_regexes[] = {
      U"\\w+", U",[^,-,]*,", U"[^,-,]+$", U"\\b[a-e]\\w?\\b", U"e .", U"..."};
  const std::u32string_view alphabets[] = {U"aab ,\"\n", U"aaaabbbb  ,\"\r\n", U"aéж中 ,\"\n",
                                           U"aae\u0301\u0323é ,\U0001F600\r\n"};
  const uint32_t flags[] = {0, 0, SKF_WHOLE_WORD, SKF_IGNORE_ACCENTS,
                            SKF_CANONICAL | SKF_ANY_SPACING};
  const auto [first, end] = seeds_to_try(240);
  uint64_t compared = 0;
  for (uint64_t seed = first; seed < end; ++seed) {
    Choices choices(seed);
    const uint32_t more_flags = choices.among(flags);
    const std::u32string_view regex =
        is_loose(more_flags) ? choices.among(loose_regexes) : choices.among(regexes);
    const std::u32string_view letters = choices.among(alphabets);
    const Query query = {encode(regex, SKF_UTF8), SKF_REGEX | more_flags};
    // The reference for loose regexes takes no longer text.
    const size_t length = is_loose(query.flags) ? 230 : choices.one_in(8) ? 6000 : 700;
    const CodePoints text = choices.text({letters.begin(), letters.end()}, length);
    const Units units = encode(text, choices.encoding());
    ASSERT_NO_THROW(compared += check_regex(query, units, choices) ? 1 : 0) << "seed " << seed;
  }
  EXPECT_GE(compared, (end - first) * 9 / 10);
}

// Made-up regexes seldom have the shape in which a lazy group stops growing. These have it, or
// nearly.
TEST(RegexAgainstTheReference, InSearchesForACopyOfALazyGroup) {
  const std::vector<std::vector<std::u32string_view>> parts = {
      {U"", U"(?s)", U"(?s)", U"(?si)"},
      {U"", U"^", U"\\s*", U"(?:b|\\Ga)"},
      {U"(.*?)", U"(.+?)", U"(a[^b]*?)", U"(.{1,3}?)", U"(?:(.*?)b)+", U"(?:(.+?)|a)",
       U"(?=(.+?))"},
      {U"", U"$", U"$\\s+?^", U"a*", U".*?", U"[^b]*b", U"\\b.", U"(?:a|.b)", U"(?<!a)"},
      {U"(?=.*", U"(?=[\\s\\S]*?", U"(?=[\\s\\S]*", U"(?>.*", U"(?!.*", U"(?=[^b]*", U"(?=.{0,3}"},
      {U"", U"^", U"\\b", U"a"},
      {U"\\1)", U"\\1$)", U"\\1b)", U"\\1\\1)a", U"\\1|bb)", U"\\1?b)", U"\\1(?!a))"}};
  const std::u32string_view alphabets[] = {U"ab", U"ab\n", U"aAb\r\n", U"aab\n é"};
  const auto [first, end] = seeds_to_try(3000);
  uint64_t compared = 0;
  for (uint64_t seed = first; seed < end; ++seed) {
    Choices choices(seed);
    CodePoints regex;
    for (const auto& part : parts)
      std::ranges::copy(choices.among(part), std::back_inserter(regex));
    const Query query = {encode(regex, choices.encoding()), SKF_REGEX};
    const std::u32string_view letters = choices.among(alphabets);
    const CodePoints alphabet(letters.begin(), letters.end());
    const Units text = encode(choices.text(alphabet, choices.up_to(16)), choices.encoding());
    ASSERT_NO_THROW(compared += check_regex(query, text, choices) ? 1 : 0) << "seed " << seed;
  }
  EXPECT_GE(compared, (end - first) * 95 / 100);
}

void check_stories(Needles needles, uint64_t usual_count) {
  const auto [first, end] = seeds_to_try(usual_count);
  uint64_t compared = 0;
  for (uint64_t seed = first; seed < end; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(compared += check_made_up_story(choices, needles)) << "seed " << seed;
  }
  EXPECT_GE(compared, (end - first) * kStepsInAStory * 95 / 100);
}

TEST(RegexAgainstTheReference, InMadeUpStoriesOfAFinder) { check_stories(Needles::kRegex, 500); }

TEST(RegexAgainstTheReference, WhenOneFinderIsAskedAgainAndAgain) {
  check_stories(Needles::kFarReachingRegex, 1500);
}

}  // namespace
}  // namespace test
