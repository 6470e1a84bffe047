// Regexes that ignore accents, against the same ones that ignore only case.
#include <skipfind/skipfind.hpp>

#include "harness.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

struct Script {
  const char* text;
  // Two of its common words, and a range of its letters.
  std::u16string first, second, letters;
};

const Script kScripts[] = {
    {"fr", u"paquet", u"système", u"a-z"},  {"vi", u"trong", u"được", u"a-z"},
    {"vi-nfd", u"trong", u"khi", u"a-z"},   {"ru", u"пакет", u"файл", u"а-я"},
    {"ja", u"ファイル", u"設定", u"ァ-ヶ"}, {"c++", u"template", u"return", u"a-z"}};

// 1 and 2 stand for the words, and R for the range.
constexpr std::pair<const char*, std::u16string_view> kShapes[] = {
    {"word and more", u"1\\w*"},     {"either word", u"\\b(?:1|2)\\b"},
    {"before a word", u"\\w+\\s+2"}, {"two on a line", u"1.*2"},
    {"every word", u"\\w+"},         {"range", u"[R]{8,}"},
    {"number", u"\\d+\\.\\d+"},      {"doubled word", u"\\b(\\w+) \\g{-@}\\b"}};

std::u16string regex_for(std::u16string_view shape, const Script& script) {
  std::u16string regex;
  for (const char16_t unit : shape) {
    regex += unit == u'1'   ? script.first
             : unit == u'2' ? script.second
             : unit == u'R' ? script.letters
             : unit == u'@' ? u"1"
                            : std::u16string{unit};
  }
  return regex;
}

template <class Units>
Duel duel_for(const std::u16string& regex, const Units& units) {
  constexpr uint32_t kCaseless = SKF_REGEX | SKF_IGNORE_CASE;
  const auto count_job = [&](uint32_t flags) {
    return [pattern = Pattern(regex, flags), &units] { return pattern.count(FlatText(units)); };
  };
  return {count_job(kCaseless | SKF_IGNORE_ACCENTS), count_job(kCaseless),
          static_cast<double>(units.size()), false};
}

}  // namespace

void add_loose_regex_rows() {
  const Row row = {"regex-loose", "a regex that ignores accents, against the same one caseless",
                   Goal::kMeanAtLeast, 0.5, true};
  for (const Script& script : kScripts) {
    for (const auto& shape : kShapes) {
      add_duels(row, std::string(script.text) + '/' + shape.first, [&script, &shape] {
        const std::u16string regex = regex_for(shape.second, script);
        return std::vector{duel_for(regex, text(script.text).utf16),
                           duel_for(regex, text(script.text).utf8)};
      });
    }
  }
}

}  // namespace bench
