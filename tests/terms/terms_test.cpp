// Several terms at once.
#include <gtest/gtest.h>

#include <functional>
#include <skipfind/skipfind.hpp>

#include "../search/case.hpp"
#include "compile.hpp"
#include "cut_text.hpp"
#include "finder/finder.hpp"
#include "hard_inputs.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

const Case kCases[] = {
    {"longest_first",
     u"new york news newer",
     u"new\nnews\n\nnew york",
     SKF_ANY_TERM,
     {{0, 8}, {9, 13}, {14, 17}}},
    {"as_whole_words",
     u"in int inter Café",
     u"in\r\nint\r\ncafe",
     SKF_ANY_TERM | SKF_WHOLE_WORD | SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS,
     {{0, 2}, {3, 6}, {13, 17}}},
    {"a_shorter_one_where_the_longest_fails_an_edge",
     u"new yorker",
     u"new\nnew york",
     SKF_ANY_TERM | SKF_WHOLE_WORD,
     {{0, 3}}},
    {"smart_case_looks_at_the_whole_list",
     u"Cat cat Dog",
     u"cat\nDog",
     SKF_ANY_TERM | SKF_SMART_CASE,
     {{4, 7}, {8, 11}}},
    {"escapes_act_after_the_split", u"a\nb a", u"a\\nb\nz", SKF_ANY_TERM | SKF_ESCAPES, {{0, 3}}},
    {"only_empty_lines", u"a\n\n", u"\n\r\n", SKF_ANY_TERM, {}},
    {"a_kelvin_sign_is_a_k",
     u"sky s\u212Ay ſky",
     u"sky\nsea",
     SKF_ANY_TERM | SKF_IGNORE_CASE,
     {{0, 3}, {4, 7}, {8, 11}}},
};

INSTANTIATE_TEST_SUITE_P(Terms, Cases, testing::ValuesIn(kCases),
                         testing::PrintToStringParamName());

TEST(Terms, TellWhichLineMatched) {
  const Pattern pattern(u"\ncat\ncats\nCAT", SKF_ANY_TERM | SKF_IGNORE_CASE);
  const FlatText text(u"Cats");
  EXPECT_EQ(pattern.term_at(text, {0, 4}), 2U);
  EXPECT_EQ(pattern.term_at(text, {0, 3}), 1U);
  EXPECT_EQ(pattern.term_at(text, {0, 2}), std::nullopt);
  EXPECT_EQ(Pattern(u"\n\nats\n", SKF_ANY_TERM).term_at(text, {1, 4}), 2U);
  EXPECT_THROW(Pattern(u"a|b", SKF_REGEX).term_at(text, {1, 2}), skipfind::Error);
}

TEST(Terms, SayWhatIsWrong) {
  for (const uint32_t flag : {SKF_REGEX, SKF_OVERLAPPING, SKF_OPEN_END}) {
    EXPECT_EQ(skipfind::problem_with(skipfind::make_query(u"a\nb", SKF_ANY_TERM | flag))->status,
              SKF_ERROR_UNSUPPORTED);
  }
  const std::u16string list = u"\\t\r\nb" + cycled(u"\u0301", 64) + u"\nc";
  const auto overlong = skipfind::problem_with(
      skipfind::make_query(list, SKF_ANY_TERM | SKF_ESCAPES | SKF_CANONICAL));
  EXPECT_EQ(overlong->status, SKF_ERROR_LIMIT);
  EXPECT_EQ(overlong->where.start, 4U);
}

class TermsProperties : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(Targets, TermsProperties, OnEveryTarget::targets(), OnEveryTarget::name);

TEST_P(TermsProperties, HoldInMadeUpSearches) {
  static uint64_t seed = 0;
  for (const uint64_t end = seed + seeds(400); seed < end; ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(check_made_up_terms(choices, seed % 25 == 0 ? 3000 : 90)) << "seed " << seed;
  }
}

// Long enough terms that the table of grams has all its distances.
TEST_P(TermsProperties, HoldForAThousandWords) {
  static uint64_t seed = 0;
  for (const std::u32string_view letters : {U"abcdksK\u212A ", U"абвгАБ ", U"中文字𐐀𐐨"}) {
    Choices choices(++seed);
    const CodePoints alphabet(letters.begin(), letters.end());
    CodePoints text(5000);
    for (int32_t& letter : text) letter = choices.among(alphabet);
    CodePoints list;
    const uint64_t shortest = 3 + choices.below(3);
    for (int word = 0; word < 1000; ++word) {
      for (uint64_t left = shortest + choices.below(6); left > 0; --left)
        list.push_back(choices.among(alphabet));
      list.push_back('\n');
    }
    const uint32_t encoding = choices.encoding();
    const uint32_t flags = SKF_ANY_TERM | (choices.one_in(2) ? uint32_t{SKF_IGNORE_CASE} : 0);
    // The brute-force reference would take a minute.
    std::u16string regex = u"(?=.)(?:";
    std::vector<Query> terms = terms_of({encode(list, SKF_UTF16), SKF_ANY_TERM});
    std::ranges::stable_sort(terms, std::greater(),
                             [](const Query& term) { return decode(term.needle).size(); });
    for (const Query& term : std::span(terms).first(1000)) {
      regex.append(reinterpret_cast<const char16_t*>(term.needle.bytes.data()),
                   term.needle.length());
      regex += &term == &terms[999] ? u')' : u'|';
    }
    const Units units = encode(text, encoding);
    const Ranges expected = ranges_of(reference_regex(
        {regex, (flags & SKF_IGNORE_CASE) | SKF_REGEX}, units, {0, units.length()}));
    EXPECT_EQ(find_all({encode(list, encoding), flags}, units), expected);
    EXPECT_EQ(find_all({regex, (flags & SKF_IGNORE_CASE) | SKF_REGEX}, units), expected);
    EXPECT_FALSE(expected.empty());
  }
}

// Each start agrees with some term for a long way, so windows have to take over.
TEST(TermsWork, IsLinearForListsThatAreBuiltToCollide) {
  const std::u16string text = cycled(u"a", 99999) + u"b " + cycled(u"aa ", 99999);
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_ACCENTS}, uint32_t{SKF_WHOLE_WORD}}) {
    std::u16string list = u"a\n" + cycled(u"a", 20000) + u"b\n" + cycled(u"aa ", 20001) + u"c";
    for (size_t length = 2; length < 900; length += 3) list += u'\n' + cycled(u"aa ", length);
    skf::search::Context context;
    skf::search::Sink sink;
    const auto pattern = skf::compile(skipfind::make_query(list, SKF_ANY_TERM | flags));
    pattern->with_cursor(FlatText(text), context, [&](skf::search::Cursor& cursor) {
      skf::search::Walk walk = pattern->walk_through({0, text.size()});
      cursor.find(walk, sink);
    });
    EXPECT_LT(context.work.total() + context.edge_work, 30 * text.size()) << flags;
    // Lone letters and the long term, unless they must be words; then the longest phrase, in turn.
    EXPECT_EQ(sink.count, (flags == SKF_WHOLE_WORD ? 0U : 79999U + 1) + 112) << flags;
  }
}

// Following the long term from one start outlasts any budget, so a call that forgot what the last
// one had learned would move on by a few units only.
TEST(TermsWork, IsLinearWhenEveryCallRunsOutOfTime) {
  using skf::finder::Finder;
  const auto step = [](uint32_t how, Finder& finder, const skf_text& text) {
    skf_hit hit{};
    const skf_status status = finder.next(text, text.length - 1, how, 1, hit);
    const uint64_t start = text.length - ((how & SKF_BACKWARD) != 0 ? 2 : 1);
    EXPECT_TRUE(status == SKF_PENDING || hit.match == (skf_range{start, start + 1}));
    return status;
  };
  const std::function<skf_status(Finder&, const skf_text&)> calls[] = {
      std::bind_front(step, SKF_BACKWARD), std::bind_front(step, SKF_FORWARD),
      std::bind_front(step, SKF_BACKWARD | SKF_ANY_OCCURRENCE),
      [](Finder& finder, const skf_text& text) {
        skf_progress progress{};
        const skf_status status = finder.count(text, 1, progress);
        EXPECT_TRUE(status == SKF_PENDING || progress.matches == text.length);
        return status;
      }};
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_ACCENTS}}) {
    for (const size_t length : {5000, 40000}) {
      const std::u16string list = u"a\n" + cycled(u"a", length / 2) + u"b";
      const std::u16string text = cycled(u"a", length);
      const auto pattern = skf::compile(skipfind::make_query(list, SKF_ANY_TERM | flags));
      for (const auto& call : calls) {
        static uint64_t now = 0;
        Finder finder({.clock = [] { return ++now; }});
        finder.set_pattern(pattern);
        skf_status status = SKF_PENDING;
        const auto is_cheap = [&] { return finder.context().work.total() < 40 * length; };
        while (status == SKF_PENDING && is_cheap()) status = call(finder, FlatText(text));
        EXPECT_EQ(status, SKF_OK) << flags << ", " << length << ", call " << &call - calls;
      }
    }
  }
}

TEST(TermsWork, GivesTheSameMatchesWhereWindowsTakeOver) {
  for (uint64_t seed = 0; seed < seeds(150); ++seed) {
    Choices choices(seed);
    const CodePoints alphabet = choices.alphabet();
    CodePoints text(300, 'a');
    const CodePoints rest = choices.text(alphabet, 600);
    text.insert(text.end(), rest.begin(), rest.end());
    CodePoints list = choices.terms(alphabet, rest);
    list.push_back('\n');
    list.insert(list.end(), 200, 'a');
    list.push_back('!');
    const uint32_t encoding = choices.encoding();
    ASSERT_NO_THROW(check_query({encode(list, encoding), choices.flags_for_terms()},
                                encode(text, encoding), choices))
        << "seed " << seed;
  }
}

}  // namespace
}  // namespace test
