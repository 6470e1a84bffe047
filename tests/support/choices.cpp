#include "choices.hpp"

#include <utility>

#include <algorithm>

namespace test {
namespace {

CodePoints of(std::u32string_view letters) { return {letters.begin(), letters.end()}; }

const std::vector<CodePoints>& families() {
  static const std::vector<CodePoints> kFamilies = {
      of(U"ab"),
      of(U"aAbB _-"),
      of(U"sSßẞſtﬅﬆfﬀiﬁ"),
      of(U"kK\u212Aå\u212BÅa\u030A"),
      of(U"iIİı\u0307\u0323\u0301íＩ"),
      of(U"eEéÉè\u0301\u0300\u0323\u0302ệ\u0327øoØ"),
      of(U"σςΣι\u0345ᾳᾼΐ\u0308\u0301\u0344α\u1FBE"),
      of(U"иИйЙуўіїѝе ё\u0306\u0308оО\u1C82тТ\u1C84рР"),
      of(U"\u1100\u1161\u11A8가각간\u11AB\u1102ㄱ\uFFA1"),
      of(U"かカｶがガ\u3099\uFF9Eゝヽヾゞー"),
      of(U"नमस\u094D\u093C\u0929\u0947\u200D\u0951"),
      of(U"\u0DD9\u0DCF\u0DCA\u0DDC\u0DDD\u0C46\u0C56\u0C48\u0B47\u0B3E"),
      of(U"กาน\u0E38\u0E48\u0E33\u0F71\u0F72\u0F73\u0F74\u0F40"),
      of(U"a \u00A0\u3000\u00AD\u200B\uFEFF'’-–\"“\u2000"),
      of(U"a\r\n\u2028\u2029\t\u0301"),
      of(U"🇦🇧👩🏽🚒\u200D\uFE0F\u0600a"),
      of(U"朋友你好用写ですーPy，"),
      of(U"𐐀𐐨𞤀𞤢\U0001D15E\U0001D157\U0001D165\U0002F800丽"),
      of(U"=≠\u0338<שׁש\u05C1\u05B4ب\u064E"),
      of(U"\\nu{}0AD8tr"),
      of(U"ab  \t\n\r\u00A0\u2028\u0085\u0301´\u200B"),
      of(U"ab\uFE0F\U000E0100\u200C\u200E\u0640\u034F\u2065\U000E0FFF\u1160\u0301\n"),
      of(U"fiﬁﬃﬀ.…‥2²½⁄1kg㎏ǆdzž𝐟ⓕ"),
      of(U"\uFDFA\u0635\u0644\u0649\u064A\u06CC\uFEFB\u0627\u0671\u0626\u0654 \u0629\u0647"),
      of(U"aeæÆǽœo4٤४𝟒'ʼっつッツｯ\u0301ൽല\u0D4D"),
      of(U"\u0C95\u0CC6\u0CC2\u0CD5\u0CCA\u0CCB\u0CC7"),
      of(U"하학교ㄱㅏㅎ\u1112\u1161\u11A8㉻"),
      of(U"\u0161\u6161a\u0100\u0001"),
      {'a', 0xD83D, 0xDC0D, 0x1F40D, 0xFFFD, 0x301, 0xAD},
      {'a', -1 - 0xE2, -1 - 0x82, -1 - 0xAC, -1 - 0xF0, -1 - 0x9F, -1 - 0xC0, 0x20AC, 0xAD, 0x301},
  };
  return kFamilies;
}

}  // namespace

uint32_t Choices::flags() {
  if (one_in(8)) return one_in(2) ? SKF_IGNORE_CASE : 0;
  const uint64_t odds = 2 + below(5);
  uint32_t flags = one_in(2) ? SKF_IGNORE_CASE : 0;
  for (uint32_t flag = SKF_SMART_CASE; flag <= SKF_ESCAPES; flag <<= 1) {
    if (one_in(odds)) flags |= flag;
  }
  if (one_in(odds)) flags |= SKF_SMART_CANONICAL;
  // Each fold has a table that is slow to make and is never freed, so only some are combined.
  constexpr uint32_t kForProse[] = {
      0,
      0,
      0,
      SKF_ANY_SPACING,
      SKF_IGNORE_INVISIBLES,
      SKF_COMPATIBILITY,
      SKF_IGNORE_VARIANTS,
      SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES | SKF_COMPATIBILITY | SKF_IGNORE_VARIANTS};
  return flags | among(kForProse) | (one_in(3) ? uint32_t{SKF_OPEN_END} : 0U);
}

CodePoints Choices::alphabet() {
  CodePoints letters;
  do {
    const CodePoints& family = among(families());
    for (uint64_t count = 2 + below(family.size()); count > 0; --count) {
      letters.push_back(among(family));
    }
  } while (one_in(3) && letters.size() < 40);
  if (one_in(16)) letters.push_back(static_cast<int32_t>(below(0x20000)));
  return letters;
}

CodePoints Choices::text(const CodePoints& alphabet, size_t length) {
  CodePoints text;
  const size_t period = one_in(4) ? 1 + below(5) : SIZE_MAX;
  const bool with_runs = one_in(4);
  while (text.size() < length) {
    if (text.size() >= period && !one_in(64)) {
      text.push_back(text[text.size() - period]);
    } else {
      // Around 64, where most of the limits lie.
      const int32_t letter = among(alphabet);
      const size_t run = letter == ' ' && length > 200 && one_in(3) ? 1020 : 60;
      text.insert(text.end(), with_runs && one_in(12) ? run + below(10) : 1, letter);
    }
  }
  return text;
}

CodePoints Choices::needle(const CodePoints& alphabet, const CodePoints& haystack) {
  const size_t length = 1 + below(one_in(6) ? 150 : 5);
  if (haystack.empty() || one_in(5)) return text(alphabet, std::min<size_t>(length, 4));
  const size_t start = below(haystack.size());
  CodePoints needle(haystack.data() + start,
                    haystack.data() + std::min(haystack.size(), start + length));
  if (one_in(3)) needle[below(needle.size())] = among(alphabet);
  return needle;
}

CodePoints Choices::terms(const CodePoints& alphabet, const CodePoints& haystack) {
  CodePoints lines;
  CodePoints last;
  for (uint64_t count = 2 + below(one_in(30) && haystack.size() < 100 ? 400
                                  : one_in(5)                         ? 30
                                                                      : 4);
       count > 0; --count) {
    const skf_range part = range_in(last.size());
    const CodePoints related(last.data() + (one_in(2) ? 0 : part.start), last.data() + part.end);
    CodePoints term = last.empty() || one_in(2) ? needle(alphabet, haystack) : related;
    if (one_in(8) && last.size() < 20) term.insert(term.end(), last.begin(), last.end());
    lines.insert(lines.end(), term.begin(), term.end());
    if (one_in(4)) lines.push_back('\r');
    if (count > 1 || one_in(2)) lines.push_back('\n');
    last = term;
  }
  return lines;
}

uint32_t Choices::flags_for_terms() {
  const uint32_t all = one_in(2) ? flags() : flags() & (SKF_IGNORE_CASE | SKF_WHOLE_WORD);
  return (all & ~uint32_t{SKF_OVERLAPPING | SKF_OPEN_END}) | SKF_ANY_TERM;
}

uint32_t Choices::flags_for_typos() {
  return (flags_for_terms() & ~uint32_t{SKF_ANY_TERM | SKF_ESCAPES}) | SKF_TYPOS;
}

uint32_t Choices::flags_for_styles() {
  return (flags_for_terms() & ~uint32_t{SKF_ANY_TERM}) | SKF_ANY_STYLE;
}

CodePoints Choices::alphabet_for_words() {
  CodePoints letters = one_in(4) ? CodePoints() : alphabet();
  const CodePoints more = of(one_in(3) ? U"aB _-1" : one_in(2) ? U"abcdefgh  " : U"a .");
  letters.insert(letters.end(), more.begin(), more.end());
  return letters;
}

CodePoints Choices::text_with_variants(const CodePoints& alphabet, const CodePoints& phrase,
                                       size_t length) {
  CodePoints whole;
  for (const size_t longest_gap = one_in(3) ? 60 : 3; whole.size() < length;) {
    CodePoints variant = phrase;
    for (uint64_t typos = below(4); typos > 0 && variant.size() > 1; --typos) {
      const auto place = variant.begin() + static_cast<ptrdiff_t>(below(variant.size() - 1));
      const uint64_t kind = below(4);
      if (kind == 0) std::iter_swap(place, place + 1);
      if (kind == 1) place[static_cast<ptrdiff_t>(below(2))] = among(alphabet);
      if (kind == 2) variant.erase(place + static_cast<ptrdiff_t>(below(2)));
      if (kind == 3) variant.insert(place + static_cast<ptrdiff_t>(below(3)), among(alphabet));
    }
    if (one_in(4)) variant = in_normal_form(variant, one_in(2));
    const CodePoints space(below(3) != 0 ? 1 : 0, one_in(6) ? '\n' : ' ');
    const CodePoints gap = text(alphabet, below(longest_gap));
    for (const CodePoints* part : {&std::as_const(variant), &space, &gap, &space})
      whole.insert(whole.end(), part->begin(), part->end());
  }
  return whole;
}

std::vector<uint64_t> Choices::cuts(uint64_t length) {
  constexpr uint64_t kLongestSpans[] = {0, 1, 3, 20, 300, 3000};
  const uint64_t longest = among(kLongestSpans);
  std::vector<uint64_t> cuts;
  for (uint64_t at = 0; longest != 0 && at < length; at += 1 + below(longest)) {
    cuts.insert(cuts.end(), one_in(16) ? 2 : 1, at);
  }
  return cuts;
}

}  // namespace test
