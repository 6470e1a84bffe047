// The required literals of a regex: a few short strings, one of which every match must hold, such
// as "_finder_" for \w+_finder_\w+, or "TODO" and "FIXME". A place in one may hold a set, so \d{4}
// and " $" are literals too. The vector scan finds them, and an engine runs only where an attempt
// could reach one.
#pragma once

#include <optional>

#include "regex/prefilter/set_summary.hpp"

namespace skf::regex {

// What an attempt may take before it reaches something.
struct Prefix {
  RoughSet set;
  uint64_t longest = 0;  // In code points.
  bool may_be_empty = true;
};

inline constexpr size_t kMaxLiterals = 64;

using Literal = std::vector<SetSummary>;

struct RequiredLiterals {
  std::vector<Literal> literals;
  Prefix prefix;
  // How many code points of a literal may lie before the attempt's start, as the line end of ^a
  // does.
  uint64_t behind = 0;
  bool looks_ahead = false;  // It may lie after the match.
  // A loose regex has these in place of `literals`.
  std::vector<search::PatternRef> needles{};
  uint64_t symbol_code_points = 1;
};

// Nothing if none is worth looking for.
std::optional<RequiredLiterals> choose_literals(const Tree& tree, const Properties& properties);

}  // namespace skf::regex
