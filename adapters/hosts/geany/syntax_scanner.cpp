#include "syntax_scanner.hpp"

#include <SciLexer.h>

namespace geany_host {
namespace {

// So that a bracket that is never closed misleads about no more than this.
constexpr uint64_t kLongestInterpolation = 4096;

bool is_quote(char unit) { return unit == '"' || unit == '\''; }
bool is_name_part(char unit) { return g_ascii_isalnum(unit) || unit == '_'; }

}  // namespace

SyntaxScanner::SyntaxScanner(Sender send, const StyleTags& tags, std::string_view language,
                             uint64_t start)
    : send_(send),
      tags_(tags),
      language_(language),
      lexer_(send(SCI_GETLEXER)),
      start_(start),
      length_(send(SCI_GETLENGTH)),
      found_{{start, start}} {}

char SyntaxScanner::cell(uint64_t at, size_t half) {
  if (at < start_ || at >= length_) return 0;
  if (const uint64_t held = start_ + cells_.size() / 2; at >= held) {
    constexpr uint64_t kUnitsAtOnce = 1 << 13;
    const uint64_t end = std::min(at + kUnitsAtOnce, length_);
    const auto line_start = [&](uint64_t offset, uint64_t lines_on) {
      return send_(SCI_POSITIONFROMLINE, send_(SCI_LINEFROMPOSITION, offset) + lines_on);
    };
    // Scintilla styles only what it has shown, and a lexer can go on only from the start of a line.
    if (const uint64_t styled = send_(SCI_GETENDSTYLED); styled < end)
      send_(SCI_COLOURISE, line_start(styled, 0), line_start(end, 1));
    const size_t filled = cells_.size();
    cells_.resize(2 * (end - start_) + 2);  // It writes two NULs at the end.
    Sci_TextRange range = {{static_cast<Sci_PositionCR>(held), static_cast<Sci_PositionCR>(end)},
                           cells_.data() + filled};
    send_(SCI_GETSTYLEDTEXT, 0, reinterpret_cast<uintptr_t>(&range));
    cells_.resize(cells_.size() - 2);
  }
  return cells_[2 * (at - start_) + half];
}

bool SyntaxScanner::starts_with(uint64_t at, std::string_view lower_case) {
  return std::ranges::all_of(lower_case,
                             [&](char wanted) { return g_ascii_tolower(unit(at++)) == wanted; });
}

void SyntaxScanner::add(uint64_t start, uint64_t end, uint32_t tag) {
  found_.join({start, std::min(end, length_)}, tag);
}

find_bar::Syntax SyntaxScanner::scan(uint64_t least_end) {
  const auto can_end_at = [&](uint64_t at) {
    return at >= least_end && is_line_end(at - 1) && unit(at) != '\n' && !is_in_style_sheet_ &&
           tags_[style(at - 1)] != SKF_BAR_STRING &&
           (tags_[style(at)] != SKF_BAR_STRING || is_quote(unit(at)));
  };
  uint64_t at = start_;
  while (at < length_ && !can_end_at(at)) at = token(at);
  found_.covered.end = std::min(at, length_);
  return std::move(found_);
}

uint64_t SyntaxScanner::token(uint64_t start) {
  if (tags_[style(start)] == SKF_BAR_COMMENT) return styled_comment(start);
  if (tags_[style(start)] == SKF_BAR_STRING) return styled_string(start);
  if (style(start) == SCE_SH_BACKTICKS && hides_comment(start)) return shell_comment(start);
  if (hides_quotes(start)) return quoted_string(start, length_);
  if (is_page_text(start) && !g_ascii_isspace(unit(start))) return page_text(start);
  if (lexer_ != SCLEX_HTML) return start + 1;
  if (style(start) == SCE_H_TAG || style(start) == SCE_H_TAGUNKNOWN) {
    if (unit(start) == '<') is_in_style_sheet_ = starts_with(start, "<style");
  } else if (is_in_style_sheet_ && starts_with(start, "/*")) {
    uint64_t end = start + 2;
    while (end < length_ && !starts_with(end, "*/")) ++end;
    add(start, end + 2, SKF_BAR_COMMENT);
    return end + 2;
  }
  return start + 1;
}

bool SyntaxScanner::is_page_text(uint64_t at) {
  return (lexer_ == SCLEX_HTML || lexer_ == SCLEX_XML) && !is_in_style_sheet_ && at < length_ &&
         (style(at) == SCE_H_DEFAULT || style(at) == SCE_H_ENTITY || style(at) == SCE_H_CDATA);
}

// What a page shows is a string, but for a template's code. The spaces around it are only layout.
uint64_t SyntaxScanner::page_text(uint64_t start) {
  const auto is_code = [&](uint64_t at) { return starts_with(at, "{{") || starts_with(at, "{%"); };
  // Blade's comment.
  if (starts_with(start, "{{--")) {
    uint64_t end = start + 4;
    while (end < length_ && !starts_with(end - 4, "--}}")) ++end;
    add(start, end, SKF_BAR_COMMENT);
    return end;
  }
  if (is_code(start))
    return interpolated_code(start, std::min(start + kLongestInterpolation, length_));
  uint64_t end = start;
  for (uint64_t at = start; is_page_text(at) && !is_code(at); ++at) {
    if (!g_ascii_isspace(unit(at))) end = at + 1;
  }
  add(start, end, SKF_BAR_STRING);
  return end;
}

// Whether a string starts here that the lexer has given the style of what is around it.
bool SyntaxScanner::hides_quotes(uint64_t at) {
  const uint8_t around = style(at);
  if (unit(at) == '`')
    return lexer_ == SCLEX_HTML && around >= SCE_HJ_START && around <= SCE_HJA_REGEX;
  if (!is_quote(unit(at))) return false;
  return (lexer_ == SCLEX_CPP && around == SCE_C_PREPROCESSOR) ||
         (lexer_ == SCLEX_HTML && around == SCE_HPHP_COMPLEX_VARIABLE) ||
         (lexer_ == SCLEX_BASH && (around == SCE_SH_BACKTICKS || around == SCE_SH_PARAM)) ||
         lexer_ == SCLEX_YAML || lexer_ == SCLEX_MAKEFILE || lexer_ == SCLEX_PROPERTIES ||
         is_in_style_sheet_;
}

// The lexer gives all of $(command) one style.
bool SyntaxScanner::hides_comment(uint64_t at) {
  return lexer_ == SCLEX_BASH && unit(at) == '#' && g_ascii_isspace(unit(at - 1));
}

uint64_t SyntaxScanner::shell_comment(uint64_t start) {
  uint64_t end = start;
  while (end < length_ && !is_line_end(end)) ++end;
  add(start, end, SKF_BAR_COMMENT);
  return end;
}

// A line at a time. Some lexers give the last line end to the comment, and the next line's start
// would then be the comment's end.
uint64_t SyntaxScanner::styled_comment(uint64_t start) {
  const auto is_comment = [&](uint64_t at) { return tags_[style(at)] == SKF_BAR_COMMENT; };
  uint64_t end = start;
  while (end < length_ && is_comment(end) && !is_line_end(end)) ++end;
  uint64_t next = end;
  while (is_line_end(next) && is_comment(next)) ++next;
  add(start, next < length_ && is_comment(next) ? next : end, SKF_BAR_COMMENT);
  return next;
}

unsigned SyntaxScanner::interpolation_of(uint64_t start) {
  const char opening = unit(start);
  if (lexer_ == SCLEX_BASH) {
    const bool expands =
        style(start) == SCE_SH_HERE_Q
            ? !is_here_document_quoted_
            : style(start) != SCE_SH_HERE_DELIM && (opening == '"' || starts_with(start, "$\""));
    return expands ? kDollarBrace | kDollarName | kCommand : kNone;
  }
  if (lexer_ == SCLEX_RUBY) {
    const bool is_here_document = style(start) >= SCE_RB_HERE_Q && style(start) <= SCE_RB_HERE_QX;
    return is_here_document && !is_here_document_quoted_ ? kHashBrace : kNone;
  }
  if (opening == '`') return lexer_ == SCLEX_HTML ? kDollarBrace : kNone;
  if (opening != '"') return kNone;
  if (lexer_ == SCLEX_MAKEFILE) return kDollarBrace | kCommand;
  return language_ == "Groovy" || language_ == "PowerShell" ? kDollarBrace | kDollarName : kNone;
}

uint64_t SyntaxScanner::styled_string(uint64_t start) {
  const uint8_t own = style(start);
  const unsigned interpolation = interpolation_of(start);
  uint64_t at = start;
  const bool is_property = lexer_ == SCLEX_HTML && style(start - 1) == SCE_HPHP_HSTRING_VARIABLE &&
                           starts_with(start, "->") && is_name_part(unit(start + 2));
  if (is_property) {  // "$object->name"
    for (at += 2; is_name_part(unit(at));) ++at;
  }
  while (at < length_ && style(at) == own) at = string_part(at, interpolation, length_);

  if ((lexer_ == SCLEX_BASH && own == SCE_SH_HERE_DELIM) ||
      (lexer_ == SCLEX_RUBY && own == SCE_RB_HERE_DELIM)) {
    const std::string_view quotes = lexer_ == SCLEX_BASH ? "'\"\\" : "'";
    is_here_document_quoted_ = false;
    for (; start < at; ++start) is_here_document_quoted_ |= quotes.find(unit(start)) != quotes.npos;
  }
  return at;
}

// A quote that is not closed on its line starts no string, unless it is a backtick.
uint64_t SyntaxScanner::quoted_string(uint64_t start, uint64_t limit) {
  const char quote = unit(start);
  uint64_t at = start + 1;
  while (at < limit && unit(at) != quote && (quote == '`' || !is_line_end(at)))
    at += unit(at) == '\\' ? 2 : 1;
  if (at >= limit || unit(at) != quote) return start + 1;

  const unsigned interpolation = interpolation_of(start);
  add(start, start + 1, SKF_BAR_STRING);
  for (at = start + 1; at < limit && unit(at) != quote;) {
    if (unit(at) == '\\' && interpolation == kNone) {
      add(at, at + 1, SKF_BAR_STRING);
      ++at;
    }
    at = string_part(at, interpolation, limit);
  }
  add(at, at + 1, SKF_BAR_STRING);
  return at + 1;
}

// One unit of a string, an escape, or the code that is interpolated there.
uint64_t SyntaxScanner::string_part(uint64_t start, unsigned interpolation, uint64_t limit) {
  const auto opens = [&](Interpolation kind, std::string_view sign) {
    return (interpolation & kind) != 0 && starts_with(start, sign);
  };
  uint64_t end = start + 1;
  if (interpolation != kNone) {
    limit = std::min(limit, start + kLongestInterpolation);
    if (opens(kDollarBrace, "${") || opens(kCommand, "$(") || opens(kHashBrace, "#{"))
      return interpolated_code(start + 1, limit);
    if (opens(kDollarName, "$") && is_name_part(unit(end))) {
      while (is_name_part(unit(end))) ++end;
      return end;
    }
    if (opens(kCommand, "`")) return interpolated_code(start, limit);
    if (unit(start) == '\\') ++end;
  }
  add(start, end, SKF_BAR_STRING);
  return end;
}

uint64_t SyntaxScanner::interpolated_code(uint64_t bracket, uint64_t limit) {
  const char opening = unit(bracket);
  const char closing = opening == '(' ? ')' : opening == '{' ? '}' : opening;
  uint64_t at = bracket + 1;
  for (int depth = 1; depth != 0 && at < limit;) {
    const char next = unit(at);
    depth += next == closing ? -1 : next == opening ? 1 : 0;
    const bool opens_string = is_quote(next) || (next == '`' && lexer_ == SCLEX_HTML);
    at = opens_string ? quoted_string(at, limit) : hides_comment(at) ? shell_comment(at) : at + 1;
  }
  return at;
}

}  // namespace geany_host
