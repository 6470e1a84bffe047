// Makes up awkward cases, from a seed in the tests and from the fuzzer's bytes in a fuzzer.
#pragma once

#include <random>
#include <span>

#include "reference.hpp"

namespace test {

// How many seeds a test tries. An emulator or ASan is ten times slower, and runs the same source.
constexpr uint64_t seeds(uint64_t natively) {
#if defined(EMULATED) || defined(SKIPFIND_SANITIZED)
  return natively / 3;
#else
  return natively;
#endif
}

class Choices {
 public:
  explicit Choices(uint64_t seed) : random_(seed) {}
  // The bytes decide until they run out.
  explicit Choices(std::span<const uint8_t> bytes) : bytes_(bytes), random_(bytes.size()) {}

  uint64_t below(uint64_t bound) {
    if (bytes_.empty()) return random_() % bound;
    uint64_t value = 0;
    for (uint64_t left = bound - 1; left != 0 && !bytes_.empty(); left >>= 8) {
      value = value << 8 | bytes_.front();
      bytes_ = bytes_.subspan(1);
    }
    return value % bound;
  }
  uint64_t up_to(uint64_t most) { return below(most + 1); }
  bool one_in(uint64_t odds) { return below(odds) == 0; }

  template <class List>
  const auto& among(const List& list) {
    return list[below(std::size(list))];
  }

  skf_range range_in(uint64_t length) {
    const uint64_t a = up_to(length);
    const uint64_t b = up_to(length);
    return {std::min(a, b), std::max(a, b)};
  }

  uint32_t encoding() { return one_in(2) ? SKF_UTF8 : SKF_UTF16; }
  uint32_t flags();
  // A few code points that some flag confuses with one another.
  CodePoints alphabet();
  // About `length` of them, at times with long runs or a period.
  CodePoints text(const CodePoints& alphabet, size_t length);
  // Usually part of the text, perhaps changed a little.
  CodePoints needle(const CodePoints& alphabet, const CodePoints& text);
  // Lines of which many are prefixes, suffixes and repeats of one another.
  CodePoints terms(const CodePoints& alphabet, const CodePoints& text);
  uint32_t flags_for_terms();
  uint32_t flags_for_typos();
  uint32_t flags_for_styles();
  // As alphabet(), with what parts words too.
  CodePoints alphabet_for_words();
  // Many copies of the phrase, each with up to three typos.
  CodePoints text_with_variants(const CodePoints& alphabet, const CodePoints& phrase,
                                size_t length);
  std::vector<uint64_t> cuts(uint64_t length);

 private:
  std::span<const uint8_t> bytes_;
  std::mt19937_64 random_;
};

}  // namespace test
