// A rope of the tests' own, of any shape, described to the rope adapter.
#pragma once

#include <algorithm>
#include <deque>
#include <random>
#include <skipfind/skipfind.hpp>
#include <utility>

namespace test {

class TestRope {
 public:
  struct Node {
    uint64_t length;
    const void* data;
    std::vector<Node*> children;
  };

  explicit TestRope(uint32_t encoding = SKF_UTF16) {
    const skf_rope_shape shape = {
        sizeof shape, encoding, this,
        [](void* host, const void* opaque, skf_rope_node* description) {
          ++static_cast<TestRope*>(host)->visits;
          const auto* node = static_cast<const Node*>(opaque);
          *description = {node->length, node->children.size(), node->data};
        },
        [](void* /*host*/, const void* node, size_t index) -> const void* {
          return static_cast<const Node*>(node)->children[index];
        }};
    skipfind::check(skf_rope_create(&shape, &rope_));
  }
  TestRope(const TestRope&) = delete;
  TestRope& operator=(const TestRope&) = delete;
  ~TestRope() { skf_rope_destroy(rope_); }

  // A leaf refers to its text.
  Node* leaf(std::u16string_view text) {
    return &nodes_.emplace_back(Node{text.size(), text.data(), {}});
  }

  Node* join(std::vector<Node*> children) {
    uint64_t length = 0;
    for (const Node* child : children) length += child->length;
    return &nodes_.emplace_back(Node{length, nullptr, std::move(children)});
  }

  Node* balanced(std::u16string_view text, size_t leaf_units, size_t fan_out) {
    if (text.size() <= leaf_units) return leaf(text);
    size_t child_units = leaf_units;
    while (child_units * fan_out < text.size()) child_units *= fan_out;
    std::vector<Node*> children;
    for (size_t start = 0; start < text.size(); start += child_units) {
      children.push_back(balanced(text.substr(start, child_units), leaf_units, fan_out));
    }
    return join(std::move(children));
  }

  // As a rope is after many edits: each leaf is a copy in a block of its own, of half to one and a
  // half times `leaf_units`, and they were allocated in no order.
  Node* edited(std::u16string_view text, size_t leaf_units, size_t fan_out) {
    std::minstd_rand random(1);
    std::vector<Node*> level;
    for (size_t start = 0; start < text.size(); start += level.back()->length)
      level.push_back(leaf(text.substr(start, leaf_units / 2 + random() % leaf_units)));
    std::vector<Node*> shuffled = level;
    std::shuffle(shuffled.begin(), shuffled.end(), random);
    for (Node* node : shuffled)
      node->data =
          copies_.emplace_back(static_cast<const char16_t*>(node->data), node->length).data();
    while (level.size() > 1) {
      const std::vector<Node*> children = std::exchange(level, {});
      for (size_t first = 0; first < children.size(); first += fan_out)
        level.push_back(join({children.data() + first,
                              children.data() + std::min(first + fan_out, children.size())}));
    }
    return level[0];
  }

  skf_text text(const Node* root) {
    skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
    skipfind::check(skf_rope_text(rope_, root, &text));
    return text;
  }

  uint64_t visits = 0;

 private:
  std::deque<Node> nodes_;
  std::deque<std::u16string> copies_;
  skf_rope* rope_ = nullptr;
};

}  // namespace test
