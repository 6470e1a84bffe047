// In Qt's own find a space finds a no-break space, and rich text is full of those. This reads a
// text that way. It is used only for needles that have a space, so others can still tell the two
// apart.
#pragma once

#include <array>

#include <skipfind/skipfind.h>

#include <algorithm>
#include <string_view>

namespace skipfind {

inline constexpr char16_t kNoBreakSpace = u'\u00A0';

// Whether the needle has a space, and does not ask for a no-break space too.
bool wants_plain_spaces(std::u16string_view needle, uint32_t flags);

class PlainSpaces {
 public:
  // Good until the next call.
  skf_text over(const skf_text& exact);

 private:
  static int32_t read(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                      uint32_t capacity);

  skf_text exact_{};
  std::array<char16_t, 4096> piece_{};
};

}  // namespace skipfind
