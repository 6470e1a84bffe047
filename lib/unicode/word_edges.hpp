// Whole word: an edge fails only between two word characters, and not even there if a dictionary
// for a script without spaces says that a word ends.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "base/compiler.hpp"
#include "text/decoded_text.hpp"
#include "unicode/normal_forms.hpp"

namespace skf::unicode {

template <class Text>
class WordEdges {
 public:
  // `extra` is the host's own word characters, sorted. If `canonical`, an edge is judged on the NFC
  // form of each side. `work` counts the code points read.
  WordEdges(Text& text, std::span<const char32_t> extra, bool canonical, uint64_t& work)
      : text_(text), extra_(extra), canonical_(canonical), work_(work) {}

  bool passes(uint64_t edge) {
    if (edge == 0 || edge >= text_.length()) return true;
    const uint64_t work_before = work_;
    const Verdict verdict = judge(text_, edge);
    // Composing is slow, and a letter stays a letter. So it matters only to a dictionary, to a run
    // of marks that is near the limit, and where one spelling may be among `extra` and another not.
    if (canonical_ && (verdict == Verdict::kAskDictionary || work_ - work_before > kReach / 4 ||
                       (!extra_.empty() && may_compose_beside(edge)))) {
      return passes_when_composed(edge);
    }
    return follow(verdict, text_, edge);
  }

 private:
  enum class Verdict : uint8_t { kPasses, kFails, kAskDictionary };

  static constexpr size_t kReach = 64;

  template <class AnyText>
  Verdict judge(AnyText& text, uint64_t edge) {
    ++work_;
    const char32_t next = text.code_point_at(edge).value;
    if (next < 0x80 && !is_word_character(next)) return Verdict::kPasses;
    // A mark after the edge is one step further from its base than the code point before it is.
    const bool next_is_attached = word_class(next) == WordClass::kAttached;
    const std::optional<char32_t> before =
        base_before(text, edge, kReach + (next_is_attached ? 0 : 1));
    if (!before) return Verdict::kPasses;
    const char32_t after = next_is_attached ? *before : next;
    if (!is_word_character(*before) || !is_word_character(after)) return Verdict::kPasses;
    const bool asks = !is_extra(*before) && !is_extra(after) &&
                      (needs_dictionary(*before) || needs_dictionary(after));
    return asks ? Verdict::kAskDictionary : Verdict::kFails;
  }

  template <class AnyText>
  bool follow(Verdict verdict, AnyText& text, uint64_t edge) {
    if (verdict != Verdict::kAskDictionary) return verdict == Verdict::kPasses;
    work_ += BreakOracle::kWork;
    constexpr size_t kEachSide = BreakContext::kDictionaryReach;
    return oracle_.is_boundary(BreakContext(text, edge, kEachSide, kEachSide));
  }

  bool may_compose_beside(uint64_t edge) {
    const char32_t previous = text_.code_point_before(edge).value;
    const text::CodePoint next = text_.code_point_at(edge);
    const uint64_t after_next = edge + next.length_units;
    return !starts_nfc_afresh(previous) || word_class(previous) == WordClass::kAttached ||
           !starts_nfc_afresh(next.value) ||
           (after_next < text_.length() &&
            !starts_nfc_afresh(text_.code_point_at(after_next).value));
  }

  SKF_NOINLINE bool passes_when_composed(uint64_t edge) {
    const ComposedSides sides(text_, edge);
    work_ += sides.code_points().size();
    const text::DecodedText composed{sides.code_points()};
    return follow(judge(composed, sides.edge()), composed, sides.edge());
  }

  // The nearest of the `count` code points before `offset` that is not attached to another.
  template <class AnyText>
  std::optional<char32_t> base_before(AnyText& text, uint64_t offset, size_t count) {
    for (; count > 0 && offset > 0; --count, ++work_) {
      const text::CodePoint code_point = text.code_point_before(offset);
      if (word_class(code_point.value) != WordClass::kAttached) return code_point.value;
      offset -= code_point.length_units;
    }
    return std::nullopt;
  }

  bool is_extra(char32_t code_point) const {
    return !extra_.empty() && std::ranges::binary_search(extra_, code_point);
  }
  bool is_word_character(char32_t code_point) const {
    return word_class(code_point) == WordClass::kLetter || is_extra(code_point);
  }

  Text& text_;
  std::span<const char32_t> extra_;
  bool canonical_;
  uint64_t& work_;
  BreakOracle oracle_{BreakOracle::Kind::kWord};
};

}  // namespace skf::unicode
