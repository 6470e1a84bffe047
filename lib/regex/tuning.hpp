// The sizes and thresholds of a regex search. None of them changes a match. Tests shrink them, so
// that caches overflow, engines change over and searches pause all the time.
#pragma once

#include <cstddef>
#include <cstdint>

namespace skf::regex {

// Work is counted in ticks. A tick takes about half a nanosecond.
using Ticks = uint64_t;

struct Tuning {
  bool uses_prefilter = true;
  bool uses_automaton = true;
  // Of the automaton's cache, in each direction.
  size_t cache_bytes = size_t{8} << 20;
  // An automaton that passes fewer units than this for each state that it builds is slower than the
  // backtracker, once its cache overflows.
  uint64_t least_units_per_state = 10;
  // How much backtracking may be wasted before the memo, which slows every step, is switched on.
  Ticks waste_before_memo = 200000;
  // A search that may be refused can be in debt by this much, which takes about three seconds.
  Ticks most_debt = 6'000'000'000;
  // Between two looks at the clock: about 0.1 ms.
  Ticks slice = 200000;
  // How much text an engine is shown at a time. It is taken to have looked at all of that.
  uint64_t window_units = 4096;
  // Near a prefilter's candidate most scans end within this many steps, too few for the DFA's bulk
  // loop.
  uint64_t single_steps = 24;
  // For less text than this, a loop that takes many symbols at once costs more than it saves.
  size_t least_stretch_units = 256;
  // Between the checkpoints at which a scan can learn that it is in a dead end.
  uint64_t checkpoint_units = 128;
  // How far a look-around's table goes past what is asked. One test may go eight times as far.
  uint64_t look_table_units = 8192;
};

}  // namespace skf::regex
