#include "regex/factor.hpp"

#include <unordered_map>

#include "search/spellings.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Strand = std::vector<const CharSet*>;
using Strands = std::vector<Strand>;

// A longer strand rejects no more. Each strand is a pass over the text.
constexpr size_t kMaxStrandLength = 16;
constexpr size_t kMaxSpelledOut = 8;
constexpr size_t kMaxStrands = 32;

// Rough times in nanoseconds: of a sweep for each unit, and of each candidate.
constexpr float kProbeSweepCost = 0.03F;
constexpr float kSieveSweepCost = 0.1F;
constexpr float kVerifyCost = 10;
constexpr float kAttemptCost = 100;
// A factor that is guessed to cost more than this for each unit is not worth a try.
constexpr float kMaxCost = 12;

struct Offer {
  Strands strands{};
  Prefix prefix{};
  bool looks_ahead = false;
  bool looks_behind = false;
  float cost = kMaxCost;
};

uint64_t max_code_points(const Node& node) {
  constexpr uint64_t kFar = kUnbounded;
  if (node.takes_no_text()) return 0;
  uint64_t once = node.kind == Kind::kSet ? 1 : node.kind >= Kind::kBackReference ? kFar : 0;
  for (const Node& child : node.children) {
    once = node.kind == Kind::kSequence ? once + max_code_points(child)
                                        : std::max(once, max_code_points(child));
  }
  return std::min(std::min(once, kFar) * node.max, kFar);
}

void add_taken(const Node& node, CharSet& set) {
  if (node.takes_no_text()) return;
  set.add(node.kind >= Kind::kBackReference ? CharSet::all_but({}) : node.set);
  for (const Node& child : node.children) add_taken(child, set);
}

void append(Prefix& prefix, const Node& node) {
  add_taken(node, prefix.set);
  prefix.append({}, max_code_points(node));
}

// A line end may be two units in the text, so nothing can be placed after one.
bool is_one_code_point(const CharSet& set) { return !set.contains(U'\r'); }

// Appends to each strand what must follow it if `node` does. Returns whether they now hold all that
// the node takes, so that they can go on with the next.
bool spell_out(const Node& node, Strands& strands) {
  if (node.takes_no_text() || node.max == 0) return true;
  if (node.kind == Kind::kSequence) {
    return std::ranges::all_of(node.children,
                               [&](const Node& item) { return spell_out(item, strands); });
  }
  if (node.kind == Kind::kSet && node.min > 0) {
    const size_t copies = is_one_code_point(node.set) ? node.min : 1;
    bool fits = true;
    for (Strand& strand : strands) {
      fits = fits && strand.size() + copies <= kMaxStrandLength;
      strand.resize(std::min(strand.size() + copies, kMaxStrandLength), &node.set);
    }
    return fits && node.min == node.max && is_one_code_point(node.set);
  }
  if (node.kind != Kind::kGroup || node.min == 0) return false;
  Strands each;
  bool whole = node.is_once();
  for (const Node& alternative : node.children) {
    Strands these = strands;
    whole = spell_out(alternative, these) && whole;
    each.insert(each.end(), these.begin(), these.end());
    if (each.size() > kMaxSpelledOut) return false;
  }
  strands = std::move(each);
  return whole;
}

class Choice {
 public:
  Offer best_in(const Node& node, const Prefix& prefix) {
    if (node.min == 0) return {};
    if (node.kind == Kind::kSequence) return best_in_sequence(node, prefix);
    if (node.kind != Kind::kGroup && node.kind != Kind::kLookAhead) return {};
    Offer any = {.looks_ahead = node.kind == Kind::kLookAhead, .cost = 0};
    for (const Node& alternative : node.children) {
      const Offer one = best_in(alternative, prefix);
      any.strands.insert(any.strands.end(), one.strands.begin(), one.strands.end());
      any.cost += one.cost;
      if (any.cost >= kMaxCost || any.strands.size() > kMaxStrands ||
          (one.looks_behind && node.children.size() > 1)) {
        return {};
      }
      any.prefix.set.add(one.prefix.set);
      any.prefix.max_code_points = std::max(any.prefix.max_code_points, one.prefix.max_code_points);
      any.looks_ahead = any.looks_ahead || one.looks_ahead;
      any.looks_behind = one.looks_behind;
    }
    return any;
  }

 private:
  Offer best_in_sequence(const Node& sequence, Prefix prefix) {
    Offer best;
    const std::span<const Node> items = sequence.children;
    for (size_t index = 0; index < items.size() && tries_left_ > 0; ++index, --tries_left_) {
      if (Offer inner = best_in(items[index], prefix); inner.cost < best.cost)
        best = std::move(inner);
      if (items[index].kind == Kind::kLookBehind && prefix.max_code_points == 0) {
        offer_look_behind(items[index], best);
      }
      offer_from(items.subspan(index), prefix, best);
      append(prefix, items[index]);
    }
    return best;
  }

  void offer_look_behind(const Node& look, Offer& best) {
    Strands strands(1);
    if (look.min == 0 || look.children.size() != 1 || !spell_out(look.children[0], strands)) return;
    const float cost = cost_of(strands, {});
    if (cost < best.cost)
      best = {.strands = std::move(strands), .prefix = {}, .looks_behind = true, .cost = cost};
  }

  void offer_from(std::span<const Node> items, Prefix prefix, Offer& best) {
    Strands strands(1);
    const auto offer = [&] {
      const float cost = cost_of(strands, prefix);
      if (cost < best.cost) best = {.strands = strands, .prefix = prefix, .cost = cost};
    };
    if (const Node& first = items[0]; first.kind == Kind::kSet && first.min > 0 &&
                                      first.min < first.max && is_one_code_point(first.set)) {
      // Of a repeat, as in \d+\., the last copies are those that the rest follows.
      append(prefix, first);
      strands[0].assign(std::min<size_t>(first.min, kMaxStrandLength / 2), &first.set);
      items = items.subspan(1);
      offer();
    }
    for (const Node& item : items.first(std::min(items.size(), kMaxStrandLength))) {
      const bool goes_on = spell_out(item, strands);
      offer();
      if (!goes_on) return;
    }
  }

  float cost_of(const Strands& strands, const Prefix& prefix) {
    // With a prefix, each candidate stands for several attempts: a word's, or a line's.
    const float attempts = prefix.max_code_points < kUnbounded ? 1
                           : prefix.set.contains(U' ')         ? 4
                                                               : 1.5F;
    float cost = 0;
    for (const Strand& strand : strands) {
      float by_probes = 1;
      float rarest = 1;
      float whole = 1;
      for (const CharSet* set : strand) {
        // Neighbours go together, so each further one rejects less than its rarity says.
        const float alone = frequency_of(*set);
        const float frequency = whole < 1 ? 0.15F + 0.85F * alone : alone;
        whole *= frequency;
        rarest = std::min(rarest, alone);
        if (!set->is_wide() && set->listed_count() <= search::kMaxProbedSpellings)
          by_probes *= frequency;
      }
      if (rarest == 1) return kMaxCost;
      cost += std::min(kProbeSweepCost + std::min(by_probes, 1.0F) * kVerifyCost,
                       kSieveSweepCost + rarest * kVerifyCost) +
              std::min(whole, rarest) * attempts * kAttemptCost;
    }
    return cost;
  }

  float frequency_of(const CharSet& set) {
    const auto [place, is_new] = frequencies_.try_emplace(&set);
    if (is_new) place->second = guessed_frequency(set);
    return place->second;
  }

  std::unordered_map<const CharSet*, float> frequencies_;
  // Compiling is paid for at every key, and a long regex has a good factor early.
  int tries_left_ = 300;
};

}  // namespace

scan::Frequency guessed_frequency(const CharSet& set) {
  if (set.is_wide() || set.listed_count() == 0) return 1;
  float sum = 0;
  for (char16_t member = 0; member < 0x80; ++member) {
    if (!set.ascii()[member]) continue;
    // Of what the scan takes for equally rare, these are in fact common.
    const bool is_common = member == u' ' || (member >= u'a' && member <= u'z') ||
                           member == u'\n' || member == u'.' || member == u',';
    sum += is_common ? scan::guessed_frequency(member) : 0.002F;
  }
  // Beside ASCII, the rest are its rare cousins. Alone, they are letters of the text's own script.
  if (sum == 0) sum = 0.01F * static_cast<float>(set.listed_count());
  return std::min(sum, 0.9F);
}

std::optional<Factor> choose_factor(const Node& root, bool by_lines) {
  const Offer best = Choice().best_in(root, {});
  if (best.strands.empty()) return std::nullopt;
  Factor factor = {{}, best.prefix, best.looks_ahead, best.looks_behind};
  for (const Strand& strand : best.strands) {
    Factor::Strand& sets = factor.strands.emplace_back();
    for (const CharSet* set : strand) sets.push_back(*set);
  }
  // By lines, not even look-ahead passes a line end.
  for (const char32_t line_end : {U'\n', U'\r'}) {
    if (by_lines) factor.prefix.set.remove_ascii(line_end);
  }
  return factor;
}

}  // namespace skf::regex
