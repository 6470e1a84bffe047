// A rope of the tests' own, of any shape, described to the rope adapter.
#pragma once

#include <deque>
#include <skipfind/skipfind.hpp>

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

  skf_text text(const Node* root) {
    skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
    skipfind::check(skf_rope_text(rope_, root, &text));
    return text;
  }

  uint64_t visits = 0;

 private:
  std::deque<Node> nodes_;
  skf_rope* rope_ = nullptr;
};

}  // namespace test
