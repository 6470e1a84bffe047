#include "replace/keep_style.hpp"

#include "replace/keep_case.hpp"
#include "styles/words.hpp"
#include "text/decoded_text.hpp"
#include "unicode/characters.hpp"

namespace skf::replace {
namespace {

struct Style {
  CaseShape first_word;
  CaseShape other_words;
  std::optional<char32_t> joiner;
};

// The match is cut where the needle is, since nothing in "Pagesize" shows where its words meet.
Style style_of(std::span<const char32_t> match, const search::StyledWords& needle) {
  struct Part {
    Range range;
    size_t symbols_before;
    char32_t symbol;
  };
  text::DecodedText text{match};
  unicode::Characters characters(text, *needle.table);
  std::vector<Part> parts;
  size_t symbols = 0;
  for (decltype(characters)::Cursor cursor{0}; cursor.offset < text.length();) {
    const auto [range, folded] = characters.step<kForward>(cursor);
    if (!folded.empty()) parts.push_back({range, symbols, folded[0]});
    symbols += folded.size();
  }

  Style style;
  CaseShape whole;
  for (const Part& part : parts) {
    const char32_t base = match[static_cast<size_t>(part.range.start)];
    whole.add(base);
    if (part.symbols_before < needle.first_symbols) style.first_word.add(base);
    if (part.symbols_before + needle.last_symbols >= symbols) style.other_words.add(base);
    // A no-break space or a dash is kept as it is, but a line end would not do between all words.
    if (symbols > needle.all_symbols && part.symbols_before == needle.first_symbols)
      style.joiner = unicode::is_control(base) ? part.symbol : base;
  }

  // One capital could start a word or be all of it, as in getX and GET_X. The rest tells which.
  if (whole.shouts()) return {whole, whole, style.joiner};
  // A last word such as the 2 of page2 says nothing, and the new words must not run together.
  if (!style.other_words.has_case() && whole.has_case()) {
    style.other_words = style.first_word;
    style.other_words.starts_with_capital = style.first_word.starts_with_capital || !style.joiner;
  }
  return style;
}

}  // namespace

void append_in_style(std::span<const char32_t> new_text, std::span<const char32_t> match,
                     const search::StyledWords& needle, bool turkic, std::vector<char32_t>& out) {
  const Style style = style_of(match, needle);
  const std::vector<styles::Word> words = styles::words_of(new_text);
  style.first_word.apply(words[0], turkic, out);
  for (const styles::Word word : std::span(words).subspan(1)) {
    if (style.joiner) out.push_back(*style.joiner);
    style.other_words.apply(word, turkic, out);
  }
}

}  // namespace skf::replace
