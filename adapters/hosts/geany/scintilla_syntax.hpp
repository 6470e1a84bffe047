// The comments and strings of a Scintilla document, a slice at a time.
#pragma once

#include "editor.hpp"
#include "language.hpp"
#include "lexer_styles.hpp"
#include "script_scanner.hpp"

namespace geany_host {

class ScintillaSyntax {
 public:
  explicit ScintillaSyntax(ScintillaObject* widget) : send_{widget} {}

  const Language& language() const { return language_; }
  // Call it once the widget has that type's lexer.
  void set_language(const Language& language);
  bool has_any() const;
  // As in find_bar::Editor.
  find_bar::Syntax from(uint64_t offset);

  // A text whose language is not known is then one comment, and else all code.
  bool takes_unknown_for_prose = false;

 private:
  bool is_known() const;
  find_bar::Syntax scan(uint64_t start, uint64_t least_end);
  find_bar::Syntax scan_markdown(uint64_t start, uint64_t least_end);

  Sender send_;
  Language language_;
  StyleTags tags_{};
  std::optional<ScriptScanner::Language> script_;
  HiddenPane fence_pane_;
  // Where scans have ended, in order. Only at these is it known that no string is open.
  std::vector<uint64_t> restarts_;
};

}  // namespace geany_host
