// Lists of terms or naming styles, texts, flags and cuts together, against the reference.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  if (choices.one_in(4)) {
    test::check_made_up_styles(choices, 300);
  } else {
    test::check_made_up_terms(choices, 300);
  }
  return 0;
}
