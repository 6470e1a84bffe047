// How a text usually spells a needle, and what else may stand for each of its characters.
#pragma once

#include "literal/code_point_sets.hpp"
#include "literal/folded_needle.hpp"
#include "text/utf.hpp"

namespace skf::literal {

// Most texts have neither.
struct Habits {
  bool operator==(const Habits&) const = default;

  bool crlf = false;
  bool decomposed = false;
};

// A code point that the text can have where the needle has a certain character.
struct Source {
  // What it folds to, against that character.
  enum class Covers : uint8_t {
    kAll,
    kLetter,  // The same letter with other marks, which those that follow may put right.
    kMore,    // The next character too, as ß does for "ss".
    kMark,
  };

  char32_t code_point;
  Covers covers;
  bool is_unusual;  // Every spelling of the character but the usual one holds such a source.
};

// A letter of the needle with its marks.
struct Character {
  bool is_line_end() const { return is_run && symbol == U'\n'; }

  size_t symbol_index;
  char32_t symbol;
  size_t offset;        // Where its usual spelling starts, in units,
  size_t first_letter;  // and among the code points of that spelling.
  size_t first_source;
  bool can_start;  // Wherever it stands in a match, a character of the text starts.
  bool is_run;     // It stands for any run of white space, or for any line end.
  bool has_marks;
  bool has_spacing_marks = false;  // One of them can be a character of its own in the text.
  bool has_unusual_sources = false;
  bool has_fixed_length = true;  // Each of its spellings is one code point, as long as the usual.
  bool has_longer_sources = false;  // Those that cover more.
};

// Some of a layout's characters in a row, by index.
struct Run {
  size_t size() const { return end - first; }

  size_t first;
  size_t end;
};

// More would seldom offer a rarer letter, and a longer needle has too few matches to need masks.
inline constexpr size_t kMaxLayoutCharacters = 32;
// Less than a leaf of a rope that is swept in place.
inline constexpr size_t kMaxLayoutUnits = 128;

template <class Unit>
struct Layout {
  // It covers a long needle only near the symbol of that index.
  Layout(const FoldedNeedle& needle, Habits text_habits, size_t near);

  size_t offset_of(size_t index) const { return start_of(index, &Character::offset, usual.width); }
  size_t width_of(Run run) const { return offset_of(run.end) - offset_of(run.first); }
  Range symbols_of(Run run) const {
    return {characters[run.first].symbol_index,
            start_of(run.end, &Character::symbol_index, end_symbol)};
  }
  std::span<const Source> sources_of(Run run) const {
    return std::span(sources)
        .first(start_of(run.end, &Character::first_source, sources.size()))
        .subspan(characters[run.first].first_source);
  }
  std::span<const scan::UsualLetter<Unit>> letters_of(size_t index) const {
    return std::span(usual.letters)
        .first(start_of(index + 1, &Character::first_letter, usual.letters.size()))
        .subspan(characters[index].first_letter);
  }
  Run all() const { return {0, characters.size()}; }
  bool is_all(Run run) const { return is_whole_needle && run.size() == characters.size(); }

  Habits habits;
  scan::UsualSpelling<Unit> usual;
  // None if no symbol is sure to start a character of the text, as for a lone accent.
  std::vector<Character> characters;
  std::vector<Source> sources;
  std::vector<char32_t> likely;  // Code points that the text is likely to be full of.
  std::shared_ptr<const Marks<Unit>> marks;
  size_t end_symbol = 0;
  bool is_whole_needle = false;  // Only then does the usual spelling make a match.
  bool is_only_spelling = false;

 private:
  size_t start_of(size_t index, size_t Character::*field, size_t end) const {
    return index < characters.size() ? characters[index].*field : end;
  }
};

}  // namespace skf::literal
