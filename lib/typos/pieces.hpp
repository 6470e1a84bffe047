// The first filter. Cut into one piece more than it allows typos, the needle has a piece that no
// typo touches: "rec" or "eive" is in every misspelling of "receive". A swap where two pieces meet
// would spoil both, so each piece is also looked for with that swap made, as "reec".
#pragma once

#include <optional>

#include "scan/prefix_filter.hpp"
#include "typos/needle.hpp"

namespace skf::typos {

template <class Unit>
struct Pieces {
  explicit Pieces(const Needle* needle);

  // It passes at the code point that holds the first symbol of any piece. A needle that is mostly
  // marks or white space has none, and all of the text must then be read.
  std::optional<scan::PrefixFilter<Unit>> filter;
  Places first_symbols = 0;
};

}  // namespace skf::typos
