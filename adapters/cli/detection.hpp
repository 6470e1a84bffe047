// Tells how a file was saved: by its byte-order mark, else by its shape, else by statistics.
#pragma once

#include <string>
#include <string_view>

namespace cli {

struct Detected {
  std::string encoding;  // One that ICU knows.
  bool guessed;          // A legacy encoding, which nothing in a file can prove.
};

Detected detect_encoding(std::string_view bytes);

}  // namespace cli
