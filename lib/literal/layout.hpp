// How a text usually spells a needle, for the block tests.
#pragma once

#include "literal/anchor.hpp"
#include "scan/block_tests.hpp"

namespace skf::literal {

// Most texts have composed letters and LF. The others have decomposed letters, or CRLF.
enum class Form : uint8_t { kShort, kLong };

template <class Unit>
struct NeedleLayout : scan::Layout<Unit> {
  NeedleLayout(const FoldedNeedle* needle, Form form);

  // False for a needle that is too long, or that starts with a mark.
  bool is_usable() const { return !offsets.empty(); }

  // For each symbol, the offset of the letter that holds it.
  std::vector<uint8_t> offsets;
  std::optional<Anchor<Unit>> anchor;  // By guess, if there are other spellings to leave out.
};

}  // namespace skf::literal
