// Tests that judge 64 positions at once, by masks of the units around them. Each accepts some,
// rejects some, and leaves the rest in doubt, for slower code to take one by one.
#pragma once

#include <tuple>
#include <vector>

#include "scan/batch.hpp"
#include "scan/rarities.hpp"
#include "scan/unit_set.hpp"

namespace skf::scan {

// For each group of a batch, those of its candidates that are in doubt.
using Doubts = std::array<uint64_t, Batch::kMaxCapacity>;

// One code point of a needle, in a few spellings of equal length, such as its two cases.
template <class Unit>
struct UsualLetter {
  static constexpr size_t kMaxSpellings = 3;

  uint8_t offset;
  uint8_t length;
  uint8_t spelling_count;
  std::array<std::array<Unit, 4 / sizeof(Unit)>, kMaxSpellings> spellings;
};

// The usual way for a text to spell a needle. Where the letters stand, a match is certain unless
// something beside them joins them.
template <class Unit>
struct UsualSpelling {
  size_t width = 0;
  std::vector<UsualLetter<Unit>> letters;
  // What would make a first or a last line end or space part of a longer one.
  UnitRanges<Unit> joins_before;
  UnitRanges<Unit> joins_after;
  Rarities<Unit> marks;  // The code points that can join a letter, or fold to nothing.
  bool marks_can_follow = false;
};

// One letter of a needle, in all but its rarest spellings. The table passes nothing else.
template <class Unit>
struct AnyLetter {
  NibbleTable<Unit> table;
  uint8_t whole_buckets = 0;        // These are the letter with no mark to come.
  uint8_t same_length_buckets = 0;  // Those of them that are as long as the usual spelling.
  bool repeats = false;             // It stands for a run, as a space can.
};

// A few letters of a needle in a row, however they are spelled and whatever marks they have.
template <class Unit>
struct AnySpelling {
  static constexpr size_t kMaxLetters = 4;

  std::array<AnyLetter<Unit>, kMaxLetters> letters;
  size_t count = 0;
  size_t usual_width = 0;
  Rarities<Unit> marks;
  Rarities<Unit> rare;  // The spellings that the letters' tables leave out. Each is left in doubt.
  bool is_whole_needle = false;  // Only then is any position accepted.
};

// Word characters that need no dictionary. Every other ASCII unit separates words.
template <class Unit>
struct WordLetters {
  UnitSet ascii;
  NibbleTable<Unit> others;  // It passes only letters, of two or three bytes in UTF-8.
};

// The groups that a test is to judge, and what it has found so far.
struct Judging {
  std::span<Group> groups;  // It takes them from the front, for as long as they lie in the view.
  uint64_t* doubts;         // Of each group. It clears those that it accepts or rejects.
  Range allowed;            // It accepts no position outside this.
  bool has_doubts = false;
  size_t groups_with_rejections = 0;
};

template <class Unit>
struct BlockTests {
  // As scan::sweep, by direction, and it writes each group's doubts. Nothing need fit in the view:
  // what may go on past its end is in doubt.
  std::array<void (*)(const AnySpelling<Unit>& wanted, const View<Unit>& view, Range& starts,
                      Batch& batch, Doubts& doubts),
             2>
      sweep_any_spelling;
  // Of up to 1,024 units, about how many lie from `first` through `last` once `ignored` bits are
  // set.
  size_t (*count_units)(std::span<const Unit> units, Unit ignored, Unit first, Unit last);

  // The rest are null where there are no vectors, since masks would then save nothing.

  // Accepts the candidates at which the needle starts. `letters` are those still to be compared.
  // Where they differ, it rejects only if the text is known to hold no other spelling.
  void (*needle)(const UsualSpelling<Unit>& usual, std::span<const UsualLetter<Unit>> letters,
                 bool is_only_spelling, const View<Unit>& view, Judging& judging);
  // Accepts the occurrences that neither start nor end inside a word.
  void (*whole_word)(const WordLetters<Unit>& words, const View<Unit>& view, Judging& judging);
};
using AllBlockTests = std::tuple<BlockTests<char8_t>, BlockTests<char16_t>>;

}  // namespace skf::scan
