// The second filter, for where a piece was seen. Short pieces are common, and most are ruled out by
// one pass over their neighbours: no word can start or end at the right distance, or too many of
// the needle's symbols are nowhere near their places. It reads only the view, and passes what it
// cannot judge.
#pragma once

#include "base/range.hpp"
#include "scan/batch.hpp"
#include "text/utf.hpp"
#include "typos/needle.hpp"

namespace skf::typos {

template <class Unit>
class Screen {
 public:
  // `first_symbols` are those of the pieces.
  Screen(const Needle& needle, Places first_symbols)
      : needle_(needle),
        first_symbols_(first_symbols),
        slack_(static_cast<int>(needle.allowance())) {}

  SKF_ALWAYS_INLINE bool passes(const View<Unit>& view, uint64_t offset) const {
    if (slack_ == 0 || !view.contains(offset) || view.end - offset < uint64_t{kMaxUnits})
      return true;
    const Unit* const hit = view.pointer_to(offset);
    const Letter first = needle_.letter_of(text::decode(hit, kMaxUnits).value);
    if (!first.is_simple()) return true;
    for (Places places = first.places & first_symbols_; places != 0;) {
      if (fits(view, hit, first, static_cast<int>(scan::take_bit<kForward>(places)))) return true;
    }
    return false;
  }

 private:
  static constexpr ptrdiff_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;

  // The letter's places that typos could have moved to `place`, where its first symbol stands.
  SKF_ALWAYS_INLINE Places explained_by(const Letter& letter, int place) const {
    const Places band = (Places{1} << (2 * slack_ + letter.symbols)) - 1;
    const int lowest = place - slack_;
    return letter.places & (lowest < 0 ? band >> -lowest : band << std::min(lowest, 63));
  }

  // Whether a candidate could have the needle's symbol `hit_place` at `hit`.
  SKF_ALWAYS_INLINE bool fits(const View<Unit>& view, const Unit* hit, Letter first,
                              int hit_place) const {
    Places explained = 0;

    // If the first piece is whole, the candidate starts with it.
    const int start_slack = hit_place == 0 ? 0 : slack_;
    bool has_start = false;
    bool was_plain = first.is_plain;
    int place = hit_place;
    for (const Unit* at = hit;;) {
      if (at - view.data < kMaxUnits) return true;
      const text::CodePoint code_point = text::decode_before(at, kMaxUnits);
      const Letter letter = needle_.letter_of(code_point.value);
      if (!letter.is_simple()) return true;
      has_start |= place <= start_slack && !(letter.is_plain && was_plain);
      if (letter.ends_line || place <= -start_slack) break;
      place -= letter.symbols;
      explained |= explained_by(letter, place);
      was_plain = letter.is_plain;
      at -= code_point.length_units;
    }
    if (!has_start) return false;

    const Unit* const end = view.pointer_to(view.end);
    const auto size = static_cast<int>(needle_.size());
    bool has_end = false;
    was_plain = false;
    place = hit_place;
    for (const Unit* at = hit;;) {
      if (end - at < kMaxUnits) return true;
      const text::CodePoint code_point = text::decode(at, kMaxUnits);
      const Letter letter = needle_.letter_of(code_point.value);
      if (!letter.is_simple()) return true;
      has_end |= at != hit && place >= size - slack_ && !(letter.is_plain && was_plain);
      if (letter.ends_line || place >= size + slack_) break;
      explained |= explained_by(letter, place);
      place += letter.symbols;
      was_plain = letter.is_plain;
      at += code_point.length_units;
    }

    // Each typo accounts for one missing symbol at most.
    Places missing = needle_.all_places() & ~explained;
    for (int typo = 0; typo < slack_; ++typo) missing &= missing - 1;
    return has_end && missing == 0;
  }

  const Needle& needle_;
  Places first_symbols_;
  int slack_;
};

}  // namespace skf::typos
