// What each flag costs, from the first key on: a count with it, against one without.
#include <skipfind/skipfind.hpp>

#include "harness.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using Names = std::vector<std::string>;

constexpr uint32_t kDefaults = SKF_IGNORE_CASE | SKF_SMART_CANONICAL | SKF_ANY_NEWLINE;
constexpr uint32_t kAccents = SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS;
constexpr size_t kLengths[] = {1, 2, 4, 8, 16, 32};
constexpr size_t kNeedlesOfALength = 6;

struct Comparison {
  uint32_t flags;
  uint32_t plain_flags;
  Names texts = {std::begin(kTextNames), std::end(kTextNames)};
  bool needs_line_end = false;
};

template <class String>
Duel duel_of(const Comparison& comparison, const String& needle, const String& haystack) {
  const auto job = [&](uint32_t flags, uint32_t algorithm) -> Job {
    skf_query query = skipfind::make_query(needle, flags);
    query.algorithm = algorithm;
    return [pattern = skipfind::Pattern(query), &haystack] {
      return pattern.count(skipfind::FlatText(haystack));
    };
  };
  // The two sides find different things. Boyer-Moore over folded windows is the check instead.
  const Job ours = job(comparison.flags, SKF_ALGORITHM_AUTO);
  if (ours() != job(comparison.flags, SKF_ALGORITHM_BOYER_MOORE)())
    throw std::runtime_error("the algorithms disagree");
  return {ours, job(comparison.plain_flags, SKF_ALGORITHM_AUTO),
          static_cast<double>(haystack.size()), false};
}

// Those of one character are the text's commonest letters.
std::vector<Text> needles_for(const Comparison& comparison, const std::string& name,
                              size_t length) {
  if (!comparison.needs_line_end)
    return length == 1 ? common_letters(name, kNeedlesOfALength)
                       : needles(name, length, kNeedlesOfALength);
  // A needle is typed with LF, whatever the text has.
  std::vector<Text> drawn = needles(name == "c++-crlf" ? "c++" : name, length, 2000);
  std::erase_if(drawn, [](const Text& one) { return one.utf8.find('\n') == std::string::npos; });
  drawn.resize(std::min(drawn.size(), kNeedlesOfALength));
  return drawn;
}

// Each needle is a cell of its own, so that the row's worst is that of a single case.
void add_row(const Row& row, const Comparison& comparison, bool in_utf8) {
  for (const std::string& name : comparison.texts) {
    for (const size_t length : kLengths) {
      for (size_t number = 0; number < kNeedlesOfALength; ++number) {
        add_duels(row, name + '/' + std::to_string(length) + '/' + std::to_string(number), [=] {
          const std::vector<Text> drawn = needles_for(comparison, name, length);
          if (number >= drawn.size()) return std::vector<Duel>();
          return std::vector{in_utf8 ? duel_of(comparison, drawn[number].utf8, text(name).utf8)
                                     : duel_of(comparison, drawn[number].utf16, text(name).utf16)};
        });
      }
    }
  }
}

void add_rows(const std::string& key, const std::string& work, const Comparison& comparison,
              double mean, double mean_in_utf8, double worst) {
  const Goal goal = mean == 0 ? Goal::kNone : Goal::kMeanAtLeast;
  add_row({"flag-" + key + "16", work, goal, mean, true, worst}, comparison, false);
  add_row({"flag-" + key + "8", work + ", in UTF-8", goal, mean_in_utf8, true, worst}, comparison,
          true);
}

}  // namespace

void add_flag_rows() {
  add_rows("case", "caseless, against exact", {SKF_IGNORE_CASE, 0}, 0.85, 0.85, 0.4);
  add_rows("defaults", "the bars' defaults, against caseless", {kDefaults, SKF_IGNORE_CASE}, 0.85,
           0.85, 0.4);
  add_rows("word", "whole words, against anywhere",
           {SKF_WHOLE_WORD, 0, {"en", "de", "fr", "ru", "vi", "c++"}}, 0.75, 0.75, 0.25);
  add_rows("line", "a needle with a line end, against the same without ANY_NEWLINE",
           {kDefaults,
            kDefaults & ~uint32_t{SKF_ANY_NEWLINE},
            {"en", "fr", "ja", "ru", "c++", "c++-crlf"},
            true},
           0.8, 0.8, 0.4);
  add_rows("accents", "ignoring accents, against caseless", {kAccents, SKF_IGNORE_CASE}, 0.6, 0.5,
           0);
  add_rows("prose", "with typography, spacing, invisibles and compatibility too",
           {kAccents | SKF_IGNORE_TYPOGRAPHY | SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES |
                SKF_COMPATIBILITY,
            SKF_IGNORE_CASE},
           0, 0, 0);

  for (const auto& [name, word] :
       {std::pair<const char*, std::u16string>{"zh-cn", u"文件"}, {"ja", u"ファイル"}}) {
    add_duels({"flag-dictionary", "whole words in Chinese and Japanese, against anywhere"}, name,
              [name = name, word = word] {
                return std::vector{duel_of({SKF_WHOLE_WORD, 0}, word, text(name).utf16)};
              });
  }
}

}  // namespace bench
