#include "language.hpp"

#include <algorithm>
#include <utility>

namespace geany_host {
namespace {

// Geany has no type for these, or gives them that of a language which is read otherwise.
constexpr const char* kExtensions[] = {"cjs", "cts", "dart",  "jsp",  "jsx", "less",
                                       "mjs", "mts", "rhtml", "scss", "tsx", "vue"};

}  // namespace

Language language_of_file(GeanyFiletype* type, std::string_view path) {
  const size_t dot = path.rfind('.');
  for (const char* extension : kExtensions) {
    if (dot != path.npos && path.substr(dot + 1) == extension) return {type, extension};
  }
  return {type, type != nullptr && type->id != GEANY_FILETYPES_NONE ? type->name : ""};
}

std::string_view more_word_characters(const Language& language) {
  constexpr std::string_view kScripts[] = {"Javascript", "TypeScript", "cjs", "cts", "jsx",
                                           "mjs",        "mts",        "tsx", "vue"};
  return std::ranges::count(kScripts, language.name) != 0 ? "$" : "";
}

ScintillaObject* HiddenPane::load(GeanyFiletype* type, std::string_view text) {
  const bool is_new = !widget_;
  if (is_new) widget_.reset(SCINTILLA(g_object_ref_sink(scintilla_new())));
  const Sender send{widget_.get()};
  send(SCI_SETUNDOCOLLECTION, 0);
  send(SCI_CLEARALL);
  if (std::exchange(type_, type) != type || is_new) highlighting_set_styles(widget_.get(), type);
  send(SCI_APPENDTEXT, text.size(), reinterpret_cast<uintptr_t>(text.data()));
  return widget_.get();
}

}  // namespace geany_host
