#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

namespace skf::scan {

template <class Word>
Word load_word(const void* address) {
  Word word;
  std::memcpy(&word, address, sizeof word);
  return word;
}

// How many leading units of `window` equal the needle's. Unlike memcmp it says how far it got,
// which is both the work to charge and the place to probe next time.
template <class Unit>
size_t common_prefix(const Unit* window, std::span<const Unit> needle) {
  constexpr size_t kWordUnits = sizeof(uint64_t) / sizeof(Unit);
  if (needle.size() < kWordUnits) {
    size_t index = 0;
    while (index < needle.size() && window[index] == needle[index]) ++index;
    return index;
  }
  // The last word overlaps the one before it, so no load passes the window's end.
  const size_t last = needle.size() - kWordUnits;
  for (size_t index = 0;; index = std::min(index + kWordUnits, last)) {
    const uint64_t difference =
        load_word<uint64_t>(window + index) ^ load_word<uint64_t>(needle.data() + index);
    if (difference != 0) {
      const int equal_bits = std::endian::native == std::endian::little
                                 ? std::countr_zero(difference)
                                 : std::countl_zero(difference);
      return index + static_cast<size_t>(equal_bits) / (8 * sizeof(Unit));
    }
    if (index == last) return needle.size();
  }
}

}  // namespace skf::scan
