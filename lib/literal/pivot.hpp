// An anchor for loose matching in UTF-8 that needs only probes, and so is swept as fast as for a
// needle that ignores case. It serves wherever the needle has three ASCII symbols in a row.
//
// One symbol, the pivot, is probed for as itself or as the first byte of another spelling. A byte
// beside it is then either the neighbouring symbol or else beyond ASCII, whatever accents there
// are. For "exemple" with the pivot m, the filter is
//
//   x or not ASCII,  e or not ASCII,  m or 0xE1,  p or not ASCII
//
// A second byte before the pivot can be tested, since a character beyond ASCII has two at least. A
// second byte after it cannot, since the pivot's own length is unknown.
#pragma once

#include "literal/anchor.hpp"

namespace skf::literal {

// The most selective, by the sample or else by guess. Nothing unless it is likely to beat a chain.
std::optional<Anchor<char8_t>> choose_pivot(const FoldedNeedle& needle,
                                            const scan::Sample<char8_t>* sample);

}  // namespace skf::literal
