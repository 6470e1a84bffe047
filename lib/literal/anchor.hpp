// An anchor keeps folded search on the vector path: a filter that passes wherever one chosen symbol
// of the needle could stand in the unfolded text.
//
// Where neighbouring symbols always take the same number of units, as nearly all do when only case
// is ignored, they form a rigid run and several can be probed at once. Where anything may lie
// between them, as when accents are ignored, one symbol is tested against all its spellings, or a
// few by a chain (chains.hpp) or around a pivot (pivot.hpp).
#pragma once

#include <optional>

#include "literal/folded_needle.hpp"

namespace skf::literal {

template <class Unit>
struct Anchor {
  size_t symbol_index;  // The filter passes where the character that starts with this one starts.
  scan::Filter<Unit> filter;
  bool conclusive;          // Whatever passes is an occurrence, of the filter's width.
  size_t units_before = 0;  // It passes this far before that character, and still inside the match.
};

// What a search has learned since it began.
template <class Unit>
struct Evidence {
  scan::Sample<Unit> sample;
  std::optional<size_t> stubborn_miss;  // A symbol at which false candidates keep failing.
};

// A match starts with a whole character, so its first symbol is first whatever it may be later.
inline bool can_anchor_at(const FoldedNeedle& needle, size_t index) {
  const Spellings& spellings = needle.spellings_at(index);
  return index == 0 ? spellings.marks_its_character : spellings.always_first;
}

// The most selective anchor, by the evidence or else by guess. There is none for a needle made
// only of symbols that can stand inside a character, such as a lone accent.
template <class Unit>
std::optional<Anchor<Unit>> choose_anchor(const FoldedNeedle& needle,
                                          const Evidence<Unit>* evidence);

// An anchor on the first symbol, if there can be one, however little it rejects.
template <class Unit>
std::optional<Anchor<Unit>> anchor_at_start(const FoldedNeedle& needle);

}  // namespace skf::literal
