#include "terms/strategy.hpp"

#include "base/error.hpp"
#include "literal/description.hpp"
#include "literal/strategy.hpp"
#include "terms/cursor.hpp"

namespace skf::terms {
namespace {

class Strategy final : public search::Strategy {
 public:
  Strategy(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table,
           Preference preference)
      : set_(std::move(symbols), std::move(table), preference) {}

  const TermSet& set() const { return set_; }

  void lend_cursor(const search::Pattern& pattern, const skf_text& text, search::Context& context,
                   UseCursor use, void* argument) const override {
    if (text.encoding == SKF_UTF8) {
      Cursor<char8_t> cursor(set_, pattern, text, context);
      return use(cursor, argument);
    }
    Cursor<char16_t> cursor(set_, pattern, text, context);
    use(cursor, argument);
  }

  std::optional<uint32_t> term_at(const search::Pattern& pattern, const skf_text& text,
                                  Range match) const override {
    const Hit hit = text.encoding == SKF_UTF8 ? hit_in<char8_t>(pattern, text, match)
                                              : hit_in<char16_t>(pattern, text, match);
    return hit.term != Trie::kNone && hit.end == match.end ? std::optional(hit.term) : std::nullopt;
  }

  size_t size_bytes() const override { return set_.size_bytes(); }

 private:
  template <class Unit>
  Hit hit_in(const search::Pattern& pattern, const skf_text& text, Range range) const {
    search::Context context;
    text::Reader<Unit> reader(text);
    return Matcher<Unit>(set_, pattern, reader, context).at(range.start, range.end, {});
  }

  TermSet set_;
};

std::vector<char32_t> part_of(std::span<const char32_t> code_points, Range part) {
  return {code_points.data() + part.start, code_points.data() + part.end};
}

}  // namespace

void compile(std::span<const char32_t> code_points, std::span<const Range> terms, uint32_t flags,
             Preference preference, search::Pattern& pattern) {
  const auto options = unicode::FoldOptions::from(flags, code_points);
  const auto table = options.folds_anything() ? unicode::FoldTable::shared(options) : nullptr;
  std::vector<char32_t> symbols;
  size_t longest_symbols = 0;
  uint64_t longest_code_points = 0;
  for (const Range term : terms) {
    try {
      const std::vector<char32_t> folded = literal::fold(part_of(code_points, term), table.get());
      symbols.insert(symbols.end(), folded.begin(), folded.end());
      symbols.push_back(TermSet::kEndOfTerm);
      longest_symbols = std::max(longest_symbols, folded.size());
      longest_code_points =
          std::max(longest_code_points, literal::max_code_points_in_match(folded, options));
    } catch (Problem& problem) {
      problem.where = {term.start + problem.where.start, term.start + problem.where.end};
      throw;
    }
  }

  // One needle has quicker searches, and its count serves the next key.
  const auto is_typed = [](Range term) { return !term.empty(); };
  if (std::ranges::count_if(terms, is_typed) == 1) {
    const auto only = std::ranges::find_if(terms, is_typed);
    pattern.only_term = static_cast<uint32_t>(only - terms.begin());
    return literal::compile(part_of(code_points, *only), flags, scan::Algorithm::kAuto, pattern);
  }

  auto strategy = std::make_unique<const Strategy>(std::move(symbols), table, preference);
  literal::describe({.symbols = strategy->set().symbols(),
                     .options = options,
                     .longest_symbols = longest_symbols,
                     .longest_units = {2 * longest_code_points, 4 * longest_code_points}},
                    pattern);
  pattern.only_term.reset();
  pattern.strategy = std::move(strategy);
}

}  // namespace skf::terms
