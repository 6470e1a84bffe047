#include "styles/words.hpp"

#include <algorithm>

#include "unicode/case.hpp"
#include "unicode/properties.hpp"

namespace skf::styles {
namespace {

bool is_joiner(char32_t code_point) { return std::ranges::count(kJoiners, code_point) != 0; }

// `rest` starts with the code point in question. Marks are passed over, so that a decomposed name
// is cut as the composed one is.
bool case_starts_word(char32_t previous, std::span<const char32_t> rest) {
  if (!unicode::is_capital(rest[0])) return false;
  if (unicode::is_small(previous) || unicode::is_decimal_digit(previous)) return true;
  const auto next = std::find_if_not(rest.begin() + 1, rest.end(), unicode::is_mark);
  return unicode::is_capital(previous) && next != rest.end() && unicode::is_small(*next);
}

}  // namespace

std::vector<Word> words_of(std::span<const char32_t> name) {
  std::vector<Word> words;
  size_t start = 0;
  size_t end = 0;  // Of the word so far, less any joiners after it.
  char32_t previous = 0;
  for (size_t at = 0; at < name.size(); ++at) {
    const char32_t base_before = previous;
    if (!unicode::is_mark(name[at])) previous = name[at];
    if (is_joiner(name[at])) continue;
    if (end != 0 && (end != at || case_starts_word(base_before, name.subspan(at)))) {
      words.push_back(name.subspan(start, end - start));
      start = at;
    }
    end = at + 1;
  }
  words.push_back(name.subspan(start));
  return words;
}

}  // namespace skf::styles
