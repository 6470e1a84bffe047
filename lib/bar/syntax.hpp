// Where the comments and strings are, as the host has said or the lexer has found. It holds from
// the text's start to an offset. What lies beyond an edit is kept too, in case the host finds it
// unchanged.
#pragma once

#include <skipfind/bar.h>

#include "bar/moving_ranges.hpp"
#include "bar/slice.hpp"
#include "lexer/reading.hpp"

namespace skf::bar {

// The arguments of skf_bar_syntax.
struct SyntaxAnswer {
  skf_range covered;
  std::span<const skf_range> ranges;
  const uint32_t* tags;
  bool rest_is_unchanged;
};

class Syntax {
 public:
  uint64_t known_until() const { return known_until_; }
  // Whether the host said any of it before an edit.
  bool is_patched() const { return is_patched_; }

  void follow(const skf_edit& edit);
  void add(const SyntaxAnswer& answer);
  void read_more(const skf_text& text, lexer::Rule language);

  // Where to search within `scope`, for SKF_BAR_IN_CODE or one of its fellows. A place that may yet
  // go on is left out, since a match could end at its cut.
  Places places(uint32_t where, const Ranges& scope, bool is_complete) const;

 private:
  struct Token {
    skf_range range;
    uint32_t tag;
  };

  MovingRanges<Token> tokens_;
  uint64_t known_until_ = 0;
  // The tokens here were right before the last edits, which all lie before it.
  skf_range unedited_{};
  bool is_patched_ = false;
  std::optional<lexer::Reading> reading_;
};

}  // namespace skf::bar
