#include "regex/loose/typed_text.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "literal/folded_needle.hpp"
#include "text/decoded_text.hpp"
#include "unicode/joins.hpp"
#include "unicode/properties.hpp"

namespace skf::regex::loose {
namespace {

using Kind = Node::Kind;

CharSet only(char32_t value) { return {{value, value}}; }

std::u32string folded(std::u32string_view typed, const Fold& fold) {
  const std::vector<char32_t> symbols =
      literal::fold({typed.begin(), typed.end()}, &fold.index->table());
  return {symbols.begin(), symbols.end()};
}

Key key_for(std::u32string_view symbols, Fold& fold) {
  if (const Key key = fold.key_of(symbols); key != kNoKey) return key;
  return fold.typed_keys.emplace(symbols, kFirstTypedKey + static_cast<Key>(fold.typed_keys.size()))
      .first->second;
}

// Cuts folded text wherever no character could reach across, and makes a node for each part.
class Speller {
 public:
  Speller(TreeBuilder& tree, std::u32string_view typed, bool caseless, bool takes_runs)
      : tree_(tree),
        fold_(tree.fold(caseless)),
        caseless_(caseless),
        takes_runs_(takes_runs && fold_.index->table().options().spacing),
        symbols_(folded(typed, fold_)) {}

  std::vector<NodeId> spell() {
    for (size_t start = 0; start < symbols_.size();) {
      const auto [id, end] = add_part(start);
      const std::u32string_view part = std::u32string_view(symbols_).substr(start, end - start);
      // A needle would take these differently.
      if (part.find_first_of(takes_runs_ ? U"\n\r\uFFFD " : U"\n\r\uFFFD") !=
          std::u32string_view::npos) {
        end_needle();
        if (takes_runs_ && part[0] == U' ') add_start_of_run();
        items_.push_back(id);
      } else {
        needle_ += part;
        needle_items_.push_back(id);
      }
      start = end;
    }
    end_needle();
    return std::move(items_);
  }

 private:
  std::pair<NodeId, size_t> add_part(size_t start) {
    Node node = {Kind::kSpellings};
    size_t end = start + 1;
    for (size_t from = start; from < end; ++from) {
      const std::u32string_view rest = std::u32string_view(symbols_).substr(from);
      size_t covered = 0;
      for (const size_t stem : fold_.index->stem_lengths(rest)) {
        const size_t most = std::min(rest.size(), stem + kMostTrailing);
        for (size_t length = std::max(stem, covered + 1); length <= most; covered = length++) {
          if (length > stem &&
              (!fold_.index->may_trail(rest[length - 1]) || unicode::is_control(rest[0])))
            break;
          node.children.push_back(add_character(rest.substr(0, length)));
          node.leaps.emplace_back(from - start, from - start + length);
        }
      }
      end = std::max(end, from + covered);
    }
    node.number = static_cast<uint32_t>(end - start);
    return {node.children.size() == 1 ? node.children[0] : tree_.add(std::move(node)), end};
  }

  NodeId add_character(std::u32string_view symbols) {
    CharSet keys = only(key_for(symbols, fold_));
    if (symbols == U" " && takes_runs_) keys = keys | only(U'\n') | only(U'\r');
    if (symbols == U" " && !takes_runs_) keys = keys | only(kSpaceGoesOn);
    return tree_.add(Recipe{{}, std::move(keys), caseless_});
  }

  // All but the last of a run of white space, from its very start.
  void add_start_of_run() {
    items_.push_back(
        tree_.add_look(tree_.add(Recipe{{}, only(kSpaceGoesOn), caseless_}), true, true));
    const NodeId any = tree_.add(Recipe{{}, {{kSpaceGoesOn, kLineEndGoesOn}}, caseless_});
    items_.push_back(
        tree_.add({.kind = Kind::kRepeat, .children = {any}, .min = 0, .max = kUnbounded}));
  }

  void end_needle() {
    if (needle_items_.empty()) return;
    items_.push_back(tree_.add({Kind::kSequence, std::exchange(needle_items_, {})}));
    // A search for it will fold it again.
    if (needle_.size() <= unicode::kMaxCharacterCodePoints * 64 && folds_to_itself(needle_))
      tree_.note_needle(items_.back(), {needle_, caseless_});
    needle_.clear();
  }

  bool folds_to_itself(const std::u32string& symbols) const {
    try {
      return folded(symbols, fold_) == symbols;
    } catch (const Problem&) {
      return false;  // Decomposed, a character has grown too long.
    }
  }

  static constexpr size_t kMostTrailing = unicode::kMaxCharacterCodePoints + 4;

  TreeBuilder& tree_;
  Fold& fold_;
  bool caseless_;
  bool takes_runs_;
  std::u32string symbols_;
  std::vector<NodeId> items_;
  std::u32string needle_;
  std::vector<NodeId> needle_items_;
};

bool widens(CharSet::Run run) {
  const auto both = [&](auto test) { return test(run.first) && test(run.last); };
  return run.first == run.last || both(unicode::is_letter) || both(unicode::is_decimal_digit);
}

}  // namespace

size_t start_of_last_character(std::u32string_view typed, const FoldIndex& index) {
  text::DecodedText text{typed};
  unicode::Joins joins(text, index.table());
  size_t start = typed.size() - 1;
  while ((index.traits_of(typed[start]) & FoldIndex::kMayExtend) != 0 && joins.at(start)) --start;
  return start;
}

std::vector<NodeId> add_text(TreeBuilder& tree, std::u32string_view typed, bool caseless) {
  return Speller(tree, typed, caseless, true).spell();
}

NodeId add_repeatable(TreeBuilder& tree, std::u32string_view character, bool caseless) {
  if (is_line_end(character[0])) return tree.add(only(character[0]));
  const NodeId id =
      tree.add_list(Kind::kSequence, Speller(tree, character, caseless, false).spell());
  // A repeat of a bare set runs much faster.
  return tree.unwrapped(id);
}

NodeId add_class(TreeBuilder& tree, const Bracketed& typed, Modes modes) {
  const bool caseless = (modes & kCaseless) != 0;
  Fold& fold = tree.fold(caseless);
  std::vector<CharSet::Run> judged;
  std::vector<CharSet::Run> listed;
  std::vector<CharSet::Run> keys;
  for (size_t end = typed.runs.size(); end > 0;) {
    // A letter and its marks are one member, if they were pasted in decomposed.
    std::u32string singles;
    for (size_t at = end; at > 0 && typed.runs[at - 1].first == typed.runs[at - 1].last &&
                          singles.size() < unicode::kMaxCharacterCodePoints;
         --at)
      singles.insert(singles.begin(), typed.runs[at - 1].first);
    const size_t length =
        singles.empty() ? 1 : singles.size() - start_of_last_character(singles, *fold.index);
    end -= length;
    if (length == 1) {
      (widens(typed.runs[end]) ? listed : judged).push_back(typed.runs[end]);
    } else if (const std::u32string symbols = folded(singles.substr(singles.size() - length), fold);
               !symbols.empty()) {
      keys.push_back({key_for(symbols, fold), key_for(symbols, fold)});
    }
  }
  const CharSet members(listed);
  CharSet all_keys = fold.index->keys_of(members) | CharSet(keys);
  if (all_keys.contains(U' ')) all_keys = all_keys | only(kSpaceGoesOn);
  // The usual pairs of cases would put I with i, which the keys have just kept apart.
  const CharSet cased = fold.index->table().options().turkic ? members : in_case(members, modes);
  return tree.add(Recipe{cased | in_case(CharSet(judged), modes) | typed.named, std::move(all_keys),
                         caseless, typed.negated});
}

}  // namespace skf::regex::loose
