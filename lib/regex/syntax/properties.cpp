#include "regex/syntax/properties.hpp"

#include <algorithm>

namespace skf::regex {
namespace {

using Kind = Node::Kind;

uint64_t times(uint64_t length, uint32_t count) {
  if (length == 0 || count == 0) return 0;
  return count == kUnbounded || length > kAnyLength / count ? kAnyLength : length * count;
}

// In code points: \Z looks past a CRLF.
constexpr uint64_t kAssertionReach = 3;

// Adds what holds however the part is joined to the whole.
void include(NodeProperties& whole, const NodeProperties& part) {
  whole.takes |= part.takes;
  whole.looks_behind = std::max(whole.looks_behind, part.looks_behind);
  whole.features |= part.features;
  whole.has_captures = whole.has_captures || part.has_captures;
}

NodeProperties in_turn(NodeProperties first, const NodeProperties& second) {
  include(first, second);
  first.looks_ahead =
      std::max(first.looks_ahead, saturating_add(first.longest, second.looks_ahead));
  first.shortest = saturating_add(first.shortest, second.shortest);
  first.longest = saturating_add(first.longest, second.longest);
  return first;
}

NodeProperties either(NodeProperties first, const NodeProperties& second) {
  include(first, second);
  first.looks_ahead = std::max(first.looks_ahead, second.looks_ahead);
  first.shortest = std::min(first.shortest, second.shortest);
  first.longest = std::max(first.longest, second.longest);
  return first;
}

NodeProperties repeated(NodeProperties body, const Node& repeat) {
  body.shortest = times(body.shortest, repeat.min);
  body.longest = times(body.longest, repeat.max);
  body.looks_ahead = saturating_add(body.longest, body.looks_ahead);
  return body;
}

NodeProperties looking_at(NodeProperties body, bool behind) {
  if (behind) body.looks_behind = saturating_add(body.looks_behind, body.longest);
  // A plain body ends where the look-behind stands, and only an assertion at its end sees further.
  if (behind && (body.features & (kLookAround | kNotLinear)) == 0)
    body.looks_ahead = kAssertionReach;
  body.shortest = body.longest = 0;
  body.takes = {};
  return body;
}

uint32_t features_of(const Node& node) {
  switch (node.kind) {
    case Kind::kRepeat:
      return node.greed == Greed::kPossessive ? uint32_t{kAtomicity} : 0;
    case Kind::kAtomic:
      return kAtomicity;
    case Kind::kLook:
      return kLookAround;
    case Kind::kAssertion:
      if (node.assertion == Assertion::kLastMatchEnd) return kLastMatchEnd;
      return node.assertion == Assertion::kLastLineEnd ? uint32_t{kLastLineEnd} : 0;
    case Kind::kKeepOut:
      return kKeepingOut;
    case Kind::kCall:
      return kCalls;
    case Kind::kCluster:
      return kClusters;
    case Kind::kScriptRun:
      return kScriptRuns;
    case Kind::kSkip:
      return kSkipping;
    default:
      return node.kind == Kind::kReference || node.is_condition() ? uint32_t{kReferences} : 0;
  }
}

}  // namespace

RoughSet::RoughSet(const CharSet& set) {
  for (const CharSet::Run& run : set.runs()) {
    if (run.first < 0x80)
      units.add(static_cast<char8_t>(run.first), static_cast<char8_t>(std::min(run.last, U'\x7F')));
    if (run.last < 0x80) continue;
    add_all_beyond_ascii();
    break;
  }
}

Properties::Properties(const Tree& tree, bool finds_regular_parts)
    : dfa_sizes_(tree.nodes.size(), kAnyLength), is_read_(tree.captures.size()) {
  const std::vector<RoughSet> sets(tree.sets.begin(), tree.sets.end());
  const RoughSet& everything = sets[tree.every_code_point];
  // Until it is derived, a group that is called or referred to may be anything.
  nodes_.assign(tree.nodes.size(), {0, kAnyLength, everything});
  for (NodeId id = 0; id <= tree.root(); ++id) {
    const Node& node = tree[id];
    if (node.kind == Kind::kCapture && tree.captures[node.number] != id) shares_numbers_ = true;
    if (node.kind == Kind::kReference || node.kind == Kind::kIfGroupIsSet) {
      for (const uint32_t group : node.groups) is_read_[group] = true;
    }
    if (node.kind == Kind::kAssertion &&
        (node.assertion == Assertion::kWordEdge || node.assertion == Assertion::kNoWordEdge)) {
      tests_word_edges_ = true;
    }
  }
  // Each pass settles the lengths of references to groups that the last pass settled.
  constexpr int kMostPasses = 4;
  for (int pass = 0; pass == 0 || (pass < kMostPasses && has(kReferences | kCalls)); ++pass) {
    for (NodeId id = 0; id <= tree.root(); ++id) nodes_[id] = derive(tree, tree[id], sets);
  }

  for (NodeId id = 0; finds_regular_parts && id <= tree.root(); ++id)
    dfa_sizes_[id] = dfa_size_of(tree, id);

  bool looks_behind_at_all = false;
  for (NodeId id = 0; id <= tree.root(); ++id) {
    if (tree[id].kind != Kind::kLook) continue;
    has_captures_in_look_around_ = has_captures_in_look_around_ || nodes_[id].has_captures;
    looks_behind_at_all = looks_behind_at_all || tree[id].behind;
  }
  const NodeProperties& root = whole();
  looks_behind_ = looks_behind_at_all || has(kClusters) ? root.looks_behind : 1;
  if (has(kLastMatchEnd) && looks_behind_at_all) last_match_reach_ = root.looks_behind;
  const bool reaches_past_match = last_match_reach_ != 0 || (has(kSkipping) && has(kLookAround));
  passes_over_ = reaches_past_match ? everything : root.takes;
}

uint64_t Properties::dfa_size_of(const Tree& tree, NodeId id) {
  // Each has two DFAs, and tests the ones inside it by recursion.
  constexpr size_t kMostRegularLooks = 32;
  const Node& node = tree[id];
  if ((features_of(node) & ~kLookAround) != 0 || node.kind == Kind::kNever) return kAnyLength;
  if (node.kind == Kind::kLook) {
    if (tree[node.children[0]].kind == Kind::kSet) return 1;
    if (!is_regular(node.children[0]) || regular_looks_.size() == kMostRegularLooks)
      return kAnyLength;
    regular_looks_.push_back(id);
    return 1;
  }
  uint64_t size = node.children.empty() ? 1 : 0;
  for (const NodeId child : node.children)
    size = saturating_add(saturating_add(size, dfa_sizes_[child]),
                          node.kind == Kind::kAlternation || node.kind == Kind::kSpellings ? 2 : 0);
  if (node.kind != Kind::kRepeat || size == kAnyLength) return size;
  const uint32_t optional = node.max == kUnbounded ? 1 : node.max - node.min;
  return saturating_add(times(size, node.min), saturating_add(times(size + 1, optional), 3));
}

NodeProperties Properties::derive(const Tree& tree, const Node& node,
                                  std::span<const RoughSet> sets) const {
  const auto child = [&](size_t index) -> const NodeProperties& {
    return nodes_[node.children[index]];
  };
  const RoughSet& everything = sets[tree.every_code_point];
  NodeProperties properties;
  switch (node.kind) {
    case Kind::kSet:
      properties = {1, 1, sets[node.number], 0, 1};
      break;
    case Kind::kSequence:
      for (const NodeId item : node.children) properties = in_turn(properties, nodes_[item]);
      break;
    case Kind::kSpellings:
      properties = {1, node.number, {}, 0, node.number};
      for (const NodeId set : node.children) properties.takes |= nodes_[set].takes;
      break;
    case Kind::kAlternation:
      properties = child(0);
      for (const NodeId branch : node.children) properties = either(properties, nodes_[branch]);
      break;
    case Kind::kRepeat:
      properties = repeated(child(0), node);
      break;
    case Kind::kCapture:
    case Kind::kAtomic:
    case Kind::kScriptRun:
      properties = child(0);
      properties.has_captures = properties.has_captures || node.kind == Kind::kCapture;
      break;
    case Kind::kLook:
      properties = looking_at(child(0), node.behind);
      break;
    case Kind::kAssertion:
      properties = {.looks_behind = 1, .looks_ahead = kAssertionReach};
      break;
    case Kind::kReference:
    case Kind::kCall: {
      const bool is_call = node.kind == Kind::kCall;
      const NodeProperties& group = nodes_[tree.captures[is_call ? node.number : node.groups[0]]];
      const bool is_known = is_call || (node.groups.size() == 1 && !shares_numbers_);
      properties = {is_known ? group.shortest : 0, is_known ? group.longest : kAnyLength,
                    everything};
      // Folded alike, the copy can have more characters than the group, or fewer.
      if (tree.loose && !is_call)
        properties = {std::min<uint64_t>(properties.shortest, 1), kAnyLength, everything};
      properties.looks_ahead = is_call ? kAnyLength : properties.longest;
      properties.looks_behind = is_call ? kAnyLength : 0;
      break;
    }
    case Kind::kIfGroupIsSet:
    case Kind::kIfInCall:
      properties = either(child(0), child(1));
      break;
    case Kind::kIfLook:
      properties = in_turn(child(2), either(child(0), child(1)));
      break;
    case Kind::kNever:
      properties = child(1);
      include(properties, child(0));
      break;
    case Kind::kCluster:
      // Flags pair up from the start of their run.
      properties = {1, kAnyLength, everything, kAnyLength, kAnyLength};
      break;
    case Kind::kKeepOut:
    case Kind::kSkip:
    case Kind::kFail:
      break;
  }
  properties.features |= features_of(node);
  return properties;
}

std::span<const NodeId> Properties::branches_of(const Tree& tree, const Node& look) {
  const Node& body = tree[look.children[0]];
  return body.kind == Kind::kAlternation ? body.children : look.children;
}

bool Properties::has_fixed_branches(const Tree& tree, const Node& look) const {
  constexpr uint64_t kLongest = 65535;
  return std::ranges::all_of(branches_of(tree, look), [&](NodeId branch) {
    return nodes_[branch].shortest == nodes_[branch].longest && nodes_[branch].longest <= kLongest;
  });
}

}  // namespace skf::regex
