// Comments and strings, from the styles that a Scintilla widget's lexer gives and from what those
// leave out: the code that is interpolated into a string, and the text, CSS and templates of a
// page.
#pragma once

#include <string_view>

#include "editor.hpp"
#include "gtk_support.hpp"
#include "lexer_styles.hpp"

namespace geany_host {

class SyntaxScanner {
 public:
  // `start` is 0, or where an earlier scan ended. `language` is the name of Geany's file type.
  SyntaxScanner(Sender send, const StyleTags& tags, std::string_view language, uint64_t start);

  // Up to the first line from `least_end` on that starts outside any string, or to the text's end.
  find_bar::Syntax scan(uint64_t least_end);

 private:
  // How a string marks the code in it.
  enum Interpolation : uint8_t {
    kNone = 0,
    kDollarBrace = 1,  // ${code}
    kDollarName = 2,   // $name
    kCommand = 4,      // $(code) or `code`
    kHashBrace = 8,    // #{code}
  };

  // Both give 0 outside the part that is scanned.
  char unit(uint64_t at) { return cell(at, 0); }
  uint8_t style(uint64_t at) { return static_cast<uint8_t>(cell(at, 1)); }
  char cell(uint64_t at, size_t half);
  bool starts_with(uint64_t at, std::string_view lower_case);
  bool is_line_end(uint64_t at) { return unit(at) == '\n' || unit(at) == '\r'; }
  void add(uint64_t start, uint64_t end, uint32_t tag);

  unsigned interpolation_of(uint64_t start);
  bool hides_quotes(uint64_t at);
  bool hides_comment(uint64_t at);
  bool is_page_text(uint64_t at);
  // Each of these takes in what starts at an offset, and returns where it ends.
  uint64_t token(uint64_t start);
  uint64_t page_text(uint64_t start);
  uint64_t shell_comment(uint64_t start);
  uint64_t styled_comment(uint64_t start);
  uint64_t styled_string(uint64_t start);
  uint64_t quoted_string(uint64_t start, uint64_t limit);
  uint64_t string_part(uint64_t start, unsigned interpolation, uint64_t limit);
  uint64_t interpolated_code(uint64_t bracket, uint64_t limit);

  Sender send_;
  const StyleTags& tags_;
  std::string_view language_;
  uint64_t lexer_;
  uint64_t start_;
  uint64_t length_;
  std::vector<char> cells_;  // Each unit from start_ on, and then its style.
  bool is_in_style_sheet_ = false;
  bool is_here_document_quoted_ = false;
  find_bar::Syntax found_;
};

}  // namespace geany_host
