// Any bytes as a regex. One that is refused has a sentence and a place; one that is accepted gives
// the same matches through the backtracker alone as through everything that speeds it up.
#include <skipfind/skipfind.hpp>

#pragma once

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "compile.hpp"

namespace test {

// Nothing if the regex is refused as too costly.
inline std::optional<Ranges> matches_with(const skf_query& query, skf::regex::Tuning tuning,
                                          const std::string& text) {
  tuning.most_debt = 10'000'000;
  const skf_pattern pattern = {skf::compile(query, tuning)};
  Ranges found(2 * text.size() + 2);
  skf_range within = {0, text.size()};
  size_t count = 0;
  const skipfind::FlatText flat(text);
  const skf_status status = skf_find_all(&pattern, &static_cast<const skf_text&>(flat), &within,
                                         found.data(), found.size(), &count);
  if (status == SKF_ERROR_TOO_COSTLY) return std::nullopt;
  require_equal<skf_status>("status", status, SKF_OK);
  found.resize(count);
  return found;
}

inline void check_any_regex(const uint8_t* data, size_t size, uint32_t flags) {
  constexpr size_t kMostBytes = 60;
  const std::string regex(data, data + std::min(size, kMostBytes));
  const skf_query query = skipfind::make_query(regex, flags);
  if (const auto problem = skipfind::problem_with(query)) {
    require_equal("is a sentence", problem->message.ends_with('.'), true);
    require_equal("is in the regex",
                  problem->where.start <= problem->where.end && problem->where.end <= regex.size(),
                  true);
    return;
  }
  if (regex.empty()) return;
  const std::string text = "aab 1,é\r\n(A_b)\n" + regex;
  const auto plainly =
      matches_with(query, {.uses_prefilter = false, .uses_automaton = false}, text);
  const auto quickly = matches_with(query, {}, text);
  if (plainly && quickly) require_equal("matches", *quickly, *plainly);
}

}  // namespace test
