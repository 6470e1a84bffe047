// A trie of byte strings, as a double array: the child of a node for a byte is at the node's `base`
// plus that byte, if the slot there names the node as its parent. A step is one load and one test.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace skf::terms {

class Trie {
 public:
  using NodeId = uint32_t;
  static constexpr NodeId kRoot = 0;
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Node {
    uint32_t base = 0;
    NodeId parent = kNone;
    uint32_t string = kNone;  // The number of the first that ends here.
  };

  // Empty strings are left out.
  explicit Trie(std::span<const std::string_view> strings);

  // Returns false, and leaves `node` as it is, if it has no such child.
  bool step(NodeId& node, uint8_t byte) const {
    const NodeId child = nodes_[node].base + byte;
    if (nodes_[child].parent != node) return false;
    node = child;
    return true;
  }

  const Node& operator[](NodeId node) const { return nodes_[node]; }
  // Some of them are free, and have no parent.
  size_t size() const { return nodes_.size(); }

 private:
  uint32_t place(NodeId parent, std::span<const uint8_t> bytes);

  std::vector<Node> nodes_;
  // While it is built: where the search for a base goes on, for one child and for several.
  uint32_t next_for_one_ = 256;
  uint32_t next_for_several_ = 256;
};

}  // namespace skf::terms
