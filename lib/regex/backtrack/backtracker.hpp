// The engine for every regex, and the only one that gives groups. It runs the quick program until
// backtracking has cost more than the text passed has earned. A linear regex then goes on with the
// memo, for the stretch of text that was costly; any other is refused once its debt is too large.
#pragma once

#include "regex/backtrack/interpreter.hpp"

namespace skf::regex {

class Backtracker {
 public:
  template <class Unit>
  Outcome search(Resources<Unit>& resources, const Input& input);

  // Those of the last match.
  void append_groups(uint32_t count, std::vector<skf_range>& groups) const {
    for (uint32_t group = 1; group <= count; ++group) {
      const uint64_t* slots = &machine_->slots[start_slot_of(group)];
      groups.push_back({slots[0], slots[1]});
    }
  }

 private:
  void choose_memo(const Regex& regex, Cache& cache, const Input& input, uint64_t start);
  void charge(const Regex& regex, Cache& cache, const Input& input, Ticks spent, Range passed,
              Range examined);
  Outcome take_match();

  std::unique_ptr<Machine> machine_;  // Made by the first search.
};

}  // namespace skf::regex
