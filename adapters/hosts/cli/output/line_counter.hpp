// Which line an offset is on, in a text that is seen one window after another.
#pragma once

#include "text_stream.hpp"

namespace cli {

// Each is an LF or a lone CR.
size_t count_line_ends(std::string_view text);

class LineCounter {
 public:
  // Moves on to `offset`, unless it is past that already.
  void pass(const Window& window, uint64_t offset);

  uint64_t line() const { return line_; }
  uint64_t line_start() const { return line_start_; }

 private:
  uint64_t offset_ = 0;
  uint64_t line_ = 1;
  uint64_t line_start_ = 0;
};

}  // namespace cli
