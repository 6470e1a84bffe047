#include "literal/folded_needle.hpp"

#include "base/error.hpp"
#include "text/decoded_text.hpp"
#include "unicode/characters.hpp"
#include "unicode/hangul_keys.hpp"

namespace skf::literal {

std::vector<char32_t> fold(std::vector<char32_t> code_points, const unicode::FoldTable* table) {
  if (table == nullptr) return code_points;
  text::DecodedText text{code_points};
  unicode::Characters characters(text, *table);
  std::vector<char32_t> symbols;
  symbols.reserve(code_points.size());
  for (decltype(characters)::Cursor cursor{0}; cursor.offset < text.length();) {
    cursor.vanished = 0;  // Only a text is limited in how much may vanish.
    const auto [range, folded] = characters.step<kForward>(cursor);
    if (cursor.inside_character) {
      throw Problem(SKF_ERROR_LIMIT, range,
                    "A character has over 64 code points, or a run of white space over 1,024.");
    }
    symbols.insert(symbols.end(), folded.begin(), folded.end());
  }
  return symbols;
}

FoldedNeedle::FoldedNeedle(std::vector<char32_t> code_points, unicode::FoldOptions options,
                           bool open_end)
    : options_(options),
      open_end_(open_end),
      table_(options.folds_anything() ? unicode::FoldTable::shared(options) : nullptr),
      symbols_(without_last_letter(fold(std::move(code_points), table_.get()))) {
  find_repetitions();
  if (table_) find_spellings();
}

std::vector<char32_t> FoldedNeedle::without_last_letter(std::vector<char32_t> symbols) {
  if (!open_end_ || !options_.canonical || symbols.empty() ||
      !unicode::may_change_with_more_keys(symbols.back()))
    return symbols;
  if (symbols.size() > 1) {
    last_letter_ = symbols.back();
    symbols.pop_back();
  } else if (unicode::as_lead_jamo(symbols[0]) != symbols[0]) {
    // The first key of all would leave nothing to search for, so the fold does the comparing.
    options_.lead_jamo = true;
    table_ = unicode::FoldTable::shared(options_);
    symbols[0] = unicode::as_lead_jamo(symbols[0]);
  }
  return symbols;
}

// By Knuth, Morris and Pratt's failure function: a border is a prefix that is also a suffix.
void FoldedNeedle::find_repetitions() {
  const std::span<const char32_t> all = symbols();
  if (all.empty() || std::ranges::count(all, all[0]) == 1) return;
  std::vector<uint32_t> borders(all.size());
  uint32_t border = 0;
  for (size_t index = 1; index < all.size(); ++index) {
    while (border > 0 && all[index] != all[border]) border = borders[border - 1];
    if (all[index] == all[border]) ++border;
    borders[index] = border;
  }
  can_overlap_itself_ = border > 0;
  // Shorter ones occur in ordinary words, and cost little to compare.
  constexpr uint32_t kLongBorder = 5;
  // A later break often only echoes the first, as in "aaabaaaaa", so it must be much longer.
  uint32_t to_beat = kLongBorder - 1;
  for (size_t end = 1; end < all.size(); ++end) {
    const bool breaks = borders[end] <= borders[end - 1];
    if (!breaks || borders[end - 1] <= to_beat) continue;
    to_beat = 2 * borders[end - 1];
    repetition_ = {end, end - borders[end - 1]};
  }
}

Spellings FoldedNeedle::facts_from(char32_t symbol,
                                   std::span<const unicode::FoldTable::Source> sources) const {
  // What joins such a run comes after the code point that stands for it.
  const bool is_run = stands_for_a_run(symbol);
  bool any_first = false;
  bool any_joins = false;
  bool all_leading = true;
  bool all_alone = !is_run;
  for (const auto& source : sources) {
    any_first = any_first || source.first;
    any_joins = any_joins || (!is_run && table_->entry(source.code_point).may_join());
    all_leading = all_leading && source.leading;
    all_alone = all_alone && source.alone;
  }
  const bool marks = any_first && !any_joins;
  return {{}, marks, marks && all_leading, marks && all_leading && all_alone};
}

void FoldedNeedle::find_spellings() {
  alphabet_.assign(symbols().begin(), symbols().end());
  std::ranges::sort(alphabet_);
  alphabet_.erase(std::unique(alphabet_.begin(), alphabet_.end()), alphabet_.end());
  alphabet_.shrink_to_fit();

  one_to_one_ = !options_.canonical && !options_.drops_code_points();
  spellings_.reserve(alphabet_.size());
  code_points_.reserve(3 * alphabet_.size());
  std::vector<size_t> list_ends;
  list_ends.reserve(alphabet_.size());
  std::vector<unicode::FoldTable::Source> sources;
  for (const char32_t symbol : alphabet_) {
    sources.clear();
    table_->find_sources(symbol, {symbols(), alphabet_, open_end_}, sources);
    spellings_.push_back(facts_from(symbol, sources));
    one_to_one_ = one_to_one_ && spellings_.back().always_alone;
    literal_ = literal_ && one_to_one_ && sources.size() == 1 && sources[0].code_point == symbol;
    for (const auto& source : sources) {
      if (source.first) code_points_.push_back(source.code_point);
    }
    list_ends.push_back(code_points_.size());
  }

  // Only now has the storage stopped moving.
  for (size_t index = 0; index < spellings_.size(); ++index) {
    spellings_[index].code_points = std::span(code_points_)
                                        .first(list_ends[index])
                                        .subspan(index == 0 ? 0 : list_ends[index - 1]);
  }
}

uint64_t max_code_points_in_match(std::span<const char32_t> symbols, unicode::FoldOptions options) {
  using unicode::kMaxCharacterCodePoints;
  // Where invisibles are ignored, a character that vanishes may have selectors of its own.
  const uint64_t vanishing =
      unicode::kMaxVanishing * (options.invisibles ? kMaxCharacterCodePoints : 1);
  const uint64_t for_each = options.drops_code_points() ? kMaxCharacterCodePoints + vanishing : 1;
  const auto runs = static_cast<uint64_t>(
      std::ranges::count_if(symbols, [&](char32_t symbol) { return options.joins_into(symbol); }));
  return symbols.size() * for_each + runs * (options.spacing ? unicode::kMaxWhiteSpaceRun : 1);
}

uint64_t FoldedNeedle::max_match_code_points() const {
  const std::array<char32_t, 2> keys = {last_letter_, last_letter_};
  return max_code_points_in_match(symbols(), options_) +
         (last_letter_ != 0
              ? max_code_points_in_match(keys, options_) + 2 * unicode::kMaxCharacterCodePoints
              : 0) +
         (open_end_ ? unicode::kMaxCharacterCodePoints : 0);
}

const Spellings& FoldedNeedle::spellings_at(size_t index) const {
  const auto place = std::ranges::lower_bound(alphabet_, symbols()[index]);
  return spellings_[static_cast<size_t>(place - alphabet_.begin())];
}

}  // namespace skf::literal
