// A document as it was before some of its matches were replaced, read through the document as it
// is.
#pragma once

#include <optional>
#include <string>

#include "bar/ranges.hpp"

namespace skf::bar {

class OriginalText {
 public:
  // Good for as long as `present` and this are.
  skf_text over(const skf_text& present);

  // `range` is in the original's offsets, and `old_bytes` are its units.
  void replaced(skf_range range, std::string old_bytes, uint64_t new_units);

  // Where a range of the original stands now. Nothing if any of it has been replaced.
  std::optional<skf_range> now(skf_range range) const;

  size_t replaced_count() const { return pieces_.size(); }

 private:
  struct Piece {
    skf_range range;
    std::string old_bytes;
    uint64_t shift_after;  // From an original offset to a present one, modulo 2^64.
  };
  using Pieces = std::vector<Piece>;

  uint64_t shift_before(Pieces::const_iterator piece) const {
    return piece == pieces_.begin() ? 0 : piece[-1].shift_after;
  }
  int32_t read(uint64_t offset, bool is_forward, skf_span* spans, uint32_t capacity) const;

  skf_text present_{};
  Pieces pieces_;  // Sorted.
};

}  // namespace skf::bar
