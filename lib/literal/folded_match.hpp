// Compares a needle with the text around one candidate, folding a character at a time. It is the
// definition of an occurrence, and takes whatever a block's masks leave in doubt.
#pragma once

#include <optional>

#include "literal/folded_needle.hpp"
#include "unicode/characters.hpp"

namespace skf::literal {

struct Comparison {
  Range range;                     // What was folded: the occurrence, unless there is a mismatch.
  std::optional<size_t> mismatch;  // The symbol at which the text stopped agreeing.
};

template <class Text>
class FoldedMatch {
 public:
  FoldedMatch(const FoldedNeedle& needle, unicode::Characters<Text>& characters, uint64_t length)
      : symbols_(needle.symbols()),
        open_end_(needle.has_open_end()),
        characters_(characters),
        length_(length) {}

  // Whether an occurrence inside `limits` has the symbol of that index at `offset`.
  Comparison around(uint64_t offset, size_t index, Range limits) {
    Range range = {offset, offset};
    size_t mismatch = index;
    if (offset >= length_ || characters_.starts_character(offset)) {
      mismatch = grow_forward(range, index, limits.end);
      if (mismatch == kNone) mismatch = grow_backward(range, index, limits.start);
    }
    if (mismatch == kNone) return {range, std::nullopt};
    return {range, std::min(mismatch, symbols_.size() - 1)};
  }

 private:
  using Cursor = typename unicode::Characters<Text>::Cursor;
  static constexpr size_t kNone = SIZE_MAX;

  size_t grow_forward(Range& range, size_t index, uint64_t limit) {
    for (Cursor cursor{range.end}; index < symbols_.size();) {
      if (cursor.offset >= limit) return index;
      const auto folded = characters_.template step<kForward>(cursor).folded;
      const bool first_vanished = range.empty() && folded.empty();
      range.end = cursor.offset;
      if (range.end > limit || first_vanished) return index;
      for (const char32_t symbol : folded) {
        if (index == symbols_.size()) return open_end_ ? kNone : index - 1;
        if (symbol != symbols_[index]) return index;
        ++index;
      }
    }
    return kNone;
  }

  size_t grow_backward(Range& range, size_t unmatched, uint64_t limit) {
    for (Cursor cursor{range.start}; unmatched > 0;) {
      if (cursor.offset <= limit) return unmatched - 1;
      const auto folded = characters_.template step<kBackward>(cursor).folded;
      range.start = cursor.offset;
      if (range.start < limit || folded.size() > unmatched) return unmatched - 1;
      for (size_t left = folded.size(); left > 0; --left) {
        if (folded[left - 1] != symbols_[--unmatched]) return unmatched;
      }
    }
    return kNone;
  }

  std::span<const char32_t> symbols_;
  bool open_end_;
  unicode::Characters<Text>& characters_;
  uint64_t length_;
};

}  // namespace skf::literal
