#include "regex/compile.hpp"

#include "base/error.hpp"
#include "regex/loose/needles.hpp"
#include "regex/strategy.hpp"
#include "regex/syntax/parser.hpp"
#include "regex/syntax/plain_text.hpp"
#include "regex/vim/parser.hpp"
#include "search/edge_tests.hpp"
#include "terms/strategy.hpp"
#include "text/code_points.hpp"

namespace skf::regex {
namespace {

// What a host may rely on is the same whichever strategy runs.
template <class Unit>
skf_traits traits_of(const Tree& tree, const Properties& properties,
                     const search::Pattern& pattern) {
  const uint64_t edges =
      pattern.has(SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME) ? search::kEdgeContextUnits : 0;
  // One more symbol, to tell whether the last is half of a CRLF or of a code point.
  const auto units = [&](uint64_t symbols) {
    return saturating_add(tree.units_for<Unit>(saturating_add(symbols, 1)), edges);
  };
  const bool may_be_empty = properties.whole().shortest == 0 || properties.has(kKeepingOut);
  return {.size = 0,
          .flags = (tree.lines == Lines::kOneByOne ? uint32_t{SKF_TRAIT_BY_LINES} : 0) |
                   (properties.is_linear() ? uint32_t{SKF_TRAIT_LINEAR} : 0) |
                   (properties.has(kLastMatchEnd | kSkipping) ? uint32_t{SKF_TRAIT_CHAINED} : 0) |
                   (pattern.has(SKF_VIM) && may_be_empty ? uint32_t{SKF_TRAIT_VIM_MAY_DIFFER} : 0),
          .looks_behind =
              pattern.has(SKF_WHOLE_GRAPHEME) ? UINT64_MAX : units(properties.looks_behind()),
          .looks_ahead = units(properties.whole().looks_ahead)};
}

void describe(const Tree& tree, const Properties& properties, search::Pattern& pattern) {
  pattern.traits = {traits_of<char16_t>(tree, properties, pattern),
                    traits_of<char8_t>(tree, properties, pattern)};
  pattern.can_be_empty = properties.whole().shortest == 0;
  pattern.starts_at_its_attempt = !properties.has(kKeepingOut);
  pattern.has_occurrences = false;
  pattern.group_count = tree.group_count();
  pattern.group_names = tree.names;
  for (const auto& [name, numbers] : tree.names) {
    const std::vector<char8_t> utf8 = text::encode_all<char8_t>(name);
    for (const uint32_t number : numbers)
      pattern.names_by_group[number].assign(utf8.begin(), utf8.end());
  }
}

// As colou?r has. The prefilter sweeps for that twice as fast as several terms can be looked for.
bool has_one_good_literal(std::span<const std::u32string> strings) {
  constexpr size_t kLetters = 3;
  return strings.size() > 1 && std::ranges::all_of(strings, [&](const std::u32string& string) {
           return string.size() >= kLetters &&
                  string.compare(0, kLetters, strings[0], 0, kLetters) == 0;
         });
}

bool compile_as_plain_text(const Tree& tree, search::Pattern& pattern) {
  const std::optional<PlainText> plain = as_plain_text(tree);
  if (!plain || has_one_good_literal(plain->strings)) return false;
  const uint32_t flags = (pattern.flags & (SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME)) |
                         (plain->caseless ? uint32_t{SKF_IGNORE_CASE} : 0);
  std::vector<char32_t> all;
  std::vector<Range> strings;
  for (const std::u32string& string : plain->strings) {
    strings.push_back({all.size(), all.size() + string.size()});
    all.insert(all.end(), string.begin(), string.end());
  }
  terms::compile(all, strings, flags, terms::Preference::kFirstListed, pattern);
  return true;
}

// It differs from every literal's, and between tunings, whose paused searches differ.
uint64_t reading_of(const Tree& tree, uint32_t flags, const Tuning& tuning) {
  uint64_t reading = 0;
  for (const uint64_t part :
       {uint64_t{tuning.uses_prefilter}, uint64_t{tuning.uses_automaton}, tuning.most_debt,
        tuning.checkpoint_units, static_cast<uint64_t>(tree.lines), uint64_t{tree.caseless},
        uint64_t{tree.cr_ends_lines},
        uint64_t{flags & (kLooseFlags | SKF_VIM | search::kSpaceFindsNoBreakSpace)}}) {
    reading = reading * 1000003 + part;
  }
  return reading | uint64_t{1} << 63;
}

}  // namespace

void compile(std::u32string source, const Tuning& tuning, search::Pattern& pattern) {
  if (const auto bad = std::ranges::find_if_not(source, text::is_scalar_value);
      bad != source.end()) {
    const auto place = static_cast<uint64_t>(bad - source.begin());
    throw Problem(SKF_ERROR_SYNTAX, {place, place + 1},
                  "The regex holds a lone surrogate or a stray byte.");
  }
  Tree tree = pattern.has(SKF_VIM) ? vim::parse(source, pattern.flags, pattern.word_characters)
                                   : parse(source, pattern.flags);
  pattern.flags = tree.flags;
  if (tuning.uses_prefilter && (tree.loose ? loose::compile_as_needles(tree, pattern)
                                           : compile_as_plain_text(tree, pattern))) {
    pattern.groups_are_the_match = true;
    return describe(tree, Properties(tree, false), pattern);
  }
  auto regex = std::make_unique<const Regex>(std::move(source), std::move(tree), pattern, tuning);
  describe(regex->tree, regex->properties, pattern);
  pattern.symbols = regex->source;
  pattern.reading = reading_of(regex->tree, pattern.flags, tuning);
  pattern.strategy = strategy_for(std::move(regex));
}

}  // namespace skf::regex
