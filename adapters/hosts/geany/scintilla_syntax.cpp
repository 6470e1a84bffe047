#include "scintilla_syntax.hpp"

#include "syntax_scanner.hpp"

namespace geany_host {

void ScintillaSyntax::set_language(std::string name) {
  language_ = std::move(name);
  tags_ = tags_of_lexer(static_cast<int>(send_(SCI_GETLEXER)));
  restarts_.clear();
}

bool ScintillaSyntax::has_any() const {
  return std::ranges::any_of(tags_, [](uint8_t tag) { return tag != 0; });
}

find_bar::Syntax ScintillaSyntax::from(uint64_t offset) {
  if (!has_any()) return {{0, send_(SCI_GETLENGTH)}};
  // These have """ strings, which their lexer reads as code unless it is told.
  const auto property = reinterpret_cast<uintptr_t>("lexer.cpp.triplequoted.strings");
  for (const char* name : {"Java", "Kotlin", "C#", "Scala", "Groovy"}) {
    if (language_ == name && send_(SCI_GETPROPERTYINT, property) == 0)
      send_(SCI_SETPROPERTY, property, reinterpret_cast<uintptr_t>("1"));
  }
  // The bar asks from its first edit since the last answer, so the restarts up to there still hold.
  while (!restarts_.empty() && restarts_.back() > offset) restarts_.pop_back();
  constexpr uint64_t kUnitsInASlice = 1 << 15;
  const uint64_t start = restarts_.empty() ? 0 : restarts_.back();
  find_bar::Syntax found = SyntaxScanner(send_, tags_, language_, start)
                               .scan(std::max(start + kUnitsInASlice, offset + 1));
  if (found.covered.end < send_(SCI_GETLENGTH)) restarts_.push_back(found.covered.end);
  return found;
}

}  // namespace geany_host
