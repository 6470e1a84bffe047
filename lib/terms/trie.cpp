#include "terms/trie.hpp"

#include <algorithm>
#include <numeric>

namespace skf::terms {

// Neither search ever goes back, so all the placing together takes linear time. The slots that
// nodes with several children leave free are filled by the far commoner ones with one.
uint32_t Trie::place(NodeId parent, std::span<const uint8_t> bytes) {
  uint32_t& first = bytes.size() == 1 ? next_for_one_ : next_for_several_;
  for (first = std::max(first, next_for_one_);; ++first) {
    const uint32_t base = first - bytes[0];
    if (nodes_.size() < base + 256) nodes_.resize(base + 256);
    const auto is_free = [&](uint8_t byte) { return nodes_[base + byte].parent == kNone; };
    if (!std::ranges::all_of(bytes, is_free)) continue;
    for (const uint8_t byte : bytes) nodes_[base + byte].parent = parent;
    return nodes_[parent].base = base;
  }
}

Trie::Trie(std::span<const std::string_view> strings) : nodes_(256) {
  std::vector<uint32_t> sorted(strings.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::erase_if(sorted, [&](uint32_t number) { return strings[number].empty(); });
  std::ranges::stable_sort(sorted, {}, [&](uint32_t number) { return strings[number]; });

  // A node, and the strings that go through it.
  struct Branch {
    NodeId node;
    size_t depth;
    std::span<const uint32_t> numbers;
  };
  std::vector<uint8_t> bytes;
  for (std::vector<Branch> waiting = {{kRoot, 0, sorted}}; !waiting.empty();) {
    const Branch branch = waiting.back();
    waiting.pop_back();
    std::span<const uint32_t> rest = branch.numbers;
    for (; !rest.empty() && strings[rest[0]].size() == branch.depth; rest = rest.subspan(1))
      nodes_[branch.node].string = std::min(nodes_[branch.node].string, rest[0]);

    const auto byte_of = [&](uint32_t number) {
      return static_cast<uint8_t>(strings[number][branch.depth]);
    };
    const size_t first_child = waiting.size();
    for (bytes.clear(); !rest.empty();) {
      bytes.push_back(byte_of(rest[0]));
      const auto count = static_cast<size_t>(
          std::ranges::upper_bound(rest, bytes.back(), {}, byte_of) - rest.begin());
      waiting.push_back({bytes.back(), branch.depth + 1, rest.first(count)});
      rest = rest.subspan(count);
    }
    const uint32_t base = bytes.empty() ? 0 : place(branch.node, bytes);
    for (Branch& child : std::span(waiting).subspan(first_child)) child.node += base;
  }
  nodes_.shrink_to_fit();
}

}  // namespace skf::terms
