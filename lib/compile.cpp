#include "compile.hpp"

#include "base/error.hpp"
#include "literal/pattern.hpp"

namespace skf {

search::PatternRef compile(const skf_query& query) {
  constexpr uint32_t kKnownFlags = (SKF_ESCAPES << 1) - 1;
  require((query.flags & ~kKnownFlags) == 0 && query.algorithm <= SKF_ALGORITHM_BOYER_MOORE,
          SKF_ERROR_UNSUPPORTED);
  require(std::max(query.needle.length, query.word_characters.length) <= search::kMaxNeedleUnits,
          SKF_ERROR_LIMIT);
  return std::make_shared<const literal::Pattern>(query);
}

}  // namespace skf
