// What a text is written in: a file type of Geany's, or one of the few more that are known here.
#pragma once

#include <string>
#include <string_view>

#include "geany_api.hpp"
#include "gtk_support.hpp"

namespace geany_host {

struct Language {
  bool operator==(const Language&) const = default;

  GeanyFiletype* type = nullptr;
  std::string_view name{};  // The type's, unless Geany has none for it. Empty for plain text.
};

Language language_of_file(GeanyFiletype* type, std::string_view path);
// `word` is what follows a fence in Markdown: a language's name, or its files' extension.
Language language_of_fence(const std::string& word);

// Geany gives no language any word characters of its own.
std::string_view more_word_characters(const Language& language);

// A widget that is never shown, so that Geany's lexers can go over a text that is not open.
class HiddenPane {
 public:
  ScintillaObject* load(GeanyFiletype* type, std::string_view text);

 private:
  Held<ScintillaObject> widget_{nullptr, g_object_unref};
  GeanyFiletype* type_ = nullptr;
};

}  // namespace geany_host
