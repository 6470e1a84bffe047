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
    path_.push_back({root, 0, 0, describe(root)});
    return path_[0].description.length;
  }

  int32_t read(uint64_t offset, bool forward, skf_span* spans, uint32_t capacity) {
    const size_t unit_bytes = shape_.encoding == SKF_UTF8 ? 1 : 2;
    const uint64_t stop = forward && !path_.empty() ? path_[0].end() : 0;
    uint32_t count = 0;
    for (; count < capacity && offset != stop; ++count) {
      if (!move_to(forward ? offset : offset - 1)) return -1;
      const Step& leaf = path_.back();
      const void* data = leaf.description.data;
      const uint64_t skipped = offset - leaf.start;
      spans[count] = forward ? skf_span{advance(data, skipped, unit_bytes),
                                        static_cast<size_t>(leaf.end() - offset)}
                             : skf_span{data, static_cast<size_t>(skipped)};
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

  skf_rope_node describe(const void* node) const {
    skf_rope_node description{};
    shape_.describe(shape_.host, node, &description);
    return description;
  }

  void load_child(Step& step, const Step& parent, size_t index) const {
    step.node = shape_.child(shape_.host, parent.node, index);
    step.index = index;
    step.description = describe(step.node);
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
    const Step parent = path_.back();
    Step& child = path_.emplace_back();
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
