// Cuts a text into characters and folds them, starting anywhere and in either direction. Whether a
// code point joins the one before depends only on the text nearby, so each step takes bounded time
// and gives the same answer from wherever it is reached.
//
// `Text` gives length(), code_point_at(), code_point_before() and code_point_start().
#pragma once

#include "base/range.hpp"
#include "text/utf.hpp"
#include "unicode/fold_table.hpp"

namespace skf::unicode {

struct Character {
  Range range;
  std::span<const char32_t> folded;  // Good until the next character is read.
};

template <class Text>
class Characters {
 public:
  // No more than this many in a row may fold to nothing inside a match.
  static constexpr size_t kMaxVanishing = 64;

  // A place between code points, and what the steps to it have learned.
  struct Cursor {
    uint64_t offset;
    bool inside_character = false;
    size_t vanished = 0;
  };

  Characters(Text& text, const FoldTable& table) : text_(text), table_(table) {}

  // A cursor at the start of the code point that holds `offset`.
  Cursor cursor_at(uint64_t offset) {
    offset = text_.code_point_start(offset);
    return {offset, joins_at(offset)};
  }

  // Whether a character starts at `offset`, which is below the length.
  bool starts_character(uint64_t offset) {
    const text::CodePoint first = text_.code_point_at(offset);
    if (!text::is_scalar_value(first.value)) return text_.code_point_start(offset) == offset;
    return !table_.entry(first.value).may_join() || !joins(offset, first.value);
  }

  // Moves over the next character in direction D, where there must be one. What no match may cover
  // folds to kBarrier: part of a character, an overlong one, or one too many that vanish.
  template <Direction D>
  [[gnu::always_inline]] Character step(Cursor& cursor) {
    const uint64_t from = cursor.offset;
    const text::CodePoint code_point =
        D == kForward ? text_.code_point_at(from) : text_.code_point_before(from);
    const FoldTable::Entry entry = table_.entry(code_point.value);
    const uint64_t to =
        D == kForward ? from + code_point.length_units : from - code_point.length_units;
    const bool may_go_on = D == kForward ? table_.has_joins() && may_join_at(to) : entry.may_join();
    if (!entry.is_single() || may_go_on || cursor.inside_character) [[unlikely]] {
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

 private:
  static constexpr size_t kMaxRun = 64;

  bool may_join_at(uint64_t offset) {
    return offset < text_.length() && table_.entry(text_.code_point_at(offset).value).may_join();
  }

  bool joins_at(uint64_t offset) {
    return may_join_at(offset) && joins(offset, text_.code_point_at(offset).value);
  }

  // For a code point that may join, and starts at `offset`.
  bool joins(uint64_t offset, char32_t code_point) {
    if (offset == 0) return false;
    const char32_t previous = text_.code_point_before(offset).value;
    if (code_point == U'\n') return previous == U'\r';
    if (is_control(previous)) return false;
    if (table_.entry(code_point).always_joins()) return true;
    return composes(table_.options(), previous, code_point) ||
           (classes_of(code_point).lead != 0 && !run_is_in_order(offset));
  }

  CombiningClasses classes_of(char32_t code_point) const {
    return combining_classes(table_.options(), code_point);
  }

  // Whether normalizing would leave the run of marks at `offset` as it is. The last verdict is
  // kept, so a run is measured once and not once for each mark.
  [[gnu::noinline]] bool run_is_in_order(uint64_t offset) {
    if (offset >= run_.start && offset < run_.end) return run_in_order_;
    Range run = {offset, offset};
    size_t count = 0;
    uint8_t trail = 0;
    for (; run.start > 0 && count <= kMaxRun; ++count) {
      const text::CodePoint before = text_.code_point_before(run.start);
      const CombiningClasses classes = classes_of(before.value);
      trail = classes.trail;
      if (classes.lead == 0) break;
      run.start -= before.length_units;
      trail = 0;
    }
    bool in_order = true;
    // Going on past the limit lets one verdict on an overlong run serve many of its marks.
    for (run.end = run.start, count = 0; run.end < text_.length() && count <= 3 * kMaxRun;
         ++count) {
      const text::CodePoint mark = text_.code_point_at(run.end);
      const CombiningClasses classes = classes_of(mark.value);
      if (classes.lead == 0) break;
      in_order = in_order && classes.lead >= trail;
      trail = classes.trail;
      run.end += mark.length_units;
    }
    run_ = run;
    run_in_order_ = in_order && count <= kMaxRun;
    return run_in_order_;
  }

  template <Direction D>
  [[gnu::noinline]] Character step_slowly(Cursor& cursor) {
    std::array<char32_t, kMaxCharacterCodePoints> code_points;
    const uint64_t from = cursor.offset;
    const bool began_inside = cursor.inside_character;
    size_t count = 0;
    do {
      const text::CodePoint next = D == kForward ? text_.code_point_at(cursor.offset)
                                                 : text_.code_point_before(cursor.offset);
      code_points[count++] = next.value;
      cursor.offset += D == kForward ? next.length_units : -uint64_t{next.length_units};
      cursor.inside_character = joins_at(cursor.offset);
    } while (cursor.inside_character && count < code_points.size());

    const Range range = D == kForward ? Range{from, cursor.offset} : Range{cursor.offset, from};
    if (!began_inside && !cursor.inside_character) {
      if (D == kBackward) std::reverse(code_points.data(), code_points.data() + count);
      const auto folded = table_.fold({code_points.data(), count}, scratch_);
      cursor.vanished = folded.empty() ? cursor.vanished + 1 : 0;
      if (cursor.vanished <= kMaxVanishing) return {range, folded};
    }
    cursor.vanished = 0;
    single_ = kBarrier;
    return {range, {&single_, 1}};
  }

  Text& text_;
  const FoldTable& table_;
  Range run_{};
  bool run_in_order_ = false;
  char32_t single_ = 0;
  CodePoints scratch_;
};

}  // namespace skf::unicode
