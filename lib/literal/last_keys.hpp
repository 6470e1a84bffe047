// Korean as it is typed. On the way to 나무 the field holds 남, since the input method hangs ㅁ on
// the syllable before until a vowel follows. So the needle is searched for without its last letter,
// and that letter's keys are then compared with the keys of the text that follows.
#pragma once

#include "literal/folded_needle.hpp"
#include "unicode/characters.hpp"
#include "unicode/hangul_keys.hpp"

namespace skf::literal {

template <class Text>
class LastKeys {
 public:
  LastKeys(const FoldedNeedle& needle, Text& text)
      : needle_(needle), characters_(text, needle.table()) {}

  // Given the end of an occurrence of the needle's symbols, that of the last character that the
  // keys touch. Nothing if they differ, or it would lie past `limit`.
  std::optional<uint64_t> extend(uint64_t end, uint64_t limit) {
    auto cursor = characters_.cursor_at(end);
    const std::span<const char32_t> folded = characters_.template step<kBackward>(cursor).folded;
    const std::u32string last(folded.begin(), folded.end());
    // The symbols may have stopped anywhere inside their last character.
    for (size_t used = std::min(last.size(), needle_.symbols().size()); used > 0; --used) {
      if (!std::ranges::equal(needle_.symbols().last(used), last.substr(0, used))) continue;
      if (const auto found = match_keys(last.substr(used), end, limit)) return found;
    }
    return std::nullopt;
  }

 private:
  // `ahead` is what is left of the character before `end`.
  std::optional<uint64_t> match_keys(std::u32string ahead, uint64_t end, uint64_t limit) {
    const char32_t typed = needle_.last_letter();
    auto cursor = characters_.cursor_at(end);
    for (std::u32string_view wanted = unicode::keys_for(typed); !wanted.empty();
         ahead.erase(0, 1)) {
      while (ahead.empty() && cursor.offset < limit) {
        const std::span<const char32_t> folded = characters_.template step<kForward>(cursor).folded;
        ahead.assign(folded.begin(), folded.end());
      }
      // A letter that stands alone in the needle is not the end of a syllable in the text.
      if (ahead.empty() || cursor.offset > limit ||
          unicode::is_vowel_jamo(ahead[0]) != unicode::is_vowel_jamo(typed) ||
          (unicode::is_trailing_jamo(ahead[0]) && !unicode::is_trailing_jamo(typed)))
        return std::nullopt;
      const std::u32string_view keys = unicode::keys_for(ahead[0]).substr(0, wanted.size());
      if (keys.empty() || !wanted.starts_with(keys)) return std::nullopt;
      wanted.remove_prefix(keys.size());
    }
    return cursor.offset;
  }

  const FoldedNeedle& needle_;
  unicode::Characters<Text> characters_;
};

}  // namespace skf::literal
