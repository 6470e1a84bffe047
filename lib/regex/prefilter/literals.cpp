#include "regex/prefilter/literals.hpp"

#include <deque>

#include "regex/syntax/named_sets.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

// A longer literal would rule out hardly any more text.
constexpr size_t kMaxLength = scan::SetSequence::kMaxWidth;
constexpr size_t kMaxSpelledOut = 8;
// The search for them recurses, and what lies deeper than this is seldom of use.
constexpr int kMaxDepth = 16;

// Rough times in nanoseconds: of a sweep for each unit, and of each candidate.
constexpr float kProbeSweepCost = 0.03F;
constexpr float kSetSweepCost = 0.12F;
constexpr float kVerifyCost = 8;
constexpr float kAttemptCost = 30;
// An engine alone takes little longer than this for each unit.
constexpr float kMaxCost = 3;

using Spelling = SmallVector<const SetSummary*, kMaxLength>;
using Spellings = std::vector<Spelling>;

struct Offer {
  Spellings spellings{};
  Prefix prefix{};
  uint64_t behind = 0;
  bool looks_ahead = false;
  float cost = kMaxCost;
};

float cost_of(const Spellings& spellings, const Prefix& prefix) {
  // With a prefix, a candidate stands for the attempts in a word, or in a line.
  const float attempts = prefix.longest != kAnyLength       ? 1
                         : prefix.set.units.contains(u8' ') ? 4
                                                            : 1.5F;
  float cost = 0;
  for (const Spelling& spelling : spellings) {
    float by_probes = 1;
    float whole = 1;
    for (const SetSummary* place : spelling) {
      // Neighbouring letters are not independent, so each further one rejects less than its own
      // frequency would say.
      const auto after = [&](float passing) {
        return std::min(place->frequency, passing * (0.15F + 0.85F * place->frequency));
      };
      whole = after(whole);
      if (!place->listed.empty()) by_probes = after(by_probes);
    }
    cost +=
        std::min(kProbeSweepCost + by_probes * kVerifyCost, kSetSweepCost + whole * kVerifyCost) +
        whole * attempts * kAttemptCost;
  }
  return cost;
}

class Choice {
 public:
  Choice(const Tree& tree, const Properties& properties)
      : tree_(tree), properties_(properties), summaries_of_sets_(tree.sets.size()) {}

  Offer best_in(NodeId id, const Prefix& prefix, int depth) {
    const Node& node = tree_[id];
    if (depth == kMaxDepth || tries_left_ <= 0) return {};
    switch (node.kind) {
      case Kind::kAlternation:
        return best_of_each(node.children, prefix, depth);
      case Kind::kRepeat:
        if (node.min == 0) return {};
        [[fallthrough]];
      case Kind::kCapture:
      case Kind::kAtomic:
      case Kind::kScriptRun:
      case Kind::kSequence:
        return best_in_turn(node.children, prefix, depth);
      case Kind::kLook: {
        if (node.negative || node.behind) return {};
        Offer inside = best_in_turn(node.children, prefix, depth);
        inside.looks_ahead = true;
        return inside;
      }
      default:
        return {};
    }
  }

 private:
  Offer best_of_each(std::span<const NodeId> branches, const Prefix& prefix, int depth) {
    Offer all = {.cost = 0};
    for (size_t index = 0; index < branches.size(); ++index) {
      const Offer one = best_in_turn(branches.subspan(index, 1), prefix, depth);
      all.spellings.insert(all.spellings.end(), one.spellings.begin(), one.spellings.end());
      // Beyond the first few, literals share one sweep.
      constexpr float kSharedSweepSaving = 0.8F * kProbeSweepCost;
      all.cost += one.cost -
                  (index < 2 ? 0 : kSharedSweepSaving * static_cast<float>(one.spellings.size()));
      if (all.cost >= kMaxCost || all.spellings.size() > kMaxLiterals) return {};
      all.prefix.set |= one.prefix.set;
      all.prefix.longest = std::max(all.prefix.longest, one.prefix.longest);
      all.behind = std::max(all.behind, one.behind);
      all.looks_ahead = all.looks_ahead || one.looks_ahead;
    }
    return all;
  }

  Offer best_in_turn(std::span<const NodeId> items, Prefix prefix, int depth) {
    Offer best;
    for (size_t index = 0; index < items.size() && tries_left_ > 0; ++index, --tries_left_) {
      if (Offer inner = best_in(items[index], prefix, depth + 1); inner.cost < best.cost)
        best = std::move(inner);
      offer_from(items.subspan(index), prefix, best);
      // An attempt that passes (*SKIP) rules out others even if it fails, so it has to be made.
      if ((properties_[items[index]].features & kSkipping) != 0) break;
      append(prefix, items[index]);
    }
    return best;
  }

  void append(Prefix& prefix, NodeId id) const {
    prefix.set |= properties_[id].takes;
    prefix.longest = saturating_add(prefix.longest, properties_[id].longest);
  }

  // Offers what the first of `items` spells, and then with each of the others.
  void offer_from(std::span<const NodeId> items, Prefix prefix, Offer& best) {
    Spellings spellings(1);
    uint64_t behind = 0;
    const auto offer = [&] {
      const float cost = cost_of(spellings, prefix);
      if (cost >= best.cost) return;
      // Nearly every further letter gives a better offer, so this assigns in place and does not
      // allocate.
      best.spellings = spellings;
      best.prefix = prefix;
      best.behind = behind;
      best.looks_ahead = false;
      best.cost = cost;
    };
    if (prefix.longest == 0 && spell_what_precedes(items, spellings[0])) {
      behind = spellings[0].size();
      items = items.subspan(1);
      offer();
    } else if (const Node* run = open_run_at(items[0]); run != nullptr) {
      spellings[0].resize(std::min<size_t>(run->min, kMaxLength - 2));
      std::ranges::fill(spellings[0], summary_of(tree_[run->children[0]].number));
      offer();
      // Of a repeat, as in \d+\., the last copies are those that the rest follows.
      append(prefix, items[0]);
      items = items.subspan(1);
    }
    for (const NodeId item : items.first(std::min(items.size(), kMaxLength))) {
      const bool goes_on = spell(item, spellings, 0);
      offer();
      if (!goes_on) return;
    }
  }

  const Node* open_run_at(NodeId id) const {
    while (tree_[id].kind == Kind::kCapture) id = tree_[id].children[0];
    const Node& node = tree_[id];
    const bool is_run = node.kind == Kind::kRepeat && tree_[node.children[0]].kind == Kind::kSet;
    return is_run && node.min > 0 && node.min < node.max ? &node : nullptr;
  }

  // What must stand before an attempt that begins with `items`, unless the text starts there.
  bool spell_what_precedes(std::span<const NodeId> items, Spelling& spelling) {
    const Node& first = tree_[items[0]];
    if (first.kind == Kind::kLook && first.behind && !first.negative) {
      Spellings body(1);
      if (!spell(first.children[0], body, 0) || body.size() != 1) return false;
      spelling = body[0];
    } else if (first.kind == Kind::kAssertion && first.assertion == Assertion::kLineStart) {
      spelling.push_back(line_end());
    } else if (first.kind == Kind::kAssertion && first.assertion == Assertion::kTextStart) {
      spelling.push_back(&kept(SetSummary(CharSet(), false)));
    }
    return !spelling.empty();
  }

  static bool add(const SetSummary* place, Spellings& spellings) {
    bool fits = true;
    for (Spelling& spelling : spellings) {
      fits = fits && spelling.size() < kMaxLength;
      if (spelling.size() < kMaxLength) spelling.push_back(place);
    }
    return fits;
  }

  // Appends to each spelling what must follow it if the node does. Returns whether they now hold
  // all that the node takes, so that they can go on with the next.
  bool spell(NodeId id, Spellings& spellings, int depth) {
    const Node& node = tree_[id];
    const auto spell_child = [&](NodeId child) { return spell(child, spellings, depth + 1); };
    if (depth == kMaxDepth || --spells_left_ < 0) return false;
    switch (node.kind) {
      case Kind::kSet:
        return add(summary_of(node.number), spellings);
      case Kind::kSequence:
      case Kind::kCapture:
      case Kind::kAtomic:
      case Kind::kScriptRun:
        return std::ranges::all_of(node.children, spell_child);
      case Kind::kAlternation:
        return spell_each(node.children, spellings, depth);
      case Kind::kRepeat:
        for (uint32_t count = 0; count < node.min; ++count) {
          if (!spell_child(node.children[0])) return false;
        }
        return node.min == node.max;
      case Kind::kAssertion:
        if (node.assertion != Assertion::kLineEnd) return true;
        add(line_end(), spellings);
        return false;
      case Kind::kLook:
      case Kind::kKeepOut:
        return (properties_[id].features & kSkipping) == 0;
      default:
        return false;
    }
  }

  bool spell_each(std::span<const NodeId> branches, Spellings& spellings, int depth) {
    Spellings all;
    bool whole = true;
    for (const NodeId branch : branches) {
      Spellings these = spellings;
      whole = spell(branch, these, depth + 1) && whole;
      all.insert(all.end(), these.begin(), these.end());
      if (all.size() <= kMaxSpelledOut) continue;
      all = {merged(all)};
      whole = false;
      if (all[0].empty()) return false;
    }
    spellings = std::move(all);
    return whole;
  }

  // One spelling that passes wherever any of these does.
  Spelling merged(const Spellings& spellings) {
    Spelling all;
    all.resize(std::ranges::min(spellings, {}, &Spelling::size).size());
    for (size_t index = 0; index < all.size(); ++index) {
      SetSummary& place = kept(*spellings[0][index]);
      for (const Spelling& spelling : spellings) place |= *spelling[index];
      all[index] = &place;
    }
    return all;
  }

  SetSummary& kept(SetSummary summary) { return summaries_.emplace_back(std::move(summary)); }

  const SetSummary* summary_of(uint32_t set) {
    const SetSummary*& known = summaries_of_sets_[set];
    if (known == nullptr) known = &kept({tree_.sets[set], tree_.joins_line_ends()});
    return known;
  }

  const SetSummary* line_end() {
    SetSummary& summary =
        kept({tree_.cr_ends_lines ? line_end_set() : CharSet{{'\n', '\n'}}, false});
    summary.may_be_text_end = true;
    return &summary;
  }

  const Tree& tree_;
  const Properties& properties_;
  std::deque<SetSummary> summaries_;
  std::vector<const SetSummary*> summaries_of_sets_;
  // Compiling is paid for at every key, and a long regex has a good literal early.
  int tries_left_ = 200;
  int spells_left_ = 4000;
};

}  // namespace

std::optional<RequiredLiterals> choose_literals(const Tree& tree, const Properties& properties) {
  Choice choice(tree, properties);
  const Offer best = choice.best_in(tree.root(), {}, 0);
  if (best.spellings.empty()) return std::nullopt;
  RequiredLiterals required = {{}, best.prefix, best.behind, best.looks_ahead};
  for (const Spelling& spelling : best.spellings) {
    Literal& literal = required.literals.emplace_back();
    literal.reserve(spelling.size());
    for (const SetSummary* place : spelling) literal.push_back(*place);
    required.looks_ahead = required.looks_ahead || literal.back().may_be_text_end;
  }
  return required;
}

}  // namespace skf::regex
