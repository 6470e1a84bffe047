// The WebAssembly module asks JavaScript about words that need a dictionary. The tests have ICU's
// dictionaries built in, so they never ask.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

extern "C" int32_t skipfind_is_word_boundary(const char16_t*, size_t, int32_t) { std::abort(); }
