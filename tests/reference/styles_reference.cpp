#include "styles_reference.hpp"

#include <unicode/uchar.h>

#include <regex>

namespace test {
namespace {

// A for a capital, a for a small letter, 1 for a digit, m for a mark and _ for what joins words.
char kind_of(int32_t c) {
  if (c < 0) return '?';
  if (c == '_' || c == '-' || c == ' ') return '_';
  if ((U_GET_GC_MASK(c) & U_GC_M_MASK) != 0) return 'm';
  if (u_isUUppercase(c) != 0 || u_istitle(c) != 0) return 'A';
  return u_isULowercase(c) != 0 ? 'a' : u_isdigit(c) != 0 ? '1' : '?';
}

std::vector<CodePoints> words_in(const CodePoints& name) {
  std::string kinds;
  for (const int32_t c : name) kinds += kind_of(c);
  // Each match is the end of a word, and then what joins it to the next.
  static const std::regex kCut("[^_](_+)(?=[^_])|[a1]m*()(?=A)|Am*()(?=Am*a)");
  std::vector<CodePoints> words;
  ptrdiff_t start = 0;
  for (std::sregex_iterator cut(kinds.begin(), kinds.end(), kCut), end; cut != end; ++cut) {
    const ptrdiff_t next = cut->position() + cut->length();
    words.emplace_back(name.begin() + start, name.begin() + next - cut->length(1));
    start = next;
  }
  words.emplace_back(name.begin() + start, name.end());
  return words;
}

}  // namespace

std::vector<Query> styles_of(const Query& query, const CodePoints& meant) {
  const std::vector<CodePoints> words = words_in(meant);
  std::vector<Query> styles;
  for (const CodePoints& joiner :
       {CodePoints{}, CodePoints{'_'}, CodePoints{'-'}, CodePoints{' '}}) {
    CodePoints joined = words[0];
    for (size_t index = 1; index < words.size(); ++index) {
      joined.insert(joined.end(), joiner.begin(), joiner.end());
      joined.insert(joined.end(), words[index].begin(), words[index].end());
    }
    // Halves of a code point that meet in this way are still two, which no needle can say.
    if (decode(encode(joined, query.needle.encoding)) != joined) continue;
    styles.push_back({encode(joined, query.needle.encoding),
                      query.flags & ~uint32_t{SKF_ANY_STYLE | SKF_ESCAPES}, 0,
                      query.word_characters});
  }
  return styles;
}

}  // namespace test
