// The comments and strings of a Scintilla document, by the styles that its lexer gives. The bar
// asks for these only in a language that the library does not know.
#pragma once

#include "editor.hpp"
#include "language.hpp"
#include "lexer_styles.hpp"

namespace geany_host {

class ScintillaSyntax {
 public:
  explicit ScintillaSyntax(ScintillaObject* widget) : send_{widget} {}

  const Language& language() const { return language_; }
  // Call it once the widget has that type's lexer.
  void set_language(const Language& language);
  bool has_any() const { return takes_unknown_for_prose || has_styles(); }
  // As in find_bar::Editor.
  find_bar::Syntax from(uint64_t offset);

  // A text with no such styles is then all prose, and else all code.
  bool takes_unknown_for_prose = false;

 private:
  bool has_styles() const;
  uint64_t line_start(uint64_t offset, uint64_t lines_on) const;

  Sender send_;
  Language language_;
  StyleTags tags_{};
};

}  // namespace geany_host
