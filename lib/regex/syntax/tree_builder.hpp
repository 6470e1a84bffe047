// Makes the nodes of a tree for the parser, and links the references to their groups at the end.
#pragma once

#include <optional>

#include "regex/loose/classifier.hpp"
#include "regex/syntax/tree.hpp"

namespace skf::regex {

// A group as it was typed: by its name, or else by its number.
struct GroupName {
  uint32_t number = 0;
  std::u32string name{};
  size_t blamed = 0;  // An error is placed before this offset.
  // A name such as R or R2, which tests for a call unless a group has it.
  bool may_name_a_call = false;
};

class TreeBuilder {
 public:
  // `flags` are the query's.
  TreeBuilder(Lines lines, bool caseless, uint32_t flags, bool cr_ends_lines = true);

  bool is_empty() const { return tree_.nodes.empty(); }
  Lines lines() const { return tree_.lines; }
  bool is_caseless() const { return tree_.caseless; }
  bool space_finds_no_break_space() const {
    return (tree_.flags & unicode::kSpaceFindsNoBreakSpace) != 0;
  }
  // Good until the next node is added.
  const Node& operator[](NodeId id) const { return tree_[id]; }
  Node::Kind kind_of(NodeId id) const { return tree_[id].kind; }

  NodeId add(Node node);
  // `groups` are looked up once all are known. For a call, the first is the one called.
  NodeId add(Node node, std::vector<GroupName> groups);
  NodeId add(Assertion assertion) {
    return add({.kind = Node::Kind::kAssertion, .assertion = assertion});
  }
  NodeId add(const CharSet& set) {
    return add({.kind = Node::Kind::kSet, .number = number_of(set)});
  }

  // These are for a loose regex.
  bool is_loose() const { return loose_flags_ != 0; }
  loose::Fold& fold(bool caseless);
  NodeId add(loose::Recipe recipe);
  // The only item of a sequence, or else the node itself.
  NodeId unwrapped(NodeId id) const {
    return kind_of(id) == Node::Kind::kSequence && tree_[id].children.size() == 1
               ? tree_[id].children[0]
               : id;
  }
  void note_needle(NodeId id, Tree::Needle needle) { tree_.needles[id] = std::move(needle); }

  // A sequence or an alternation, or else its only child.
  NodeId add_list(Node::Kind kind, std::vector<NodeId> children);
  // As add_list(), for an alternation that is matched forward. In a long list of words, those that
  // begin alike are made to share their first letters, so that no engine has to try them all.
  NodeId add_choice(std::vector<NodeId> branches);
  NodeId add_capture(uint32_t number, NodeId body);
  NodeId add_look(NodeId body, bool behind, bool negative = false);
  // \R
  NodeId add_line_break();
  // \b or \B, with other word characters than the usual ones.
  NodeId add_word_edge(const CharSet& word, bool negative);

  // Throws a Problem placed before `blamed`.
  void name_group(uint32_t number, const std::u32string& name, bool may_share, size_t blamed);

  // The last node added is the root. Throws a Problem.
  Tree finish();

 private:
  using Items = std::vector<NodeId>;

  std::optional<uint32_t> first_letter(const Items& branch) const;
  NodeId add_trie(std::vector<Items> branches, int depth);
  CharSet unseen() const;
  uint32_t number_of(const CharSet& set);
  uint32_t number_of(loose::Recipe recipe);
  std::vector<uint32_t> numbers_of(const GroupName& group) const;
  void link(Node& node, std::span<const GroupName> groups) const;

  void make_loose_sets();

  Tree tree_;
  uint32_t loose_flags_;
  std::array<loose::Fold, 2> folds_;
  std::map<loose::Recipe, uint32_t> recipe_numbers_;
  std::map<CharSet, uint32_t> set_numbers_;
  std::map<uint32_t, std::u32string> group_names_;
  std::vector<std::pair<NodeId, std::vector<GroupName>>> unlinked_;
};

}  // namespace skf::regex
