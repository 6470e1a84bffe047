#pragma once

#include <skipfind/skipfind.h>

#include <array>
#include <string_view>

#include "base/range.hpp"

namespace skf {

// Thrown inside the library and turned into its status at the entry points.
struct Error {
  skf_status status;
};

// An error in what the user typed, which the _check calls can explain.
struct Problem : Error {
  Problem(skf_status code, Range place, std::string_view sentence) : Error{code}, where(place) {
    sentence.copy(message.data(), message.size() - 1);
  }

  Range where;
  std::array<char, sizeof(skf_problem::message)> message{};
};

inline void require(bool condition, skf_status otherwise) {
  if (!condition) [[unlikely]] {
    throw Error{otherwise};
  }
}

}  // namespace skf
