// The symbols of a text for a loose regex. One is a character together with the characters after it
// that fold to nothing, so no engine ever meets those. Any at the very start go with the text's
// edge.
//
// An overlong character, or too long a run of those that vanish, is not taken as a whole: each part
// is a symbol that no typed text matches. So every answer reads a bounded stretch.
#pragma once

#include "regex/haystack.hpp"
#include "regex/loose/classifier.hpp"
#include "unicode/joins.hpp"

namespace skf::regex::loose {

template <class Unit>
class Symbols {
 public:
  Symbols(regex::Haystack<Unit>& haystack, const Alphabet& alphabet);

  // The symbol that starts here, or kNeedsDecoding if it is unusual or near the end of the units.
  SKF_ALWAYS_INLINE Symbol starting_at(const Unit* units, size_t available) {
    if (available < 4 * kMaxUnits) return {kNeedsDecoding, 1};
    text::CodePoint first = {units[0], 1};
    char32_t next = units[1];
    if (sizeof(Unit) == 1 && (first.value | next) >= 0x80) {
      first = text::decode(units, kMaxUnits);
      next = text::decode(units + first.length_units, kMaxUnits).value;
      if ((first.value | next) > 0xFFFF) return with_marks(units);
    }
    if (!stands_alone(static_cast<char16_t>(first.value), static_cast<char16_t>(next)))
        [[unlikely]] {
      return with_marks(units);
    }
    return {alphabet_.class_of_unit(static_cast<char16_t>(first.value)), first.length_units};
  }

  bool stands_alone(char16_t first, char16_t next) const {
    const unsigned own = index_.traits_of_unit(first);
    const unsigned following = index_.traits_of_unit(next);
    return ((own & (following | ~unsigned{FoldIndex::kSpacing})) |
            (following & FoldIndex::kMayExtend)) == 0;
  }
  // Whether it is a symbol by itself unless a mark follows, and one UTF-16 unit.
  bool is_plain(char32_t value) const {
    return value <= 0xFFFF && index_.traits_of_unit(static_cast<char16_t>(value)) == 0;
  }

  // True only if the haystack's view shows that the unit at any `offset` is a symbol by itself.
  SKF_ALWAYS_INLINE bool is_plain_at(uint64_t offset) const {
    const View<Unit>& view = haystack_.view();
    if (!view.contains(offset) || offset + 1 == view.end) return false;
    const Unit* const units = view.pointer_to(offset);
    return (sizeof(Unit) == 2 || (units[0] | units[1]) < 0x80) && stands_alone(units[0], units[1]);
  }

  // These take any offset. From inside a symbol, they give what is left of it that way.
  Symbol at(uint64_t offset);
  Symbol before(uint64_t offset);
  uint64_t rounded_up(uint64_t offset);
  // The end of a match or group, without the characters that vanish.
  uint64_t trimmed(uint64_t end);

  // Where a vector scan must stop, since a unit there may not mean what it would by itself.
  const scan::UnitSet& special_units() const { return special_units_; }

  // Adds the folded form of the next symbol in direction D, in that order, and moves past it.
  // A run of white space is cut at `limit`. Returns false at the text's end.
  template <Direction D>
  bool fold_next(uint64_t& offset, uint64_t limit, bool caseless, std::u32string& folded);

  // True only if the folded forms of the text from the two offsets begin differently.
  bool start_unlike(uint64_t one, uint64_t other, bool caseless);

  std::array<std::u32string, 2> buffers;  // For its callers, so that they need not allocate.

  // For unicode::Joins.
  uint64_t length() const { return length_; }
  text::CodePoint code_point_at(uint64_t offset);
  text::CodePoint code_point_before(uint64_t offset);

 private:
  static constexpr size_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;

  struct Character {
    Range range;
    bool is_whole;
  };
  struct Found {
    Range range;
    Character character;  // It is empty for what vanishes at the text's start.
  };
  struct Recent {
    uint64_t packed;
    ClassId id;
  };
  struct Spelling {
    std::span<const char32_t> span() const { return {values.data(), size}; }

    std::array<char32_t, unicode::kMaxCharacterCodePoints> values;
    size_t size = 0;
  };

  bool may_extend(char32_t value) const {
    return (index_.traits_of(value) & FoldIndex::kMayExtend) != 0;
  }
  bool may_extend_at(uint64_t offset);
  bool goes_on(char32_t value, char32_t next) const;

  std::optional<char32_t> folded_unit_at(uint64_t offset, bool caseless);
  Symbol with_marks(const Unit* units);
  bool joins_at(uint64_t offset);
  Character character_around(uint64_t offset);
  Spelling spelling_of(Range character);
  bool vanishes(const Character& character);
  std::optional<Range> vanishing_run_around(Range character);
  Found find(uint64_t offset);
  std::optional<Key> special_key(const Found& found, const Spelling& spelling);
  ClassId class_of(const Found& found);
  ClassId class_of(std::span<const char32_t> character, std::optional<Key> key);
  ClassId look_up(std::span<const char32_t> character, std::optional<Key> key) const;

  regex::Haystack<Unit>& haystack_;
  const Alphabet& alphabet_;
  const Classifier& classifier_;
  const FoldIndex& index_;
  uint64_t length_;
  scan::UnitSet special_units_;
  unicode::Joins<Symbols> joins_;
  // The last character and run that were found too long, so that they are not measured for each
  // part.
  Range overlong_{};
  Range too_many_{};
  // A cache of the classes of characters of up to three code points. It has two entries for each
  // hash, since with one, common Vietnamese letters keep evicting each other.
  std::array<std::pair<Recent, Recent>, 256> recent_{};
};

}  // namespace skf::regex::loose
