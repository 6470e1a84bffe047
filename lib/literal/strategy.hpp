// The strategy for one needle of literal text, folded or not.
#pragma once

#include "literal/anchor.hpp"
#include "search/pattern.hpp"

namespace skf::literal {

// How to search a text of one encoding.
template <class Unit>
struct Plan {
  Plan(const FoldedNeedle& needle, scan::Algorithm algorithm);

  bool can_match;  // False for an empty needle, or one ill-formed in the other encoding's way.
  std::optional<scan::Needle<Unit>> literal;
  // For a needle that is not literal. Without an anchor, it is searched for in windows.
  std::optional<Layout<Unit>> layout;
  std::optional<Anchor<Unit>> anchor;
  std::optional<scan::WordLetters<Unit>> word_letters;  // If masks are to tell whole words.
  // For a short look, if candidates are simple to check: it passes where an occurrence starts.
  std::optional<scan::Filter<Unit>> nearby_filter;
  std::vector<Unit> folded_units;  // What they are checked against, unless the needle is literal.
  uint64_t max_match_units = 0;
};

class Strategy final : public search::Strategy {
 public:
  // Throws a Problem, placed in code points.
  Strategy(std::vector<char32_t> code_points, uint32_t flags, scan::Algorithm algorithm,
           std::span<const char32_t> word_characters);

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
  bool tests_edges() const { return tests_edges_; }

  // A walk with no deadline, in either direction.
  void list_occurrences(const search::Pattern& pattern, Direction direction, const skf_text& text,
                        search::Context& context, search::Walk& walk, search::Sink& sink) const;

  void lend_cursor(const search::Pattern& pattern, const skf_text& text, search::Context& context,
                   UseCursor use, void* argument) const override;
  std::optional<bool> find_directly(const search::Pattern& pattern, Direction direction,
                                    const skf_text& text, Range within,
                                    skf_range& match) const override;
  size_t narrows(const search::Strategy& any) const override;
  size_t size_bytes() const override;

 private:
  scan::Algorithm algorithm_;
  FoldedNeedle needle_;
  bool may_split_code_points_;
  bool tests_edges_;
  Plan<char16_t> utf16_;
  Plan<char8_t> utf8_;
};

// Makes `pattern` search for the needle, folded as `flags` say. Throws as above.
void compile(std::vector<char32_t> needle, uint32_t flags, scan::Algorithm algorithm,
             search::Pattern& pattern);

}  // namespace skf::literal
