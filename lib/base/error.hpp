#pragma once

#include <skipfind/skipfind.h>

namespace skf {

// Thrown inside the library and turned into its status at the entry points.
struct Error {
  skf_status status;
};

inline void require(bool condition, skf_status otherwise) {
  if (!condition) [[unlikely]] {
    throw Error{otherwise};
  }
}

}  // namespace skf
