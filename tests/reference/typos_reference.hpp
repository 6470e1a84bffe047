// The rule for SKF_TYPOS, by trying every run of characters.
#pragma once

#include "reference.hpp"

namespace test {

inline bool ends_line_for_typos(int32_t c) {
  return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
}

struct FoldedText {
  const CodePoints& code_points;
  const std::vector<size_t>& starts;  // Of each character, and then the size.
  const std::vector<CodePoints>& folds;
};

// `needle` is folded. The ranges count characters.
Ranges typo_occurrences(const Query& query, const CodePoints& needle, const FoldedText& text);

}  // namespace test
