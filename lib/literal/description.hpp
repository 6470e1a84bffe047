// The properties of a pattern that is literal text, whether one needle or several.
#pragma once

#include "search/edge_tests.hpp"
#include "unicode/fold_rules.hpp"

namespace skf::literal {

struct Description {
  std::span<const char32_t> symbols;  // All of them, folded.
  unicode::FoldOptions options;
  size_t longest_symbols;
  std::array<uint64_t, 2> longest_units;  // Of a match, by encoding.
  bool is_linear = true;
};

inline void describe(const Description& literal, search::Pattern& pattern) {
  const auto may_take_line_end = [&](char32_t symbol) {
    return symbol == U'\n' || symbol == U'\r' || (symbol == U' ' && literal.options.spacing);
  };
  const bool by_lines = std::ranges::none_of(literal.symbols, may_take_line_end);
  pattern.symbols = literal.symbols;
  pattern.reading = literal.options.bits();
  pattern.start_up_units = literal.longest_symbols;
  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    pattern.overlap_units[encoding] = saturating_sub(literal.longest_units[encoding], 1);
    pattern.traits[encoding] = {
        .size = 0,
        .flags = (by_lines ? uint32_t{SKF_TRAIT_BY_LINES} : 0) |
                 (literal.is_linear ? uint32_t{SKF_TRAIT_LINEAR} : 0),
        // Flags pair up from the start of their run, however far back that is.
        .looks_behind = pattern.has(SKF_WHOLE_GRAPHEME) ? UINT64_MAX : search::kEdgeContextUnits,
        .looks_ahead = literal.longest_units[encoding] + search::kEdgeContextUnits};
  }
}

}  // namespace skf::literal
