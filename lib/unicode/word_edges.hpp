// Whole word: an edge fails only between two word characters, and not even there if a dictionary
// for a script without spaces says that a word ends.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "text/utf.hpp"
#include "unicode/break_oracle.hpp"
#include "unicode/edge_properties.hpp"

namespace skf::unicode {

template <class Text>
class WordEdges {
 public:
  // `extra` is the host's own word characters, sorted. `work` counts the code points read.
  WordEdges(Text& text, std::span<const char32_t> extra, uint64_t& work)
      : text_(text), extra_(extra), work_(work) {}

  bool passes(uint64_t edge) {
    if (edge == 0 || edge >= text_.length()) return true;
    ++work_;
    const char32_t next = text_.code_point_at(edge).value;
    if (next < 0x80 && !is_word_character(next)) return true;
    // A mark after the edge is one step further from its base than the code point before it is.
    const bool next_is_attached = word_class(next) == WordClass::kAttached;
    const std::optional<char32_t> before = base_before(edge, kReach + (next_is_attached ? 0 : 1));
    if (!before) return true;
    const char32_t after = next_is_attached ? *before : next;
    if (!is_word_character(*before) || !is_word_character(after)) return true;
    if (is_extra(*before) || is_extra(after)) return false;
    if (!needs_dictionary(*before) && !needs_dictionary(after)) return false;
    work_ += BreakOracle::kWork;
    return oracle_.is_boundary(BreakContext(text_, edge, kDictionaryReach, kDictionaryReach));
  }

 private:
  static constexpr size_t kReach = 64;
  static constexpr size_t kDictionaryReach = 32;

  // The nearest of the `count` code points before `offset` that is not attached to another.
  std::optional<char32_t> base_before(uint64_t offset, size_t count) {
    for (; count > 0 && offset > 0; --count, ++work_) {
      const text::CodePoint code_point = text_.code_point_before(offset);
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
  uint64_t& work_;
  BreakOracle oracle_{BreakOracle::Kind::kWord};
};

}  // namespace skf::unicode
