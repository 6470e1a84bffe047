// A regex made ready to run: its tree, and all that is derived from it. It never changes.
#pragma once

#include "regex/prefilter/literals.hpp"
#include "regex/program.hpp"
#include "regex/tuning.hpp"

namespace skf::regex {

inline constexpr size_t kMaxRegexUnits = 32768;

class Regex {
 public:
  // `flags` are the query's. Throws a Problem, placed in code points.
  Regex(std::u32string typed, uint32_t flags, Tuning sizes);
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  uint32_t slot_count() const { return backtracking.slot_count; }
  // With \K, whether the match's start passes the edge tests is part of the state.
  size_t memo_rows() const {
    return size_t{remembering->memo_rows} * (facts.has(kKeepingOut) ? 2 : 1);
  }
  size_t size_bytes() const;

  const std::u32string source;
  const Tuning tuning;
  const bool limits_work;
  const Tree tree;
  const Facts facts;
  const Alphabet alphabet;

  Program backtracking;
  std::optional<Program> remembering;  // If it is linear.
  // Both or neither, if the automaton can decide it.
  std::optional<Program> forward_automaton;
  std::optional<Program> backward_automaton;
  std::optional<RequiredLiterals> required;
  // The match set can be walked afresh from just after one of these.
  scan::UnitSet barriers;
};

}  // namespace skf::regex
