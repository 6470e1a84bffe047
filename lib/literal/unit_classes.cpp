#include "literal/unit_classes.hpp"

#include <map>
#include <mutex>

#include "text/utf.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::literal {
namespace {

template <class Unit>
void add_to_bucket(char32_t code_point, size_t bucket, scan::Sieve& sieve) {
  const text::Encoded<Unit> units(code_point);
  const size_t bytes = std::min(units.size() * sizeof(Unit), scan::kSieveBytes<Unit>);
  sieve.add({reinterpret_cast<const uint8_t*>(units.begin()), bytes}, bucket);
}

// A bucket passes every mix of its members' half-bytes. These regions keep the mixes of marks clear
// of the usual letters of Latin, Greek, Cyrillic, Vietnamese, Chinese and Japanese.
template <class Unit>
size_t bucket_of_mark(char32_t mark) {
  constexpr std::array<char32_t, scan::Sieve::kBuckets - 1> kRegionEnds = {
      0x400, sizeof(Unit) == 1 ? 0x800 : 0x500, 0x1000, 0x1C00, 0x2000, 0x3000, 0x4000};
  return static_cast<size_t>(std::ranges::upper_bound(kRegionEnds, mark) - kRegionEnds.begin());
}

// Here a mix must never be anything but another of unicode::plain_letters().
template <class Unit>
scan::Sieve make_letter_sieve() {
  struct Letters {
    char32_t first, last;
    size_t bucket_in_utf8, bucket_in_utf16;
  };
  constexpr Letters kLetters[] = {
      {0xC0, 0xCF, 0, 0},   {0xE0, 0xEF, 0, 0},   {0xD0, 0xD6, 1, 1},   {0xD8, 0xDF, 1, 1},
      {0xF0, 0xF6, 1, 1},   {0xF8, 0xFF, 1, 1},   {0x100, 0x1FF, 2, 2}, {0x200, 0x27F, 2, 3},
      {0x3B0, 0x3BF, 3, 4}, {0x3C0, 0x3EF, 4, 4}, {0x400, 0x47F, 5, 5}, {0x1E00, 0x1EFF, 6, 6}};
  scan::Sieve sieve{};
  for (const auto& [first, last, in_utf8, in_utf16] : kLetters) {
    for (char32_t letter = first; letter <= last; ++letter)
      add_to_bucket<Unit>(letter, sizeof(Unit) == 1 ? in_utf8 : in_utf16, sieve);
  }
  return sieve;
}

}  // namespace

Marks::Marks(const unicode::FoldTable& table) {
  // Unicode has set its other planes aside for ideographs and for private use.
  for (const unicode::CodePointRun planes :
       {unicode::CodePointRun{0x80, 0x20000}, {0xE0000, 0xE1000}}) {
    for (char32_t mark = planes.start; mark < planes.end; ++mark) {
      if (!table.entry(mark).may_join() || table.entry(mark).is_spacing()) continue;
      if (runs.empty() || runs.back().end != mark) runs.push_back({mark, mark});
      ++runs.back().end;
      add_to_bucket<char8_t>(mark, bucket_of_mark<char8_t>(mark), sieves[0]);
      add_to_bucket<char16_t>(mark, bucket_of_mark<char16_t>(mark), sieves[1]);
    }
  }
}

std::shared_ptr<const Marks> marks_under(const unicode::FoldTable& table) {
  static std::mutex mutex;
  static std::map<uint32_t, std::shared_ptr<const Marks>> by_options;
  const std::lock_guard lock(mutex);
  std::shared_ptr<const Marks>& marks = by_options[table.options().bits()];
  if (!marks) marks = std::make_shared<const Marks>(table);
  return marks;
}

// A stroke after <, = or > makes another sign, such as ≠. If the host counts just one of the two as
// a word character, the first unit does not tell.
bool can_tell_words_by_units(std::span<const char32_t> extra) {
  return std::ranges::none_of(extra, [](char32_t one) {
    return (one >= U'<' && one <= U'>') || (one >= U'≠' && one <= U'≯');
  });
}

template <class Unit>
scan::WordLetters word_letters(std::span<const char32_t> extra) {
  static const scan::Sieve kOthers = make_letter_sieve<Unit>();
  scan::WordLetters words = {{}, kOthers};
  for (char8_t unit = 0; unit < 0x80; ++unit) {
    if (unicode::word_class(unit) == unicode::WordClass::kLetter ||
        std::ranges::binary_search(extra, char32_t{unit}))
      words.ascii.rows[scan::UnitSet::row_of(unit)] |= scan::UnitSet::bit_of(unit);
  }
  return words;
}

template scan::WordLetters word_letters<char8_t>(std::span<const char32_t>);
template scan::WordLetters word_letters<char16_t>(std::span<const char32_t>);

}  // namespace skf::literal
