#include "replace/keep_case.hpp"

#include <algorithm>

namespace skf::replace {
namespace {

using unicode::Case;
using Text = std::span<const char32_t>;

bool is_in_word(char32_t code_point) {
  return unicode::is_letter_or_digit(code_point) || unicode::is_mark(code_point);
}

// Removes the code points at the start of `text` for which `test` gives `wanted`, and returns them.
Text take_while(Text& text, bool (*test)(char32_t), bool wanted) {
  const Text taken(text.begin(), std::ranges::find(text, !wanted, test));
  text = text.subspan(taken.size());
  return taken;
}

}  // namespace

void CaseShape::add(char32_t code_point) {
  if (unicode::is_capital(code_point)) {
    starts_with_capital = starts_with_capital || !has_small;
    ++capitals;
  } else if (unicode::is_small(code_point)) {
    has_small = true;
  }
}

void CaseShape::apply(Text text, bool turkic, std::vector<char32_t>& out) const {
  if (shouts() || !has_case()) {
    return unicode::append_in_case(text, shouts() ? Case::kUpper : Case::kAsItIs, turkic, out);
  }
  std::vector<char32_t> lowered;
  if (std::ranges::none_of(text, unicode::is_small)) {
    unicode::append_in_case(text, Case::kLower, turkic, lowered);
    text = lowered;
  }
  const Text before = take_while(text, unicode::is_letter_or_digit, false);
  out.insert(out.end(), before.begin(), before.end());
  if (text.empty()) return;
  unicode::append_in_case(text.first(1), starts_with_capital ? Case::kTitle : Case::kLower, turkic,
                          out);
  out.insert(out.end(), text.begin() + 1, text.end());
}

void CaseModel::start(Text new_text) {
  whole_ = {};
  words_.clear();
  in_word_ = false;
  for (new_words_ = 0; take_while(new_text, is_in_word, false), !new_text.empty(); ++new_words_) {
    take_while(new_text, is_in_word, true);
  }
}

void CaseModel::add(char32_t code_point) {
  whole_.add(code_point);
  if (words_.size() > new_words_) return;
  const bool was_in_word = in_word_;
  in_word_ = is_in_word(code_point);
  if (in_word_ && !was_in_word) words_.emplace_back();
  if (in_word_) words_.back().add(code_point);
}

void CaseModel::shape(Text new_text, bool turkic, std::vector<char32_t>& out) const {
  if (whole_.shouts() || words_.size() != new_words_) return whole_.apply(new_text, turkic, out);
  for (const CaseShape& word : words_) {
    const Text between = take_while(new_text, is_in_word, false);
    out.insert(out.end(), between.begin(), between.end());
    word.apply(take_while(new_text, is_in_word, true), turkic, out);
  }
  out.insert(out.end(), new_text.begin(), new_text.end());
}

}  // namespace skf::replace
