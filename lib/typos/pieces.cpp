#include "typos/pieces.hpp"

#include <numeric>

#include "search/prefixes.hpp"

namespace skf::typos {
namespace {

// The filter has too few look-ups to make use of more.
constexpr size_t kMostSymbolsTested = 5;

// Each piece, as the places of its symbols in the order that the text has them.
std::vector<std::vector<size_t>> cut(const Needle& needle) {
  std::vector<std::vector<size_t>> pieces;
  const size_t count = needle.allowance() + 1;
  for (size_t number = 0; number < count; ++number) {
    const size_t start = needle.size() * number / count;
    const size_t end = needle.size() * (number + 1) / count;
    std::vector<size_t> piece(end - start);
    std::iota(piece.begin(), piece.end(), start);
    pieces.push_back(piece);
    if (end == needle.size()) break;
    piece.insert(piece.end() - 1, end);
    pieces.push_back(piece);
  }
  // A mark or a run of white space can start almost anywhere, and the rest of a piece will do.
  for (std::vector<size_t>& piece : pieces) {
    piece.erase(piece.begin(), std::ranges::find_if(piece, [&](size_t place) {
                  return !needle.table().entry(needle.symbols()[place]).may_join();
                }));
  }
  return pieces;
}

// Gathers the ways that a text can start to spell a piece. One prefix follows the usual spelling of
// each symbol. Wherever something else can stand, another prefix branches off and ends with that.
template <class Unit>
class Speller {
 public:
  explicit Speller(const unicode::FoldTable& table) : table_(table) {}

  void add(std::u32string piece) {
    // The symbol after those that are tested still rules out some spellings of the last.
    piece.resize(std::min(piece.size(), kMostSymbolsTested + 1));
    if (std::ranges::count(added_, piece) != 0) return;
    added_.push_back(piece);
    scan::Prefix<Unit> prefix;
    for (size_t index = 0; index < std::min(piece.size(), kMostSymbolsTested); ++index) {
      if (index != 0 && can_be_reordered(piece[index])) return end_with_any_mark(prefix);
      if (index != 0) branch(prefix, vanishing());
      const auto [usual, others] = spellings_of(piece, index);
      branch(prefix, others);
      if (usual.empty()) return;
      if (!prefixes_.append(prefixes_.letter(usual), prefix)) break;
    }
    prefixes_.add(prefix);
  }

  std::optional<scan::PrefixFilter<Unit>> filter() {
    if (prefixes_.first_units == scan::UnitSet{}) return std::nullopt;
    return prefixes_.filter();
  }

 private:
  struct Spellings {
    std::vector<char32_t> usual;  // These are equally long, and fold to the symbol alone.
    std::vector<char32_t> others;
  };

  static size_t units_of(char32_t code_point) { return text::Encoded<Unit>(code_point).size(); }

  bool can_be_reordered(char32_t code_point) const {
    return table_.entry(code_point).may_join() &&
           unicode::combining_classes(table_.options(), code_point).lead != 0;
  }

  // Whether the form can give the piece's symbol at `index`, and the next if it goes on. Only the
  // first symbol can come from the middle of a form, as the s of "st" can from ß.
  bool fits(std::u32string_view form, std::u32string_view piece, size_t index) const {
    const bool next_is_free = index + 1 == piece.size() || can_be_reordered(piece[index + 1]);
    for (size_t at = 0; at < (index == 0 ? form.size() : 1); ++at) {
      if (form[at] == piece[index] &&
          (next_is_free || at + 1 == form.size() || form[at + 1] == piece[index + 1])) {
        return true;
      }
    }
    return false;
  }

  Spellings spellings_of(std::u32string_view piece, size_t index) const {
    const char32_t symbol = piece[index];
    Spellings spellings;
    for (const auto& [code_point, form] : table_.holders_of(symbol)) {
      if (units_of(code_point) == 0 || !fits(form, piece, index)) continue;
      const unicode::FoldTable::Entry entry = table_.entry(code_point);
      const bool is_usual = form.size() == 1 && entry.is_single() &&
                            entry.single(code_point) == symbol && !entry.is_spacing() &&
                            !can_be_reordered(code_point) &&
                            units_of(code_point) == units_of(symbol);
      (is_usual ? spellings.usual : spellings.others).push_back(code_point);
    }
    return spellings;
  }

  const std::vector<char32_t>& vanishing() {
    if (!vanishing_.empty()) return vanishing_;
    for (const unicode::CodePointRun run : table_.vanishing()) {
      for (char32_t value = run.start; value < run.end; ++value) vanishing_.push_back(value);
    }
    return vanishing_;
  }

  void branch(const scan::Prefix<Unit>& stem, std::span<const char32_t> code_points) {
    for (size_t units = 1; units <= text::kMaxUnitsPerCodePoint<Unit>; ++units) {
      std::vector<char32_t> equally_long;
      for (const char32_t one : code_points) {
        if (units_of(one) == units) equally_long.push_back(one);
      }
      if (equally_long.empty()) continue;
      scan::Prefix<Unit> prefix = stem;
      prefixes_.append(prefixes_.letter(equally_long), prefix);
      prefixes_.add(prefix);
    }
  }

  // The marks of a character can come in any order. In UTF-8 each at least has a lead byte.
  void end_with_any_mark(scan::Prefix<Unit> prefix) {
    if constexpr (sizeof(Unit) == 1) {
      static constexpr auto kLeadBytes = [] {
        std::array<Unit, 0xF5 - 0xC2> bytes{};
        std::iota(bytes.begin(), bytes.end(), Unit{0xC2});
        return bytes;
      }();
      prefix.add(kLeadBytes);
    }
    prefixes_.add(prefix);
  }

  const unicode::FoldTable& table_;
  search::Prefixes<Unit> prefixes_;
  std::vector<std::u32string> added_;
  std::vector<char32_t> vanishing_;
};

}  // namespace

template <class Unit>
Pieces<Unit>::Pieces(const Needle* needle) {
  Speller<Unit> speller(needle->table());
  for (const std::vector<size_t>& places : cut(*needle)) {
    if (places.empty()) return;
    first_symbols |= Places{1} << places[0];
    std::u32string piece;
    for (const size_t place : places) piece += needle->symbols()[place];
    speller.add(std::move(piece));
  }
  filter = speller.filter();
}

template struct Pieces<char8_t>;
template struct Pieces<char16_t>;

}  // namespace skf::typos
