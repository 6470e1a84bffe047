#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

struct Names {
  const char* words;
  Rule language;
};

// There is no "m", which MATLAB and Objective-C share.
constexpr Names kNames[] = {
    {"c h cpp c++ cc cxx hpp arduino cuda glsl objc objective-c objectivec objectivecpp mm", c},
    {"csharp c# cs", csharp},
    {"css", css},
    {"dart", dart},
    {"go golang", go},
    {"groovy gradle", groovy},
    {"html htm vue jsp rhtml", html},
    {"java", java},
    {"javascript js jsx mjs cjs tsx", javascript},
    {"kotlin kt kts", kotlin},
    {"lua", lua},
    {"markdown md", markdown},
    {"perl pl pm", perl},
    {"php", php_page},
    {"php-code", php},
    {"powershell ps1 psm1 pwsh", powershell},
    {"python python3 py pyi cython", python},
    {"r", r},
    {"ruby rb", ruby},
    {"rust rs", rust},
    {"scala", scala},
    {"scss less postcss", scss},
    {"shell sh bash ksh zsh", shell},
    {"sql", sql},
    {"swift", swift},
    {"typescript ts mts cts", typescript},
    {"xml svg docbook", xml}};

}  // namespace

Rule language_named(std::string_view name) {
  std::string lower_case(name);
  for (char& unit : lower_case) {
    if (is_letter(unit)) unit |= 0x20;
  }
  for (const Names& names : kNames) {
    if (is_among(lower_case, names.words)) return names.language;
  }
  return nullptr;
}

}  // namespace skf::lexer
