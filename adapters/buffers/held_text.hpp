// A text that the library holds: leaves of tens of kilobytes in a treap, each node with the counts
// of all that is under it. No surrogate pair lies across two leaves, so each is counted alone.
#pragma once

#include <skipfind/buffer.h>

#include <cstddef>
#include <memory>
#include <random>
#include <span>

#include "base/range.hpp"
#include "text_counts.hpp"

namespace skf::buffers {

// Callers check that offsets and ranges are inside the text.
class HeldText {
 public:
  // A search takes a leaf as flat text, and an edit moves the rest of its leaf.
  static constexpr size_t kLeafBytes = size_t{64} * 1024;

  explicit HeldText(uint32_t encoding, size_t leaf_bytes = kLeafBytes)
      : encoding_(encoding), leaf_units_(leaf_bytes / unit_bytes()) {}

  uint32_t encoding() const { return encoding_; }
  size_t unit_bytes() const { return encoding_ == SKF_UTF8 ? 1 : 2; }
  uint64_t length() const { return counts_of(root_).units; }
  uint64_t end_in(Measure measure) const { return counts_of(root_).*measure; }

  // If it throws, the text is as it was.
  void replace(Range range, skf_span text);
  void copy(Range range, void* units) const;
  // As the `read` of an skf_text.
  size_t read(uint64_t offset, bool forward, std::span<skf_span> spans) const;
  uint64_t convert(uint64_t position, Measure from, Measure to);

 private:
  struct Node;
  using Tree = std::unique_ptr<Node>;

  struct Node {
    Tree left, right;
    uint32_t priority = 0;
    Counts own, all;
    size_t capacity = 0;  // In units.
    std::unique_ptr<std::byte[]> bytes;

    size_t length() const { return static_cast<size_t>(own.units); }
    void recount() { all = counts_of(left) + own + counts_of(right); }
  };

  struct Leaf {
    Node* node = nullptr;
    Counts before;

    uint64_t start() const { return before.units; }
    uint64_t end() const { return before.units + node->own.units; }
  };

  static Counts counts_of(const Tree& tree) { return tree ? tree->all : Counts{}; }
  static Tree join(Tree left, Tree right);
  static Tree split_off(Tree& tree, uint64_t offset);
  static void recount_path(Node& node, const Node& changed, uint64_t start);

  Leaf leaf_at(uint64_t position, Measure measure = &Counts::units) const;
  std::byte* address(const Node& node, uint64_t offset) const;
  Counts count(const Node& node, size_t start, size_t end) const;
  Counts longest_prefix(Measure measure, uint64_t most);

  bool replace_in_leaf(Range range, skf_span text);
  Range leaves_to_rebuild(Range range, size_t inserted) const;
  Tree new_leaves(Range rebuilt, Range range, skf_span text);

  uint32_t encoding_;
  size_t leaf_units_;
  Tree root_;
  std::minstd_rand priorities_;

  // Where the last conversion ended. The next is most often close by.
  const Node* last_leaf_ = nullptr;
  Counts last_prefix_;
};

}  // namespace skf::buffers
