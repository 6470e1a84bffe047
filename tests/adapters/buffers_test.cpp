#include <gtest/gtest.h>

#include "checks.hpp"
#include "hard_inputs.hpp"
#include "test_rope.hpp"

#if __has_include(<ext/rope>)
#include <ext/rope>
#endif

namespace test {
namespace {

using Node = TestRope::Node;

std::u16string made_up_text(Choices& choices, size_t length) {
  std::u16string text(length, u' ');
  for (char16_t& unit : text) unit = choices.among(std::u16string_view(u"abAя \xD83D\xDC0D"));
  return text;
}

void check_searches(const skf_text& text, const std::u16string& content, Choices& choices) {
  const Query query = {made_up_text(choices, 1 + choices.below(4)), choices.flags()};
  check_calls(skipfind::Pattern(query.as_struct()).get(), query.flags, text,
              choices.range_in(content.size()), reference_occurrences(query, content).value());
}

TEST(GapBuffer, IsSearchedWithTheGapAnywhere) {
  Choices choices(1);
  const std::u16string content = made_up_text(choices, 200);
  for (size_t gap = 0; gap <= content.size(); ++gap) {
    const std::u16string storage = content.substr(0, gap) + u"abab" + content.substr(gap);
    const skf_gap_buffer buffer = {{storage.data(), gap},
                                   {storage.data() + gap + 4, content.size() - gap}};
    skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
    ASSERT_EQ(skf_gap_text(&buffer, SKF_UTF16, &text), SKF_OK);
    check_searches(text, content, choices);
  }
}

TEST(Adapters, RefuseBadArguments) {
  skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
  skf_text small = {sizeof text - 1, 0, 0, nullptr, nullptr};
  const skf_span good = {"a", 1};
  const skf_span null = {nullptr, 1};
  const skf_gap_buffer overflowing = {{"a", SIZE_MAX}, good};
  const skf_rope_shape no_functions = {sizeof no_functions, SKF_UTF8, nullptr, nullptr, nullptr};
  skf_rope* rope = nullptr;
  for (const skf_status status :
       {skf_flat_text(nullptr, SKF_UTF8, &text), skf_flat_text(&null, SKF_UTF8, &text),
        skf_flat_text(&good, SKF_UTF8, nullptr), skf_flat_text(&good, SKF_UTF8, &small),
        skf_gap_text(nullptr, SKF_UTF8, &text), skf_gap_text(&overflowing, SKF_UTF8, &text),
        skf_rope_create(nullptr, &rope), skf_rope_create(&no_functions, &rope),
        skf_rope_create(&no_functions, nullptr), skf_rope_text(nullptr, nullptr, &text)}) {
    EXPECT_EQ(status, SKF_ERROR_ARGUMENT);
  }
  EXPECT_EQ(skf_flat_text(&good, 2, &text), SKF_ERROR_UNSUPPORTED);
}

// The part of a tree in [start, end), sharing whole subtrees as an editor's rope would.
Node* slice(TestRope& rope, Node* node, uint64_t start, uint64_t end) {
  if (start == 0 && end == node->length) return node;
  if (node->children.empty())
    return rope.leaf(
        {static_cast<const char16_t*>(node->data) + start, static_cast<size_t>(end - start)});
  std::vector<Node*> parts;
  uint64_t offset = 0;
  for (Node* child : node->children) {
    const auto local = [&](uint64_t at) {
      return std::clamp(at, offset, offset + child->length) - offset;
    };
    if (offset <= end && offset + child->length >= start)
      parts.push_back(slice(rope, child, local(start), local(end)));
    offset += child->length;
  }
  return rope.join(parts);
}

TEST(Rope, IsSearchedAfterRandomEdits) {
  Choices choices(2);
  TestRope rope;
  std::deque<std::u16string> pieces;
  std::u16string content;
  Node* root = rope.leaf(u"");
  for (int edit = 0; edit < 300; ++edit) {
    const uint64_t start = choices.up_to(content.size());
    const uint64_t end = std::min<uint64_t>(content.size(), start + choices.below(30));
    const std::u16string& piece = pieces.emplace_back(made_up_text(choices, choices.below(50)));
    root = rope.join({slice(rope, root, 0, start),
                      rope.balanced(piece, 1 + choices.below(9), 2 + choices.below(5)),
                      slice(rope, root, end, content.size())});
    content.replace(start, end - start, piece);
    check_searches(rope.text(root), content, choices);
  }
}

#if __has_include(<ext/rope>)
// libstdc++'s rope, whose tree a subclass may see.
class GnuRope : public __gnu_cxx::rope<char16_t> {
 public:
  const void* root() const { return _M_tree_ptr; }

  static void describe(void* /*host*/, const void* opaque, skf_rope_node* description) {
    const auto* node = static_cast<const _RopeRep*>(opaque);
    *description = {node->_M_size, 0, nullptr};
    if (node->_M_tag == __gnu_cxx::__detail::_S_concat) {
      description->child_count = 2;
    } else if (node->_M_tag == __gnu_cxx::__detail::_S_leaf) {
      description->data = static_cast<const _RopeLeaf*>(node)->_M_data;
    } else {
      const auto* part = static_cast<const _RopeSubstring*>(node);
      description->data = static_cast<const _RopeLeaf*>(part->_M_base)->_M_data + part->_M_start;
    }
  }

  static const void* child(void* /*host*/, const void* node, size_t index) {
    const auto* pair = static_cast<const _RopeConcatenation*>(static_cast<const _RopeRep*>(node));
    return index == 0 ? pair->_M_left : pair->_M_right;
  }
};

TEST(Rope, OfTheStandardLibraryIsSearchedAfterRandomEdits) {
  const skf_rope_shape shape = {sizeof shape, SKF_UTF16, nullptr, GnuRope::describe,
                                GnuRope::child};
  skf_rope* adapter = nullptr;
  ASSERT_EQ(skf_rope_create(&shape, &adapter), SKF_OK);
  const std::shared_ptr<skf_rope> owner(adapter, skf_rope_destroy);
  Choices choices(3);
  GnuRope rope;
  std::u16string content;
  for (int edit = 0; edit < 200; ++edit) {
    const size_t start = choices.up_to(content.size());
    const size_t removed = choices.up_to(std::min<size_t>(content.size() - start, 60));
    const std::u16string piece =
        made_up_text(choices, choices.below(choices.one_in(10) ? 600 : 20));
    rope.replace(start, removed, piece.data(), piece.size());
    content.replace(start, removed, piece);
    skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
    ASSERT_EQ(skf_rope_text(adapter, rope.root(), &text), SKF_OK);
    check_searches(text, content, choices);
  }
}
#endif

TEST(Rope, AMillionDeepTakesNoStackAndLinearTime) {
  constexpr uint64_t kDepth = 1000000;
  for (const bool leaning_left : {true, false}) {
    TestRope rope;
    Node* leaf = rope.leaf(u"ab");
    Node* root = leaf;
    for (uint64_t depth = 0; depth < kDepth; ++depth) {
      root = leaning_left ? rope.join({root, leaf}) : rope.join({leaf, root});
    }
    EXPECT_EQ(skipfind::Pattern(u"ba").count(rope.text(root)), kDepth);
    EXPECT_FALSE(skipfind::Pattern(u"aa").find(rope.text(root), std::nullopt, SKF_BACKWARD));
    EXPECT_LT(rope.visits, 12 * kDepth);
  }
}

TEST(Rope, ASeekCostsTheDepth) {
  const std::u16string content = cycled(u"abcdefgh", 1 << 20);
  TestRope rope;
  const skf_text text = rope.text(rope.balanced(content, 64, 2));
  EXPECT_EQ(skipfind::Pattern(u"cd").find(text, skf_range{700000, text.length}).value().start,
            700002U);
  EXPECT_LT(rope.visits, 100U);
}

TEST(Rope, ThatContradictsItselfFailsTheSearch) {
  using Lie = void (*)(Node * root);
  const Lie lies[] = {
      [](Node* root) { ++root->length; },
      [](Node* root) { --root->length; },
      [](Node* root) { --root->children[0]->length; },
      [](Node* root) { --root->children[1]->children[0]->length; },
      [](Node* root) { ++root->children[1]->children[2]->length; },
      [](Node* root) { root->children[2]->children[1]->length = UINT64_MAX; },
      [](Node* root) { root->children[2]->children[1]->data = nullptr; },
      [](Node* root) { root->children[1]->children = {root->children[1]}; },
      [](Node* root) {
        root->children[1]->children = {root->children[2]};
        root->children[2]->children = {root->children[1]};
      },
  };
  const std::u16string content = cycled(u"ab", 36);
  const skipfind::Pattern pattern(u"x");
  for (const Lie& lie : lies) {
    TestRope rope;
    Node* root = rope.balanced(content, 4, 3);
    lie(root);
    for (const uint32_t direction : {SKF_FORWARD, SKF_BACKWARD}) {
      const skf_text text = rope.text(root);
      skf_range match{};
      EXPECT_EQ(skf_find(pattern.get(), &text, nullptr, direction, &match), SKF_ERROR_READ)
          << &lie - lies;
    }
  }
}

}  // namespace
}  // namespace test
