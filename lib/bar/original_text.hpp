// A document as it was before some of its matches were replaced, read through the document as it
// is.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "bar/slice.hpp"

namespace skf::bar {

class OriginalText {
 public:
  // Good for as long as `present` and this are.
  skf_text over(const skf_text& present);

  // In the text's order: `old_bytes` stood where `new_text` does now.
  // Returns their range in the original.
  skf_range add(skf_range new_text, std::shared_ptr<const std::string> old_bytes,
                uint32_t encoding);

  // Where a range of the original stands now. Nothing if any of it has been replaced.
  std::optional<skf_range> now(skf_range range) const;

  // The reverse. Nothing if any of it is new text.
  std::optional<skf_range> then(skf_range range) const;
  // The same, but widened to take in whatever it touches.
  skf_range around(skf_range range) const;
  Area around(Area area) const;
  // Those of a change's copies whose text is still there, in the present offsets.
  std::vector<skf_copy> now(std::span<const skf_copy> copies) const;

  // How many replaced matches come before this range of the original.
  size_t replaced_before(skf_range range) const;

 private:
  struct Piece {
    skf_range range;  // In the original.
    skf_range new_text;
    std::shared_ptr<const std::string> old_bytes;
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
