// A list of terms, folded and made ready to search for. It never changes.
//
// A term is kept as the UTF-8 of its folded form, so one trie serves both encodings, and no node
// has more than 256 children whatever the script.
#pragma once

#include <string>

#include "base/lazy.hpp"
#include "scan/prefix_filter.hpp"
#include "terms/trie.hpp"
#include "unicode/fold_table.hpp"

namespace skf::terms {

// Which term is taken where several occur at one start.
enum class Preference : uint8_t { kLongest, kFirstListed };

// Gives `take` the bytes of a symbol until it returns false, and returns whether it took them all.
// What is ill-formed is spelled as if it were not.
template <class Take>
bool take_bytes_of(char32_t symbol, Take take) {
  if (symbol < 0x80) return take(static_cast<uint8_t>(symbol));
  int tail = symbol < 0x800 ? 1 : symbol < 0x10000 ? 2 : 3;
  if (!take(static_cast<uint8_t>(0xFF80U >> tail | symbol >> 6 * tail))) return false;
  while (tail-- > 0) {
    if (!take(static_cast<uint8_t>(0x80 | (symbol >> 6 * tail & 0x3F)))) return false;
  }
  return true;
}

class TermSet {
 public:
  // In `symbols`, after each term.
  static constexpr char32_t kEndOfTerm = unicode::kBarrier + 1;

  // Aho and Corasick's automaton for the terms reversed. Run backward through a text, it tells at
  // each byte the longest term that starts there.
  struct Reversed {
    explicit Reversed(const TermSet* set);

    Trie::NodeId next(Trie::NodeId node, uint8_t byte) const {
      while (!trie.step(node, byte) && node != Trie::kRoot) node = fallbacks[node];
      return node;
    }

    Trie trie;
    std::vector<Trie::NodeId> fallbacks;
    std::vector<uint32_t> longest;  // For each node.
    std::vector<uint32_t> shorter;  // For each term, the longest that it begins with.
  };

  // `table` is null if nothing is folded.
  TermSet(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table,
          Preference preference);

  std::span<const char32_t> symbols() const { return symbols_; }
  const unicode::FoldTable* table() const { return table_.get(); }
  // Whether each code point is a character, and folds to one symbol.
  bool is_one_to_one() const { return is_one_to_one_; }
  Preference preference() const { return preference_; }
  const Trie& trie() const { return trie_; }
  size_t bytes_of(uint32_t term) const { return terms_[term].size(); }
  size_t longest_bytes() const { return longest_bytes_; }

  // These two are only for a set that is one to one.
  uint8_t fold_ascii(char32_t unit) const { return ascii_folds_[unit]; }
  char32_t fold(char32_t code_point) const {
    return table_ ? table_->entry(code_point).single(code_point) : code_point;
  }

  template <class Unit>
  const scan::PrefixFilter<Unit>& filter() const {
    return std::get<Lazy<Filter<Unit>>>(filters_).get(this);
  }
  const Reversed& reversed() const { return reversed_.get(this); }

  size_t size_bytes() const;

 private:
  template <class Unit>
  struct Filter : scan::PrefixFilter<Unit> {
    explicit Filter(const TermSet* set);
  };

  std::vector<char32_t> symbols_;
  std::shared_ptr<const unicode::FoldTable> table_;
  bool is_one_to_one_;
  Preference preference_;
  std::string bytes_;
  std::vector<std::string_view> terms_;
  Trie trie_;
  size_t longest_bytes_ = 0;
  std::array<uint8_t, 128> ascii_folds_{};
  std::tuple<Lazy<Filter<char8_t>>, Lazy<Filter<char16_t>>> filters_;
  Lazy<Reversed> reversed_;
};

}  // namespace skf::terms
