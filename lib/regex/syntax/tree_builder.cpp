#include "regex/syntax/tree_builder.hpp"

#include "regex/syntax/named_sets.hpp"
#include "regex/syntax/source.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

constexpr NodeId kNotSeen = UINT32_MAX;

}  // namespace

TreeBuilder::TreeBuilder(Lines lines, bool caseless, uint32_t flags, bool cr_ends_lines)
    : loose_flags_(flags & kLooseFlags) {
  tree_.lines = lines;
  tree_.cr_ends_lines = cr_ends_lines;
  tree_.caseless = caseless;
  tree_.flags = flags;
  // Enough for most that are typed.
  constexpr size_t kUsualNodes = 32;
  tree_.nodes.reserve(kUsualNodes);
  tree_.sets.reserve(kUsualNodes / 2);
  tree_.captures = {kNotSeen};
  tree_.every_code_point = number_of(CharSet::everything());
}

CharSet TreeBuilder::unseen() const {
  return (tree_.lines == Lines::kOneByOne ? CharSet{{'\n', '\n'}} : CharSet()) |
         (tree_.joins_line_ends() ? CharSet{{'\r', '\r'}} : CharSet());
}

loose::Fold& TreeBuilder::fold(bool caseless) {
  loose::Fold& fold = folds_[caseless ? 1 : 0];
  const uint32_t flags = loose_flags_ | (caseless ? uint32_t{SKF_IGNORE_CASE} : 0);
  if (!fold.index) fold.index = loose::FoldIndex::shared(unicode::FoldOptions::from(flags, {}));
  return fold;
}

uint32_t TreeBuilder::number_of(loose::Recipe recipe) {
  return recipe_numbers_.try_emplace(std::move(recipe), recipe_numbers_.size()).first->second;
}

NodeId TreeBuilder::add(loose::Recipe recipe) {
  return add({.kind = Kind::kSet, .number = number_of(std::move(recipe))});
}

// What stands for a character depends on all of the regex's sets, so none is made until now.
void TreeBuilder::make_loose_sets() {
  for (Node& node : tree_.nodes) {
    if (node.kind != Kind::kReference) continue;
    fold(node.casing != Casing::kExact);
    node.casing = node.casing == Casing::kExact ? Casing::kLoose : Casing::kLooseAndIgnored;
  }
  if (!folds_[0].index && !folds_[1].index) fold(tree_.caseless);
  std::vector<loose::Recipe> recipes(recipe_numbers_.size());
  for (const auto& [recipe, number] : recipe_numbers_) recipes[number] = recipe;
  tree_.loose = std::make_shared<const loose::Classifier>(std::move(folds_), recipes,
                                                          tree_.lines != Lines::kOneByOne);
  tree_.symbol_code_points = tree_.loose->most_code_points();
  const CharSet hidden = tree_.loose->set_for({unseen()});
  for (const loose::Recipe& recipe : recipes)
    tree_.sets.push_back(tree_.loose->set_for(recipe) - hidden);
}

uint32_t TreeBuilder::number_of(const CharSet& set) {
  if (is_loose()) return number_of(loose::Recipe{set});
  const auto [known, is_new] = set_numbers_.try_emplace(set, tree_.sets.size());
  if (is_new) {
    const bool sees_all = !set.contains(U'\n') && !set.contains(U'\r');
    tree_.sets.push_back(sees_all ? set : set - unseen());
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

NodeId TreeBuilder::add_choice(std::vector<NodeId> branches) {
  // With fewer, the prefilter looks for each branch as it stands.
  constexpr size_t kLongList = 65;
  constexpr int kSharedLetters = 4;
  if (branches.size() < kLongList || is_loose())
    return add_list(Kind::kAlternation, std::move(branches));
  std::vector<Items> items;
  items.reserve(branches.size());
  for (const NodeId id : branches)
    items.push_back(kind_of(id) == Kind::kSequence ? tree_[id].children : Items{id});
  return add_trie(std::move(items), kSharedLetters);
}

std::optional<uint32_t> TreeBuilder::first_letter(const Items& branch) const {
  constexpr size_t kMostCases = 4;
  if (branch.empty() || kind_of(branch[0]) != Kind::kSet) return std::nullopt;
  const uint32_t set = tree_[branch[0]].number;
  return tree_.sets[set].runs().size() <= kMostCases ? std::optional(set) : std::nullopt;
}

// Branches whose first letters have nothing in common can change places, since at most one of those
// letters matches. So each stretch of such branches is grouped by its letters.
NodeId TreeBuilder::add_trie(std::vector<Items> branches, int depth) {
  std::vector<NodeId> choices;
  for (size_t next = 0; next < branches.size();) {
    std::map<uint32_t, std::vector<Items>> groups;
    std::map<char32_t, char32_t> taken;  // From the last of each run of their letters to its first.
    const auto is_taken = [&](CharSet::Run run) {
      const auto other = taken.lower_bound(run.first);
      return other != taken.end() && other->second <= run.last;
    };
    for (; depth > 0 && next < branches.size(); ++next) {
      const std::optional<uint32_t> set = first_letter(branches[next]);
      if (!set ||
          (!groups.contains(*set) && std::ranges::any_of(tree_.sets[*set].runs(), is_taken)))
        break;
      for (const CharSet::Run run : tree_.sets[*set].runs()) taken[run.last] = run.first;
      groups[*set].push_back(std::move(branches[next]));
    }
    if (groups.empty()) choices.push_back(add_list(Kind::kSequence, std::move(branches[next++])));
    for (auto& [set, group] : groups) {
      Items whole = group[0];
      if (group.size() > 1) {
        for (Items& rest : group) rest.erase(rest.begin());
        whole = {whole[0], add_trie(std::move(group), depth - 1)};
      }
      choices.push_back(add_list(Kind::kSequence, std::move(whole)));
    }
  }
  return add_list(Kind::kAlternation, std::move(choices));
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
  if (is_loose()) make_loose_sets();
  return std::move(tree_);
}

}  // namespace skf::regex
