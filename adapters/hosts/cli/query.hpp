// The user's pattern, and how far its matches can reach, which a search in pieces must know.
#pragma once

#include <skipfind/skipfind.hpp>

#include "options.hpp"

namespace cli {

// Further than an edge test, a character or an excerpt can reach.
inline constexpr uint64_t kContextBytes = 8192;

struct Query {
  // Throws std::runtime_error, which says what is wrong with a pattern or template, and where.
  Query(const Options& options, const skf_api& api);

  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  bool is_by_lines() const { return (traits.flags & SKF_TRAIT_BY_LINES) != 0; }
  bool is_chained() const { return (traits.flags & SKF_TRAIT_CHAINED) != 0; }
  // In Vim's dialect, a CR is part of its line unless all line ends are alike.
  bool ends_line(char byte) const {
    return byte == '\n' || (byte == '\r' && (!has(SKF_VIM) || has(SKF_ANY_NEWLINE)));
  }
  // From where a match or an attempt starts. UINT64_MAX if there is no bound.
  uint64_t bytes_ahead() const { return traits.looks_ahead; }
  uint64_t bytes_behind() const;

  uint32_t flags;
  skipfind::Pattern pattern;
  skf_traits traits;
  std::optional<skf_replacement> replacement;  // It refers to the options.
};

}  // namespace cli
