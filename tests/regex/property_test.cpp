// Seeded random regexes against the reference. SKIPFIND_SEEDS=FIRST,COUNT tries others than the
// usual.
#include <gtest/gtest.h>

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

TEST(RegexAgainstTheReference, InMadeUpStoriesOfAFinder) {
  const auto [first, end] = seeds_to_try(500);
  uint64_t compared = 0;
  for (uint64_t seed = first; seed < end; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(compared += check_made_up_story(choices, true)) << "seed " << seed;
  }
  EXPECT_GE(compared, (end - first) * kStepsInAStory * 95 / 100);
}

}  // namespace
}  // namespace test
