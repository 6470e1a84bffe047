// What a regex's engines are asked, and what they answer. An engine has one function,
//
//   Outcome search(Resources<Unit>&, const Input&);
//
// which finds the first match. After kPaused it goes on where it was when it is asked again.
//
// Returning for each match is slow where they are many. So an engine may instead offer a match to
// the match set itself, and go on from where that says. Once the set is full it must return, and
// its outcome is ignored.
#pragma once

#include "regex/automaton/pool.hpp"
#include "regex/haystack.hpp"
#include "regex/match_set.hpp"
#include "regex/regex.hpp"
#include "search/edge_tests.hpp"

namespace skf::regex {

struct Input {
  // With kGroupsAlone, the match is already known, and `end` is its end.
  enum class Want : uint8_t { kEnd, kRange, kGroups, kGroupsAlone };

  bool wants_groups() const { return want >= Want::kGroups; }

  Range starts;
  // From here on the prefilter knows better, so return as soon as no attempt is under way.
  uint64_t promising_end;
  uint64_t end;       // No match ends after this.
  uint64_t last_end;  // Where \G holds.
  Want want;
  MatchSet* matches;  // Null if every match must be returned.
  Ticks& debt;        // As in a walk.
};

struct Outcome {
  enum class Kind : uint8_t {
    kMatch,
    kNoMatch,
    kPaused,  // Out of time.
    kGaveUp,  // Another engine would do better.
  };

  Kind kind;
  // No attempt before this matches. A match is that of the attempt here.
  uint64_t attempt;
  skf_range match{};
  // False if only the match's end was wanted, and `attempt` may lie before its start.
  bool start_is_known = true;
};

struct Cache;

// All that a cursor lends to the engines.
template <class Unit>
struct Resources {
  // Whether the edge test or the look-around of that number holds. Nothing if out of time.
  std::optional<bool> holds(Question question, uint64_t offset);
  bool edge_passes(uint64_t offset);
  bool end_passes(uint64_t offset) { return edge_passes(haystack.trimmed(offset)); }

  const Regex& regex;
  Haystack<Unit>& haystack;
  Fuel& fuel;
  search::EdgeTests<Unit>& edges;
  Cache& cache;
  Automata* automata = nullptr;  // If the regex has any.
};

}  // namespace skf::regex
