#include "query.hpp"

#include <algorithm>
#include <stdexcept>

#include "utf8.hpp"

namespace cli {
namespace {

[[noreturn]] void refuse(const char* what, std::string_view typed,
                         const skipfind::Problem& problem) {
  constexpr size_t kMaxQuotedBytes = 40;
  const auto start = static_cast<size_t>(std::min<uint64_t>(problem.where.start, typed.size()));
  const std::string_view part = whole_code_points(typed.substr(
      start, static_cast<size_t>(std::min<uint64_t>(problem.where.end - start, kMaxQuotedBytes))));
  std::string place;
  if (problem.where.end != 0) {
    place = ", at character " + std::to_string(count_code_points(typed.substr(0, start)) + 1);
  }
  if (!part.empty()) place.append(", '").append(part).append("'");
  throw std::runtime_error(what + place + ": " + problem.message);
}

skipfind::Pattern compile(const Options& options, uint32_t flags, const skf_api& api) {
  skf_query query = skipfind::make_query(options.pattern, flags);
  query.algorithm = options.algorithm;
  query.word_characters = {options.word_characters.data(), options.word_characters.size()};
  try {
    return skipfind::Pattern(query, api);
  } catch (const skipfind::Error&) {
    if (const auto problem = skipfind::problem_with(query, api)) {
      refuse("in the pattern", options.pattern, *problem);
    }
    throw;
  }
}

}  // namespace

Query::Query(const Options& options, const skf_api& api)
    : flags(options.flags),
      pattern(compile(options, flags, api)),
      traits(pattern.traits(SKF_UTF8)) {
  // The test for whole graphemes looks far back only for flags, which the stream keeps count of.
  if (has(SKF_REGEX) && has(SKF_WHOLE_GRAPHEME)) {
    const uint32_t others = flags & ~uint32_t{SKF_WHOLE_GRAPHEME};
    const uint64_t behind = compile(options, others, api).traits(SKF_UTF8).looks_behind;
    traits.looks_behind = std::max(behind, behind + kContextBytes);
  }
  if (!options.replacement) return;
  replacement = skipfind::make_replacement(
      *options.replacement, (has(SKF_REGEX) || options.is_template ? SKF_TEMPLATE : 0) |
                                (options.keep_case ? SKF_KEEP_CASE : 0));
  if (const auto problem = pattern.problem_with(*replacement))
    refuse("in the replacement", *options.replacement, *problem);
}

uint64_t Query::bytes_behind() const {
  // The stream keeps count of flags itself, which is all that a literal looks far back for.
  return has(SKF_REGEX) ? std::max(traits.looks_behind, kContextBytes) : kContextBytes;
}

}  // namespace cli
