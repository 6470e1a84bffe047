// A host's rope as a text. The path from the root to the current leaf is kept on the heap, so depth
// costs no stack, and each move climbs only as far as the nearest node that holds the target.
#include <algorithm>
#include <bit>
#include <new>
#include <vector>

#include "fill_text.hpp"

using skf::buffers::advance;

struct skf_rope {
 public:
  explicit skf_rope(const skf_rope_shape& shape) : shape_(shape) { path_.reserve(kUsualDepth); }

  uint32_t encoding() const { return shape_.encoding; }

  // Returns the length of the text.
  uint64_t start_at(const void* root) {
    path_.clear();
    if (root == nullptr) return 0;
    describe(root, path_.emplace_back(Step{root, 0, 0, {}}).description);
    return path_[0].description.length;
  }

  int32_t read(uint64_t offset, bool forward, skf_span* spans, uint32_t capacity) {
    const size_t unit_bytes = shape_.encoding == SKF_UTF8 ? 1 : 2;
    const uint64_t stop = forward && !path_.empty() ? path_[0].end() : 0;
    uint32_t count = 0;
    while (count < capacity && offset != stop) {
      if (!move_to(forward ? offset : offset - 1)) return -1;
      const Step& leaf = path_.back();
      const void* data = leaf.description.data;
      const uint64_t skipped = offset - leaf.start;
      spans[count++] = forward ? skf_span{advance(data, skipped, unit_bytes),
                                          static_cast<size_t>(leaf.end() - offset)}
                               : skf_span{data, static_cast<size_t>(skipped)};
      count += take_sibling_leaves(forward, spans + count, capacity - count);
      offset = forward ? leaf.end() : leaf.start;
    }
    return static_cast<int32_t>(count);
  }

 private:
  // Any balanced tree fits, so that searching one never allocates.
  static constexpr size_t kUsualDepth = 65;

  struct Step {
    const void* node;
    size_t index;  // Among its parent's children.
    uint64_t start;
    skf_rope_node description;

    uint64_t end() const { return start + description.length; }
    bool holds(uint64_t offset) const { return offset - start < description.length; }
  };

  void describe(const void* node, skf_rope_node& description) const {
    description = {};
    shape_.describe(shape_.host, node, &description);
  }

  void load_child(Step& step, const Step& parent, size_t index) const {
    step.node = shape_.child(shape_.host, parent.node, index);
    step.index = index;
    describe(step.node, step.description);
  }

  // The usual move, to the next leaves of the same parent. It leaves anything odd to move_to.
  // Returns the spans filled.
  uint32_t take_sibling_leaves(bool forward, skf_span* spans, uint32_t capacity) {
    if (path_.size() < 2) return 0;
    const Step& parent = path_[path_.size() - 2];
    Step& leaf = path_.back();
    const size_t siblings = forward ? parent.description.child_count - 1 - leaf.index : leaf.index;
    const uint64_t room = forward ? parent.end() - leaf.end() : leaf.start - parent.start;
    const size_t most = std::min<size_t>(capacity, siblings);
    const size_t first = leaf.index;
    const void* taken = nullptr;
    uint64_t covered = 0;
    uint32_t count = 0;
    for (; count < most; ++count) {
      const void* node =
          shape_.child(shape_.host, parent.node, forward ? first + count + 1 : first - count - 1);
      skf_rope_node next;
      describe(node, next);
      const bool fits =
          count + 1 == siblings ? next.length == room - covered : next.length <= room - covered;
      if (next.child_count != 0 || next.data == nullptr || !fits) break;
      covered += next.length;
      spans[count].data = next.data;
      spans[count].length = static_cast<size_t>(next.length);
      taken = node;
    }
    if (count == 0) return 0;
    const skf_span& last = spans[count - 1];
    leaf = {taken,
            forward ? first + count : first - count,
            forward ? leaf.end() + covered - last.length : leaf.start - covered,
            {last.length, 0, last.data}};
    return count;
  }

  // Makes the path end at the leaf that holds `offset`. False if the tree contradicts itself.
  bool move_to(uint64_t offset) {
    if (path_.empty() || !path_[0].holds(offset)) return false;
    while (path_.size() > 1 && !path_[path_.size() - 2].holds(offset)) path_.pop_back();
    bool sound = path_.size() == 1 || move_sideways(offset);
    while (sound && path_.back().description.child_count != 0) sound = descend(offset);
    if (sound && path_.back().description.data != nullptr) return true;
    path_.resize(1);
    return false;
  }

  // Enters the last node from its nearer end.
  bool descend(uint64_t offset) {
    Step& child = path_.emplace_back();
    const Step& parent = path_[path_.size() - 2];
    const bool from_start = offset - parent.start <= parent.end() - 1 - offset;
    load_child(child, parent, from_start ? 0 : parent.description.child_count - 1);
    if (child.description.length > parent.description.length) return false;
    child.start = from_start ? parent.start : parent.end() - child.description.length;
    // Brent's test: any cycle comes round to the node at the last power-of-two depth.
    return move_sideways(offset) && child.node != path_[std::bit_floor(path_.size() - 1) - 1].node;
  }

  // Moves the last step among its siblings, checking that they tile their parent.
  bool move_sideways(uint64_t offset) {
    Step& step = path_.back();
    const Step& parent = path_[path_.size() - 2];
    const size_t last = parent.description.child_count - 1;
    while (offset >= step.end()) {
      if (step.index == last) return false;
      step.start = step.end();
      load_child(step, parent, step.index + 1);
      if (step.description.length > parent.end() - step.start) return false;
    }
    while (offset < step.start) {
      if (step.index == 0) return false;
      load_child(step, parent, step.index - 1);
      if (step.description.length > step.start - parent.start) return false;
      step.start -= step.description.length;
    }
    return (step.index != 0 || step.start == parent.start) &&
           (step.index != last || step.end() == parent.end());
  }

  skf_rope_shape shape_;
  std::vector<Step> path_;
};

namespace {

int32_t read_rope(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                  uint32_t capacity) {
  try {
    return static_cast<skf_rope*>(host)->read(offset, direction == SKF_FORWARD, spans, capacity);
  } catch (const std::bad_alloc&) {
    return -1;
  }
}

}  // namespace

skf_status skf_rope_create(const skf_rope_shape* shape, skf_rope** rope) {
  if (rope == nullptr) return SKF_ERROR_ARGUMENT;
  *rope = nullptr;
  if (shape == nullptr || shape->size < sizeof(skf_rope_shape) || shape->describe == nullptr ||
      shape->child == nullptr) {
    return SKF_ERROR_ARGUMENT;
  }
  const auto* bytes = reinterpret_cast<const unsigned char*>(shape);
  if (!skf::buffers::is_known_encoding(shape->encoding) ||
      std::any_of(bytes + sizeof(skf_rope_shape), bytes + shape->size,
                  [](auto b) { return b != 0; })) {
    return SKF_ERROR_UNSUPPORTED;
  }
  try {
    *rope = new skf_rope(*shape);
    return SKF_OK;
  } catch (const std::bad_alloc&) {
    return SKF_ERROR_MEMORY;
  }
}

void skf_rope_destroy(skf_rope* rope) { delete rope; }

skf_status skf_rope_text(skf_rope* rope, const void* root, skf_text* text) {
  if (rope == nullptr) return SKF_ERROR_ARGUMENT;
  return skf::buffers::fill_text(text, rope->encoding(), rope->start_at(root), rope, read_rope);
}
