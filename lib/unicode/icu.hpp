// What the library needs of ICU as a whole, apart from any one Unicode algorithm.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace skf::unicode {

// Throws the Error that stands for a failed UErrorCode.
void check_icu(int code);

// ICU does not survive every refused allocation: while loading data, opening an iterator or using
// the Chinese and Japanese dictionary it may crash, or remember the failure for good. So it is
// entered only after this has found room, and otherwise this throws std::bad_alloc.
void require_room(size_t bytes);

// Call before anything that may make ICU load data or open an iterator. It also sees to it that
// ICU's caches do not leak each time the library is unloaded.
void prepare_for_icu();

struct CodePointRun {
  char32_t start, end;
};
// In order. `mask` is made of ICU's U_GC_..._MASK values.
std::vector<CodePointRun> runs_in_categories(uint32_t mask);

// Such as "15.0". The string is never freed.
const char* unicode_version();

}  // namespace skf::unicode
