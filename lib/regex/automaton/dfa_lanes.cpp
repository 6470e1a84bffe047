#include "regex/automaton/dfa_lanes.hpp"

namespace skf::regex {

// From a wrong guess, a lane can come to a state with an `ending` bit that the true scan never
// would. So it does not stop there, but begins again at the next unit, from the same guess.
auto Lanes::step_lanes(const StateId* table, StateId guess, StateId ending, size_t lane_units)
    -> std::array<Lane, kLanes> {
  std::array<size_t, kLanes> starts{};
  std::array<size_t, kLanes> states{};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    starts[lane] = lane * lane_units;
    states[lane] = guess;
  }
  for (size_t passed = 0; passed < lane_units; ++passed) {
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const size_t at = lane * lane_units + passed;
      states[lane] = next_state(table, states[lane], classes_.ids[at]);
      events_[at] = static_cast<char8_t>(states[lane]);
      if ((states[lane] & ending) == 0) [[likely]] {
        continue;
      }
      starts[lane] = at + 1;
      states[lane] = guess;
    }
  }
  std::array<Lane, kLanes> lanes{};
  for (size_t lane = 0; lane < kLanes; ++lane)
    lanes[lane] = {starts[lane], (lane + 1) * lane_units, static_cast<StateId>(states[lane])};
  return lanes;
}

auto Lanes::step(const StateId* table, StateId& last_state, StateId ending) -> Steps {
  const StateId guess = last_state;
  size_t state = last_state;
  size_t at = 0;
  const auto step_once = [&] {
    const size_t next = next_state(table, state, classes_.ids[at]);
    if ((next & ending) != 0) return false;
    events_[at++] = static_cast<char8_t>(state = next);
    return true;
  };
  const auto step_to = [&](size_t end) {
    while (at < end) {
      if (!step_once()) return false;
    }
    return true;
  };

  size_t spared = 0;
  for (const Lane& lane : step_lanes(table, guess, ending, size() / kLanes)) {
    if (!step_to(lane.start)) break;
    size_t guessed = guess;
    while (state != guessed && at < lane.end && step_once())
      guessed = next_state(table, guessed, classes_.ids[at - 1]);
    if (state != guessed) continue;
    state = lane.last_state;
    spared += lane.end - at;
    at = lane.end;
  }
  step_to(size());
  last_state = static_cast<StateId>(state);
  return {at, spared};
}

}  // namespace skf::regex
