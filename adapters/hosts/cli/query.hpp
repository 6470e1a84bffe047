// The user's pattern, and how far its matches can reach, which a search in pieces must know.
#pragma once

#include <skipfind/skipfind.hpp>

#include "options.hpp"

namespace cli {

// Further than an edge test, a character or an excerpt can reach.
inline constexpr uint64_t kContextBytes = 8192;

struct Query {
  // Throws std::runtime_error, which says what is wrong with a pattern and where.
  Query(const Options& options, uint32_t extra_flags, const skf_api& api);

  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  bool is_by_lines() const { return (traits.flags & SKF_TRAIT_BY_LINES) != 0; }
  bool is_chained() const { return (traits.flags & SKF_TRAIT_CHAINED) != 0; }
  // From where a match or an attempt starts. UINT64_MAX if there is no bound.
  uint64_t bytes_ahead() const { return traits.looks_ahead; }
  uint64_t bytes_behind() const;

  uint32_t flags;
  skipfind::Pattern pattern;
  skf_traits traits;
};

// Throws as above.
void check_replacement(const Query& query, const skf_replacement& replacement);

// The same words can be saved in more than one way, and nothing on a screen shows which.
struct OtherSpelling {
  Query query;
  const char* advice;
};

std::vector<OtherSpelling> other_spellings(const Options& options, const skf_api& api);

}  // namespace cli
