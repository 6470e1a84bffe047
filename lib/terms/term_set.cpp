#include "terms/term_set.hpp"

#include <unordered_map>
#include <utility>

#include "search/prefixes.hpp"

namespace skf::terms {
namespace {

std::vector<std::string_view> encode(std::span<const char32_t> symbols, std::string& bytes) {
  std::vector<size_t> ends;
  for (const char32_t symbol : symbols) {
    if (symbol == TermSet::kEndOfTerm) {
      ends.push_back(bytes.size());
    } else {
      take_bytes_of(symbol, [&](uint8_t byte) { return bytes += static_cast<char>(byte), true; });
    }
  }
  std::vector<std::string_view> terms;
  terms.reserve(ends.size());
  size_t start = 0;
  for (const size_t end : ends) {
    terms.emplace_back(bytes.data() + start, end - start);
    start = end;
  }
  return terms;
}

// Where only case is folded, every spelling of a symbol is known. Under any other fold, only ASCII
// is sure to stand for itself, so all else is irregular.
template <class Unit>
class FilterMaker {
 public:
  explicit FilterMaker(const TermSet& set) : set_(set) {
    if (!set.is_one_to_one()) prefixes_.irregular.template add<char8_t>(0x80, 0xFF);
  }

  scan::PrefixFilter<Unit> make() {
    for (std::span<const char32_t> rest = set_.symbols(); !rest.empty();) {
      const auto length =
          static_cast<size_t>(std::ranges::find(rest, TermSet::kEndOfTerm) - rest.begin());
      if (length != 0) add(rest.first(length));
      rest = rest.subspan(length + 1);
    }
    return prefixes_.filter();
  }

 private:
  using Letter = typename search::Prefixes<Unit>::Letter;

  void add(std::span<const char32_t> term) {
    scan::Prefix<Unit> prefix;
    for (const char32_t symbol : term) {
      const Letter* letter = letter_for(symbol);
      if (letter == nullptr || letter->empty()) {
        for (const Unit unit : prefix.places[0]) prefixes_.first_units.add(unit, unit);
        return;
      }
      const bool is_run = set_.table() != nullptr && set_.table()->options().joins_into(symbol);
      if (!prefixes_.append(*letter, prefix) || is_run) break;
    }
    prefixes_.add(prefix);
  }

  // Null if it has no regular spelling.
  const Letter* letter_for(char32_t symbol) {
    const auto [known, is_new] = letters_.try_emplace(symbol);
    if (!is_new) return known->second;
    std::vector<unicode::FoldTable::Source> sources;
    const std::span<const char32_t> alone(&symbol, 1);
    if (set_.table() != nullptr) set_.table()->find_sources(symbol, {alone, alone, false}, sources);
    std::vector<char32_t> spellings;
    if (set_.table() == nullptr) spellings = {symbol};
    for (const auto& source : sources) {
      if (set_.is_one_to_one() || source.code_point < 0x80) spellings.push_back(source.code_point);
    }
    return known->second = spellings.empty() ? nullptr : &prefixes_.letter(spellings);
  }

  const TermSet& set_;
  search::Prefixes<Unit> prefixes_;
  std::unordered_map<char32_t, const Letter*> letters_;
};

Trie reversed_trie(std::string_view bytes, std::span<const std::string_view> terms) {
  const std::string reversed(bytes.rbegin(), bytes.rend());
  std::vector<std::string_view> strings;
  strings.reserve(terms.size());
  for (const std::string_view term : terms)
    strings.emplace_back(reversed.data() + (bytes.end() - term.end()), term.size());
  return Trie(strings);
}

// Each comes after all that are nearer to the root.
std::vector<Trie::NodeId> breadth_first(const Trie& trie) {
  std::vector<Trie::NodeId> first_child(trie.size(), Trie::kNone);
  std::vector<Trie::NodeId> next_sibling(trie.size(), Trie::kNone);
  for (Trie::NodeId node = 0; node < trie.size(); ++node) {
    if (trie[node].parent != Trie::kNone)
      next_sibling[node] = std::exchange(first_child[trie[node].parent], node);
  }
  std::vector<Trie::NodeId> order = {Trie::kRoot};
  for (size_t index = 0; index < order.size(); ++index) {
    for (auto node = first_child[order[index]]; node != Trie::kNone; node = next_sibling[node])
      order.push_back(node);
  }
  return order;
}

}  // namespace

TermSet::TermSet(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table,
                 Preference preference)
    : symbols_(std::move(symbols)),
      table_(std::move(table)),
      is_one_to_one_(!table_ || table_->options() == unicode::FoldOptions{.ignore_case = true}),
      preference_(preference),
      terms_(encode(symbols_, bytes_)),
      trie_(terms_) {
  for (const std::string_view term : terms_) longest_bytes_ = std::max(longest_bytes_, term.size());
  for (char32_t unit = 0; unit < ascii_folds_.size(); ++unit)
    ascii_folds_[unit] = static_cast<uint8_t>(fold(unit));
}

template <class Unit>
TermSet::Filter<Unit>::Filter(const TermSet* set)
    : scan::PrefixFilter<Unit>(FilterMaker<Unit>(*set).make()) {}

template struct TermSet::Filter<char8_t>;
template struct TermSet::Filter<char16_t>;

TermSet::Reversed::Reversed(const TermSet* set)
    : trie(reversed_trie(set->bytes_, set->terms_)),
      fallbacks(trie.size(), Trie::kRoot),
      longest(trie.size(), Trie::kNone),
      shorter(set->terms_.size(), Trie::kNone) {
  for (const Trie::NodeId node : breadth_first(trie)) {
    const Trie::NodeId parent = trie[node].parent;
    if (node == Trie::kRoot) continue;
    if (parent != Trie::kRoot)
      fallbacks[node] = next(fallbacks[parent], static_cast<uint8_t>(node - trie[parent].base));
    const uint32_t term = trie[node].string;
    longest[node] = term != Trie::kNone ? term : longest[fallbacks[node]];
    if (term != Trie::kNone) shorter[term] = longest[fallbacks[node]];
  }
}

size_t TermSet::size_bytes() const {
  return sizeof *this + symbols_.size() * sizeof(char32_t) + bytes_.size() +
         terms_.size() * sizeof(std::string_view) + trie_.size() * sizeof(Trie::Node);
}

}  // namespace skf::terms
