#include "scintilla_syntax.hpp"

#include <SciLexer.h>

#include <algorithm>

namespace geany_host {
namespace {

constexpr uint64_t kUnitsInASlice = 1 << 15;

// Whole lines, and the tag of each unit.
struct Lines {
  bool is_line_end(size_t at) const { return text[at] == '\n' || text[at] == '\r'; }

  std::string text;
  std::vector<uint8_t> tags;
};

// Some lexers give a comment its last line end. The next line's start would then be the comment's
// end, where an empty match is not in code.
void trim_comments(Lines& lines) {
  for (size_t at = lines.text.size(); at-- > 0;) {
    const bool is_last = at + 1 == lines.text.size() || lines.tags[at + 1] != SKF_BAR_COMMENT;
    if (is_last && lines.is_line_end(at) && lines.tags[at] == SKF_BAR_COMMENT) lines.tags[at] = 0;
  }
}

// For the lexers that have no style for strings. A quote that is not closed on its line starts
// none. Make puts its variables, $(name) and ${name}, into strings too.
void tag_quotes(Lines& lines, bool has_variables) {
  const std::string& text = lines.text;
  for (size_t start = 0; start < text.size(); ++start) {
    if (lines.tags[start] != 0 || (text[start] != '"' && text[start] != '\'')) continue;
    size_t end = start + 1;
    while (end < text.size() && text[end] != text[start] && !lines.is_line_end(end))
      end += text[end] == '\\' ? 2 : 1;
    if (end >= text.size() || text[end] != text[start]) continue;
    bool is_variable = false;
    for (; start < end; ++start) {
      is_variable |=
          has_variables && text[start] == '$' && (text[start + 1] == '(' || text[start + 1] == '{');
      lines.tags[start] = is_variable ? 0 : SKF_BAR_STRING;
      is_variable &= text[start] != ')' && text[start] != '}';
    }
    lines.tags[end] = SKF_BAR_STRING;
  }
}

// For the comments that a lexer misses. `opening` is in lower case, and must start a word.
void tag_line_comments(Lines& lines, std::string_view opening) {
  for (size_t at = 0; at < lines.text.size(); ++at) {
    if (lines.tags[at] != 0 || (at != 0 && !g_ascii_isspace(lines.text[at - 1])) ||
        g_ascii_strncasecmp(&lines.text[at], opening.data(), opening.size()) != 0)
      continue;
    for (; at < lines.text.size() && !lines.is_line_end(at); ++at) lines.tags[at] = SKF_BAR_COMMENT;
  }
}

}  // namespace

void ScintillaSyntax::set_language(const Language& language) {
  language_ = language;
  tags_ = tags_of_lexer(static_cast<int>(send_(SCI_GETLEXER)));
}

bool ScintillaSyntax::has_styles() const {
  return std::ranges::any_of(tags_, [](uint8_t tag) { return tag != 0; });
}

uint64_t ScintillaSyntax::line_start(uint64_t offset, uint64_t lines_on) const {
  return send_(SCI_POSITIONFROMLINE, send_(SCI_LINEFROMPOSITION, offset) + lines_on);
}

find_bar::Syntax ScintillaSyntax::from(uint64_t offset) {
  const uint64_t length = send_(SCI_GETLENGTH);
  if (!has_styles()) {
    find_bar::Syntax whole = {{0, length}};
    if (takes_unknown_for_prose) whole.add(whole.covered, SKF_BAR_PROSE);
    return whole;
  }
  // An edit can change how the start of its line is read.
  const uint64_t start = line_start(offset, 0);
  const uint64_t end = line_start(std::min(offset + kUnitsInASlice, length), 1);
  // Scintilla styles only what it has shown, and a lexer can go on only from the start of a line.
  if (const uint64_t styled = send_(SCI_GETENDSTYLED); styled < end)
    send_(SCI_COLOURISE, line_start(styled, 0), end);
  // It writes each unit and its style, and then two NULs.
  std::vector<char> cells(2 * (end - start) + 2);
  Sci_TextRange range = {{static_cast<Sci_PositionCR>(start), static_cast<Sci_PositionCR>(end)},
                         cells.data()};
  send_(SCI_GETSTYLEDTEXT, 0, reinterpret_cast<uintptr_t>(&range));
  Lines lines;
  for (size_t at = 0; at < end - start; ++at) {
    lines.text += cells[2 * at];
    lines.tags.push_back(tags_[static_cast<uint8_t>(cells[2 * at + 1])]);
  }
  trim_comments(lines);
  const uint64_t lexer = send_(SCI_GETLEXER);
  if (lexer == SCLEX_YAML || lexer == SCLEX_MAKEFILE || lexer == SCLEX_PROPERTIES)
    tag_quotes(lines, lexer == SCLEX_MAKEFILE);
  if (lexer == SCLEX_MAKEFILE) tag_line_comments(lines, "#");
  if (lexer == SCLEX_FREEBASIC) tag_line_comments(lines, "rem ");

  find_bar::Syntax found = {{start, end}};
  for (size_t at = 0; at < lines.tags.size(); ++at) {
    if (lines.tags[at] != 0) found.join({start + at, start + at + 1}, lines.tags[at]);
  }
  return found;
}

}  // namespace geany_host
