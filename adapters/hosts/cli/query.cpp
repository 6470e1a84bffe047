#include "query.hpp"

#include <algorithm>

#include "encoding/decoding.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

// The library's limit, past which an attempt is too costly.
constexpr uint64_t kMaxAttemptBytes = (1 << 24) + (1 << 16);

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

// One more alternative takes a line end, unless the regex is matched one line at a time.
bool matches_by_lines(const std::string& regex, uint32_t flags, const skf_api& api) {
  try {
    const skipfind::Pattern probe("[^x]|" + regex, flags & (SKF_REGEX | SKF_ACROSS_LINES), api);
    const auto match = probe.find(skipfind::FlatText("\n", api));
    return !match || match->start == match->end;
  } catch (const skipfind::Error&) {
    return false;  // It is only slower to assume so.
  }
}

// By the limits on characters in the rules for matches.
uint64_t max_literal_match_bytes(std::string_view needle, uint32_t flags) {
  constexpr uint64_t kCharacter = 64;
  constexpr uint64_t kSpaceRun = 1024;
  constexpr uint64_t kLongestFold = 18;
  constexpr uint32_t kDropping = SKF_IGNORE_TYPOGRAPHY | SKF_IGNORE_INVISIBLES;
  const auto ascii = static_cast<uint64_t>(std::ranges::count_if(needle, is_ascii));
  // An escape for a code point is longer than a quarter of its fold.
  const uint64_t folded = ((flags & SKF_ESCAPES) != 0 ? 4 : 1) * ascii +
                          kLongestFold * (count_code_points(needle) - ascii);
  const uint64_t code_points_each = kCharacter + ((flags & SKF_ANY_SPACING) != 0 ? kSpaceRun : 0) +
                                    ((flags & kDropping) != 0 ? kCharacter * kCharacter : 0);
  return folded * code_points_each * U8_MAX_LENGTH;
}

}  // namespace

Query::Query(const Options& options, uint32_t extra_flags, const skf_api& api)
    : flags(options.flags | extra_flags),
      pattern(compile(options, flags, api)),
      is_regex_by_lines(has(SKF_REGEX) && matches_by_lines(options.pattern, flags, api)),
      bytes_ahead(has(SKF_REGEX) ? kMaxAttemptBytes + kContextBytes
                                 : max_literal_match_bytes(options.pattern, flags)) {
  const bool may_look_behind =
      has(SKF_REGEX) && (contains(options.pattern, "(?<") || contains(options.pattern, "(*"));
  bytes_behind = may_look_behind ? kMaxAttemptBytes : kContextBytes;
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
  if (contains(options.pattern, "\n") ||
      ((options.flags & SKF_ESCAPES) != 0 && contains(options.pattern, "\\n"))) {
    also_try(SKF_ANY_NEWLINE, SKF_ANY_SPACING, "other line ends; use --any-newline");
  }
  return others;
}

}  // namespace cli
