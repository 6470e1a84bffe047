// The tests that a pattern's flags put on both edges of a match.
#pragma once

#include <utility>

#include "search/pattern.hpp"
#include "text/reader.hpp"
#include "unicode/word_edges.hpp"

namespace skf::search {

// Characters, words and graphemes each look no further from an edge than this.
inline constexpr uint64_t kEdgeContextUnits =
    uint64_t{unicode::ComposedSides::kMaxCodePoints + 2} * text::kMaxUnitsPerCodePoint<char8_t>;

// `range`, and all that the edge tests since the last call of this can have read around it.
inline Range with_edge_context(Range range, Context& context) {
  range = range.widened_by(kEdgeContextUnits);
  if (std::exchange(context.flag_run.was_long, false)) range.start = 0;
  return range;
}

template <class Unit>
class EdgeTests {
 public:
  EdgeTests(const Pattern& pattern, text::Reader<Unit>& reader, Context& context)
      : pattern_(pattern),
        work_(context.edge_work),
        words_(reader, pattern.word_characters, pattern.has(unicode::kCanonicalFlags),
               context.edge_work),
        graphemes_(reader, context.flag_run, context.edge_work) {}

  // In code points read so far.
  uint64_t work() const { return work_; }

  bool passes(uint64_t edge) {
    return (!pattern_.has(SKF_WHOLE_GRAPHEME) || graphemes_.passes(edge)) &&
           (!pattern_.has(SKF_WHOLE_WORD) || words_.passes(edge));
  }

  bool passes_as_end(uint64_t edge) {
    if (!pattern_.has(SKF_OPEN_END)) return passes(edge);
    return !pattern_.has(SKF_WHOLE_WORD) || words_.passes(edge);
  }

 private:
  const Pattern& pattern_;
  const uint64_t& work_;
  unicode::WordEdges<text::Reader<Unit>> words_;
  unicode::GraphemeEdges<text::Reader<Unit>> graphemes_;
};

}  // namespace skf::search
