// What a folded search learns of its text from samples. One sample is too small to show all there
// is, so nothing that has been seen is forgotten.
#pragma once

#include <bitset>
#include <limits>
#include <optional>

#include "literal/layout.hpp"

namespace skf::literal {

struct Evidence {
  std::optional<size_t> frequent_miss;  // A symbol at which false candidates keep failing.
  std::bitset<kMaxLayoutCharacters> unusual_characters;  // Seen in an unusual spelling.
  // The text has code points that fold to nothing, or others that a filter cannot tell from them.
  bool gaps = false;
};

// The code points of a sample that a fold changes or joins to another. It may hold a few more.
template <class Unit>
class Sightings {
 public:
  Sightings(const scan::Sample<Unit>& sample, const unicode::FoldTable& table) {
    const std::span<const Unit> units = sample.units();
    has_cr_ = sample.share_of('\r', '\r') > 0;
    if (sample.share_of(0x80, std::numeric_limits<Unit>::max()) == 0) return;
    for (size_t at = 0; at < units.size(); ++at) {
      if (units[at] < (sizeof(Unit) == 1 ? 0xC0 : 0x80)) continue;
      const char32_t value = text::decode(&units[at], units.size() - at).value;
      const unicode::FoldTable::Entry entry = table.entry(value);
      if (entry.is_single() && entry.single(value) == value && !entry.may_join()) continue;
      seen_[slot_of(value)] = true;
      has_vanishing_ = has_vanishing_ || entry.is_accent() || table.drops(entry);
    }
  }

  Habits habits(const FoldedNeedle& needle, const Layout<Unit>& layout) const {
    Habits habits = layout.habits;
    for (const Character& character : layout.characters) {
      habits.crlf = habits.crlf || (character.is_line_end() && has_cr_);
      habits.decomposed = habits.decomposed || (character.has_marks &&
                                                has(needle.symbols()[character.symbol_index + 1]));
    }
    return habits;
  }

  // Returns whether it shows an unusual spelling of a further character.
  bool add_to(Evidence& evidence, const Layout<Unit>& layout) const {
    const auto known = evidence.unusual_characters;
    evidence.gaps = evidence.gaps || has_vanishing_;
    const auto is_seen = [&](const Source& source) {
      return source.is_unusual && has(source.code_point);
    };
    for (size_t index = 0; index < layout.characters.size(); ++index) {
      if (std::ranges::any_of(layout.sources_of({index, index + 1}), is_seen))
        evidence.unusual_characters[index] = true;
    }
    return evidence.unusual_characters != known;
  }

 private:
  // Enough that the letters of Latin, Greek and Cyrillic share none.
  static constexpr size_t kSlots = 8192;

  static size_t slot_of(char32_t code_point) { return code_point % kSlots; }
  bool has(char32_t code_point) const { return seen_[slot_of(code_point)]; }

  std::bitset<kSlots> seen_;
  bool has_cr_;
  bool has_vanishing_ = false;
};

}  // namespace skf::literal
