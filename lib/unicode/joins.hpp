// Whether a code point is part of the character before it. That depends only on the text nearby, so
// each answer takes bounded time and is the same from wherever it is reached.
#pragma once

#include "base/compiler.hpp"
#include "base/range.hpp"
#include "text/utf.hpp"
#include "unicode/fold_table.hpp"

namespace skf::unicode {

template <class Text>
class Joins {
 public:
  Joins(Text& text, const FoldTable& table) : text_(text), table_(table) {}

  // `offset` is the start of a code point, or the text's length.
  SKF_ALWAYS_INLINE bool at(uint64_t offset) {
    return offset < text_.length() && at(offset, text_.code_point_at(offset).value);
  }

  SKF_ALWAYS_INLINE bool at(uint64_t offset, char32_t code_point) {
    const FoldTable::Entry entry = table_.entry(code_point);
    if (!entry.may_join() || offset == 0) return false;
    const char32_t previous = text_.code_point_before(offset).value;
    if (entry.is_spacing()) return table_.entry(previous).is_spacing();
    if (code_point == U'\n') return previous == U'\r';
    return !is_control(previous) &&
           (entry.always_joins() || sign_joins(offset, previous, code_point));
  }

 private:
  static constexpr size_t kMaxRun = 64;

  // For a virama or vowel sign, which stands alone unless normalizing would change it.
  SKF_NOINLINE bool sign_joins(uint64_t offset, char32_t previous, char32_t sign) {
    return (table_.entry(sign).is_composable() && composes_at(offset, previous, sign)) ||
           (classes_of(sign).lead != 0 && !run_is_in_order(offset));
  }

  bool composes_at(uint64_t offset, char32_t previous, char32_t sign) {
    if (composes(table_.options(), previous, sign)) return true;
    const bool both_stand_as_they_are =
        !table_.entry(previous).may_join() && table_.entry(sign).is_single();
    if (both_stand_as_they_are) return false;
    // Whatever has composed is one character, and no composite has half as many parts as this.
    std::array<char32_t, 8> before{};
    size_t first = before.size();
    while (first > 0 && offset > 0) {
      const text::CodePoint code_point = text_.code_point_before(offset);
      before[--first] = code_point.value;
      offset -= code_point.length_units;
    }
    return composes_with_composed(table_.options(), std::span(before).subspan(first), sign);
  }

  CombiningClasses classes_of(char32_t code_point) const {
    return combining_classes(table_.options(), code_point);
  }

  // Of the marks before `offset`, or of enough of them to show that they are too many.
  uint64_t start_of_run(uint64_t offset) {
    for (size_t count = 0; offset > 0 && count <= kMaxRun; ++count) {
      const text::CodePoint before = text_.code_point_before(offset);
      if (classes_of(before.value).lead == 0) break;
      offset -= before.length_units;
    }
    return offset;
  }

  // Whether normalizing would leave the run of marks at `offset` as it is. The last verdict is
  // kept, so a run is measured once and not once for each mark.
  bool run_is_in_order(uint64_t offset) {
    if (offset >= run_.start && offset < run_.end) return run_in_order_;
    const uint64_t start = start_of_run(offset);
    uint8_t trail = start == 0 ? 0 : classes_of(text_.code_point_before(start).value).trail;
    bool in_order = true;
    size_t count = 0;
    uint64_t end = start;
    // Going on past the limit lets one verdict on an overlong run serve many of its marks.
    for (; end < text_.length() && count <= 3 * kMaxRun; ++count) {
      const text::CodePoint mark = text_.code_point_at(end);
      const CombiningClasses classes = classes_of(mark.value);
      if (classes.lead == 0) break;
      in_order = in_order && classes.lead >= trail;
      trail = classes.trail;
      end += mark.length_units;
    }
    run_ = {start, end};
    run_in_order_ = in_order && count <= kMaxRun;
    return run_in_order_;
  }

  Text& text_;
  const FoldTable& table_;
  Range run_{};
  bool run_in_order_ = false;
};

}  // namespace skf::unicode
