#include "typos/strategy.hpp"

#include "base/error.hpp"
#include "base/lazy.hpp"
#include "literal/description.hpp"
#include "literal/folded_needle.hpp"
#include "literal/strategy.hpp"
#include "typos/cursor.hpp"

namespace skf::typos {
namespace {

class Strategy final : public search::Strategy {
 public:
  Strategy(std::vector<char32_t> symbols, std::shared_ptr<const unicode::FoldTable> table)
      : needle_(std::move(symbols), std::move(table)) {}

  const Needle& needle() const { return needle_; }

  void lend_cursor(const search::Pattern& pattern, const skf_text& text, search::Context& context,
                   UseCursor use, void* argument) const override {
    if (text.encoding == SKF_UTF8) {
      Cursor<char8_t> cursor(needle_, utf8_.get(&needle_), pattern, text, context);
      return use(cursor, argument);
    }
    Cursor<char16_t> cursor(needle_, utf16_.get(&needle_), pattern, text, context);
    use(cursor, argument);
  }

  size_t size_bytes() const override { return sizeof *this + sizeof(Pieces<char8_t>); }

 private:
  Needle needle_;
  Lazy<Pieces<char8_t>> utf8_;
  Lazy<Pieces<char16_t>> utf16_;
};

void describe(const Needle& needle, search::Pattern& pattern) {
  const unicode::FoldOptions options = needle.table().options();
  // A typo can put in any symbol, and a space can stand for the most code points.
  const std::vector<char32_t> longest(needle.longest(), U' ');
  const uint64_t code_points = literal::max_code_points_in_match(longest, options);
  literal::describe({.symbols = needle.symbols(),
                     .options = options,
                     .longest_symbols = needle.longest(),
                     .longest_units = {2 * code_points, 4 * code_points}},
                    pattern);
  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    skf_traits& traits = pattern.traits[encoding];
    traits.flags |= SKF_TRAIT_BY_LINES;
    // A closer candidate can lie around a match, and so start before it.
    traits.looks_behind = saturating_add(traits.looks_behind, pattern.overlap_units[encoding]);
  }
}

}  // namespace

void compile(std::vector<char32_t> needle, search::Pattern& pattern) {
  if (const auto found = std::ranges::find_if(needle, is_line_end); found != needle.end()) {
    const auto place = static_cast<uint64_t>(found - needle.begin());
    throw Problem(SKF_ERROR_UNSUPPORTED, {place, place + 1},
                  "Typos are found only within a line, so the needle cannot hold a line end.");
  }
  const auto options = unicode::FoldOptions::from(pattern.flags, needle);
  auto table = unicode::FoldTable::shared(options);
  std::vector<char32_t> symbols = literal::fold(needle, table.get());
  if (symbols.size() > kMaxSymbols) {
    throw Problem(SKF_ERROR_LIMIT, {0, needle.size()},
                  "With typos, the needle can have 64 letters, marks and spaces at most.");
  }
  // With no typo allowed it is a whole word, unless a literal's space would take a line end.
  const bool may_take_line_end = options.spacing && std::ranges::count(symbols, U' ') != 0;
  if (typos_allowed(symbols.size()) == 0 && !may_take_line_end)
    return literal::compile(std::move(needle), pattern.flags, scan::Algorithm::kAuto, pattern);
  auto strategy = std::make_unique<const Strategy>(std::move(symbols), std::move(table));
  describe(strategy->needle(), pattern);
  pattern.strategy = std::move(strategy);
}

}  // namespace skf::typos
