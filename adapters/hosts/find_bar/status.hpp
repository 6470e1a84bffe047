// What a bar says.
#pragma once

#include <cstdint>
#include <string>

namespace find_bar {

enum class Field : uint8_t { kNeedle, kReplacement };

struct Status {
  std::string text;  // Such as "3 of 120", "3 of 87…" while the count runs, or "1 of 120, wrapped".
  bool failed = false;
  Field at_fault = Field::kNeedle;
  bool offers_search_anyway = false;
};

inline std::string with_commas(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

inline std::string so_many_matches(uint64_t number) {
  return with_commas(number) + (number == 1 ? " match" : " matches");
}

}  // namespace find_bar
