// What searches with one regex have learned about one text. Every walk shares it, so that asking
// for the matches one at a time, or backward, costs no more than counting them.
//
// A fact is kept with the text that was examined to establish it. Whoever uses the fact depends on
// that text too, and tells the haystack so.
#pragma once

#include "regex/automaton/dead_ends.hpp"
#include "regex/automaton/look_table.hpp"
#include "regex/backtrack/memo.hpp"
#include "regex/prefilter/prefilter.hpp"

namespace skf::regex {

// The last few searches that took long, so that the count, the highlights and find-next share one
// long attempt.
class SlowAnswers {
 public:
  struct Answer {
    uint64_t from;
    uint64_t end;
    Outcome outcome;
    Range examined;
  };

  void add(const Answer& answer) {
    constexpr size_t kMost = 8;
    if (answers_.size() == kMost) answers_.erase(answers_.begin());
    answers_.push_back(answer);
  }

  const Answer* find(uint64_t start, uint64_t end) const {
    for (const Answer& answer : answers_) {
      const bool has_match = answer.outcome.kind == Outcome::Kind::kMatch;
      const Range known = {answer.from, answer.outcome.attempt + (has_match ? 1 : 0)};
      if (answer.end == end && known.contains(start)) return &answer;
    }
    return nullptr;
  }

 private:
  std::vector<Answer> answers_;
};

struct Cache final : search::Cache {
  explicit Cache(Scrap& heap) : scrap(heap) {}

  Scrap& scrap;
  SlowAnswers slow_answers;
  Gap long_gap;
  DeadEnds dead_ends;
  Range thrashing{};  // Where the DFA would build more states than it uses.
  std::vector<LookTable> look_tables;

  // What backtracking has cost beyond what the text passed has earned, and the text read meanwhile.
  Ticks waste = 0;
  Range wasted_on = kNoRange;
  // The latest memo of searches that want no groups, of those that do, and of those for groups
  // alone.
  std::array<std::shared_ptr<Memo>, 3> memos;
};

}  // namespace skf::regex
