// Any bytes as a pattern in Vim's dialect, which is loose if they are odd in number.
#include "any_regex.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::check_any_regex(data, size, SKF_REGEX | SKF_VIM | (size % 2 == 0 ? 0 : SKF_IGNORE_ACCENTS));
  return 0;
}
