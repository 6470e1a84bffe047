#pragma once

#include <span>

#include "text/utf.hpp"

namespace skf::text {

// Lets what was typed be cut into characters by the same code as a text.
struct DecodedText {
  uint64_t length() const { return values.size(); }
  CodePoint code_point_at(uint64_t offset) const { return {values[offset], 1}; }
  CodePoint code_point_before(uint64_t offset) const { return {values[offset - 1], 1}; }

  std::span<const char32_t> values;
};

}  // namespace skf::text
