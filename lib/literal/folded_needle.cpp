#include "literal/folded_needle.hpp"

#include "base/error.hpp"
#include "unicode/characters.hpp"

namespace skf::literal {
namespace {

// Lets the needle be cut into characters by the same code as a text.
struct DecodedText {
  uint64_t length() const { return values.size(); }
  text::CodePoint code_point_at(uint64_t offset) const { return {values[offset], 1}; }
  text::CodePoint code_point_before(uint64_t offset) const { return {values[offset - 1], 1}; }

  std::span<const char32_t> values;
};

std::vector<char32_t> fold(std::vector<char32_t> code_points, const unicode::FoldTable* table) {
  if (table == nullptr) return code_points;
  DecodedText text{code_points};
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

}  // namespace

FoldedNeedle::FoldedNeedle(std::vector<char32_t> code_points, unicode::FoldOptions options)
    : options_(options),
      table_(options.folds_anything() ? unicode::FoldTable::shared(options) : nullptr),
      symbols_(fold(std::move(code_points), table_.get())) {
  find_repetitions();
  if (table_) find_spellings();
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
  const auto longest = std::ranges::max_element(borders);
  if (*longest >= kLongBorder && longest + 1 != borders.end()) {
    const auto end = static_cast<size_t>(longest + 1 - borders.begin());
    repetition_ = {end, end - *longest};
  }
}

void FoldedNeedle::find_spellings() {
  alphabet_.assign(symbols().begin(), symbols().end());
  std::ranges::sort(alphabet_);
  alphabet_.erase(std::unique(alphabet_.begin(), alphabet_.end()), alphabet_.end());
  alphabet_.shrink_to_fit();

  one_to_one_ = !options_.canonical && !options_.drops_code_points();
  spellings_.reserve(alphabet_.size());
  code_points_.reserve(3 * alphabet_.size());
  std::vector<size_t> counts;
  counts.reserve(alphabet_.size());
  std::vector<unicode::FoldTable::Source> sources;
  for (const char32_t symbol : alphabet_) {
    sources.clear();
    table_->find_sources(symbol, alphabet_, sources);
    // LF joins only the CR that stands for it, so it still marks its character.
    const bool line_end = options_.newline && symbol == U'\n';
    Spellings facts = {{}, true, true, !line_end};
    const size_t before = code_points_.size();
    for (const auto& source : sources) {
      if (source.first) code_points_.push_back(source.code_point);
      if (!line_end && table_->entry(source.code_point).may_join()) {
        facts.marks_its_character = false;
      }
      facts.always_first = facts.always_first && source.leading;
      facts.always_alone = facts.always_alone && source.alone;
    }
    facts.marks_its_character = facts.marks_its_character && code_points_.size() > before;
    facts.always_first = facts.always_first && facts.marks_its_character;
    facts.always_alone = facts.always_alone && facts.always_first;
    one_to_one_ = one_to_one_ && facts.always_alone;
    literal_ = literal_ && one_to_one_ && sources.size() == 1 && sources[0].code_point == symbol;
    spellings_.push_back(facts);
    counts.push_back(code_points_.size() - before);
  }

  // Only now has the storage stopped moving.
  std::span<const char32_t> rest = code_points_;
  for (size_t index = 0; index < counts.size(); ++index) {
    spellings_[index].code_points = rest.first(counts[index]);
    rest = rest.subspan(counts[index]);
  }
}

const Spellings& FoldedNeedle::spellings_at(size_t index) const {
  const auto place = std::ranges::lower_bound(alphabet_, symbols()[index]);
  return spellings_[static_cast<size_t>(place - alphabet_.begin())];
}

}  // namespace skf::literal
