// The benchmark's texts, read from installed packages, and needles drawn from them.
#pragma once

#include <string>
#include <vector>

namespace bench {

struct Text {
  std::u16string utf16;
  std::string utf8;
};

// Seven languages and C++. text() also knows "fr-nfd" and "vi-nfd", which are decomposed.
inline constexpr const char* kTextNames[] = {"en", "de", "fr", "ja", "zh-cn", "ru", "vi", "c++"};

const Text& text(const std::string& name);

// All the texts in turn, over and over.
const std::u16string& large_text(size_t units);

// The same on every run. None splits a character.
std::vector<Text> needles(const std::string& text_name, size_t units, size_t count);

}  // namespace bench
