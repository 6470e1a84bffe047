// Seeded random regexes against the reference. SKIPFIND_SEEDS=FIRST,COUNT tries others than the
// usual.
#include <gtest/gtest.h>

#include <algorithm>
#include <cinttypes>
#include <cstdio>

#include "checks.hpp"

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
