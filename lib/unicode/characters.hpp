// Cuts a text into characters and folds them, starting anywhere and in either direction. Each step
// takes bounded time.
//
// `Text` gives length(), code_point_at(), code_point_before() and code_point_start().
#pragma once

#include "base/compiler.hpp"
#include "unicode/joins.hpp"

namespace skf::unicode {

struct Character {
  Range range;
  std::span<const char32_t> folded;  // Good until the next character is read.
};

template <class Text>
class Characters {
 public:
  // A place between code points, and what the steps to it have learned.
  struct Cursor {
    uint64_t offset;
    bool inside_character = false;
    size_t vanished = 0;
  };

  Characters(Text& text, const FoldTable& table)
      : text_(text), table_(table), joins_(text, table) {}

  // A cursor at the start of the code point that holds `offset`.
  Cursor cursor_at(uint64_t offset) {
    offset = text_.code_point_start(offset);
    return {offset, joins_.at(offset)};
  }

  // Whether a character starts at `offset`, which is below the length.
  bool starts_character(uint64_t offset) {
    const text::CodePoint first = text_.code_point_at(offset);
    if (!text::is_scalar_value(first.value)) return text_.code_point_start(offset) == offset;
    return !joins_.at(offset, first.value);
  }

  // Moves over the next character in direction D, where there must be one. What no match may cover
  // folds to kBarrier: part of a character, an overlong one, or one too many that vanish.
  template <Direction D>
  SKF_ALWAYS_INLINE Character step(Cursor& cursor) {
    const uint64_t from = cursor.offset;
    const text::CodePoint code_point =
        D == kForward ? text_.code_point_at(from) : text_.code_point_before(from);
    const FoldTable::Entry entry = table_.entry(code_point.value);
    const uint64_t to =
        D == kForward ? from + code_point.length_units : from - code_point.length_units;
    const bool goes_on =
        D == kForward ? has_joins_ && joins_.at(to) : joins_.at(to, code_point.value);
    if (!entry.is_single() || goes_on || cursor.inside_character) [[unlikely]] {
      return step_slowly<D>(cursor);
    }
    cursor = {to};
    single_ = entry.single(code_point.value);
    return {D == kForward ? Range{from, to} : Range{to, from}, {&single_, 1}};
  }

  // An offset at least `symbols` symbols from `offset` in direction D, or else `limit`.
  template <Direction D>
  uint64_t skip(uint64_t offset, size_t symbols, uint64_t limit) {
    const auto reached = [&](uint64_t at) { return D == kForward ? at >= limit : at <= limit; };
    if (symbols == 0 || reached(offset)) return reached(offset) ? limit : offset;
    Cursor cursor = cursor_at(offset);
    // The first step may cover only part of a character, so it is not counted.
    if (!reached(cursor.offset)) step<D>(cursor);
    for (size_t passed = 0; passed < symbols && !reached(cursor.offset);) {
      passed += step<D>(cursor).folded.size();
    }
    return reached(cursor.offset) ? limit : cursor.offset;
  }

  // As far from `offset` in direction D as has fewer than `symbols` symbols between, up to `limit`.
  template <Direction D>
  uint64_t skip_fewer(uint64_t offset, size_t symbols, uint64_t limit) {
    Cursor cursor = cursor_at(offset);
    for (size_t passed = 0; D == kForward ? cursor.offset < limit : cursor.offset > limit;) {
      const uint64_t before = cursor.offset;
      passed += step<D>(cursor).folded.size();
      if (passed >= symbols) return before;
    }
    return limit;
  }

 private:
  // The code points of one character, in the order that they were met. A run of white space is one.
  struct Parts {
    std::array<char32_t, kMaxCharacterCodePoints> values;
    size_t count = 0;
    size_t spacing = 0;
  };

  // Returns false if there is no room for it.
  bool add(Parts& parts, char32_t code_point) const {
    if (table_.entry(code_point).is_spacing() && ++parts.spacing > 1)
      return parts.spacing <= kMaxWhiteSpaceRun;
    if (parts.count == parts.values.size()) return false;
    parts.values[parts.count++] = code_point;
    return true;
  }

  // Moves to the character's far edge, or as far as a character may reach.
  template <Direction D>
  void gather(Cursor& cursor, Parts& parts) {
    do {
      const text::CodePoint next = D == kForward ? text_.code_point_at(cursor.offset)
                                                 : text_.code_point_before(cursor.offset);
      if (!add(parts, next.value)) return;
      cursor.offset += D == kForward ? next.length_units : -uint64_t{next.length_units};
      cursor.inside_character = joins_.at(cursor.offset);
    } while (cursor.inside_character);
  }

  template <Direction D>
  SKF_NOINLINE Character step_slowly(Cursor& cursor) {
    const Cursor from = cursor;
    Parts parts;
    gather<D>(cursor, parts);
    const Range range =
        D == kForward ? Range{from.offset, cursor.offset} : Range{cursor.offset, from.offset};
    if (!from.inside_character && !cursor.inside_character) {
      const std::span<char32_t> character(parts.values.data(), parts.count);
      if (D == kBackward) std::reverse(character.begin(), character.end());
      const auto folded = table_.fold(character, scratch_);
      cursor.vanished = folded.empty() ? cursor.vanished + 1 : 0;
      if (cursor.vanished <= kMaxVanishing) return {range, folded};
    }
    cursor.vanished = 0;
    single_ = kBarrier;
    return {range, {&single_, 1}};
  }

  Text& text_;
  const FoldTable& table_;
  Joins<Text> joins_;
  bool has_joins_ = table_.has_joins();
  char32_t single_ = 0;
  CodePoints scratch_;
};

}  // namespace skf::unicode
