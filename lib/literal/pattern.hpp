// A compiled needle of literal text, folded or not.
#pragma once

#include "literal/chains.hpp"
#include "search/pattern.hpp"

namespace skf::literal {

// How to search a text of one encoding.
template <class Unit>
struct Plan {
  Plan(const FoldedNeedle& needle, scan::Algorithm algorithm);

  bool can_match;  // False for an empty needle, or one ill-formed in the other encoding's way.
  std::optional<scan::Needle<Unit>> literal;
  std::optional<Anchor<Unit>> anchor;  // For a needle that is not literal.
  Chains<Unit> chains;
  // For a short look, if candidates are simple to check: it passes where an occurrence starts.
  std::optional<scan::Filter<Unit>> nearby_filter;
  std::vector<Unit> folded_units;  // What they are checked against, unless the needle is literal.
  uint64_t max_match_units = 0;
};

class Pattern final : public search::Pattern {
 public:
  // The query's flags, encoding and algorithm must be known ones.
  explicit Pattern(const skf_query& query);

  const FoldedNeedle& needle() const { return needle_; }
  scan::Algorithm algorithm() const { return algorithm_; }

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

  bool find(Direction direction, const skf_text& text, Range within,
            skf_range& match) const override;
  std::optional<uint64_t> resumption(search::Search& /*search*/, search::Walk /*walk*/,
                                     skf_range last) const override {
    return has(SKF_OVERLAPPING) ? last.start + 1 : last.end;
  }
  skf_traits traits(uint32_t encoding) const override;
  bool matches_can_hide_others() const override { return matches_can_hide_others_; }
  uint64_t max_match_units(uint32_t encoding) const override;
  uint64_t reach_units(uint32_t encoding) const override;
  size_t start_up_units() const override { return needle_.symbols().size(); }
  size_t size_bytes() const override;
  bool has_same_matches_as(const search::Pattern& any) const override;
  size_t narrows(const search::Pattern& any) const override;

 private:
  Pattern(const skf_query& query, std::vector<char32_t> code_points);

  void lend_search(const skf_text& text, search::Context& context, UseSearch use,
                   void* argument) const override;

  scan::Algorithm algorithm_;
  FoldedNeedle needle_;
  bool may_split_code_points_;
  bool matches_can_hide_others_;
  Plan<char16_t> utf16_;
  Plan<char8_t> utf8_;
};

}  // namespace skf::literal
