#include "scintilla_syntax.hpp"

#include <geanyplugin.h>

namespace geany_host {

uint64_t ScintillaSyntax::id() {
  const uint64_t lexer = send_(SCI_GETLEXER);
  if (std::exchange(lexer_, lexer) != lexer) {
    for (size_t style = 0; style < tags_.size(); ++style) {
      const auto is = [&](auto test) {
        return test(static_cast<gint>(lexer), static_cast<gint>(style)) != FALSE;
      };
      tags_[style] = is(highlighting_is_comment_style)  ? SKF_BAR_COMMENT
                     : is(highlighting_is_string_style) ? SKF_BAR_STRING
                                                        : 0;
    }
    has_tags_ = std::ranges::any_of(tags_, [](uint8_t tag) { return tag != 0; });
  }
  return has_tags_ ? lexer + 1 : 0;
}

find_bar::Stretches ScintillaSyntax::from(uint64_t offset) const {
  // Each takes about two milliseconds.
  constexpr uint64_t kUnitsLexed = 1 << 15;
  constexpr uint64_t kUnitsRead = 1 << 18;
  const auto line_start = [&](uint64_t at, uint64_t lines_on) {
    return send_(SCI_POSITIONFROMLINE, send_(SCI_LINEFROMPOSITION, at) + lines_on);
  };
  const uint64_t length = send_(SCI_GETLENGTH);
  // Scintilla styles only what it has shown, and a lexer can go on only from the start of a line.
  if (const uint64_t styled = send_(SCI_GETENDSTYLED); styled <= offset)
    send_(SCI_COLOURISE, line_start(styled, 0),
          line_start(std::min(styled + kUnitsLexed, length), 1));

  find_bar::Stretches found = {
      std::max(offset, std::min({send_(SCI_GETENDSTYLED), offset + kUnitsRead, length}))};
  const auto count = static_cast<size_t>(found.until - offset);
  std::vector<char> cells(2 * count + 2);  // Each unit, and then its style.
  Sci_TextRange range = {
      {static_cast<Sci_PositionCR>(offset), static_cast<Sci_PositionCR>(found.until)},
      cells.data()};
  send_(SCI_GETSTYLEDTEXT, 0, reinterpret_cast<uintptr_t>(&range));
  const auto tag_at = [&](size_t at) { return tags_[static_cast<uint8_t>(cells[2 * at + 1])]; };
  for (size_t start = 0, end = 0; start < count; start = end) {
    while (end < count && tag_at(end) == tag_at(start)) ++end;
    if (tag_at(start) != 0) found.add({offset + start, offset + end}, tag_at(start));
  }
  return found;
}

}  // namespace geany_host
