#include "compile.hpp"

#include "base/error.hpp"
#include "literal/pattern.hpp"
#include "regex/pattern.hpp"

namespace skf {

search::PatternRef compile(const skf_query& query) {
  constexpr uint32_t kKnownFlags = (SKF_NO_WORK_LIMIT << 1) - 1;
  constexpr uint32_t kRegexFlags = SKF_REGEX | SKF_ACROSS_LINES | SKF_IGNORE_CASE | SKF_SMART_CASE |
                                   SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME | SKF_ANY_NEWLINE |
                                   SKF_ESCAPES | SKF_NO_WORK_LIMIT;
  const bool is_regex = (query.flags & SKF_REGEX) != 0;
  if ((query.flags & ~kKnownFlags) != 0 || query.algorithm > SKF_ALGORITHM_BOYER_MOORE) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {}, "A flag or the algorithm is unknown to this version.");
  }
  if (is_regex && (query.flags & ~kRegexFlags) != 0) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {},
                  "A regex cannot overlap or match loosely: only the options for case, whole "
                  "words, whole graphemes and lines apply.");
  }
  if (query.word_characters.length > search::kMaxNeedleUnits) {
    throw Problem(SKF_ERROR_LIMIT, {}, "The word characters are over 1,048,576 units long.");
  }
  if (is_regex && query.needle.length != 0) return std::make_shared<const regex::Pattern>(query);
  return std::make_shared<const literal::Pattern>(query);
}

}  // namespace skf
