// A regex made ready to run: its tree, and all that is derived from it. It never changes. What only
// some searches need is made when the first of them does.
#pragma once

#include "base/lazy.hpp"
#include "regex/prefilter/plan.hpp"
#include "regex/program.hpp"
#include "regex/tuning.hpp"

namespace skf::regex {

class Regex {
 public:
  // A look-around that has DFAs of its own.
  struct Look {
    NodeId body;
    Direction direction;
    bool is_short;           // One test is never worth a table.
    scan::UnitSet barriers;  // No match of the body holds one of these.
  };

  // Throws a Problem, placed in code points.
  Regex(std::u32string typed, Tree parsed, const search::Pattern& pattern, Tuning sizes);
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;

  bool suits_dfa() const { return properties.is_regular(tree.root()); }
  bool has_automata() const { return suits_dfa() || !looks.empty(); }
  Program program_for_dfa(NodeId root, Direction direction) const;
  const Program& backtracking() const {
    return backtracking_.get(this, Program::Form::kBacktracking);
  }
  // Only if it is linear.
  const Program& memoizing() const { return memoizing_.get(this, Program::Form::kMemoizing); }

  // Only if it has required literals.
  template <class Unit>
  const PrefilterPlan<Unit>& prefilter_plan() const {
    return std::get<Lazy<PrefilterPlan<Unit>>>(plans_).get(*required);
  }

  size_t size_bytes() const;

  const std::u32string source;
  const Tuning tuning;
  const bool limits_work;
  const Tree tree;
  const Properties properties;
  const Alphabet alphabet;
  std::vector<Look> looks;
  std::optional<RequiredLiterals> required;
  bool is_anchored = false;  // As by \A: only the attempt at the text's start can match.
  // Attempts begin only after a line end, or at a required literal of one symbol.
  bool starts_at_one_symbol = false;
  // The offset just after one of these is a restart point.
  scan::UnitSet barriers;

 private:
  struct WholeProgram : Program {
    WholeProgram(const Regex* regex, Form form);
  };

  Lazy<WholeProgram> backtracking_;
  Lazy<WholeProgram> memoizing_;
  std::tuple<Lazy<PrefilterPlan<char8_t>>, Lazy<PrefilterPlan<char16_t>>> plans_;
};

}  // namespace skf::regex
