// The engine for every regex, and the only one that gives groups. It runs the quick program until
// backtracking has cost more than the text passed has earned. A linear regex then goes on with the
// memo, for the stretch of text that was costly; any other is refused once its debt is too large.
#pragma once

#include "regex/backtrack/interpreter.hpp"
#include "regex/regex.hpp"

namespace skf::regex {

class Backtracker {
 public:
  Backtracker(const Regex& regex, const std::shared_ptr<Scrap>& scrap) : machine_(scrap) {
    machine_.slots.resize(regex.slot_count());
    forget();
  }

  // Call before going on anywhere but where it stopped. Only its debt is kept.
  void forget();

  // As interpret(), for a match that ends by `end`, but it pauses only when out of time.
  template <class Unit>
  Outcome run(const Regex& regex, const Surroundings<Unit>& around, Attempts& attempts,
              uint64_t end);

  // These are for a match, until the next run.
  skf_range match() const {
    const uint64_t kept_from = machine_.slots[kMatchStartSlot];
    // A \K that a call reaches from inside look-around can put the start anywhere.
    return {kept_from == kUnset ? machine_.start
                                : std::clamp(kept_from, machine_.start, end_of_match()),
            machine_.offset};
  }
  void append_groups(uint32_t count, std::vector<skf_range>& groups) const {
    for (uint32_t group = 1; group <= count; ++group) {
      const uint64_t* slots = &machine_.slots[start_slot_of(group)];
      groups.push_back({slots[0], slots[1]});
    }
  }
  // Call when the next attempt will be made before the match's end.
  void forget_match() { machine_.remembers_to = 0; }

  // The earliest offset that look-behind has reached since the last call.
  uint64_t take_looked_from();
  // Gives back the memory of a long attempt, unless one is under way.
  void trim();

 private:
  uint64_t end_of_match() const { return std::max(machine_.start, machine_.offset); }
  void restart();
  void settle_debt(const Regex& regex, uint64_t start, uint64_t looked_to, bool wants_groups);

  Machine machine_;
  bool has_matched_ = false;
  bool remembers_ = false;
};

}  // namespace skf::regex
