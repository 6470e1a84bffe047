// The numbers that ${#:first:step} gives to one match after another.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace skf::replace {

struct Counter {
  // Of the last match whose number fits an int64_t, counted from 0.
  uint64_t last_index() const {
    if (step == 0) return UINT64_MAX;
    const uint64_t room = step > 0 ? bits(INT64_MAX) - bits(first) : bits(first) - bits(INT64_MIN);
    return room / magnitude(step);
  }

  template <class Unit>
  std::vector<Unit> written(uint64_t index) const {
    const auto number = static_cast<int64_t>(bits(first) + index * bits(step));
    std::string text = std::to_string(magnitude(number));
    text.insert(0, std::max(least_digits, text.size()) - text.size(), '0');
    if (number < 0) text.insert(0, 1, '-');
    return {text.begin(), text.end()};
  }

  int64_t first = 1;
  int64_t step = 1;
  size_t least_digits = 0;

 private:
  // Unsigned arithmetic wraps where signed would be undefined.
  static uint64_t bits(int64_t value) { return static_cast<uint64_t>(value); }
  static uint64_t magnitude(int64_t value) { return value < 0 ? 0 - bits(value) : bits(value); }
};

}  // namespace skf::replace
