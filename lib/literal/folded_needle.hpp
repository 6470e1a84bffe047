// The needle after folding, and the ways that each of its symbols can be spelled in a text.
#pragma once

#include <optional>

#include "scan/needle.hpp"
#include "unicode/fold_table.hpp"

namespace skf::literal {

// The symbols of some typed text. `table` is null if nothing is folded. Throws a Problem, placed in
// code points, for an overlong character.
std::vector<char32_t> fold(std::vector<char32_t> code_points, const unicode::FoldTable* table);

uint64_t max_code_points_in_match(std::span<const char32_t> symbols, unicode::FoldOptions options);

// What is known of one symbol wherever it stands in a match of this needle.
struct Spellings {
  // The code points whose folded forms start with it.
  std::span<const char32_t> code_points;
  // Where a character's folded form starts with it, the character starts with one of those.
  bool marks_its_character;
  // It is always the first symbol of a character.
  bool always_first;
  // It is always first, and always the whole of what one code point folds to.
  bool always_alone;
};

// A long repetition that a needle starts with. Text that repeats in the same way agrees with most
// of the needle, but never both at `end` and one period before it.
struct Repetition {
  size_t end;  // The symbol that breaks it.
  size_t period;
};

class FoldedNeedle {
 public:
  // Throws SKF_ERROR_LIMIT for an overlong character.
  FoldedNeedle(std::vector<char32_t> code_points, unicode::FoldOptions options, bool open_end);

  unicode::FoldOptions options() const { return options_; }
  // Whether it may stop inside the folded form of an occurrence's last character.
  bool has_open_end() const { return open_end_; }
  std::span<const char32_t> symbols() const { return symbols_.units(); }
  // A last Korean letter that is compared key by key, and is not among the symbols. Or else 0.
  char32_t last_letter() const { return last_letter_; }
  const scan::Needle<char32_t>& as_scan_needle() const { return symbols_; }

  // These two are there only if the options fold anything.
  const unicode::FoldTable& table() const { return *table_; }
  const Spellings& spellings_at(size_t index) const;

  // Whether only the symbols themselves can match, so that the text needs no folding.
  bool is_literal() const { return literal_; }
  // Whether each symbol is always one whole code point of the text, as under simple case folding.
  bool is_one_to_one() const { return one_to_one_; }

  bool stands_for_a_run(char32_t symbol) const { return options_.joins_into(symbol); }
  // Whether a mark after its last letter would make that another character.
  bool can_be_joined() const { return options_.canonical || options_.invisibles; }
  // Whether the symbol can belong to the one before it, as an accent or a Korean vowel does.
  bool is_mark(char32_t symbol) const {
    return table_->entry(symbol).may_join() && !stands_for_a_run(symbol);
  }
  size_t end_of_marks_after(size_t index) const {
    while (++index < symbols().size() && is_mark(symbols()[index])) {
    }
    return index;
  }
  uint64_t max_match_code_points() const;

  bool can_overlap_itself() const { return can_overlap_itself_ || last_letter_ != 0; }
  const std::optional<Repetition>& repetition() const { return repetition_; }

 private:
  std::vector<char32_t> without_last_letter(std::vector<char32_t> symbols);
  void find_repetitions();
  void find_spellings();
  Spellings facts_from(char32_t symbol, std::span<const unicode::FoldTable::Source> sources) const;

  unicode::FoldOptions options_;
  bool open_end_;
  std::shared_ptr<const unicode::FoldTable> table_;
  char32_t last_letter_ = 0;
  scan::Needle<char32_t> symbols_;
  std::vector<char32_t> alphabet_;    // Sorted.
  std::vector<Spellings> spellings_;  // For each of the alphabet.
  std::vector<char32_t> code_points_;
  std::optional<Repetition> repetition_;
  bool can_overlap_itself_ = false;
  bool one_to_one_ = true;
  bool literal_ = true;
};

}  // namespace skf::literal
