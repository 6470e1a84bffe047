// An anchor is one place in a needle, with a filter that passes wherever that place could stand in
// the unfolded text. It lets the vector scan find the candidates of a folded search.
//
// The filter compares a few units, from a run of letters that each take the same number of units
// however they are spelled. Where there is no such run, as when accents are ignored, one letter is
// looked up among all its spellings, or a few by a chain (chains.hpp). Both are slower, so in
// ordinary text a filter for only the needle's usual spelling is used instead.
#pragma once

#include <optional>

#include "literal/folded_needle.hpp"

namespace skf::literal {

template <class Unit>
struct Anchor {
  size_t symbol_index;  // The place is where the character that starts with this symbol starts.
  scan::Filter<Unit> filter;
  bool is_exact;                     // It passes only the needle's letters, all of them.
  bool needs_ordinary_text = false;  // It passes only their usual spellings.
  scan::Frequency passing = 1;       // As expected when it was chosen.
  size_t units_before = 0;  // It passes this far before the place, and still inside the match.

  // Its time, as the share of the text's positions whose folding would take as long.
  scan::Frequency cost() const { return cost_if(passing); }
  scan::Frequency cost_if(scan::Frequency passed) const {
    using Kind = typename scan::Filter<Unit>::Kind;
    const scan::Frequency sweep = !filter.has_probes()                 ? 0.003F
                                  : filter.kind == Kind::kTwoSpellings ? 0.001F
                                                                       : 0;
    return sweep + (needs_ordinary_text ? 0.0006F : 0) + (is_exact ? 0 : passed);
  }
};

// What a search has learned since it began.
template <class Unit>
struct Evidence {
  scan::Sample<Unit> sample;
  std::optional<size_t> frequent_miss;  // A symbol at which false candidates keep failing.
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

// The same among the letters of a layout.
template <class Unit>
Anchor<Unit> anchor_for_layout(const scan::Layout<Unit>& layout, const Evidence<Unit>* evidence);

// An anchor on the first symbol, if there can be one, however little it rejects.
template <class Unit>
std::optional<Anchor<Unit>> anchor_at_start(const FoldedNeedle& needle);

}  // namespace skf::literal
