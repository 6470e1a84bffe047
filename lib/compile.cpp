#include "compile.hpp"

#include "base/error.hpp"
#include "literal/strategy.hpp"
#include "regex/compile.hpp"
#include "terms/strategy.hpp"
#include "text/code_points.hpp"
#include "text/escapes.hpp"

namespace skf {
namespace {

void check_flags(const skf_query& query) {
  constexpr uint32_t kKnownFlags = ((SKF_ANY_STYLE << 1) - 1) | search::kSpaceFindsNoBreakSpace;
  const bool is_regex = (query.flags & SKF_REGEX) != 0;
  if ((query.flags & ~kKnownFlags) != 0 || query.algorithm > SKF_ALGORITHM_BOYER_MOORE) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {}, "A flag or the algorithm is unknown to this version.");
  }
  if ((query.flags & SKF_ANY_TERM) != 0 &&
      (query.flags & (SKF_REGEX | SKF_OVERLAPPING | SKF_OPEN_END)) != 0) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {},
                  "A list of terms cannot be a regex, overlap or have an open end.");
  }
  if (is_regex && (query.flags & (SKF_OVERLAPPING | SKF_OPEN_END)) != 0)
    throw Problem(SKF_ERROR_UNSUPPORTED, {}, "A regex cannot overlap or have an open end.");
}

void check_lengths(const skf_query& query) {
  if (query.word_characters.length > search::kMaxNeedleUnits) {
    throw Problem(SKF_ERROR_LIMIT, {}, "The word characters are over 1,048,576 units long.");
  }
  const bool is_regex = (query.flags & SKF_REGEX) != 0;
  const size_t most = is_regex ? regex::kMaxRegexUnits : search::kMaxNeedleUnits;
  if (query.needle.length > most) {
    throw Problem(SKF_ERROR_LIMIT, {most, query.needle.length},
                  is_regex ? "The regex is over 32,768 units long."
                           : "The needle is over 1,048,576 units long.");
  }
}

// From the code points that the needle means to the units that were typed.
Range as_typed(Range meant, const skf_query& query, bool has_escapes) {
  const std::vector<char32_t> typed = text::decode_all(query.needle, query.encoding);
  Range indexes = {0, 0};
  for (uint64_t count = 0; count < meant.end && indexes.end < typed.size(); ++count) {
    const auto escape = text::parse_escape(
        {typed.data() + indexes.end, typed.size() - static_cast<size_t>(indexes.end)});
    indexes.end += escape && has_escapes ? escape->length : 1;
    if (count < meant.start) indexes.start = indexes.end;
  }
  return text::units_of(indexes, typed, query.encoding);
}

// An escaped line end is part of its term, so the lines are found first.
void compile_terms(std::span<const char32_t> typed, search::Pattern& pattern) {
  std::vector<char32_t> meant;
  std::vector<Range> lines;
  for (auto start = typed.begin();;) {
    const auto end = std::find(start, typed.end(), U'\n');
    const bool ends_in_crlf = end != typed.end() && end != start && end[-1] == U'\r';
    std::vector<char32_t> term(start, end - (ends_in_crlf ? 1 : 0));
    if (pattern.has(SKF_ESCAPES)) text::replace_escapes(term);
    lines.push_back({meant.size(), meant.size() + term.size()});
    meant.insert(meant.end(), term.begin(), term.end());
    if (end == typed.end()) break;
    // The line end is kept, so that a problem's place is still that in the whole needle.
    meant.insert(meant.end(), end - (ends_in_crlf ? 1 : 0), end + 1);
    start = end + 1;
  }
  terms::compile(meant, lines, pattern.flags, terms::Preference::kLongest, pattern);
}

}  // namespace

search::PatternRef compile(const skf_query& query, const regex::Tuning& tuning) {
  check_flags(query);
  check_lengths(query);
  auto pattern = std::make_shared<search::Pattern>(query);
  std::vector<char32_t> needle = text::decode_all(query.needle, query.encoding);
  const bool has_escapes = pattern->has(SKF_ESCAPES) && !pattern->has(SKF_REGEX);
  try {
    if (pattern->has(SKF_REGEX) && !needle.empty()) {
      regex::compile({needle.begin(), needle.end()}, tuning, *pattern);
    } else if (pattern->has(SKF_ANY_TERM)) {
      compile_terms(needle, *pattern);
    } else {
      if (has_escapes) text::replace_escapes(needle);
      literal::compile(std::move(needle), query.flags,
                       static_cast<scan::Algorithm>(query.algorithm), *pattern);
    }
  } catch (Problem& problem) {
    problem.where = as_typed(problem.where, query, has_escapes);
    throw;
  }
  return pattern;
}

}  // namespace skf
