// A set of numbers below a bound, of which there are usually few. Emptying it and finding the next
// member cost next to nothing, since a second level of bits says which words are in use.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace skf {

template <size_t kBound>
class SparseBits {
 public:
  void clear() { used_ = {}; }

  void add(size_t number) {
    const size_t word = number / 64;
    words_[word] = word_at(word) | uint64_t{1} << number % 64;
    used_[word / 64] |= uint64_t{1} << word % 64;
  }

  // `number` is below the bound.
  std::optional<size_t> first_from(size_t number) const {
    size_t word = number / 64;
    if (const uint64_t bits = word_at(word) >> number % 64; bits != 0) return number + lowest(bits);
    uint64_t later = ~uint64_t{1} << word % 64;
    for (size_t index = word / 64; index < used_.size(); ++index, later = UINT64_MAX) {
      if ((used_[index] & later) == 0) continue;
      word = index * 64 + lowest(used_[index] & later);
      return word * 64 + lowest(words_[word]);
    }
    return std::nullopt;
  }

 private:
  static_assert(kBound % 4096 == 0);

  static size_t lowest(uint64_t bits) { return static_cast<size_t>(std::countr_zero(bits)); }
  uint64_t word_at(size_t word) const {
    return (used_[word / 64] >> word % 64 & 1) != 0 ? words_[word] : 0;
  }

  std::array<uint64_t, kBound / 4096> used_{};
  std::array<uint64_t, kBound / 64> words_;  // Only those in use have a value.
};

}  // namespace skf
