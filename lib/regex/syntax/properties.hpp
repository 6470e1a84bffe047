// What follows from a regex's tree: how long its parts can be, what they can take, and which
// features they use.
#pragma once

#include "regex/syntax/tree.hpp"
#include "scan/unit_set.hpp"

namespace skf::regex {

inline constexpr uint64_t kAnyLength = UINT64_MAX;

// As bits.
enum Feature : uint32_t {
  kLookAround = 1 << 0,
  kAtomicity = 1 << 1,
  kKeepingOut = 1 << 2,
  kLastLineEnd = 1 << 3,
  kLastMatchEnd = 1 << 4,
  // With any of the rest, a regex is not linear.
  kReferences = 1 << 5,  // And conditions.
  kCalls = 1 << 6,
  kClusters = 1 << 7,
  kScriptRuns = 1 << 8,
  kSkipping = 1 << 9,
};
inline constexpr uint32_t kNotLinear = kReferences | kCalls | kClusters | kScriptRuns | kSkipping;

// A cheap summary of a set of code points, which never leaves one out.
struct RoughSet {
  RoughSet() = default;
  explicit RoughSet(const CharSet& set);

  void operator|=(const RoughSet& other) { units |= other.units; }
  void add_all_beyond_ascii() { units.add<char8_t>(0x80, 0xFF); }

  scan::UnitSet units;  // Beyond ASCII, all or none.
};

struct NodeProperties {
  // Of what it takes, in code points.
  uint64_t shortest = 0;
  uint64_t longest = 0;
  RoughSet takes{};
  // How many code points it can look at, before its start and after it.
  uint64_t looks_behind = 0;
  uint64_t looks_ahead = 0;
  uint32_t features = 0;
  bool has_captures = false;
};

class Properties {
 public:
  // Without `finds_regular_parts`, none is taken to be regular.
  Properties(const Tree& tree, bool finds_regular_parts);

  const NodeProperties& operator[](NodeId id) const { return nodes_[id]; }
  const NodeProperties& whole() const { return nodes_.back(); }
  bool has(uint32_t features) const { return (whole().features & features) != 0; }
  bool is_linear() const { return !has(kNotLinear); }

  // Whether a DFA can run the node: it has none of the features but regular look-around, and is
  // small enough. One step of a DFA cannot pause, and at this size can take a millisecond.
  bool is_regular(NodeId id) const { return dfa_sizes_[id] <= 70000; }
  // Whether it is regular, and so short that no form of its program can be over the limit.
  bool is_small(const Tree& tree) const {
    return tree.nodes.size() <= 256 && dfa_sizes_.back() <= 256 && regular_looks_.empty();
  }
  // Those that have a regular body of more than one set.
  std::span<const NodeId> regular_looks() const { return regular_looks_; }
  bool is_short(NodeId id) const { return nodes_[id].longest <= 256; }

  // Whether a reference or a condition reads the group.
  bool is_read(uint32_t group) const { return is_read_[group]; }
  bool tests_word_edges() const { return tests_word_edges_; }
  bool has_captures_in_look_around() const { return has_captures_in_look_around_; }

  // In code points, from an attempt's start.
  uint64_t looks_behind() const { return looks_behind_; }
  // No attempt that starts before a code point outside this has a say in those after it.
  const RoughSet& passes_over() const { return passes_over_; }
  // In code points: how far before an attempt the last match's end can still matter, for \G.
  uint64_t last_match_reach() const { return last_match_reach_; }

  // The branches of a look-behind.
  static std::span<const NodeId> branches_of(const Tree& tree, const Node& look);
  // Whether each has one length, so that it can be matched by stepping back and going forward.
  bool has_fixed_branches(const Tree& tree, const Node& look) const;

 private:
  NodeProperties derive(const Tree& tree, const Node& node, std::span<const RoughSet> sets) const;

  uint64_t dfa_size_of(const Tree& tree, NodeId id);

  std::vector<NodeProperties> nodes_;
  std::vector<uint64_t> dfa_sizes_;  // Roughly, in instructions. kAnyLength if it cannot be run.
  std::vector<NodeId> regular_looks_;
  std::vector<bool> is_read_;
  bool shares_numbers_ = false;
  bool tests_word_edges_ = false;
  bool has_captures_in_look_around_ = false;
  uint64_t looks_behind_ = 0;
  RoughSet passes_over_;
  uint64_t last_match_reach_ = 0;
};

}  // namespace skf::regex
