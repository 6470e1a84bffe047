// Shapes the case of new text after the match that it replaces.
#pragma once

#include "unicode/case.hpp"

namespace skf::replace {

// The case of a word, or of any stretch of text.
struct CaseShape {
  void add(char32_t code_point);
  bool has_case() const { return capitals != 0 || has_small; }
  bool shouts() const { return capitals >= 2 && !has_small; }
  // Appends `text` in this case.
  void apply(std::span<const char32_t> text, bool turkic, std::vector<char32_t>& out) const;

  uint64_t capitals = 0;
  bool has_small = false;
  bool starts_with_capital = false;
};

// The match, taken in one code point at a time, since it may be very long.
class CaseModel {
 public:
  void start(std::span<const char32_t> new_text);
  void add(char32_t code_point);
  // Whether the rest of the match can change nothing.
  bool is_settled() const { return whole_.has_small && words_.size() > new_words_; }

  void shape(std::span<const char32_t> new_text, bool turkic, std::vector<char32_t>& out) const;

 private:
  size_t new_words_ = 0;
  CaseShape whole_;
  std::vector<CaseShape> words_;  // No more than it takes to know that they are too many.
  bool in_word_ = false;
};

}  // namespace skf::replace
