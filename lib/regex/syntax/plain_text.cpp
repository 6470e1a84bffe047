#include "regex/syntax/plain_text.hpp"

#include <utility>

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Strings = std::vector<std::u32string>;

class Speller {
 public:
  explicit Speller(const Tree& tree) : tree_(tree), letters_(tree.sets.size()) {}

  bool is_caseless() const { return has_caseless_letter_; }

  // Nothing unless the node takes only a few strings.
  std::optional<Strings> spell(NodeId id, int depth) {
    constexpr int kMostDepth = 40;
    const Node& node = tree_[id];
    if (depth == kMostDepth) return std::nullopt;
    Strings all;
    switch (node.kind) {
      case Kind::kSet:
      case Kind::kSequence:
        all = {U""};
        for (const NodeId item :
             node.kind == Kind::kSet ? std::span<const NodeId>(&id, 1) : std::span(node.children)) {
          if (!append(item, depth, all)) return std::nullopt;
        }
        return all;
      case Kind::kAlternation:
        for (const NodeId branch : node.children) {
          std::optional<Strings> more = spell(branch, depth + 1);
          if (!more) return std::nullopt;
          std::ranges::move(*more, std::back_inserter(all));
        }
        return all;
      case Kind::kRepeat: {
        const bool is_optional = node.min == 0 && node.max == 1 && node.greed == Greed::kGreedy;
        std::optional<Strings> body =
            is_optional ? spell(node.children[0], depth + 1) : std::nullopt;
        if (body) body->emplace_back();
        return body;
      }
      default:
        return std::nullopt;
    }
  }

 private:
  bool append(NodeId item, int depth, Strings& strings) {
    if (tree_[item].kind == Kind::kSet) {
      const std::optional<char32_t> letter = letter_of(tree_[item].number);
      for (std::u32string& string : strings) string += letter.value_or(0);
      return letter && spend(strings.size());
    }
    const std::optional<Strings> endings = spell(item, depth + 1);
    if (!endings) return false;
    for (const std::u32string& start : std::exchange(strings, {})) {
      for (const std::u32string& ending : *endings) {
        if (!spend(strings.emplace_back(start + ending).size() + 1)) return false;
      }
    }
    return true;
  }

  // The one code point of a set, or the first of one letter's cases. A line end can stand for two
  // code points, and U+FFFD for what is ill-formed, so neither is plain.
  std::optional<char32_t> letter_of(uint32_t number) {
    if (letters_[number]) return letters_[number];
    const CharSet& set = tree_.sets[number];
    constexpr size_t kMostCases = 4;
    if (set.runs().empty() || set.runs().size() > kMostCases) return std::nullopt;
    const char32_t first = set.runs()[0].first;
    if (first == U'\n' || first == U'\r' || first == kReplacementCharacter) return std::nullopt;
    const CharSet alone = {{first, first}};
    const bool is_exact = set == alone;
    const bool is_caseless = set == alone.with_other_cases(true);
    has_exact_letter_ = has_exact_letter_ || !is_caseless;
    has_caseless_letter_ = has_caseless_letter_ || !is_exact;
    if (has_exact_letter_ && has_caseless_letter_) return std::nullopt;
    return letters_[number] = first;
  }

  // Choices in a row multiply, and a DFA serves many of those better than a list would.
  bool spend(size_t code_points) {
    spent_ += code_points;
    return spent_ <= 256 + 16 * tree_.nodes.size();
  }

  const Tree& tree_;
  std::vector<std::optional<char32_t>> letters_;  // Of each set that is known to be plain.
  bool has_exact_letter_ = false;
  bool has_caseless_letter_ = false;
  size_t spent_ = 0;
};

}  // namespace

std::optional<PlainText> as_plain_text(const Tree& tree) {
  NodeId id = tree.root();
  while (tree[id].kind == Kind::kCapture ||
         (tree[id].kind == Kind::kSequence && tree[id].children.size() == 1)) {
    id = tree[id].children[0];
  }
  Speller speller(tree);
  std::optional<Strings> strings = speller.spell(id, 0);
  if (!strings || std::ranges::any_of(*strings, &std::u32string::empty)) return std::nullopt;
  return PlainText{std::move(*strings), speller.is_caseless()};
}

}  // namespace skf::regex
