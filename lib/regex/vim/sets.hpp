// The sets of Vim's dialect, as Neovim has them with its options at their defaults.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "regex/syntax/char_set.hpp"

namespace skf::regex::vim {

// What belongs to the character before it, so that `.` takes both.
const CharSet& joiners();
// Those of them before which no match may end.
const CharSet& composing_marks();

// From a set as a pattern gives it to one for the text. Vim holds a NUL as LF, so a pattern's LF
// stands for NUL, and no set has a line end unless that is asked for.
CharSet within_line(const CharSet& typed);

class Classes {
 public:
  explicit Classes(const CharSet& more_keywords);

  // A word is a run of one of these, so kanji and the kana after them are two words.
  const std::vector<CharSet>& kinds_of_word() const { return kinds_of_word_; }

  // For the letter of \s, \K and their kin. Nothing if there is no such class.
  std::optional<CharSet> of_letter(char32_t letter) const;
  // For the name in [:alpha:].
  std::optional<CharSet> of_name(std::u32string_view name) const;

 private:
  std::vector<CharSet> kinds_of_word_;
  CharSet keywords_;
};

}  // namespace skf::regex::vim
