#include "story.hpp"

#include <gtest/gtest.h>

namespace test {
namespace {

TEST(BarStories, AgreeWithTheModel) {
  uint64_t matches_checked = 0;
  uint64_t replaces_stopped = 0;
  for (uint64_t seed = 0; seed < seeds(600); ++seed) {
    Choices choices(seed);
    BarStory story(choices);
    for (int step = 0; step < BarStory::kSteps; ++step) {
      const std::string before = story.describe();
      ASSERT_NO_THROW(story.take_a_step())
          << "seed " << seed << ", step " << step << ": " << before;
    }
    matches_checked += story.matches_checked;
    replaces_stopped += story.replaces_stopped;
  }
  EXPECT_GT(matches_checked, seeds(10'000));
  EXPECT_GT(replaces_stopped, seeds(100));
}

}  // namespace
}  // namespace test
