// What a text is written in: a file type of Geany's, or one of the few more that the library knows.
#pragma once

#include <string>
#include <string_view>

#include "geany_api.hpp"
#include "gtk_support.hpp"

namespace geany_host {

struct Language {
  bool operator==(const Language&) const = default;

  GeanyFiletype* type = nullptr;
  // The type's, or the file's extension if that says more. Empty for plain text.
  std::string name{};
};

Language language_of_file(GeanyFiletype* type, std::string_view path);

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
