#include "language.hpp"

#include <algorithm>
#include <utility>

namespace geany_host {
namespace {

using Alias = std::pair<std::string_view, std::string_view>;

// TypeScript with JSX is read as JavaScript is.
constexpr Alias kUnknownToGeany[] = {
    {".jsx", "Javascript"}, {".mjs", "Javascript"}, {".cjs", "Javascript"}, {".tsx", "Javascript"},
    {".mts", "TypeScript"}, {".cts", "TypeScript"}, {".vue", "Vue"}};

constexpr Alias kFenceAliases[] = {
    {"shell", "sh"}, {"csharp", "cs"}, {"golang", "go"}, {"python3", "py"}, {"objc", "mm"}};

}  // namespace

Language language_of_file(GeanyFiletype* type, std::string_view path) {
  for (const auto& [extension, name] : kUnknownToGeany) {
    if (path.ends_with(extension)) return {type, name};
  }
  return {type, type != nullptr && type->id != GEANY_FILETYPES_NONE ? type->name : ""};
}

Language language_of_fence(const std::string& word) {
  std::string name = take_string(g_ascii_strdown(word.c_str(), -1));
  const auto* alias = std::ranges::find(kFenceAliases, name, &Alias::first);
  if (alias != std::end(kFenceAliases)) name = alias->second;
  const std::string path = "a." + name;
  // The first type is that of plain text, which takes any name.
  for (gint index = 1; GeanyFiletype* type = filetypes_index(index); ++index) {
    bool is_it = g_ascii_strcasecmp(type->name, name.c_str()) == 0;
    for (gchar** pattern = type->pattern; pattern != nullptr && *pattern != nullptr; ++pattern)
      is_it = is_it || g_pattern_match_simple(*pattern, path.c_str()) != FALSE;
    if (is_it) return language_of_file(type, path);
  }
  return language_of_file(filetypes_index(GEANY_FILETYPES_NONE), path);
}

std::string_view more_word_characters(const Language& language) {
  const std::string_view name = language.name;
  return name == "Javascript" || name == "TypeScript" || name == "Vue" ? "$" : "";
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
