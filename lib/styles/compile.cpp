#include "styles/compile.hpp"

#include "base/error.hpp"
#include "literal/folded_needle.hpp"
#include "terms/strategy.hpp"

namespace skf::styles {

void compile(std::span<const Word> words, search::Pattern& pattern) {
  const Range needle = {
      0, static_cast<uint64_t>(words.back().data() - words[0].data()) + words.back().size()};
  if (pattern.has(SKF_OVERLAPPING | SKF_OPEN_END)) {
    throw Problem(SKF_ERROR_UNSUPPORTED, {},
                  "Several words in any naming style cannot overlap or have an open end.");
  }
  std::vector<char32_t> all;
  std::vector<Range> terms;
  const auto add_joined_by = [&](std::span<const char32_t> joiner) {
    const size_t start = all.size();
    for (const Word word : words) {
      if (all.size() != start) all.insert(all.end(), joiner.begin(), joiner.end());
      all.insert(all.end(), word.begin(), word.end());
    }
    terms.push_back({start, all.size()});
  };
  add_joined_by({});
  for (const char32_t& joiner : kJoiners) add_joined_by({&joiner, 1});

  try {
    terms::compile(all, terms, pattern.flags, terms::Preference::kLongest, pattern);
    auto table = unicode::FoldTable::shared(unicode::FoldOptions::from(pattern.flags, all));
    const auto symbols_in = [&](Word word) {
      return literal::fold({word.begin(), word.end()}, table.get()).size();
    };
    pattern.styled_words = {table, symbols_in(words[0]), symbols_in(words.back()),
                            symbols_in({all.data(), static_cast<size_t>(terms[0].end)})};
  } catch (Problem& problem) {
    problem.where = needle;
    throw;
  }
  pattern.only_term = 0;
}

}  // namespace skf::styles
