#include "regex/syntax/tree_builder.hpp"

#include "regex/syntax/cursor.hpp"
#include "regex/syntax/named_sets.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

constexpr NodeId kNotSeen = UINT32_MAX;

}  // namespace

TreeBuilder::TreeBuilder(Lines lines, bool caseless) {
  tree_.lines = lines;
  tree_.caseless = caseless;
  tree_.captures = {kNotSeen};
  tree_.every_code_point = number_of(CharSet::everything());
}

uint32_t TreeBuilder::number_of(const CharSet& set) {
  const auto [known, is_new] = set_numbers_.try_emplace(set, tree_.sets.size());
  if (is_new) {
    const CharSet unseen = tree_.lines == Lines::kOneByOne      ? line_end_set()
                           : tree_.lines == Lines::kAsLineFeeds ? CharSet{{'\r', '\r'}}
                                                                : CharSet();
    tree_.sets.push_back(set - unseen);
  }
  return known->second;
}

NodeId TreeBuilder::add(Node node) {
  tree_.nodes.push_back(std::move(node));
  return tree_.root();
}

NodeId TreeBuilder::add(Node node, std::vector<GroupName> groups) {
  return unlinked_.emplace_back(add(std::move(node)), std::move(groups)).first;
}

NodeId TreeBuilder::add_list(Kind kind, std::vector<NodeId> children) {
  return children.size() == 1 ? children[0] : add({kind, std::move(children)});
}

NodeId TreeBuilder::add_capture(uint32_t number, NodeId body) {
  const NodeId id = add({Kind::kCapture, {body}, number});
  if (number >= tree_.captures.size()) tree_.captures.resize(number + 1, kNotSeen);
  tree_.captures[number] = std::min(tree_.captures[number], id);
  return id;
}

NodeId TreeBuilder::add_look(NodeId body, bool behind, bool negative) {
  return add({.kind = Kind::kLook, .children = {body}, .behind = behind, .negative = negative});
}

NodeId TreeBuilder::add_line_break() {
  if (tree_.lines != Lines::kAsTheyAre) return add(set_of_escape(U'v'));
  const NodeId crlf =
      add({Kind::kSequence, {add(CharSet{{'\r', '\r'}}), add(CharSet{{'\n', '\n'}})}});
  const NodeId single =
      add({Kind::kSequence, {add(set_of_escape(U'v')), add(Assertion::kNotInsideCrlf)}});
  return add({Kind::kAlternation, {crlf, single}});
}

NodeId TreeBuilder::add_word_edge(const CharSet& word, bool negative) {
  const auto sides = [&](bool word_before, bool word_after) {
    return add(
        {Kind::kSequence,
         {add_look(add(word), true, !word_before), add_look(add(word), false, !word_after)}});
  };
  return add({Kind::kAlternation, {sides(true, negative), sides(false, !negative)}});
}

void TreeBuilder::name_group(uint32_t number, const std::u32string& name, bool may_share,
                             size_t blamed) {
  const auto [known, is_new] = group_names_.try_emplace(number, name);
  if (known->second != name)
    refuse_before(blamed, "Groups that share a number must have the same name.");
  if (!is_new) return;
  std::vector<uint32_t>& numbers = tree_.names[name];
  if (!numbers.empty() && !may_share)
    refuse_before(blamed, "Another group has this name; rename one, or start with (?J).");
  numbers.push_back(number);
}

std::vector<uint32_t> TreeBuilder::numbers_of(const GroupName& group) const {
  if (group.name.empty() && group.number <= tree_.group_count()) return {group.number};
  const auto named = tree_.names.find(group.name);
  if (named == tree_.names.end()) refuse_before(group.blamed, "The regex has no such group.");
  return named->second;
}

void TreeBuilder::link(Node& node, std::span<const GroupName> groups) const {
  if (node.kind == Kind::kCall) {
    node.number = numbers_of(groups[0])[0];
    groups = groups.subspan(1);
  } else if (groups[0].may_name_a_call && !tree_.names.contains(groups[0].name)) {
    node.kind = Kind::kIfInCall;
    if (groups[0].number != 0) node.groups = numbers_of({groups[0].number, {}, groups[0].blamed});
    return;
  }
  for (const GroupName& group : groups) {
    const std::vector<uint32_t> numbers = numbers_of(group);
    node.groups.insert(node.groups.end(), numbers.begin(), numbers.end());
  }
}

Tree TreeBuilder::finish() {
  tree_.captures[0] = tree_.root();
  for (const auto& [id, groups] : unlinked_) link(tree_.nodes[id], groups);
  return std::move(tree_);
}

}  // namespace skf::regex
