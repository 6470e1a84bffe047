#include "search/pattern.hpp"

#include "text/code_points.hpp"

namespace skf::search {

Pattern::Pattern(const skf_query& query) : flags_(query.flags) {
  if (has(SKF_WHOLE_WORD))
    word_characters_ = text::decode_all(query.word_characters, query.encoding);
  std::ranges::sort(word_characters_);
}

bool Pattern::tests_same_edges_as(const Pattern& other) const {
  return ((flags_ ^ other.flags_) & (SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME)) == 0 &&
         word_characters_ == other.word_characters_;
}

}  // namespace skf::search
