// Regexes against PCRE2's interpreter at every position. The filter is where matches could get
// lost.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  size % 2 == 0 ? test::check_made_up_regex(choices, 200)
                : test::check_made_up_loose_regex(choices, 100);
  return 0;
}
