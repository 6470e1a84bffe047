// Stories of a whole find bar and its host, against a model that searches afresh.
#include "../bar/story.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  test::BarStory story(choices);
  for (int step = 0; step < test::BarStory::kSteps; ++step) story.take_a_step();
  return 0;
}
