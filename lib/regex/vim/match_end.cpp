#include "regex/vim/match_end.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace skf::regex::vim {

NodeId MatchEnds::add_start(Range place) {
  const NodeId id = tree_.add({Node::Kind::kKeepOut});
  held_by(id);
  held_[id].start = place;
  return id;
}

NodeId MatchEnds::add_end(Range place) {
  const NodeId id = tree_.add({Node::Kind::kSequence});
  held_by(id);
  held_[id].end = place;
  ends_.insert(id);
  return id;
}

MatchEnds::Held MatchEnds::held_by(NodeId id) {
  while (held_.size() <= id) {
    Held held;
    for (const NodeId child : tree_[static_cast<NodeId>(held_.size())].children) {
      if (held_[child].start) held.start = held_[child].start;
      if (held_[child].end) held.end = held_[child].end;
    }
    held_.push_back(held);
  }
  return held_[id];
}

std::optional<Range> MatchEnds::place_in(NodeId id) {
  const Held held = held_by(id);
  return held.end ? held.end : held.start;
}

NodeId MatchEnds::resolved(NodeId id, bool has_references) {
  has_references_ = has_references;
  return held_by(id).end ? followed_by(id, tree_.add({Node::Kind::kSequence})) : id;
}

NodeId MatchEnds::sequence_followed_by(const std::vector<NodeId>& items, NodeId rest) {
  const auto holds_end = [&](NodeId item) { return held_by(item).end.has_value(); };
  const auto last = std::find_if(items.rbegin(), items.rend(), holds_end).base() - 1;
  // A later \ze overrules an earlier one, but only if it is reached.
  if (const auto earlier = std::find_if(items.begin(), last, holds_end);
      earlier != last && !ends_.contains(*last)) {
    throw Problem(SKF_ERROR_UNSUPPORTED, held_by(*earlier).end.value_or(Range{}),
                  "This \\ze is followed by another inside a group; keep only one.");
  }
  std::vector<NodeId> after(last + 1, items.end());
  after.push_back(rest);
  std::vector<NodeId> before(items.begin(), last);
  before.push_back(followed_by(*last, tree_.add({Node::Kind::kSequence, std::move(after)})));
  return tree_.add({Node::Kind::kSequence, std::move(before)});
}

NodeId MatchEnds::followed_by(NodeId id, NodeId rest) {
  using Kind = Node::Kind;
  const std::optional<Range> place = held_by(id).end;
  if (!place) return tree_.add({Kind::kSequence, {id, rest}});
  if (ends_.contains(id)) {
    if (const std::optional<Range> start = held_by(rest).start)
      throw Problem(SKF_ERROR_UNSUPPORTED, *start, "\\zs cannot come after \\ze.");
    return tree_.add_look(rest, false);
  }
  Node node = tree_[id];
  if (node.kind == Kind::kSequence) return sequence_followed_by(node.children, rest);
  if (node.kind == Kind::kRepeat && node.min == 0 && node.max == 1) {
    node.children.insert(node.greed == Greed::kLazy ? node.children.begin() : node.children.end(),
                         tree_.add({Kind::kSequence}));
    node.kind = Kind::kAlternation;
  }
  if (node.kind == Kind::kAlternation) {
    for (NodeId& branch : node.children) branch = followed_by(branch, rest);
    return tree_.add({Kind::kAlternation, std::move(node.children)});
  }
  if (node.kind != Kind::kCapture || has_references_) {
    throw Problem(SKF_ERROR_UNSUPPORTED, *place,
                  "\\ze cannot stand in a repeat, or in a group if there is a back-reference.");
  }
  const NodeId cut = followed_by(node.children[0], rest);
  // The group reaches past the match's end, so a look-ahead takes it. That can hold no \zs.
  const NodeId whole = tree_.add({Kind::kSequence, {id, rest}});
  if (held_by(whole).start) return tree_.add_capture(node.number, cut);
  return tree_.add({Kind::kSequence, {tree_.add_look(whole, false), cut}});
}

}  // namespace skf::regex::vim
