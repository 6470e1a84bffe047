#include "literal/strategy.hpp"

#include "literal/description.hpp"
#include "search/spellings.hpp"
#include "text/code_points.hpp"

namespace skf::literal {
namespace {

static_assert(static_cast<int>(scan::Algorithm::kHorspool) == SKF_ALGORITHM_HORSPOOL &&
              static_cast<int>(scan::Algorithm::kSunday) == SKF_ALGORITHM_SUNDAY &&
              static_cast<int>(scan::Algorithm::kBoyerMoore) == SKF_ALGORITHM_BOYER_MOORE);

FoldedNeedle fold_needle(std::vector<char32_t> code_points, uint32_t flags) {
  const auto options = unicode::FoldOptions::from(flags, code_points);
  return {std::move(code_points), options, (flags & SKF_OPEN_END) != 0};
}

// Over a line or two, a few false candidates cost less than more probes do.
template <class Unit>
scan::Filter<Unit> with_fewer_probes(scan::Filter<Unit> filter) {
  filter.probe_count = std::min<uint32_t>(filter.probe_count, sizeof(Unit) == 1 ? 3 : 2);
  return filter;
}

// For the first few symbols of a needle in which each is one code point of the text, as long as
// each has the same length however it is spelled.
template <class Unit>
std::optional<scan::Filter<Unit>> filter_for_start(const FoldedNeedle& needle) {
  constexpr size_t kMostSymbols = 8;
  scan::ProbeChoice<Unit> choice;
  size_t width = 0;
  for (size_t index = 0; index < std::min(needle.symbols().size(), kMostSymbols); ++index) {
    const std::span<const char32_t> spellings = needle.spellings_at(index).code_points;
    const size_t units = search::probed_units<Unit>(spellings);
    if (units == 0) break;
    for (size_t part = 0; part < units; ++part) {
      const auto probe =
          search::probe_for<Unit>(width, part, spellings, needle.symbols().size() <= 2);
      choice.offer(probe, scan::guessed_frequency(probe));
    }
    width += units;
  }
  if (width == 0) return std::nullopt;
  auto filter = scan::Filter<Unit>::of_probes(width);
  choice.fill(filter);
  return with_fewer_probes(filter);
}

}  // namespace

template <class Unit>
Plan<Unit>::Plan(const FoldedNeedle& needle, scan::Algorithm algorithm) {
  const std::span<const char32_t> symbols = needle.symbols();
  const auto encodable = [](char32_t symbol) { return text::Encoded<Unit>(symbol).size() != 0; };
  can_match = !symbols.empty() && std::ranges::all_of(symbols, encodable);
  if (!can_match) return;

  if (needle.is_literal()) {
    max_match_units = literal.emplace(text::encode_all<Unit>(symbols)).size();
    if (algorithm == scan::Algorithm::kAuto) nearby_filter = with_fewer_probes(literal->filter());
    return;
  }
  max_match_units = needle.max_match_code_points() * text::kMaxUnitsPerCodePoint<Unit>;
  if (algorithm != scan::Algorithm::kAuto) return;
  layout.emplace(needle, Habits{}, needle.repetition() ? needle.repetition()->end : 0);
  if (!layout->characters.empty()) anchor = choose_anchor<Unit>(needle, *layout, {}, nullptr);
  if (needle.is_one_to_one() && std::ranges::all_of(symbols, text::is_scalar_value)) {
    nearby_filter = filter_for_start<Unit>(needle);
    folded_units = text::encode_all<Unit>(symbols);
  }
}

Strategy::Strategy(std::vector<char32_t> code_points, uint32_t flags, scan::Algorithm algorithm,
                   std::span<const char32_t> word_characters)
    : algorithm_(algorithm),
      needle_(fold_needle(std::move(code_points), flags)),
      may_split_code_points_(needle_.is_literal() &&
                             !std::ranges::all_of(needle_.symbols(), text::is_scalar_value)),
      tests_edges_((flags & (SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME)) != 0 || may_split_code_points_ ||
                   needle_.last_letter() != 0),
      utf16_(needle_, algorithm_),
      utf8_(needle_, algorithm_) {
  // An end that is yet to be moved, over the keys of a last Korean letter, cannot be judged.
  if ((flags & SKF_WHOLE_WORD) != 0 && needle_.last_letter() == 0 &&
      can_tell_words_by_units(word_characters)) {
    utf8_.word_letters = word_letters<char8_t>(word_characters);
    utf16_.word_letters = word_letters<char16_t>(word_characters);
  }
}

void compile(std::vector<char32_t> needle, uint32_t flags, scan::Algorithm algorithm,
             search::Pattern& pattern) {
  auto strategy = std::make_unique<const Strategy>(std::move(needle), flags, algorithm,
                                                   pattern.word_characters);
  describe({.symbols = strategy->needle().symbols(),
            .options = strategy->needle().options(),
            .longest_symbols = strategy->needle().symbols().size(),
            .longest_units = {strategy->plan<char16_t>().max_match_units,
                              strategy->plan<char8_t>().max_match_units},
            .is_linear =
                algorithm != scan::Algorithm::kHorspool && algorithm != scan::Algorithm::kSunday},
           pattern);
  pattern.reading |= strategy->needle().last_letter() << 16;
  pattern.strategy = std::move(strategy);
}

size_t Strategy::size_bytes() const {
  constexpr size_t kBytesPerSymbol = 16;
  return sizeof(Strategy) + needle_.symbols().size() * kBytesPerSymbol;
}

size_t Strategy::narrows(const search::Strategy& any) const {
  const auto* shorter = dynamic_cast<const Strategy*>(&any);
  if (shorter == nullptr || needle_.options() != shorter->needle_.options()) return 0;
  const std::span<const char32_t> prefix = shorter->needle_.symbols();
  const std::span<const char32_t> symbols = needle_.symbols();
  if (prefix.size() > symbols.size() || !std::ranges::equal(prefix, symbols.first(prefix.size()))) {
    return 0;
  }
  // The prefix must end with a whole character: "stras" does not occur in "Straße".
  const bool ends_whole =
      needle_.is_literal() ||
      (prefix.size() == symbols.size() ? !needle_.has_open_end()
                                       : needle_.spellings_at(prefix.size()).always_first);
  return ends_whole || shorter->needle_.has_open_end() ? prefix.size() : 0;
}

}  // namespace skf::literal
