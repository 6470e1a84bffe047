// Regexes and replacements with known answers, in both encodings and cut at every offset.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "cut_text.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

struct Case {
  const char* name;
  std::u16string text;
  std::u16string needle;
  uint32_t flags;
  Ranges matches;  // In UTF-16 units.
  std::optional<skf_range> within{};
  const char16_t* replacement = nullptr;  // A template, for a regex.
  std::u16string result{};
  uint32_t replacement_flags = 0;
  std::u16string line_end{};
};

void PrintTo(const Case& one, std::ostream* out) { *out << one.name; }

const Case kCases[] = {
    {"dollar_appends_once", u"a\nb", u"$", SKF_REGEX, {{1, 1}, {3, 3}}, {}, u";", u"a;\nb;"},
    {"caret_on_empty_lines",
     u"a\n\nb",
     u"^",
     SKF_REGEX,
     {{0, 0}, {2, 2}, {3, 3}},
     {},
     u"> ",
     u"> a\n> \n> b"},
    {"dot_star_once_a_line",
     u"ab\ncd",
     u".*",
     SKF_REGEX,
     {{0, 2}, {3, 5}},
     {},
     u"<$0>",
     u"<ab>\n<cd>"},
    {"lookahead_at_offset_zero", u"xyx", u"(?=x)", SKF_REGEX, {{0, 0}, {2, 2}}, {}, u"-", u"-xy-x"},
    {"dollar_crlf_once",
     u"a\r\nb",
     u"$",
     SKF_REGEX,
     {{1, 1}, {4, 4}},
     {},
     u"!",
     u"a!\r\nb!",
     0,
     u"\r\n"},
    {"dot_does_not_eat_cr", u"k\r\nkz\r\n", u"k.$", SKF_REGEX, {{3, 5}}},
    {"explicit_crlf_still_matches", u"a\r\nb", u"a\\r\\n", SKF_REGEX, {{0, 3}}},
    {"newline_in_replacement",
     u"a;b\r\nc",
     u";",
     SKF_REGEX,
     {{1, 2}},
     {},
     u"\\n",
     u"a\r\nb\r\nc",
     0,
     u"\r\n"},
    {"dot_takes_whole_pair",
     u"\U0001D11E\nab",
     u"^.$",
     SKF_REGEX,
     {{0, 2}},
     {},
     u"($0)",
     u"(\U0001D11E)\nab"},
    {"word_boundary_non_ascii", u"été variété", u"\\bété\\b", SKF_REGEX, {{0, 3}}},
    {"replace_one_with_lookbehind",
     u"7 #7",
     u"(?<=#)7",
     SKF_REGEX,
     {{3, 4}},
     skf_range{3, 4},
     u"8",
     u"7 #8"},
    {"groups_with_lookahead",
     u"f(x) g",
     u"(\\w)(?=\\()",
     SKF_REGEX,
     {{0, 1}},
     {},
     u"$1_",
     u"f_(x) g"},
    {"caret_not_at_search_start", u"ab\ncd", u"^.", SKF_REGEX, {{3, 4}}, skf_range{1, 5}},
    {"caret_first_selected_line",
     u"a\nb\nc\nd",
     u"^",
     SKF_REGEX,
     {{2, 2}, {4, 4}},
     skf_range{2, 5},
     u"#",
     u"a\n#b\n#c\nd"},
    {"selection_grows",
     u"a,b,c,d,e",
     u",",
     SKF_REGEX,
     {{3, 4}, {5, 6}},
     skf_range{2, 7},
     u",\\n",
     u"a,b,\nc,\nd,e"},
    {"previous_takes_whole_run", u"12 345", u"\\d+", SKF_REGEX, {{0, 2}, {3, 6}}},
    {"previous_all_on_a_line", u"x-y", u"[xy]", SKF_REGEX, {{0, 1}, {2, 3}}},
    {"previous_backreference", u"abbc", u"(\\w)\\1", SKF_REGEX, {{1, 3}}},
    {"braced_group_then_digit", u"5k", u"(\\d)k", SKF_REGEX, {{0, 2}}, {}, u"${1}000", u"5000"},
    {"bare_group_then_digit", u"5k", u"(\\d)k", SKF_REGEX, {{0, 2}}, {}, u"$1000", u"5000"},
    {"named_group", u"k=v", u"(?<a>\\w)=(?<b>\\w)", SKF_REGEX, {{0, 3}}, {}, u"$<b>=${a}", u"v=k"},
    {"backslash_group", u"ab", u"(a)(b)", SKF_REGEX, {{0, 2}}, {}, u"\\2$1", u"ba"},
    {"unset_group_is_empty",
     u"5 -6",
     u"(-)?(\\d)",
     SKF_REGEX,
     {{0, 1}, {2, 4}},
     {},
     u"$2$1",
     u"5 6-"},
    {"dollar_then_group", u"@w", u"@(\\w)", SKF_REGEX, {{0, 2}}, {}, u"$$$1", u"$w"},
    {"upper_non_ascii",
     u"año maß",
     u"\\w+",
     SKF_REGEX,
     {{0, 3}, {4, 7}},
     {},
     u"\\U$0",
     u"AÑO MASS"},
    {"lower_then_title", u"мИР", u"(\\w+)", SKF_REGEX, {{0, 3}}, {}, u"\\L\\u$1", u"Мир"},
    {"per_segment",
     u"old-Key OLD-KEY",
     u"old-key",
     SKF_IGNORE_CASE,
     {{0, 7}, {8, 15}},
     {},
     u"new-name",
     u"new-Name NEW-NAME",
     SKF_KEEP_CASE},
    {"per_word_not_per_position",
     u"Red Car",
     u"red car",
     SKF_IGNORE_CASE,
     {{0, 7}},
     {},
     u"yellow bus",
     u"Yellow Bus",
     SKF_KEEP_CASE},
    {"caseless_first_character",
     u"  END",
     u" +end",
     SKF_REGEX | SKF_IGNORE_CASE,
     {{0, 5}},
     {},
     u"stop",
     u"STOP",
     SKF_KEEP_CASE},
    {"replacement_holds_needle", u"id id", u"id", 0, {{0, 2}, {3, 5}}, {}, u"idid", u"idid idid"},
    {"empty_needle", u"ab", u"", 0, {}, {}, u"x", u"ab"},
    {"smart_case_escape", u"LOG1 log2", u"log\\S", SKF_REGEX | SKF_SMART_CASE, {{0, 4}, {5, 9}}},
    {"smart_case_in_class", u"Bar bar", u"[BC]ar", SKF_REGEX | SKF_SMART_CASE, {{0, 3}}},
    {"whole_word_alternation",
     u"on one buff ff",
     u"on|ff",
     SKF_REGEX | SKF_WHOLE_WORD,
     {{0, 2}, {12, 14}}},
    {"whole_word_tries_longer", u"int", u"in|int", SKF_REGEX | SKF_WHOLE_WORD, {{0, 3}}},
    {"whole_lines_selected",
     u"a\nb\nc",
     u"^",
     SKF_REGEX,
     {{0, 0}, {2, 2}},
     skf_range{0, 4},
     u"#",
     u"#a\n#b\nc"},
    {"range_ends_inside_a_word",
     u"abcd(",
     u"\\w+(?=\\w*\\()",
     SKF_REGEX,
     {{0, 2}},
     skf_range{0, 2}},
    {"trailing_space_keeps_lines", u"a \n\nb", u"\\s+$", SKF_REGEX, {{1, 2}}, {}, u"", u"a\n\nb"},
    {"empty_beside_a_match",
     u"baac",
     u"a*",
     SKF_REGEX,
     {{0, 0}, {1, 3}, {4, 4}},
     {},
     u"X",
     u"XbXcX"},
    {"keep_out", u"v=1 v=2", u"v=\\K\\d", SKF_REGEX, {{2, 3}, {6, 7}}, {}, u"[$0]", u"v=[1] v=[2]"},
    {"no_cased_letter",
     u"x 42",
     u"42",
     SKF_IGNORE_CASE,
     {{2, 4}},
     {},
     u"answer",
     u"x answer",
     SKF_KEEP_CASE},
    {"camel_case",
     u"oldName OldName OLDNAME",
     u"oldname",
     SKF_IGNORE_CASE,
     {{0, 7}, {8, 15}, {16, 23}},
     {},
     u"NewTitle",
     u"newTitle NewTitle NEWTITLE",
     SKF_KEEP_CASE},
    {"newline_takes_a_whole_crlf", u"a\r\nb\rc", u"\\w\\n", SKF_REGEX, {{0, 3}, {3, 5}}},
    {"class_stays_on_its_line", u"a\nb,", u"[^,]+", SKF_REGEX, {{0, 1}, {2, 3}}},
    {"across_lines", u"a\nb,", u"[^,]+", SKF_REGEX | SKF_ACROSS_LINES, {{0, 3}}},
    {"line_after_the_last_end", u"a\n", u"^$", SKF_REGEX, {{2, 2}}},
    {"look_behind_stays_on_its_line", u"a\nb b", u"(?<=\\s)b", SKF_REGEX, {{4, 5}}},
    {"nested_look_behind", u"abcd", u"(?<=(?<=(?<=a)b)c)d", SKF_REGEX, {{3, 4}}},
    {"smart_case_ignores_names",
     u"AB",
     u"(?<Name>\\x61)\\p{Lu}",
     SKF_REGEX | SKF_SMART_CASE,
     {{0, 2}}},
    {"recursion_ends_inside_a_word", u"aabb", u"a(?R)?b", SKF_REGEX | SKF_WHOLE_WORD, {{0, 4}}},
    {"crlf_blank_lines",
     u"a\r\n\r\nb\r\n",
     u"^\\s*\\r?\\n",
     SKF_REGEX,
     {{3, 5}},
     {},
     u"",
     u"a\r\nb\r\n"},
    {"no_dollar_inside_crlf",
     u"car\r\nx",
     u"car\\r?$",
     SKF_REGEX,
     {{0, 3}},
     {},
     u"bus",
     u"bus\r\nx"},
    {"no_text_end_inside_crlf", u"a\r\n", u"a\\r?\\Z", SKF_REGEX, {{0, 1}}},
    {"lf_of_crlf_is_found", u"a\r\nb\nc", u"(?<=\\r)\\n", SKF_REGEX, {{2, 3}}},
    {"empty_regex", u"ab", u"", SKF_REGEX, {}},
};

class KnownRegexes : public testing::TestWithParam<Case> {};
INSTANTIATE_TEST_SUITE_P(Regex, KnownRegexes, testing::ValuesIn(kCases),
                         testing::PrintToStringParamName());

TEST_P(KnownRegexes, GiveTheirMatchesAndResults) {
  const Case& one = GetParam();
  const bool is_regex = (one.flags & SKF_REGEX) != 0;
  for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
    const auto convert = [&](const std::u16string& units) {
      return encode(decode(units), encoding);
    };
    const auto moved = [&](skf_range range) {
      return skf_range{convert(one.text.substr(0, range.start)).length(),
                       convert(one.text.substr(0, range.end)).length()};
    };
    const Query query = {convert(one.needle), one.flags};
    const Units text = convert(one.text);
    const skf_range within = moved(one.within.value_or(skf_range{0, one.text.size()}));
    Ranges expected = one.matches;
    std::ranges::transform(expected, expected.begin(), moved);
    if (is_regex) {
      EXPECT_EQ(ranges_of(reference_regex(query, text, within)), expected);
    }
    const skipfind::Pattern pattern(query.as_struct());
    for (uint64_t cut = 0; cut <= text.length(); ++cut) {
      CutText host(text, {cut});
      check_regex_calls(pattern.get(), host.text(), within, expected, 1);
    }
    if (one.replacement == nullptr) continue;
    const Replacement replacement = {
        one.replacement, one.replacement_flags | (is_regex ? uint32_t{SKF_TEMPLATE} : 0U),
        one.line_end};
    EXPECT_EQ(replace_all(query, replacement, text, within).bytes, convert(one.result).bytes);
  }
}

TEST(RegexText, IllFormedUnitsAreSeenAsReplacementCharacters) {
  EXPECT_EQ(find_all({u"a\\x{FFFD}+", SKF_REGEX}, "a\xFF\xE2\x82!"), (Ranges{{0, 4}}));
  EXPECT_EQ(find_all({u"\uFFFD", SKF_REGEX}, u"a\xD800"), (Ranges{{1, 2}}));
}

TEST(RegexText, AWholeWordCanStartInsideALeadingRepeatThatFailed) {
  EXPECT_EQ(find_all({"[^a]+(|\\KB)", SKF_REGEX | SKF_WHOLE_WORD}, "ac "), (Ranges{{2, 3}}));
}

TEST(RegexText, RepeatedClustersGiveBackOneFlagAtATime) {
  EXPECT_EQ(find_all({u"^\\X*(?=🇫🇷)", SKF_REGEX}, u"a🇩🇪🇫🇷"), (Ranges{{0, 5}}));
}

TEST(RegexProblems, HaveASentenceAndAPlace) {
  const std::tuple<std::string, skf_range, const char*> cases[] = {
      {"a\\", {1, 2}, "end of pattern"},
      {"+", {0, 1}, "repeatable"},
      {"é(b|(c)", {2, 8}, "parenthesis"},
      {"ab)c", {2, 3}, "parenthesis"},
      {"é[a-", {2, 5}, "]"},
      {"a\\G", {1, 3}, "\\G"},
      {"é\\C", {2, 4}, "\\C"},
      {"a(?C1)", {1, 4}, "Callouts"},
      {"a(*SKIP)b", {1, 8}, "Verbs"},
      {"(*CRLF)a", {0, 7}, "Verbs"},
      {"é\xFF", {2, 3}, "stray byte"}};
  for (const auto& [regex, where, words] : cases) {
    const auto problem = skipfind::problem_with(skipfind::make_query(regex, SKF_REGEX)).value();
    EXPECT_EQ(problem.status, SKF_ERROR_SYNTAX) << regex;
    EXPECT_EQ(problem.where, where) << regex;
    EXPECT_NE(problem.message.find(words), std::string::npos) << problem.message;
    EXPECT_EQ(problem.message.back(), '.');
  }
  EXPECT_EQ(skipfind::problem_with(skipfind::make_query(u"🐍\\G", SKF_REGEX)).value().where,
            (skf_range{2, 4}));
  for (const char* harmless : {"\\\\G", "\\Q\\G(*F)\\E", "[(*F)]", "(?x)a#\\G", "(*pla:a)"}) {
    EXPECT_FALSE(skipfind::problem_with(skipfind::make_query(harmless, SKF_REGEX))) << harmless;
  }
}

TEST(RegexProblems, IncludeFlagsAndLimits) {
  const auto problem_of = [](const std::u16string& needle, uint32_t flags) {
    return skipfind::problem_with(skipfind::make_query(needle, flags)).value();
  };
  for (const uint32_t flag :
       {SKF_FULL_FOLD, SKF_TURKIC, SKF_CANONICAL, SKF_OVERLAPPING, SKF_OPEN_END}) {
    EXPECT_EQ(problem_of(u"a", SKF_REGEX | flag).status, SKF_ERROR_UNSUPPORTED);
  }
  EXPECT_EQ(problem_of(cycled(u"a", 40000), SKF_REGEX).status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem_of(cycled(u"a", 20000), SKF_REGEX).status, SKF_ERROR_LIMIT);
  EXPECT_FALSE(skipfind::problem_with(skipfind::make_query(cycled(u"word|", 10000), SKF_REGEX)));
  const auto overlong = problem_of(u"\\ta" + cycled(u"\u0301", 64), SKF_ESCAPES | SKF_CANONICAL);
  EXPECT_EQ(overlong.status, SKF_ERROR_LIMIT);
  EXPECT_EQ(overlong.where.start, 2U);
}

}  // namespace
}  // namespace test
