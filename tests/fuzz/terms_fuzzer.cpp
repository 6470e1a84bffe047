// Lists of terms, texts, flags and cuts together, against the reference.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  test::check_made_up_terms(choices, 300);
  return 0;
}
