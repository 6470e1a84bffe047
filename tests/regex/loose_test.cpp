// Loose regexes: their three laws, and the rest of their rules against a plain reference.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "../../plugin_api/src/boundary.hpp"
#include "checks.hpp"
#include "compile.hpp"
#include "cut_text.hpp"
#include "regex_choices.hpp"

namespace test {
namespace {

TEST(LooseRegex, OfEscapedTextFindsWhatTheLiteralDoes) {
  const uint64_t count = seeds(2500);
  uint64_t compared = 0;
  for (uint64_t seed = 0; seed < count; ++seed) {
    Choices choices(seed);
    CodePoints alphabet = choices.alphabet();
    std::erase_if(alphabet, [](int32_t c) { return c == '\n' || c == '\r' || c == 0xFFFD; });
    alphabet.push_back('a');
    const CodePoints letters = choices.text(alphabet, choices.up_to(150));
    CodePoints needle = choices.needle(alphabet, letters);
    std::erase_if(needle, [](int32_t c) { return c < 0 || (c >= 0xD800 && c < 0xE000); });
    needle.resize(std::min<size_t>(needle.size(), 12));
    CodePoints regex;
    for (const int32_t c : needle) {
      if (c > ' ' && c < 0x7F && std::isalnum(c) == 0) regex.push_back('\\');
      regex.push_back(c);
    }
    const uint32_t flags = (loose_flags(choices) & ~uint32_t{SKF_ESCAPES | SKF_ANY_NEWLINE}) |
                           (choices.one_in(5) ? uint32_t{SKF_SMART_CASE} : 0);
    const Units text = encode(letters, choices.encoding());
    const Query query = {encode(regex, choices.encoding()), flags};
    if (needle.empty()) continue;
    const Query literal = {encode(needle, SKF_UTF16), flags & ~SKF_REGEX};
    const skf_pattern pattern = {compile_with_any_tuning(query, choices)};
    const skf_range within =
        choices.one_in(2) ? skf_range{0, text.length()} : choices.range_in(text.length());
    CutText host(text, choices.cuts(text.length()));
    const Ranges set = match_set(reference_occurrences(literal, text).value(), within, 0);
    ASSERT_NO_THROW(check_regex_calls(&pattern, host.text(), within, set, 1 + choices.below(4)))
        << "seed " << seed << ", " << within << ", " << describe(query, text);
    ++compared;
  }
  EXPECT_GE(compared, count * 9 / 10);
}

TEST(LooseRegex, FindsTheSameInBothNormalForms) {
  const uint64_t count = seeds(2000);
  uint64_t with_matches = 0;
  uint64_t skipped = 0;
  for (uint64_t seed = 0; seed < count; ++seed) {
    Choices choices(seed);
    const CodePoints alphabet = choices.alphabet();
    const Query query = {encode(made_up_loose_regex(choices, alphabet), SKF_UTF16),
                         (loose_flags(choices) | SKF_CANONICAL) & ~uint32_t{SKF_WHOLE_GRAPHEME}};
    CodePoints letters;
    for (uint64_t left = choices.below(20); left > 0; --left)
      letters.push_back(choices.among(alphabet));
    // A virama between a Greek letter and its accent stands alone only in NFD, as matches.md says.
    if (characters_of(in_normal_form(letters, true), query.flags).size() !=
        characters_of(in_normal_form(letters, false), query.flags).size()) {
      ++skipped;
      continue;
    }
    // Each edge is told by the decomposed length of what comes before it.
    const auto edges_in = [&](bool composed) {
      const CodePoints text = in_normal_form(letters, composed);
      const Units units = encode(text, SKF_UTF8);
      const auto place = [&](uint64_t offset) {
        return in_normal_form(decode(units.bytes.substr(0, offset)), false).size();
      };
      Ranges edges;
      for (const skf_range match : find_all(query, units))
        edges.push_back({place(match.start), place(match.end)});
      return edges;
    };
    ASSERT_EQ(edges_in(true), edges_in(false))
        << "seed " << seed << ", " << describe(query, encode(letters, SKF_UTF8));
    with_matches += edges_in(true).empty() ? 0 : 1;
  }
  EXPECT_GE(with_matches, count / 3);
  EXPECT_LE(skipped, count / 100);
}

TEST(LooseRegex, StaysLinear) {
  const auto work_for = [](std::u16string_view regex, uint32_t flags, std::u16string_view unit,
                           size_t repeats) {
    std::u16string text;
    for (; repeats > 0; --repeats) text += unit;
    const skf::search::PatternRef pattern =
        skf::compile(Query{regex, flags | SKF_REGEX}.as_struct());
    EXPECT_NE(pattern->traits[SKF_UTF16].flags & SKF_TRAIT_LINEAR, 0U);
    const skipfind::FlatText flat(text);
    skf::search::Context context;
    skf::search::Walk walk = pattern->walk_through({0, text.size()});
    skf::search::Sink sink;
    pattern->with_cursor(flat, context,
                         [&](skf::search::Cursor& cursor) { cursor.find(walk, sink); });
    return context.work.regex;
  };
  for (const uint32_t flags : {uint32_t{SKF_IGNORE_ACCENTS | SKF_IGNORE_CASE | SKF_FULL_FOLD},
                               uint32_t{SKF_CANONICAL | SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES}}) {
    for (const char16_t* regex : {u"(?:s|ss|e)+\\d", u".*\\d|.", u"\\w(?=.*\\d)", u"(?<=^\\d.*).",
                                  u"(?>.|ss)+ \\d", u" \\d|."}) {
      for (const char16_t* unit :
           {u"e\u0301", u"ß", u"s", u"\u0301", u"\u00AD", u" ", u"e\u200D "}) {
        EXPECT_LT(work_for(regex, flags, unit, seeds(24000)),
                  14 * work_for(regex, flags, unit, seeds(3000)))
            << describe({regex, flags}, unit);
      }
    }
  }
}

TEST(LooseRegex, FollowsItsRulesInMadeUpSearches) {
  const uint64_t count = seeds(5000);
  uint64_t compared = 0;
  for (uint64_t seed = 0; seed < count; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(compared +=
                    check_made_up_loose_regex(choices, seed % 10 == 0 ? 200 : 30) ? 1 : 0)
        << "seed " << seed;
  }
  std::cout << compared << " of " << count << " regexes were compared\n";
  EXPECT_GE(compared, count * 80 / 100);
}

TEST(LooseRegex, FollowsItsRulesInMadeUpStoriesOfAFinder) {
  const uint64_t count = seeds(150);
  uint64_t compared = 0;
  for (uint64_t seed = 0; seed < count; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(compared += check_made_up_story(choices, Needles::kLooseRegex))
        << "seed " << seed;
  }
  EXPECT_GE(compared, count * kStepsInAStory * 70 / 100);
}

TEST(LooseRegex, SwitchesBetweenItsFoldsAndReadsDecomposedSets) {
  constexpr uint32_t kAccents = SKF_REGEX | SKF_IGNORE_ACCENTS;
  EXPECT_EQ(find_all({u"e(?i)e", kAccents}, u"éÉ Ée e\u0301E\u0300"), (Ranges{{0, 2}, {6, 10}}));
  EXPECT_EQ(find_all({u"[e\u0301]", SKF_REGEX | SKF_CANONICAL}, u"e é e\u0301"),
            (Ranges{{2, 3}, {4, 6}}));
  EXPECT_EQ(find_all({u"[i]+", SKF_REGEX | SKF_IGNORE_CASE | SKF_TURKIC}, u"iİIı"),
            (Ranges{{0, 2}}));
  EXPECT_EQ(find_all({u"\\d", SKF_REGEX | SKF_IGNORE_VARIANTS}, u"4٤"), (Ranges{{0, 1}, {1, 2}}));
  EXPECT_EQ(find_all({u"^a\\Kb", SKF_REGEX | SKF_IGNORE_TYPOGRAPHY}, u"\uFEFFa\u00ADb\u00AD"),
            (Ranges{{3, 4}}));
}

}  // namespace
}  // namespace test
