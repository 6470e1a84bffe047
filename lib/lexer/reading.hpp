// A lexer's way through one document, a slice at a time. After an edit it goes back only as far as
// that can have changed anything.
#pragma once

#include "lexer/lexer.hpp"

namespace skf::lexer {

class Reading {
 public:
  explicit Reading(Rule language);

  // All before this has been read.
  uint64_t offset() const { return checkpoints_.back().offset; }
  // Reads some thousands of units from there, which must be before the text's end.
  Tokens read_more(const skf_text& text);
  void edited_at(uint64_t edit_offset);

 private:
  std::vector<State> checkpoints_;  // The state at the start, and after each slice.
};

}  // namespace skf::lexer
