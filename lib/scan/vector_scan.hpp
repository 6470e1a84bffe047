// The vector scan: runs a filter over a view, on the best instruction set that the processor has.
#pragma once

#include <atomic>
#include <vector>

#include "scan/batch.hpp"
#include "scan/block_tests.hpp"
#include "scan/filter.hpp"
#include "scan/set_scan.hpp"

namespace skf::scan {

// How a sweep spends its time. Where few positions pass, it glances at several registers through
// the first few probes, and applies the whole filter only when that raises an alarm. Where alarms
// would be frequent, each a mispredicted branch, it applies the whole filter everywhere.
inline constexpr size_t kNoGlance = 0;
inline constexpr size_t kMaxGlanceProbes = 3;

// Returns the number of alarms.
template <class Unit>
using Sweep = size_t (*)(const Filter<Unit>&, size_t glance, std::span<const View<Unit>>, Range&,
                         Batch&);

// The scan as compiled for one instruction set. The arrays are indexed by direction.
struct Target {
  const char* name;
  size_t vector_bytes;
  std::array<Sweep<char8_t>, 2> sweep_utf8;
  std::array<Sweep<char16_t>, 2> sweep_utf16;
  uint64_t (*count_positions)(std::span<const Group> groups);
  SetScans sets;
  AllBlockTests blocks;
};

// The targets that this processor can run, best first.
std::vector<const Target*> supported_targets();

// Lets the tests run on every target.
void set_active_target(const Target& target);

namespace detail {
extern std::atomic<const Target*> chosen_target;
const Target& choose_target();
}  // namespace detail

// The best of them, unless the environment variable SKIPFIND_TARGET names another.
inline const Target& active_target() {
  const Target* target = detail::chosen_target.load(std::memory_order_acquire);
  return target != nullptr ? *target : detail::choose_target();
}

template <class Unit>
const SetScan<Unit>& set_scan() {
  return std::get<SetScan<Unit>>(active_target().sets);
}

template <class Unit>
const BlockTests<Unit>& block_tests() {
  return std::get<BlockTests<Unit>>(active_target().blocks);
}

inline uint64_t count_positions(const Batch& batch) {
  return active_target().count_positions({batch.groups.data(), batch.size});
}

inline constexpr uint64_t kNoLeaves = UINT64_MAX;

// How long each view must be, for a sweep with this filter to take several in a row.
template <class Unit>
uint64_t least_leaf_units(const Filter<Unit>& filter) {
  // A shorter leaf costs less to copy to its neighbours than to sweep by itself.
  constexpr uint64_t kLeastUnits = 192;
  const bool crosses_joints =
      filter.width <= Group::kPositions && active_target().vector_bytes != 0;
  return crosses_joints ? kLeastUnits : kNoLeaves;
}

// Adds the positions in `starts` that pass the filter, and uses up `starts` as far as it looked:
// until the batch is full, a few dozen alarms have been raised, or the text is unusual. The
// filter's width must fit in the view at each position. Returns the number of alarms.
//
// Going forward, it can take several views in a row, such as a rope's leaves. It then sets its
// registers up only once, and tests the windows across their joints too.
template <Direction D, class Unit>
size_t sweep(const Filter<Unit>& filter, size_t glance, std::span<const View<Unit>> views,
             Range& starts, Batch& batch) {
  constexpr auto kIndex = static_cast<size_t>(D);
  if constexpr (sizeof(Unit) == 1) {
    return active_target().sweep_utf8[kIndex](filter, glance, views, starts, batch);
  } else {
    return active_target().sweep_utf16[kIndex](filter, glance, views, starts, batch);
  }
}

template <Direction D, class Unit>
size_t sweep(const Filter<Unit>& filter, size_t glance, const View<Unit>& view, Range& starts,
             Batch& batch) {
  return sweep<D>(filter, glance, std::span(&view, 1), starts, batch);
}

}  // namespace skf::scan
