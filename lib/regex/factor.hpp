// A factor is something that every match of a regex must hold, such as "_finder_" for
// \w+_finder_\w+, or one of "TODO" and "FIXME". The vector scan finds those, and PCRE2 is run only
// where an attempt could reach one. In doubt there is no factor.
#pragma once

#include <optional>

#include "regex/syntax.hpp"
#include "scan/probe_choice.hpp"

namespace skf::regex {

// What an attempt may take before it reaches something.
struct Prefix {
  void append(const CharSet& more, uint64_t code_points) {
    set.add(more);
    max_code_points = saturating_add(max_code_points, code_points);
  }

  CharSet set;
  uint64_t max_code_points = 0;
};

struct Factor {
  // Consecutive code points, one from each set. Not all of the sets are wide.
  using Strand = std::vector<CharSet>;

  std::vector<Strand> strands;  // One of them occurs.
  Prefix prefix;
  bool looks_ahead = false;   // It may lie after the match.
  bool looks_behind = false;  // It ends where the attempt starts, and there is no prefix.
};

std::optional<Factor> choose_factor(const Node& root, bool by_lines);

scan::Frequency guessed_frequency(const CharSet& set);

}  // namespace skf::regex
