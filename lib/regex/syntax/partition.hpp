// Sorts the code points into classes, such that each of some sets holds all of a class or none of
// it.
#pragma once

#include <algorithm>

#include "regex/syntax/char_set.hpp"

namespace skf::regex {

struct Partition {
  Partition() = default;
  // Classes are numbered from `first_id`, and the values go up to `last`. Throws SKF_ERROR_LIMIT
  // for too many classes.
  explicit Partition(std::span<const CharSet* const> sets, size_t first_id = 0,
                     char32_t last = kLastCodePoint);

  size_t size() const { return members.size(); }
  size_t interval_of(char32_t value) const {
    return static_cast<size_t>(std::ranges::upper_bound(starts, value) - starts.begin() - 1);
  }
  uint16_t class_of(char32_t value) const { return classes[interval_of(value)]; }

  // No set starts or ends inside an interval. The last start is past every value.
  std::vector<char32_t> starts;
  std::vector<uint16_t> classes;  // Of each interval.
  std::vector<char32_t> members;  // One of each class.
};

}  // namespace skf::regex
