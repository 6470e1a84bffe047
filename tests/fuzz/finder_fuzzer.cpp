// Stories of a find bar, against a model that searches afresh.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  test::check_made_up_story(choices, static_cast<test::Needles>(choices.below(6)));
  return 0;
}
