// The benchmark's texts, read from installed packages, and needles drawn from them.
#pragma once

#include <string>
#include <vector>

namespace bench {

struct Text {
  std::u16string utf16;
  std::string utf8;
};

// Unpacked, if it is gzipped.
std::string read_file(const std::string& path);
std::string standard_headers();
Text from_utf8(const std::string& utf8, size_t most_units);

// Seven languages and C++. text() also knows "fr-nfd" and "vi-nfd", which are decomposed, and
// "c++-crlf".
inline constexpr const char* kTextNames[] = {"en", "de", "fr", "ja", "zh-cn", "ru", "vi", "c++"};

const Text& text(const std::string& name);

// All the texts in turn, over and over.
const std::u16string& large_text(size_t units);

// The same on every run. None splits a character.
std::vector<Text> needles(const std::string& text_name, size_t units, size_t count);

// The letters of which the text has most, the commonest first.
std::vector<Text> common_letters(const std::string& text_name, size_t count);

// For the editors' own searches: 0.9M units of Russian, and needles within one line of it.
inline constexpr size_t kHostNeedleLengths[] = {2, 4, 8, 16, 32};
const Text& host_document();
std::vector<Text> host_needles(size_t units);

}  // namespace bench
