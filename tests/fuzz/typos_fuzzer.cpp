// Needles with typos, texts, flags and cuts together, against the reference.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  test::check_made_up_typos(choices, 150);
  return 0;
}
