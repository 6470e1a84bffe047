#include "regex/loose/needles.hpp"

#include "terms/strategy.hpp"
#include "unicode/properties.hpp"

namespace skf::regex::loose {
namespace {

using Kind = Node::Kind;
using Needles = std::vector<const Tree::Needle*>;

// One needle's filter knows its spellings in every script. That of several terms has to stop at
// most letters beyond ASCII, so up to this many are quicker in a pass each.
constexpr size_t kMostApart = 12;

struct Offer {
  // By how seldom the commonest of them is likely to occur. 0 is no offer.
  size_t worth() const {
    size_t least = needles.empty() ? 0 : SIZE_MAX;
    for (const Tree::Needle* needle : needles) {
      // Alone, a letter or a space is too common to be worth a stop.
      const char32_t first = needle->text[0];
      const bool is_common = first == U' ' || (first < 0x2000 && unicode::is_letter(first));
      least = std::min(least, needle->text.size() - (is_common ? 1 : 0));
    }
    return least;
  }

  Needles needles;
  Prefix prefix;
};

bool share_a_fold(const Needles& needles) {
  return std::ranges::all_of(
      needles, [&](const Tree::Needle* one) { return one->caseless == needles[0]->caseless; });
}

Offer best_in(const Tree& tree, const Properties& properties, NodeId id, Prefix prefix, int depth) {
  constexpr int kMaxDepth = 16;
  if (const auto needle = tree.needles.find(id); needle != tree.needles.end())
    return {{&needle->second}, prefix};
  const Node& node = tree[id];
  Offer best;
  if (depth == kMaxDepth) return best;
  if (node.kind == Kind::kAlternation) {
    best.prefix.may_be_empty = false;
    for (const NodeId branch : node.children) {
      const Offer one = best_in(tree, properties, branch, prefix, depth + 1);
      if (one.needles.empty()) return {};
      best.needles.insert(best.needles.end(), one.needles.begin(), one.needles.end());
      best.prefix.set |= one.prefix.set;
      best.prefix.may_be_empty = best.prefix.may_be_empty || one.prefix.may_be_empty;
      best.prefix.longest = std::max(best.prefix.longest, one.prefix.longest);
    }
    return share_a_fold(best.needles) ? best : Offer{};
  }
  if (node.kind != Kind::kSequence && node.kind != Kind::kCapture && node.kind != Kind::kAtomic &&
      (node.kind != Kind::kRepeat || node.min == 0))
    return best;
  for (const NodeId item : node.children) {
    Offer one = best_in(tree, properties, item, prefix, depth + 1);
    if (one.worth() > best.worth() || best.needles.empty()) best = std::move(one);
    // An attempt that passes (*SKIP) rules out others even if it fails, so it has to be made.
    if ((properties[item].features & kSkipping) != 0) break;
    prefix.set |= properties[item].takes;
    prefix.may_be_empty = prefix.may_be_empty && properties[item].shortest == 0;
    prefix.longest = saturating_add(prefix.longest, properties[item].longest);
  }
  return best;
}

void compile(const Needles& needles, uint32_t flags, search::Pattern& pattern) {
  std::vector<char32_t> all;
  std::vector<Range> terms;
  for (const Tree::Needle* needle : needles) {
    terms.push_back({all.size(), all.size() + needle->text.size()});
    all.insert(all.end(), needle->text.begin(), needle->text.end());
  }
  flags |= needles[0]->caseless ? uint32_t{SKF_IGNORE_CASE} : 0;
  terms::compile(all, terms, flags, terms::Preference::kFirstListed, pattern);
}

}  // namespace

std::optional<RequiredLiterals> choose_needles(const Tree& tree, const Properties& properties,
                                               uint32_t flags) {
  const Offer best = best_in(tree, properties, tree.root(), {}, 0);
  if (best.worth() == 0) return std::nullopt;
  skf_query query{};
  query.flags = flags & kLooseFlags;
  RequiredLiterals required = {
      .literals = {}, .prefix = best.prefix, .symbol_code_points = tree.symbol_code_points};
  const auto add = [&](const Needles& needles) {
    auto pattern = std::make_shared<search::Pattern>(query);
    compile(needles, query.flags, *pattern);
    required.needles.push_back(std::move(pattern));
  };
  if (best.needles.size() > kMostApart) {
    add(best.needles);
  } else {
    for (const Tree::Needle* needle : best.needles) add({needle});
  }
  return required;
}

bool compile_as_needles(const Tree& tree, search::Pattern& pattern) {
  NodeId id = tree.root();
  while (!tree.needles.contains(id) && tree[id].children.size() == 1 &&
         (tree[id].kind == Kind::kCapture || tree[id].kind == Kind::kSequence))
    id = tree[id].children[0];
  Needles needles;
  for (const NodeId branch :
       tree[id].kind == Kind::kAlternation ? tree[id].children : std::vector{id}) {
    if (!tree.needles.contains(branch)) return false;
    needles.push_back(&tree.needles.at(branch));
  }
  if (!share_a_fold(needles) || (needles.size() > 1 && needles.size() <= kMostApart)) return false;
  compile(needles, pattern.flags & (kLooseFlags | SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME), pattern);
  return true;
}

Ticks Occurrences::sweep(const search::Pattern& needles, const skf_text& text, Range starts) {
  constexpr uint64_t kMaxStepUnits = 65536;
  constexpr size_t kMaxBatch = 256;
  starts = starts.leading<kForward>(
      std::exchange(step_units_, std::min(2 * step_units_, kMaxStepUnits)));
  found_.resize(std::clamp<size_t>(2 * found_.size(), 8, kMaxBatch));
  search::Context context;
  search::Walk walk = {starts, text.length, false};
  search::Sink sink = {found_.data(), found_.size()};
  swept_ = {};
  needles.with_cursor(text, context, [&](search::Cursor& cursor) { cursor.find(walk, sink); });
  swept_ = {starts.start, walk.starts.start};
  count_ = static_cast<size_t>(sink.count);
  next_ = 0;
  return 200 + swept_.length() / 2 + 30 * sink.count;
}

}  // namespace skf::regex::loose
