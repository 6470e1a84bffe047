// \ze ends the match, though the rest of the pattern must match too. So that rest becomes a
// look-ahead. Where only one branch of a group has it, what follows the group is put in each:
//
//   \(a\zeb\|c\)d   is   a(?=bd)|cd
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "regex/syntax/tree_builder.hpp"

namespace skf::regex::vim {

// The places of \zs and \ze, and the nodes that hold them.
class MatchEnds {
 public:
  explicit MatchEnds(TreeBuilder& tree) : tree_(tree) {}

  NodeId add_start(Range place);
  NodeId add_end(Range place);
  // The place of the last \ze in a node, or else of a \zs.
  std::optional<Range> place_in(NodeId id);

  // The node with its \ze turned into look-aheads. Throws a Problem where that cannot be done.
  NodeId resolved(NodeId id, bool has_references);

 private:
  struct Held {
    std::optional<Range> start, end;
  };

  Held held_by(NodeId id);
  NodeId followed_by(NodeId id, NodeId rest);
  NodeId sequence_followed_by(const std::vector<NodeId>& items, NodeId rest);

  TreeBuilder& tree_;
  std::vector<Held> held_;  // By node, as far as it has been asked.
  std::set<NodeId> ends_;
  bool has_references_ = false;
};

}  // namespace skf::regex::vim
