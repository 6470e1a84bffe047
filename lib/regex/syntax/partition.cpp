#include "regex/syntax/partition.hpp"

#include <bit>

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

// Where a set begins or ends, with what that adds to the sum of the keys.
struct Edge {
  char32_t at;
  uint64_t change;
};

// A merge sort of the sets' edges. Small sets go first, so that a large one such as \w is merged
// only once.
std::vector<Edge> sorted_edges(std::span<const CharSet* const> unordered, char32_t last) {
  std::vector<const CharSet*> sets(unordered.begin(), unordered.end());
  std::ranges::sort(sets, {}, [](const CharSet* set) { return set->runs().size(); });
  size_t count = 2;
  for (const CharSet* set : sets) count += 2 * set->runs().size();
  std::vector<Edge> edges(count);
  std::vector<Edge> merged(count);
  edges[0] = {0, 0};
  edges[1] = {last + 1, 0};
  Edge* end = edges.data() + 2;
  SmallVector<Edge*, 16> starts;  // Of the stretches that are sorted, each shorter than the last.
  starts.push_back(edges.data());
  const auto merge_last_two = [&] {
    Edge* const second = starts.end()[-1];
    starts.resize(starts.size() - 1);
    Edge* const first = starts.end()[-1];
    const auto result =
        std::ranges::merge(first, second, second, end, merged.begin(), {}, &Edge::at, &Edge::at);
    std::copy(merged.begin(), result.out, first);
  };
  uint64_t seed = 0;
  for (const CharSet* set : sets) {
    if (set->runs().empty()) continue;
    const uint64_t key = mixed(++seed);
    const auto size = static_cast<ptrdiff_t>(2 * set->runs().size());
    // What is shorter than this set is merged before it, as a binary counter carries.
    while (starts.size() > 1 &&
           starts.end()[-1] - starts.end()[-2] <= std::max(size, end - starts.end()[-1]))
      merge_last_two();
    starts.push_back(end);
    for (const CharSet::Run& run : set->runs()) {
      *end++ = {run.first, key};
      *end++ = {run.last + 1, 0 - key};
    }
  }
  while (starts.size() > 1) merge_last_two();
  return edges;
}

}  // namespace

// Each set has a random-looking key. Going through the code points in order, the sum of the keys of
// the sets that hold the present one names its class. So a wide set costs no more than a narrow
// one.
Partition::Partition(std::span<const CharSet* const> sets, size_t first_id, char32_t last) {
  const std::vector<Edge> edges = sorted_edges(sets, last);
  std::vector<uint64_t> sums;  // Of each class.
  // A hash table of indexes into those, each plus 1.
  std::vector<uint16_t> buckets(std::bit_ceil(2 * std::min<size_t>(edges.size(), UINT16_MAX)));
  constexpr size_t kUsualClasses = 32;
  sums.reserve(kUsualClasses);
  members.reserve(first_id + kUsualClasses);
  members.resize(first_id);
  starts.resize(edges.size());
  classes.resize(edges.size());
  size_t count = 0;
  uint64_t sum = 0;
  for (const Edge* edge = edges.data(); edge->at <= last; ++edge) {
    sum += edge->change;
    if (edge[1].at == edge->at) continue;
    size_t bucket = sum & (buckets.size() - 1);
    while (buckets[bucket] != 0 && sums[buckets[bucket] - 1] != sum)
      bucket = (bucket + 1) & (buckets.size() - 1);
    if (buckets[bucket] == 0) {
      require(size() < UINT16_MAX, SKF_ERROR_LIMIT);
      sums.push_back(sum);
      members.push_back(edge->at);
      buckets[bucket] = static_cast<uint16_t>(sums.size());
    }
    starts[count] = edge->at;
    classes[count++] = static_cast<uint16_t>(first_id + buckets[bucket] - 1);
  }
  classes.resize(count);
  starts.resize(count);
  starts.push_back(last + 1);
}

}  // namespace skf::regex
