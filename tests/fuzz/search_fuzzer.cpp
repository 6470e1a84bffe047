// Needle, text, flags and cuts together, against the reference.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  if (choices.one_in(2)) {
    test::check_made_up_search(choices, 400);
    return 0;
  }
  // The input itself as the text, so that any units at all can occur.
  test::Units text;
  text.encoding = choices.encoding();
  text.bytes.assign(data, data + size - size % text.unit_bytes());
  test::Units needle = text;
  needle.bytes = text.bytes.substr(choices.up_to(text.length()) * text.unit_bytes(),
                                   (1 + choices.below(8)) * text.unit_bytes());
  test::check_query({needle, choices.flags(), static_cast<uint32_t>(choices.below(4))}, text,
                    choices);
  return 0;
}
