#include "compile.hpp"

#include "base/error.hpp"
#include "literal/strategy.hpp"
#include "regex/compile.hpp"
#include "styles/compile.hpp"
#include "terms/strategy.hpp"
#include "text/code_points.hpp"
#include "text/escapes.hpp"
#include "typos/strategy.hpp"
#include "unicode/normal_forms.hpp"

namespace skf {
namespace {

using search::kSpaceFindsNoBreakSpace;

struct Conflict {
  uint32_t flag;
  uint32_t with_any_of;
  const char* sentence;
};

constexpr Conflict kConflicts[] = {
    {SKF_TYPOS, SKF_REGEX | SKF_ANY_TERM | SKF_ANY_STYLE | SKF_OVERLAPPING | SKF_OPEN_END,
     "Typos need one plain needle: no regex, list of terms, naming style, overlap or open end."},
    {SKF_ANY_STYLE, SKF_REGEX | SKF_ANY_TERM,
     "Naming styles need one plain needle: no regex or list of terms."},
    {SKF_ANY_TERM, SKF_REGEX | SKF_OVERLAPPING | SKF_OPEN_END,
     "A list of terms cannot be a regex, overlap or have an open end."},
    {SKF_REGEX, SKF_OVERLAPPING | SKF_OPEN_END, "A regex cannot overlap or have an open end."}};

void check_flags(const skf_query& query) {
  constexpr uint32_t kKnownFlags = ((SKF_ANY_STYLE << 1) - 1) | kSpaceFindsNoBreakSpace;
  if ((query.flags & ~kKnownFlags) != 0 || query.algorithm > SKF_ALGORITHM_BOYER_MOORE) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {}, "A flag or the algorithm is unknown to this version.");
  }
  for (const auto& [flag, with_any_of, sentence] : kConflicts) {
    if ((query.flags & flag) != 0 && (query.flags & with_any_of) != 0)
      throw Problem(SKF_ERROR_UNSUPPORTED, {}, sentence);
  }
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

skf_query with_implied_flags(skf_query query) {
  uint32_t& flags = query.flags;
  if ((flags & SKF_TYPOS) != 0) flags |= SKF_WHOLE_WORD;
  if ((flags & SKF_ANY_STYLE) != 0) flags = (flags | SKF_IGNORE_CASE) & ~uint32_t{SKF_SMART_CASE};
  // Each of these takes a no-break space for a space already.
  if ((flags & (SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING | SKF_COMPATIBILITY)) != 0)
    flags &= ~kSpaceFindsNoBreakSpace;
  return query;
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

// Literal text, with its escapes read.
struct Literal {
  std::vector<char32_t> meant;
  std::vector<Range> terms;  // Only for a list.
};

// An escaped line end is part of its term, so the lines are found first.
Literal read_terms(std::span<const char32_t> typed, bool has_escapes) {
  Literal list;
  auto& [meant, terms] = list;
  for (auto start = typed.begin();;) {
    const auto end = std::find(start, typed.end(), U'\n');
    const bool ends_in_crlf = end != typed.end() && end != start && end[-1] == U'\r';
    std::vector<char32_t> term(start, end - (ends_in_crlf ? 1 : 0));
    if (has_escapes) text::replace_escapes(term);
    terms.push_back({meant.size(), meant.size() + term.size()});
    meant.insert(meant.end(), term.begin(), term.end());
    if (end == typed.end()) return list;
    // The line end is kept, so that a problem's place is still that in the whole needle.
    meant.insert(meant.end(), end - (ends_in_crlf ? 1 : 0), end + 1);
    start = end + 1;
  }
}

bool is_about_code_points(const Literal& literal) {
  if (literal.terms.empty()) return unicode::is_about_code_points(literal.meant);
  return std::ranges::any_of(literal.terms, [&](Range term) {
    return unicode::is_about_code_points(
        {literal.meant.data() + term.start, static_cast<size_t>(term.length())});
  });
}

// Some flags depend on what the needle holds, and this settles them.
Literal read_literal(std::vector<char32_t> typed, bool has_escapes, search::Pattern& pattern) {
  const auto typed_crs = std::ranges::count(typed, U'\r');
  Literal literal;
  if (pattern.has(SKF_ANY_TERM)) {
    literal = read_terms(typed, has_escapes);
  } else {
    literal.meant = std::move(typed);
    if (has_escapes) text::replace_escapes(literal.meant);
  }
  const auto count = [&](char32_t wanted) { return std::ranges::count(literal.meant, wanted); };
  if (has_escapes && count(U'\r') > typed_crs) pattern.flags &= ~uint32_t{SKF_ANY_NEWLINE};
  if (pattern.has(SKF_SMART_CANONICAL) && !is_about_code_points(literal))
    pattern.flags |= SKF_CANONICAL;
  // A naming style can put in a space that was not typed.
  if (pattern.has(kSpaceFindsNoBreakSpace) &&
      (count(unicode::kNoBreakSpace) != 0 || (count(U' ') == 0 && !pattern.has(SKF_ANY_STYLE)))) {
    pattern.flags &= ~kSpaceFindsNoBreakSpace;
  }
  return literal;
}

void compile_literal(Literal literal, scan::Algorithm algorithm, search::Pattern& pattern) {
  if (pattern.has(SKF_ANY_TERM)) {
    return terms::compile(literal.meant, literal.terms, pattern.flags, terms::Preference::kLongest,
                          pattern);
  }
  if (pattern.has(SKF_TYPOS)) return typos::compile(std::move(literal.meant), pattern);
  if (pattern.has(SKF_ANY_STYLE)) {
    const std::vector<styles::Word> words = styles::words_of(literal.meant);
    if (words.size() > 1) return styles::compile(words, pattern);
  }
  literal::compile(std::move(literal.meant), pattern.flags, algorithm, pattern);
}

}  // namespace

search::PatternRef compile(const skf_query& query, const regex::Tuning& tuning) {
  check_flags(query);
  check_lengths(query);
  auto pattern = std::make_shared<search::Pattern>(with_implied_flags(query));
  std::vector<char32_t> needle = text::decode_all(query.needle, query.encoding);
  const bool has_escapes = pattern->has(SKF_ESCAPES) && !pattern->has(SKF_REGEX);
  try {
    if (pattern->has(SKF_REGEX) && !needle.empty()) {
      regex::compile({needle.begin(), needle.end()}, tuning, *pattern);
    } else {
      compile_literal(read_literal(std::move(needle), has_escapes, *pattern),
                      static_cast<scan::Algorithm>(query.algorithm), *pattern);
    }
  } catch (Problem& problem) {
    problem.where = as_typed(problem.where, query, has_escapes);
    throw;
  }
  return pattern;
}

}  // namespace skf
