// Any bytes as a regex.
#include "any_regex.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::check_any_regex(data, size, SKF_REGEX);
  return 0;
}
