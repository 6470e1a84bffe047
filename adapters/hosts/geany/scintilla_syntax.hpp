// The comments and strings of a Scintilla document, a slice at a time.
#pragma once

#include "editor.hpp"
#include "gtk_support.hpp"
#include "lexer_styles.hpp"

namespace geany_host {

class ScintillaSyntax {
 public:
  explicit ScintillaSyntax(ScintillaObject* widget) : send_{widget} {}

  // The name of Geany's file type. Call it once the widget has that type's lexer.
  void set_language(std::string name);
  bool has_any() const;
  // As in find_bar::Editor.
  find_bar::Syntax from(uint64_t offset);

 private:
  Sender send_;
  std::string language_;
  StyleTags tags_{};
  // Where scans have ended, in order. Only at these is it known that no string is open.
  std::vector<uint64_t> restarts_;
};

}  // namespace geany_host
