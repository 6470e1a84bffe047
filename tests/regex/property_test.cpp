// Seeded random regexes against the reference.
#include <gtest/gtest.h>

#include "checks.hpp"

namespace test {
namespace {

TEST(RegexAgainstTheReference, InMadeUpSearches) {
  for (uint64_t seed = 0; seed < seeds(6000); ++seed) {
    SCOPED_TRACE(seed);
    Choices choices(seed);
    check_made_up_regex(choices, seed % 20 == 0 ? 3000 : 60);
  }
}

TEST(RegexAgainstTheReference, InMadeUpStoriesOfAFinder) {
  for (uint64_t seed = 0; seed < seeds(500); ++seed) {
    SCOPED_TRACE(seed);
    Choices choices(seed);
    check_made_up_story(choices, true);
  }
}

}  // namespace
}  // namespace test
