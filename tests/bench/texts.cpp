#include "texts.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <random>
#include <set>
#include <stdexcept>

namespace bench {
namespace {

// Layout would otherwise be most of the text, and most of the needles.
std::string squeeze_spaces_and_rules(std::string content) {
  for (size_t at = 0; (at = content.find("\u00A0", at)) != std::string::npos;)
    content.replace(at, 2, "  ");
  const auto repeats = [](char a, char b) { return a == b && (a == ' ' || a == '-' || a == '='); };
  content.erase(std::unique(content.begin(), content.end(), repeats), content.end());
  return content;
}

Text from_icu(const icu::UnicodeString& string) {
  Text both = {{string.getBuffer(), static_cast<size_t>(string.length())}, {}};
  string.toUTF8String(both.utf8);
  return both;
}

icu::UnicodeString load(const std::string& name) {
  if (name.ends_with("-nfd")) {
    UErrorCode status = U_ZERO_ERROR;
    return icu::Normalizer2::getNFDInstance(status)->normalize(load(name.substr(0, 2)), status);
  }
  if (name == "c++-crlf") return load("c++").findAndReplace("\n", "\r\n");
  if (name == "c++")
    return icu::UnicodeString::fromUTF8(squeeze_spaces_and_rules(standard_headers()));
  const std::string path =
      name == "ru" || name == "vi"
          ? "/usr/share/doc/maint-guide-" + name + "/maint-guide." + name + ".txt.gz"
          : "/usr/share/debian-reference/debian-reference." + name + ".txt.gz";
  return icu::UnicodeString::fromUTF8(squeeze_spaces_and_rules(read_file(path)));
}

}  // namespace

std::string read_file(const std::string& path) {
  gzFile file = gzopen(path.c_str(), "rb");
  if (file == nullptr) throw std::runtime_error(path + " is missing; ./dev bench installs it");
  std::string content;
  char buffer[65536];
  for (int count = 0; (count = gzread(file, buffer, sizeof buffer)) > 0;) {
    content.append(buffer, static_cast<size_t>(count));
  }
  gzclose(file);
  return content;
}

std::string standard_headers() {
  constexpr size_t kBytes = 1200000;
  const std::filesystem::path folder = std::filesystem::path(STANDARD_HEADERS_DIR) / "bits";
  const std::set<std::filesystem::path> paths(std::filesystem::directory_iterator(folder), {});
  std::string content;
  for (const auto& path : paths) {
    if (content.size() < kBytes) content += read_file(path);
  }
  return content;
}

Text from_utf8(const std::string& utf8, size_t most_units) {
  return from_icu(
      icu::UnicodeString::fromUTF8(utf8).tempSubString(0, static_cast<int32_t>(most_units)));
}

const Text& text(const std::string& name) {
  static std::map<std::string, Text> loaded;
  if (!loaded.contains(name)) loaded[name] = from_icu(load(name));
  return loaded[name];
}

const std::u16string& large_text(size_t units) {
  static std::u16string large;
  if (large.size() == units) return large;
  large.clear();
  large.reserve(units);
  while (large.size() < units) {
    for (const char* name : kTextNames) large.append(text(name).utf16, 0, units - large.size());
  }
  return large;
}

std::vector<Text> needles(const std::string& text_name, size_t units, size_t count) {
  const std::u16string& haystack = text(text_name).utf16;
  const auto is_inside = [&](size_t at) {
    return U16_IS_TRAIL(haystack[at]) || u_getCombiningClass(haystack[at]) != 0;
  };
  std::mt19937_64 random(units);
  std::vector<Text> drawn;
  while (drawn.size() < count) {
    const size_t start = random() % (haystack.size() - units);
    if (is_inside(start) || is_inside(start + units)) continue;
    drawn.push_back(from_icu({&haystack[start], static_cast<int32_t>(units)}));
  }
  return drawn;
}

std::vector<Text> common_letters(const std::string& text_name, size_t count) {
  std::map<char16_t, size_t> counts;
  for (const char16_t unit : text(text_name).utf16) counts[unit] += u_isalpha(unit) != 0 ? 1 : 0;
  std::multimap<size_t, char16_t, std::greater<>> by_count;
  for (const auto& [letter, times] : counts) by_count.emplace(times, letter);
  std::vector<Text> letters;
  for (const auto& [times, letter] : by_count) {
    if (letters.size() < count) letters.push_back(from_icu(icu::UnicodeString(letter)));
  }
  return letters;
}

const Text& host_document() {
  static const Text document = [] {
    constexpr int32_t kUnits = 900000;
    icu::UnicodeString units = load("ru");
    while (units.length() < kUnits) units += icu::UnicodeString(units);
    return from_icu(units.tempSubString(0, kUnits));
  }();
  return document;
}

std::vector<Text> host_needles(size_t units) {
  std::vector<Text> drawn = needles("ru", units, 64);
  std::erase_if(drawn, [](const Text& one) { return one.utf8.find('\n') != std::string::npos; });
  drawn.resize(std::min<size_t>(drawn.size(), 6));
  return drawn;
}

}  // namespace bench
