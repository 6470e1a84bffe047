// A literal search with a known answer.
#pragma once

#include <gtest/gtest.h>

#include "checks.hpp"

namespace test {

struct Case {
  const char* name;
  std::u16string text;
  std::u16string needle;
  uint32_t flags;
  Ranges matches;  // In UTF-16 units.
  std::u16string word_characters{};
};

inline void PrintTo(const Case& one, std::ostream* out) { *out << one.name; }

inline std::u16string times(size_t count, char16_t unit) { return std::u16string(count, unit); }

class Cases : public testing::TestWithParam<Case> {};

}  // namespace test
