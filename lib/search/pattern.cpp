#include "search/pattern.hpp"

#include "text/code_points.hpp"

namespace skf::search {

Pattern::Pattern(const skf_query& query) : flags(query.flags) {
  if (has(SKF_WHOLE_WORD | SKF_VIM))
    word_characters = text::decode_all(query.word_characters, query.encoding);
  std::ranges::sort(word_characters);
}

bool Pattern::has_same_matches_as(const Pattern& other) const {
  // A search that was refused must be made again once the limit on work is lifted.
  constexpr uint32_t kTellingFlags = SKF_REGEX | SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME |
                                     SKF_OVERLAPPING | SKF_OPEN_END | SKF_NO_WORK_LIMIT | SKF_TYPOS;
  return ((flags ^ other.flags) & kTellingFlags) == 0 && reading == other.reading &&
         group_count == other.group_count && word_characters == other.word_characters &&
         std::ranges::equal(symbols, other.symbols);
}

}  // namespace skf::search
