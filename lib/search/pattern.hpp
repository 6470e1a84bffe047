// A compiled query. It never changes, so any number of threads may search with it.
#pragma once

#include <skipfind/skipfind.h>

#include "search/anchor.hpp"

namespace skf::search {

inline constexpr size_t kMaxNeedleUnits = size_t{1} << 20;

// How to search a text of one encoding.
template <class Unit>
struct Plan {
  Plan(const FoldedNeedle& needle, scan::Algorithm algorithm);

  bool can_match;  // False for an empty needle, or one ill-formed in the other encoding's way.
  std::optional<scan::Needle<Unit>> literal;
  std::optional<Anchor<Unit>> anchor;  // For a needle that is not literal.
  // For a short look, if candidates are simple to check: it passes where an occurrence starts.
  std::optional<scan::Filter<Unit>> nearby_filter;
  std::vector<Unit> folded_units;  // What they are checked against, unless the needle is literal.
  uint64_t max_match_units = 0;
};

class Pattern {
 public:
  // The query's flags, encoding and algorithm must be known ones.
  explicit Pattern(const skf_query& query);

  const FoldedNeedle& needle() const { return needle_; }
  scan::Algorithm algorithm() const { return algorithm_; }
  bool has(uint32_t flag) const { return (flags_ & flag) != 0; }
  std::span<const char32_t> word_characters() const { return word_characters_; }

  template <class Unit>
  const Plan<Unit>& plan() const {
    if constexpr (sizeof(Unit) == 1) {
      return utf8_;
    } else {
      return utf16_;
    }
  }

  // Whether equal units could still be only part of a code point of the text.
  bool may_split_code_points() const { return may_split_code_points_; }
  bool tests_edges() const {
    return has(SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME) || may_split_code_points_;
  }
  // Whether the match set can be less than all occurrences.
  bool matches_can_hide_others() const { return matches_can_hide_others_; }

  uint64_t max_match_units(uint32_t encoding) const;
  // How far from its start the text can decide a match, in either direction, flag runs apart.
  uint64_t reach_units(uint32_t encoding) const;

  bool has_same_matches_as(const Pattern& other) const;
  // Whether this needle can only occur where the `shorter` one does, before any test of edges.
  bool narrows(const Pattern& shorter) const;

 private:
  Pattern(const skf_query& query, std::vector<char32_t> code_points);

  uint32_t flags_;
  scan::Algorithm algorithm_;
  FoldedNeedle needle_;
  std::vector<char32_t> word_characters_;  // Sorted.
  bool may_split_code_points_;
  bool matches_can_hide_others_;
  Plan<char16_t> utf16_;
  Plan<char8_t> utf8_;
};

}  // namespace skf::search
