// Tests that judge all 64 candidates of a group at once, by masks of the units around them. Each
// accepts some, rejects some, and leaves the rest in doubt, for slower code to take one by one.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "scan/batch.hpp"
#include "scan/filter.hpp"
#include "scan/unit_set.hpp"

namespace skf::scan {

// For each group of a batch, those of its candidates that are in doubt.
using Doubts = std::array<uint64_t, Batch::kMaxCapacity>;

// A set of units that is quick to test: each range costs three instructions.
template <class Unit>
struct UnitRanges {
  static constexpr size_t kMaxRanges = 4;

  // It may wrap around, from a high unit to a low one.
  struct Inclusive {
    Unit first;
    Unit last;
  };

  bool contains(Unit unit) const {
    return std::any_of(ranges.begin(), ranges.begin() + count, [&](Inclusive range) {
      return static_cast<Unit>(unit - range.first) <= static_cast<Unit>(range.last - range.first);
    });
  }

  std::array<Inclusive, kMaxRanges> ranges{};
  size_t count = 0;
};

// Code points that most text has none of.
template <class Unit>
struct Rarities {
  UnitRanges<Unit> common;  // Units that start none of them. Most blocks have only these.
  Sieve sieve;              // For the other blocks. It passes them all, and some more.
};

// One code point of a needle, in a few spellings of equal length, such as its two cases.
template <class Unit>
struct Letter {
  static constexpr size_t kMaxSpellings = 3;

  uint8_t offset;
  uint8_t length;
  uint8_t spelling_count;
  std::array<std::array<Unit, 4 / sizeof(Unit)>, kMaxSpellings> spellings;
};

// The usual way for a text to spell a needle, and how to tell where it may have another.
template <class Unit>
struct Layout {
  size_t width = 0;
  std::vector<Letter<Unit>> letters;
  // Where the letters stand, a match is certain unless something beside them joins them. A line end
  // or a run of spaces may go on, unless the units just outside it are in these sets.
  std::optional<UnitRanges<Unit>> safe_before;
  std::optional<UnitRanges<Unit>> safe_after;
  std::optional<Rarities<Unit>> marks;  // Nor may one of these follow.
  // Any other spelling holds one of these. A text without them is ordinary. They are absent if
  // there is no other spelling.
  std::optional<Rarities<Unit>> unusual;
  // Its line ends are CRLF, so a CR or an LF by itself is unusual too.
  bool has_crlf = false;
};

// Word characters that need no dictionary. Every other ASCII unit separates words.
struct WordLetters {
  UnitSet ascii;
  Sieve others;  // It passes only letters, of two or three bytes in UTF-8.
};

// The groups that a test is to judge, and what it has found so far.
struct Judging {
  std::span<Group> groups;  // It takes them from the front, for as long as they lie in the view.
  uint64_t* doubts;         // It writes those of each group, and clears the rejected candidates.
  Range allowed;            // It accepts no position outside this.
  bool has_doubts = false;
  size_t groups_with_rejections = 0;
};

template <class Unit>
struct BlockTests {
  // Accepts the candidates at which the needle starts. `letters` are those still to be compared.
  // Where they differ, it rejects only if the text is known to be ordinary.
  void (*needle)(const Layout<Unit>& layout, std::span<const Letter<Unit>> letters,
                 bool is_ordinary, const View<Unit>& view, Judging& judging);
  // Accepts the occurrences that neither start nor end inside a word.
  void (*whole_word)(const WordLetters& words, const View<Unit>& view, Judging& judging);
  // True only if these units are ordinary for the layout. The views follow one another.
  bool (*is_ordinary)(const Layout<Unit>& layout, std::span<const View<Unit>> views, Range units);
};
using AllBlockTests = std::tuple<BlockTests<char8_t>, BlockTests<char16_t>>;

}  // namespace skf::scan
