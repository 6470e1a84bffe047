// Comments and strings of the languages that Geany has no lexer for, or one that would mislead a
// rename: it knows no JSX, no raw string, no format in a template, or no comment within another.
#pragma once

#include <string_view>

#include "editor.hpp"
#include "gap_text.hpp"

namespace geany_host {

class ScriptScanner {
 public:
  // `kScript` is JavaScript or TypeScript with JSX, and `kPage` is HTML or Vue.
  enum Language : uint8_t {
    kScript,
    kTypeScript,
    kPage,
    kCss,
    kCSharp,
    kJava,
    kKotlin,
    kPython,
    kR,
    kScala,
    kSwift
  };

  // `start` is 0, or where an earlier scan ended.
  ScriptScanner(GapText text, Language language, uint64_t start)
      : text_(text), language_(language), at_(start), end_(text.length()), found_{{start, start}} {}

  // Up to the first place from `least_end` on where nothing is open, or to the text's end.
  find_bar::Syntax scan(uint64_t least_end);

 private:
  // What the last token says of the next: where an operand is due, / starts a regex and < an
  // element.
  struct Context {
    bool expects_operand = true;
    bool is_after_dot = false;
    int condition_depth = -1;  // Of the brackets after `if`, which a statement follows.
  };

  struct Quoting {
    size_t opening = 1;  // Its length.
    std::string closing;
    std::string escape = "\\";  // Empty if it has none.
    bool spans_lines = false;
    bool doubles_quotes = false;
    bool has_dollars = false;  // $name and ${code}
    size_t braces = 0;         // So many of them open code.
  };

  static bool is_line_end(char unit) { return unit == '\n' || unit == '\r'; }
  static bool is_in_name(char unit) {
    return g_ascii_isalnum(unit) || unit == '_' || static_cast<uint8_t>(unit) >= 0x80;
  }

  char unit(uint64_t ahead = 0) const { return at_ + ahead < end_ ? text_[at_ + ahead] : '\0'; }
  bool sees(std::string_view word) const { return text_.has(word, at_, end_); }
  bool is_script() const { return language_ == kScript || language_ == kTypeScript; }
  // Goes on to `end`, and gives what lies before it this tag.
  void take(uint64_t end, uint32_t tag);
  void skip_spaces();
  std::string name(std::string_view more_units);

  // Each of these takes in what starts at at_. Those that return false have found nothing there.
  void token(Context& context);
  void word(Context& context);
  void sign(Context& context);
  void bracketed_code(size_t braces = 0);
  bool comment();

  // script_literals.cpp has these.
  std::string run_of(std::string_view units, uint64_t ahead) const;
  Quoting quoting_of(const std::string& prefix, char quote) const;
  bool literal();
  void string(const Quoting& quoting);
  void escaped(const Quoting& quoting);
  void format();
  bool character();
  bool regex();

  // script_markup.cpp has these.
  bool starts_element() const;
  void element();
  bool jsx_tag();
  void text_until(uint64_t end);
  void page_node();
  void page_tag();
  void code_until(uint64_t end, Language language);
  void style_token(bool has_line_comments);

  GapText text_;
  Language language_;
  uint64_t at_;
  uint64_t end_;
  int depth_ = 0;
  find_bar::Syntax found_;
};

}  // namespace geany_host
