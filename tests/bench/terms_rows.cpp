// Many words at once, as terms and as a regex.
#include <algorithm>
#include <random>
#include <set>
#include <skipfind/skipfind.hpp>
#include <span>
#include <unordered_set>

#include "hyperscan_peer.hpp"
#include "regex_peers.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;
using Words = std::vector<std::string>;

constexpr const char* kTexts[] = {"en", "de", "ru", "c++"};

// Different ones of four letters or more, drawn from these texts, with the longest first so that a
// regex prefers what the terms do.
Words words_from(std::span<const char* const> names, size_t count) {
  std::set<std::u16string> all;
  for (const char* name : names) {
    std::u16string word;
    for (const char16_t unit : text(name).utf16) {
      const bool is_letter = (unit | 0x20U) - u'a' < 26 || (unit >= 0xE0 && unit < 0x460);
      if (!is_letter && word.size() >= 4) all.insert(word);
      is_letter ? word.push_back(unit) : word.clear();
    }
  }
  std::vector<std::u16string> drawn;
  std::sample(all.begin(), all.end(), std::back_inserter(drawn), count, std::mt19937(count));
  std::ranges::stable_sort(drawn, std::greater(), &std::u16string::size);
  Words words;
  for (const std::u16string& word : drawn) {
    std::string& utf8 = words.emplace_back();
    for (const char16_t unit : word) {
      if (unit >= 0x80) utf8 += static_cast<char>(0xC0 | unit >> 6);
      utf8 += static_cast<char>(unit < 0x80 ? unit : 0x80 | (unit & 0x3F));
    }
  }
  return words;
}

std::string joined(const Words& words, char separator) {
  std::string all;
  for (const std::string& word : words) all += word + separator;
  all.pop_back();
  return all;
}

Job count_job(const std::string& needle, uint32_t flags, const std::string& units) {
  return [pattern = Pattern(needle, flags), &units] { return pattern.count(FlatText(units)); };
}

// PCRE2 refuses a regex of more, and so do we.
constexpr size_t kMostInARegex = 1000;

// Takes the longest word at each start, in the plainest way.
uint64_t count_by_set(const Words& words, std::string_view units) {
  const std::unordered_set<std::string_view> set(words.begin(), words.end());
  const size_t longest = std::ranges::max(words, {}, &std::string::size).size();
  uint64_t count = 0;
  while (!units.empty()) {
    size_t length = std::min(longest, units.size());
    while (length > 0 && !set.contains(units.substr(0, length))) --length;
    count += length != 0 ? 1 : 0;
    units.remove_prefix(std::max<size_t>(length, 1));
  }
  return count;
}

void check_count(const Words& words, uint32_t flags, const std::string& units, const Job& ours) {
  const uint64_t expected = words.size() > kMostInARegex
                                ? count_by_set(words, units)
                                : pcre2_match_set(joined(words, '|'), flags != 0, false, units)();
  if (ours() != expected) throw std::runtime_error("miscounted " + words[0] + " and other words");
}

std::vector<Duel> against_hyperscan(const Words& words, const std::string& units) {
  std::vector<Duel> duels;
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}}) {
    // Without Unicode's case, which it could not take as literals, it has the easier job.
    const Job peer = hyperscan_words(words, flags != 0, units);
    const auto length = static_cast<double>(units.size());
    duels.push_back(
        {count_job(joined(words, '\n'), flags | SKF_ANY_TERM, units), peer, length, false});
    check_count(words, flags, units, duels.back().ours);
    if (words.size() > kMostInARegex) break;
    duels.push_back({count_job(joined(words, '|'), flags | SKF_REGEX, units), peer, length, false});
    check_count(words, flags, units, duels.back().ours);
  }
  return duels;
}

}  // namespace

void add_terms_rows() {
  const Row few = {"words-few", "2 to 64 words, against Hyperscan", Goal::kMeanAtLeast, 1, true};
  const Row many = {"words-many", "1,000 to 10,000 words, against Hyperscan", Goal::kMeanAtLeast,
                    0.6, true};
  const Row whole = {"words-whole", "those as whole words, against anywhere", Goal::kMeanAtLeast,
                     0.6};
  for (const size_t count : {2, 4, 8, 16, 32, 64, 1000, 3000, 10000}) {
    for (const char* const& name : kTexts) {
      const std::string cell = std::to_string(count) + '/' + name;
      // No one text has ten thousand.
      const auto words = [&name, count] {
        return words_from(count > 3000 ? std::span(kTexts) : std::span<const char* const>(&name, 1),
                          count);
      };
      add_duels(count <= 64 ? few : many, cell,
                [words, &name] { return against_hyperscan(words(), text(name).utf8); });
      add_duels(whole, cell, [words, &name] {
        const std::string list = joined(words(), '\n');
        const std::string& units = text(name).utf8;
        return std::vector{Duel{count_job(list, SKF_ANY_TERM | SKF_WHOLE_WORD, units),
                                count_job(list, SKF_ANY_TERM, units),
                                static_cast<double>(units.size()), false}};
      });
    }
  }
  add_figure(
      {"words-compile", "compiling 100,000 words and a first search, ms", Goal::kEachAtMost, 1000},
      "random", [] {
        std::minstd_rand random(1);
        std::string list;
        for (int count = 1; count < 900000; ++count)
          list += count % 9 == 0 ? '\n' : static_cast<char>('a' + random() % 26);
        return 1000 * seconds_for([&] {
                 Pattern(list, SKF_ANY_TERM | SKF_IGNORE_CASE).count(FlatText("a line"));
               });
      });
}

}  // namespace bench
