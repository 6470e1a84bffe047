#include "regex/syntax/partition.hpp"

#include <unordered_map>

#include "base/error.hpp"

namespace skf::regex {
namespace {

// SplitMix64's finalizer.
uint64_t mixed(uint64_t value) {
  value *= 0x9E3779B97F4A7C15;
  value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
  value = (value ^ value >> 27) * 0x94D049BB133111EB;
  return value ^ value >> 31;
}

}  // namespace

// Each set has a random-looking key. Going through the code points in order, the sum of the keys of
// the sets that hold the present one names its class. So a wide set costs no more than a narrow
// one.
Partition::Partition(std::span<const CharSet* const> sets, size_t first_id, char32_t last) {
  struct Edge {
    char32_t at;
    uint64_t change;
  };
  std::vector<Edge> edges = {{0, 0}, {last + 1, 0}};
  std::vector<size_t> sorted_ends = {edges.size()};
  uint64_t seed = 0;
  for (const CharSet* set : sets) {
    const uint64_t key = mixed(++seed);
    for (const CharSet::Run& run : set->runs()) {
      edges.push_back({run.first, key});
      edges.push_back({run.last + 1, 0 - key});
    }
    sorted_ends.push_back(edges.size());
  }
  // A merge sort, of stretches that are sorted already.
  for (size_t width = 1; width < sorted_ends.size(); width *= 2) {
    for (size_t first = 0; first + width < sorted_ends.size(); first += 2 * width) {
      std::inplace_merge(
          edges.data() + (first == 0 ? 0 : sorted_ends[first - 1]),
          edges.data() + sorted_ends[first + width - 1],
          edges.data() + sorted_ends[std::min(first + 2 * width, sorted_ends.size()) - 1],
          [](const Edge& a, const Edge& b) { return a.at < b.at; });
    }
  }

  members.resize(first_id);
  starts.reserve(edges.size());
  classes.reserve(edges.size());
  std::unordered_map<uint64_t, uint16_t> ids;
  uint64_t sum = 0;
  for (size_t index = 0; edges[index].at <= last; ++index) {
    sum += edges[index].change;
    if (edges[index + 1].at == edges[index].at) continue;
    require(size() < UINT16_MAX, SKF_ERROR_LIMIT);
    const auto [known, is_new] = ids.try_emplace(sum, static_cast<uint16_t>(size()));
    if (is_new) members.push_back(edges[index].at);
    starts.push_back(edges[index].at);
    classes.push_back(known->second);
  }
  starts.push_back(last + 1);
}

}  // namespace skf::regex
