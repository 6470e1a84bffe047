// Whole grapheme: an edge must be a boundary between user-perceived characters.
#pragma once

#include "base/range.hpp"
#include "text/utf.hpp"
#include "unicode/break_oracle.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::unicode {

// Regional indicators pair up into flags from the start of their run, however far back that is.
// This remembers the last run, so that a long one is walked once and not once for each edge in it.
struct FlagRun {
  Range known{};          // From the run's true start, as far as it has been read.
  bool was_long = false;  // Set whenever an answer depends on text beyond the usual context.
};

template <class Text>
class GraphemeEdges {
 public:
  // `work` counts the code points read.
  GraphemeEdges(Text& text, FlagRun& run, uint64_t& work) : text_(text), run_(run), work_(work) {}

  bool passes(uint64_t edge) {
    if (edge == 0 || edge >= text_.length()) return true;
    ++work_;
    const text::CodePoint previous = text_.code_point_before(edge);
    const GraphemeClass before = grapheme_class(previous.value);
    const GraphemeClass after = grapheme_class(text_.code_point_at(edge).value);
    if (before == GraphemeClass::kComplex || after == GraphemeClass::kComplex) {
      work_ += BreakOracle::kWork;
      return oracle_.is_boundary(BreakContext(text_, edge, BreakContext::kMaxBefore, 1));
    }
    if (before == GraphemeClass::kPlain || after == GraphemeClass::kPlain) return true;
    const uint64_t indicators = (edge - start_of_run(edge)) / previous.length_units;
    run_.was_long = run_.was_long || indicators >= BreakContext::kMaxBefore;
    return indicators % 2 == 0;
  }

 private:
  uint64_t start_of_run(uint64_t edge) {
    uint64_t start = edge;
    for (; start > 0; ++work_) {
      if (start > run_.known.start && start <= run_.known.end) {
        run_.known.end = std::max(run_.known.end, edge);
        return run_.known.start;
      }
      const text::CodePoint code_point = text_.code_point_before(start);
      if (grapheme_class(code_point.value) != GraphemeClass::kRegionalIndicator) break;
      start -= code_point.length_units;
    }
    run_.known = {start, edge};
    return start;
  }

  Text& text_;
  FlagRun& run_;
  uint64_t& work_;
  BreakOracle oracle_{BreakOracle::Kind::kGrapheme};
};

}  // namespace skf::unicode
