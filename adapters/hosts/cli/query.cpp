#include "query.hpp"

#include <algorithm>
#include <stdexcept>

#include "encoding/decoding.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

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

Query::Query(const Options& options, uint32_t extra_flags, const skf_api& api)
    : flags(options.flags | extra_flags),
      pattern(compile(options, flags, api)),
      traits(pattern.traits(SKF_UTF8)) {
  // The test for whole graphemes looks far back only for flags, which the stream keeps count of.
  if (has(SKF_REGEX) && has(SKF_WHOLE_GRAPHEME)) {
    const uint32_t others = flags & ~uint32_t{SKF_WHOLE_GRAPHEME};
    const uint64_t behind = compile(options, others, api).traits(SKF_UTF8).looks_behind;
    traits.looks_behind = std::max(behind, behind + kContextBytes);
  }
}

uint64_t Query::bytes_behind() const {
  // The stream keeps count of flags itself, which is all that a literal looks far back for.
  return has(SKF_REGEX) ? std::max(traits.looks_behind, kContextBytes) : kContextBytes;
}

void check_replacement(const Query& query, const skf_replacement& replacement) {
  if (const auto problem = query.pattern.problem_with(replacement)) {
    refuse("in the replacement",
           {static_cast<const char*>(replacement.text.data), replacement.text.length}, *problem);
  }
}

std::vector<OtherSpelling> other_spellings(const Options& options, const skf_api& api) {
  std::vector<OtherSpelling> others;
  if ((options.flags & SKF_REGEX) != 0) return others;
  const auto also_try = [&](uint32_t flag, uint32_t implied_by, const char* advice) {
    if ((options.flags & (flag | implied_by)) != 0) return;
    try {
      others.push_back({Query(options, flag, api), advice});
    } catch (const std::runtime_error&) {
      // The flag has limits of its own, and advice that cannot be taken is no loss.
    }
  };
  if (has_other_normal_form(options.pattern)) {
    also_try(SKF_CANONICAL, SKF_IGNORE_ACCENTS | SKF_IGNORE_WIDTH | SKF_COMPATIBILITY,
             "accents stored differently; use --canonical");
  }
  if (((options.flags & SKF_ANY_TERM) == 0 && contains(options.pattern, "\n")) ||
      ((options.flags & SKF_ESCAPES) != 0 && contains(options.pattern, "\\n"))) {
    also_try(SKF_ANY_NEWLINE, SKF_ANY_SPACING, "other line ends; use --any-newline");
  }
  return others;
}

}  // namespace cli
