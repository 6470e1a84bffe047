#include "literal/code_point_sets.hpp"

#include <limits>
#include <map>
#include <mutex>

#include "text/utf.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::literal {
namespace {

template <class Unit>
auto nibbles_of(char32_t code_point) {
  const text::Encoded<Unit> units(code_point);
  return scan::NibbleTable<Unit>::values_of(units.begin(), units.size());
}

template <class Values>
Values mixed(Values a, const Values& b) {
  for (size_t nibble = 0; nibble < a.size(); ++nibble) a[nibble] |= b[nibble];
  return a;
}

// How many strings of units a bucket with these values passes.
template <class Values>
uint64_t count_mixes(const Values& values) {
  uint64_t count = 1;
  for (const uint16_t bits : values) count *= scan::count_bits(bits);
  return count;
}

// These regions keep the mixes of marks clear of the usual letters and punctuation of Latin, Greek,
// Cyrillic, Vietnamese, Chinese, Japanese and Korean.
template <class Unit>
size_t bucket_of_rarity(char32_t code_point) {
  using Ends = std::array<char32_t, scan::NibbleTable<Unit>::kBuckets - 1>;
  constexpr Ends kRegionEnds = sizeof(Unit) == 1
                                   ? Ends{0x800, 0x1000, 0x1C00, 0x2000, 0x3000, 0x3040, 0x4000}
                                   : Ends{0x100, 0x400, 0x500, 0x1000, 0x2000, 0x3000, 0x4000};
  // The marks of these two pages would make full-width punctuation and Korean of the last region.
  if (code_point >> 8 == 0xFB) code_point = 0x3000;
  if (code_point >> 8 == 0xFE) code_point = 0x2000;
  return static_cast<size_t>(
      std::ranges::count_if(kRegionEnds, [&](char32_t end) { return end <= code_point; }));
}

// Here a mix must never be anything but another letter that needs no dictionary.
template <class Unit>
scan::NibbleTable<Unit> make_letter_table() {
  struct Letters {
    char32_t first, last;
    size_t bucket_in_utf8, bucket_in_utf16;
  };
  constexpr Letters kLetters[] = {
      {0xC0, 0xCF, 0, 0},   {0xE0, 0xEF, 0, 0},   {0xD0, 0xD6, 1, 1},   {0xD8, 0xDF, 1, 1},
      {0xF0, 0xF6, 1, 1},   {0xF8, 0xFF, 1, 1},   {0x100, 0x1FF, 2, 2}, {0x200, 0x27F, 2, 3},
      {0x3B0, 0x3BF, 3, 4}, {0x3C0, 0x3EF, 4, 4}, {0x400, 0x47F, 5, 5}, {0x1E00, 0x1EFF, 6, 6}};
  scan::NibbleTable<Unit> table;
  for (const auto& [first, last, in_utf8, in_utf16] : kLetters) {
    for (char32_t letter = first; letter <= last; ++letter)
      table.add(nibbles_of<Unit>(letter), sizeof(Unit) == 1 ? in_utf8 : in_utf16);
  }
  return table;
}

}  // namespace

template <class Unit>
void RareSet<Unit>::add(char32_t code_point) {
  const text::Encoded<Unit> units(code_point);
  table_.add(units.begin(), units.size(), bucket_of_rarity<Unit>(code_point));
  const Unit unit = units[0];
  if (!first_units_.empty()) {
    Inclusive& last = first_units_.back();
    const auto after_first = static_cast<Unit>(unit - last.first);
    if (after_first <= last.units_after_first + 1) {
      last.units_after_first = std::max(last.units_after_first, after_first);
      return;
    }
  }
  first_units_.push_back({unit, 0});
}

// The widest ranges of units that start no member, one around each of the likely code points.
template <class Unit>
scan::UnitRanges<Unit> RareSet<Unit>::gaps_around(std::span<const char32_t> likely) const {
  scan::UnitRanges<Unit> gaps;
  for (const char32_t code_point : likely) {
    const Unit unit = text::Encoded<Unit>(code_point)[0];
    if (gaps.count == gaps.ranges.size() || gaps.contains(unit)) continue;
    // How far the nearest members are, with wrapping.
    Unit below = std::numeric_limits<Unit>::max();
    Unit above = below;
    for (const RareSet* set = this; set != nullptr; set = set->shared_) {
      for (const auto [first, units_after_first] : set->first_units_) {
        const auto after_first = static_cast<Unit>(unit - first);
        below = std::min(below, static_cast<Unit>(saturating_sub(after_first, units_after_first)));
        above = std::min(above, static_cast<Unit>(first - unit));
      }
    }
    if (below == 0) continue;
    gaps.ranges[gaps.count++] =
        Inclusive::of(static_cast<Unit>(unit - below + 1), static_cast<Unit>(unit + above - 1));
  }
  return gaps;
}

template <class Unit>
scan::Rarities<Unit> RareSet<Unit>::rarities(std::span<const char32_t> likely) const {
  if (empty()) return {};
  const scan::UnitRanges<Unit> gaps = gaps_around(likely);
  scan::UnitRanges<Unit> rest = {{{{0, std::numeric_limits<Unit>::max()}}},
                                 std::max<size_t>(gaps.count, 1)};
  // A range starts after each gap, and ends before the nearest gap above.
  for (size_t index = 0; index < gaps.count; ++index) {
    const Inclusive gap = gaps.ranges[index];
    Inclusive& range = rest.ranges[index];
    range = {static_cast<Unit>(gap.first + gap.units_after_first + 1),
             std::numeric_limits<Unit>::max()};
    for (const Inclusive next : std::span(gaps.ranges).first(gaps.count)) {
      range.units_after_first =
          std::min(range.units_after_first, static_cast<Unit>(next.first - 1 - range.first));
    }
  }
  return {rest, table_};
}

template <class Unit>
Marks<Unit>::Marks(const unicode::FoldTable& table) {
  // Unicode has set its other planes aside for ideographs and for private use.
  for (const unicode::CodePointRun planes :
       {unicode::CodePointRun{0x80, 0x20000}, {0xE0000, 0xE1000}}) {
    for (char32_t mark = planes.start; table.has_joins() && mark < planes.end; ++mark) {
      if (table.entry(mark).may_join() && !table.entry(mark).is_spacing()) all.add(mark);
    }
  }
  for (const unicode::CodePointRun run : table.vanishing()) {
    for (char32_t member = run.start; member < run.end; ++member) {
      vanishing.add(member);
      if (!table.entry(member).may_join()) all.add(member);
    }
  }
}

template <class Unit>
std::shared_ptr<const Marks<Unit>> Marks<Unit>::under(const unicode::FoldTable& table) {
  static std::mutex mutex;
  static std::map<uint32_t, std::shared_ptr<const Marks>> by_options;
  const std::lock_guard lock(mutex);
  std::shared_ptr<const Marks>& marks = by_options[table.options().bits()];
  if (!marks) marks = std::make_shared<const Marks>(table);
  return marks;
}

// Code points that differ only in their last nibble mix into nothing else, so they are taken as a
// row. A row can share a bucket if the two together pass no more than each does alone.
template <class Unit>
uint8_t ExactTable<Unit>::add(std::span<const char32_t> code_points, RareSet<Unit>& left_out) {
  const size_t first_bucket = used_;
  while (!code_points.empty()) {
    Values row{};
    size_t count = 0;
    for (; count < code_points.size() && code_points[count] >> 4 == code_points[0] >> 4; ++count)
      row = mixed(row, nibbles_of<Unit>(code_points[count]));
    const auto can_share = [&](const Values& other) {
      return count_mixes(mixed(other, row)) == count_mixes(other) + count_mixes(row);
    };
    size_t bucket = first_bucket;
    while (bucket < used_ && !can_share(buckets_[bucket])) ++bucket;
    // A table reads only the start of a code point beyond U+FFFF.
    if (bucket == buckets_.size() || code_points[0] > 0xFFFF) {
      for (const char32_t code_point : code_points.first(count)) left_out.add(code_point);
    } else {
      buckets_[bucket] = mixed(buckets_[bucket], row);
      used_ = std::max(used_, bucket + 1);
    }
    code_points = code_points.subspan(count);
  }
  return static_cast<uint8_t>((1U << used_) - (1U << first_bucket));
}

template <class Unit>
scan::NibbleTable<Unit> ExactTable<Unit>::table() const {
  scan::NibbleTable<Unit> table;
  for (size_t bucket = 0; bucket < used_; ++bucket) table.add(buckets_[bucket], bucket);
  return table;
}

// A stroke after <, = or > makes another sign, such as ≠. If the host counts just one of the two as
// a word character, the first unit does not tell.
bool can_tell_words_by_units(std::span<const char32_t> extra) {
  return std::ranges::none_of(extra, [](char32_t one) {
    return (one >= U'<' && one <= U'>') || (one >= U'≠' && one <= U'≯');
  });
}

template <class Unit>
scan::WordLetters<Unit> word_letters(std::span<const char32_t> extra) {
  static const scan::NibbleTable<Unit> kOthers = make_letter_table<Unit>();
  scan::WordLetters<Unit> words = {{}, kOthers};
  for (char8_t unit = 0; unit < 0x80; ++unit) {
    if (unicode::word_class(unit) == unicode::WordClass::kLetter ||
        std::ranges::binary_search(extra, char32_t{unit}))
      words.ascii.rows[scan::UnitSet::row_of(unit)] |= scan::UnitSet::bit_of(unit);
  }
  return words;
}

template class RareSet<char8_t>;
template class RareSet<char16_t>;
template struct Marks<char8_t>;
template struct Marks<char16_t>;
template class ExactTable<char8_t>;
template class ExactTable<char16_t>;
template scan::WordLetters<char8_t> word_letters<char8_t>(std::span<const char32_t>);
template scan::WordLetters<char16_t> word_letters<char16_t>(std::span<const char32_t>);

}  // namespace skf::literal
