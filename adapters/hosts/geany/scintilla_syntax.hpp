// Comments and strings, from the styles that a Scintilla widget's lexer gives.
#pragma once

#include <array>

#include "editor.hpp"
#include "gtk_support.hpp"

namespace geany_host {

class ScintillaSyntax {
 public:
  explicit ScintillaSyntax(ScintillaObject* widget) : send_{widget} {}

  // As in find_bar::Editor. Call the first before the second.
  uint64_t id();
  find_bar::Stretches from(uint64_t offset) const;

 private:
  Sender send_;
  std::optional<uint64_t> lexer_;
  std::array<uint8_t, 256> tags_{};  // By style; 0 for code.
  bool has_tags_ = false;
};

}  // namespace geany_host
