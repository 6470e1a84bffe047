// An anchor is the few characters of a needle that a folded search looks for in the unfolded text.
#pragma once

#include "literal/evidence.hpp"

namespace skf::literal {

template <class Unit>
struct Anchor {
  size_t symbol_index;  // Of its first character, whose start is what a sweep finds.
  size_t offset;        // Of that character in the needle's usual spelling.
  // It misses no spelling. Most filters pass only the usual one, and watch for any other.
  scan::Filter<Unit> filter;
  bool expects_unusual;          // The text is known to have others, and no anchor avoids them.
  bool is_whole_needle = false;  // The filter is for the usual spelling of all of the needle,
  bool is_exact = false;         // and passes nothing else.
  bool starts_with_line_end = false;
  scan::AnySpelling<Unit> any{};  // For the text at which the filter stops.
};

// The layout must have characters. Without a sample, it guesses which are rare.
template <class Unit>
Anchor<Unit> choose_anchor(const FoldedNeedle& needle, const Layout<Unit>& layout,
                           const Evidence& evidence, const scan::Sample<Unit>* sample);

}  // namespace skf::literal
