#include "held_text.hpp"

#include <algorithm>
#include <skipfind/skipfind.hpp>

namespace cli {

HeldText::HeldText(std::string_view units, BufferKind kind, const skf_api& api)
    : flat_{units.data(), units.size()} {
  text_.size = sizeof text_;
  skipfind::check(kind == BufferKind::kFlat  ? api.flat_text(&flat_, SKF_UTF8, &text_)
                  : kind == BufferKind::kGap ? hold_with_gap(units, api)
                                             : hold_as_rope(units, api),
                  api);
}

skf_status HeldText::hold_with_gap(std::string_view units, const skf_api& api) {
  constexpr size_t kGapUnits = 64;
  const size_t half = units.size() / 2;
  gap_storage_.reserve(units.size() + kGapUnits);
  gap_storage_.append(units.substr(0, half)).append(kGapUnits, '\0').append(units.substr(half));
  gap_ = {{gap_storage_.data(), half},
          {gap_storage_.data() + half + kGapUnits, units.size() - half}};
  return api.gap_text(&gap_, SKF_UTF8, &text_);
}

const HeldText::Node* HeldText::build_node(std::string_view units, size_t leaf_units) {
  constexpr size_t kFanOut = 8;
  Node& node = nodes_.emplace_back(Node{units, {}});
  if (units.size() <= leaf_units) return &node;
  const size_t child_units = std::max(leaf_units, (units.size() + kFanOut - 1) / kFanOut);
  for (size_t start = 0; start < units.size(); start += child_units) {
    node.children.push_back(build_node(units.substr(start, child_units), leaf_units));
  }
  return &node;
}

skf_status HeldText::hold_as_rope(std::string_view units, const skf_api& api) {
  const skf_rope_shape shape = {sizeof shape, SKF_UTF8, nullptr,
                                [](void* /*host*/, const void* node, skf_rope_node* description) {
                                  const auto& [text, children] = *static_cast<const Node*>(node);
                                  *description = {text.size(), children.size(), text.data()};
                                },
                                [](void* /*host*/, const void* node, size_t index) -> const void* {
                                  return static_cast<const Node*>(node)->children[index];
                                }};
  skf_rope* rope = nullptr;
  skipfind::check(api.rope_create(&shape, &rope), api);
  rope_.reset(rope, api.rope_destroy);
  // Even a short file gets several leaves, or the option would show nothing.
  const size_t leaf_units = std::clamp<size_t>(units.size() / 16, 3, 1024);
  return api.rope_text(rope, build_node(units, leaf_units), &text_);
}

}  // namespace cli
