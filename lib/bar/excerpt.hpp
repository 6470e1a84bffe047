// The text around the selection, which tells what Ctrl+F should take it for.
#pragma once

#include "bar/ranges.hpp"
#include "bar/typing.hpp"

namespace skf::bar {

// Its ranges are in the document's offsets.
class Excerpt {
 public:
  Excerpt(skf_span units, uint32_t encoding, uint64_t offset)
      : units_(units), encoding_(encoding), offset_(offset) {}

  // Nothing if it is too long for a field, or cannot be typed into one.
  std::optional<std::u16string> text_of(skf_range range) const;
  bool holds_line_end(skf_range range) const;
  skf_range word_at(uint64_t caret, std::u16string_view word_characters) const;
  // False too if it takes more than a moment to tell.
  bool is_match(const search::PatternRef& pattern, skf_range range) const;

 private:
  skf_span part(skf_range range) const;

  skf_span units_;
  uint32_t encoding_;
  uint64_t offset_;
};

inline constexpr uint64_t kLongestTakenUnits = 2000;

}  // namespace skf::bar
