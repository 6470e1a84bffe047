#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cli {

// Room for a licence before the declaration.
inline constexpr size_t kDeclarationBytes = 4096;

// The encoding that a file names in its first bytes, as XML, HTML, CSS, gettext, mail, Python,
// Emacs and Vim write it. Nothing unless ICU knows it, and the declaration could be written in it.
std::optional<std::string> declared_encoding(std::string_view head);

}  // namespace cli
