#include "regex/loose/fold_index.hpp"

#include <algorithm>
#include <mutex>

#include "text/utf.hpp"
#include "unicode/hangul_keys.hpp"

namespace skf::regex::loose {
namespace {

constexpr CharSet::Run kSyllables = {0xAC00, 0xD7A3};

// Folding stops with the compatibility ideographs, apart from some invisible characters.
constexpr std::array<CharSet::Run, 3> kFoldable = {
    {{0, 0x1FFFF}, {0x2F800, 0x2FFFF}, {0xE0000, 0xE0FFF}}};

}  // namespace

std::shared_ptr<const FoldIndex> FoldIndex::shared(unicode::FoldOptions options) {
  static std::mutex mutex;
  static std::map<uint32_t, std::shared_ptr<const FoldIndex>> indexes;
  const std::lock_guard lock(mutex);
  std::shared_ptr<const FoldIndex>& index = indexes[options.bits()];
  if (!index) index = std::make_shared<const FoldIndex>(options);
  return index;
}

FoldIndex::FoldIndex(unicode::FoldOptions options) : table_(unicode::FoldTable::shared(options)) {
  std::vector<CharSet::Run> trailing;
  unicode::CodePoints scratch;
  for (const CharSet::Run run : kFoldable) {
    for (char32_t value = run.first; value <= run.last; ++value) {
      const unicode::FoldTable::Entry entry = table_->entry(value);
      const bool is_own_key = (value >= kSyllables.first && value <= kSyllables.last) ||
                              value == U'\n' || value == U'\r' ||
                              (entry.is_single() && entry.single(value) == value);
      if (is_own_key && !entry.may_join()) continue;
      const std::span<const char32_t> form = table_->fold({&value, 1}, scratch);
      const std::u32string folded(form.begin(), form.end());
      for (const char32_t symbol : folded) {
        if (entry.may_join() && !entry.is_spacing()) trailing.push_back({symbol, symbol});
      }
      if (is_own_key) continue;
      if (!folded.empty() && key_of(folded) == kNoKey)
        listed_.emplace(folded, kFirstListedKey + static_cast<Key>(listed_.size()));
      keys_by_code_point_.emplace_back(value, key_of(folded));
      if (!folded.empty()) code_points_by_key_.emplace_back(key_of(folded), value);
    }
  }
  std::ranges::sort(code_points_by_key_);
  trailing_ = CharSet(trailing);
  for (const auto& [form, key] : listed_) {
    std::u32string stem = form;
    while (!stem.empty() && may_trail(stem.back())) stem.pop_back();
    if (stem.size() > 1) stems_.push_back(std::move(stem));
  }
  std::ranges::sort(stems_);

  for (char32_t value = 0; value < traits_.size(); ++value) {
    traits_[value] = text::is_surrogate(value) ? kMayExtend | kIrregular : find_traits(value);
    if ((traits_[value] & (kMayExtend | kIrregular)) == 0) continue;
    special_utf16_.add(static_cast<char16_t>(value), static_cast<char16_t>(value));
    const char8_t lead = text::is_surrogate(value) ? 0xF0 : text::Encoded<char8_t>(value)[0];
    special_utf8_.add<char8_t>(lead, lead == 0xF0 ? 0xF4 : lead);
  }
}

uint8_t FoldIndex::find_traits(char32_t code_point) const {
  if (!text::is_scalar_value(code_point)) return kIrregular;
  const unicode::FoldTable::Entry entry = table_->entry(code_point);
  const bool is_irregular =
      code_point == U'\r' || code_point > 0xFFFF || unicode::is_never_in_nfc(code_point);
  const bool vanishes = !entry.is_single() &&
                        std::ranges::binary_search(keys_by_code_point_, Pair(code_point, kNoKey));
  return static_cast<uint8_t>((is_irregular ? kIrregular : 0) |
                              (entry.is_spacing()             ? kSpacing
                               : entry.may_join() || vanishes ? kMayExtend
                                                              : 0));
}

Key FoldIndex::key_of(std::u32string_view folded) const {
  if (folded.size() == 1) return folded[0];
  if (table_->options().canonical && (folded.size() == 2 || folded.size() == 3) &&
      unicode::is_vowel_jamo(folded[1])) {
    char32_t syllable = unicode::compose(folded[0], folded[1]);
    if (folded.size() == 3) syllable = unicode::compose(syllable, folded[2]);
    if (syllable >= kSyllables.first && syllable <= kSyllables.last) return syllable;
  }
  const auto listed = listed_.find(folded);
  return listed != listed_.end() ? listed->second : kNoKey;
}

// The values that are code points and their own keys, and what `changes` pairs with any of the
// values.
CharSet FoldIndex::mapped(const CharSet& values, std::span<const Pair> changes) const {
  std::vector<CharSet::Run> runs;
  for (CharSet::Run run : values.runs()) {
    for (auto change = std::ranges::lower_bound(changes, Pair(run.first, 0));
         change != changes.end() && change->first <= run.last; ++change) {
      if (change->second != kNoKey) runs.push_back({change->second, change->second});
    }
    run.last = std::min(run.last, kLastCodePoint);
    for (auto other = std::ranges::lower_bound(keys_by_code_point_, Pair(run.first, 0));
         other != keys_by_code_point_.end() && other->first <= run.last; ++other) {
      if (other->first > run.first) runs.push_back({run.first, other->first - 1});
      run.first = other->first + 1;
    }
    if (run.first <= run.last) runs.push_back(run);
  }
  return CharSet(runs);
}

CharSet FoldIndex::keys_of(const CharSet& code_points) const {
  return mapped(code_points, keys_by_code_point_);
}

CharSet FoldIndex::code_points_with(const CharSet& keys) const {
  return mapped(keys, code_points_by_key_);
}

std::vector<size_t> FoldIndex::stem_lengths(std::u32string_view folded) const {
  std::vector<size_t> lengths = {1};
  for (size_t length = 2; length <= folded.size(); ++length) {
    const std::u32string_view start = folded.substr(0, length);
    const auto stem = std::lower_bound(stems_.begin(), stems_.end(), start);
    if (stem == stems_.end() || !stem->starts_with(start)) break;
    if (*stem == start) lengths.push_back(length);
  }
  return lengths;
}

}  // namespace skf::regex::loose
