// The vector scan: runs a filter over a view, on the best instruction set that the processor has.
#pragma once

#include <string_view>
#include <vector>

#include "scan/batch.hpp"
#include "scan/filter.hpp"

namespace skf::scan {

template <class Unit>
using Sweep = void (*)(const Filter<Unit>&, const View<Unit>&, Range&, Batch&);

// The scan as compiled for one instruction set. The arrays are indexed by direction.
struct Target {
  const char* name;
  size_t vector_bytes;
  std::array<Sweep<char8_t>, 2> sweep_utf8;
  std::array<Sweep<char16_t>, 2> sweep_utf16;
};

// The targets that this processor can run, best first.
std::vector<const Target*> supported_targets();

// The best of them, unless the environment variable SKIPFIND_TARGET names another.
const Target& active_target();

// Lets the tests run on every target.
void set_active_target(const Target& target);

// Adds the positions in `starts` that pass the filter, with its width as their length, until the
// batch is full, and uses up `starts` that far. The filter's width must fit in the view at each.
template <Direction D, class Unit>
void sweep(const Filter<Unit>& filter, const View<Unit>& view, Range& starts, Batch& batch) {
  constexpr auto kIndex = static_cast<size_t>(D);
  if constexpr (sizeof(Unit) == 1) {
    active_target().sweep_utf8[kIndex](filter, view, starts, batch);
  } else {
    active_target().sweep_utf16[kIndex](filter, view, starts, batch);
  }
}

}  // namespace skf::scan
