// SKF_TYPOS: known answers, the reference, and counted work.
#include <skipfind/skipfind.hpp>

#include "marked.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

constexpr uint32_t kTypos = SKF_TYPOS | SKF_IGNORE_CASE;

std::string copies(size_t count, std::string_view part) {
  std::string whole;
  while (count-- > 0) whole += part;
  return whole;
}

TEST(Typos, AreFoundWithinTheAllowance) {
  const Marked cases[] = {
      {"receive", kTypos, "we ‹recieve› and ‹receive›, not remove"},
      {"John Smith", kTypos, "‹Jon Smyth›, Joan Smythe"},
      {"necessary", kTypos, "a ‹necessary› step"},
      {"cat", kTypos, "‹cat› cut cats"},
      {"form", kTypos, "‹from› ‹for› ‹forms› ‹farm› ‹ofrm› fomr2 inform"},
      {"abcdefg", kTypos, "‹abdcefg› badcefg"},
      {"abcdefgh", kTypos, "‹acbdfegh› ‹bacdefhg› badcfegh"},
      // No code point takes part in two typos: "ca" is three from "abc".
      {"wxyzcavu", kTypos, "wxyzabcvu"},
      {"Word", SKF_TYPOS, "‹word› ward"},
      {"one two", kTypos, "one\ntwo ‹one-two›"},
      {"a b", kTypos | SKF_ANY_SPACING, "a\nb ‹a \tb›"},
      {"résumé", kTypos | SKF_SMART_CANONICAL, "‹resume› ‹re\u0301sume\u0301s›"},
      {"strasse", kTypos | SKF_FULL_FOLD, "‹Straßen› ‹Strase›"},
      {"получить", kTypos, "‹Палучит› ‹поулчить›"},
      {"", kTypos, "a"}};
  for (const Marked& one : cases) expect_marked_matches(one);
}

TEST(Typos, RefuseWhatTheyCannotServe) {
  const auto problem_with = [](const std::string& needle, uint32_t flags) {
    return skipfind::problem_with(skipfind::make_query(needle, SKF_TYPOS | flags));
  };
  for (const uint32_t flag :
       {SKF_REGEX, SKF_ANY_TERM, SKF_ANY_STYLE, SKF_OVERLAPPING, SKF_OPEN_END})
    EXPECT_EQ(problem_with("word", flag).value().status, SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(problem_with("a\\nb", SKF_ESCAPES).value().status, SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(problem_with("a\\nb", SKF_ESCAPES).value().where, (skf_range{1, 3}));
  EXPECT_FALSE(problem_with(copies(64, "é"), 0));
  EXPECT_EQ(problem_with(copies(65, "a"), 0).value().status, SKF_ERROR_LIMIT);
  EXPECT_EQ(problem_with(copies(33, "é"), SKF_CANONICAL).value().status, SKF_ERROR_LIMIT);
}

TEST(Typos, ALongerNeedleMatchesWhereAShorterOneDidNot) {
  const std::string text = copies(20000, "filler ") + "nesesary";
  const std::string needle = "necessary";
  skipfind::Finder finder;
  for (size_t length = 1; length <= needle.size(); ++length) {
    finder.set_pattern(skipfind::Pattern(needle.substr(0, length), kTypos));
    EXPECT_EQ(finder.count(skipfind::FlatText(text)).matches, length == needle.size() ? 1U : 0U);
  }
  finder.set_pattern(skipfind::Pattern(needle, SKF_IGNORE_CASE | SKF_WHOLE_WORD));
  EXPECT_EQ(finder.count(skipfind::FlatText(text)).matches, 0U);
}

double work_per_unit(const std::string& needle, uint32_t flags, const std::string& units) {
  const skf::search::PatternRef pattern = skf::compile(skipfind::make_query(needle, flags));
  skf::search::Context context;
  skf::search::Walk walk = pattern->walk_through({0, units.size()});
  skf::search::Sink sink;
  pattern->with_cursor(skipfind::FlatText(units), context,
                       [&](skf::search::Cursor& cursor) { cursor.find(walk, sink); });
  return static_cast<double>(context.work.total() + context.edge_work) /
         static_cast<double>(units.size());
}

TEST(Typos, WorkOnPeriodicTextDoesNotGrowWithTheNeedle) {
  for (const uint32_t flags : {kTypos, kTypos | SKF_IGNORE_ACCENTS | SKF_ANY_SPACING}) {
    for (const std::string period : {"a", "-", "a ", "ab-"}) {
      const std::string text = copies(60000 / period.size(), period);
      for (const size_t length : {8, 32, 61}) {
        for (const char* ending : {"", "x", "xyz"}) {
          EXPECT_LT(work_per_unit(text.substr(0, length) + ending, flags, text), 12)
              << length << " of " << period << ending;
        }
      }
    }
  }
}

TEST(Typos, OrdinaryTextIsHardlyFolded) {
  Choices choices(1);
  std::string text(100000, ' ');
  for (char& unit : text)
    unit = choices.one_in(6) ? ' ' : static_cast<char>('a' + choices.below(26));
  for (const char* needle : {"word", "necessary", "the quick brown fox"})
    EXPECT_LT(work_per_unit(needle, kTypos | SKF_SMART_CANONICAL, text), 0.1) << needle;
}

// The command searches a stream in pieces, and trusts these.
TEST(Typos, HaveTraitsThatCoverACloserCandidateAround) {
  const Query query = {"a necessity", kTypos | SKF_ANY_SPACING};
  const std::string gap(1000, ' ');
  EXPECT_EQ(find_all(query, "a" + gap + "necessity"), (Ranges{{0, 1010}}));
  EXPECT_EQ(find_all(query, "necessity"), (Ranges{{0, 9}}));
  const skf_traits traits = skipfind::Pattern(query.as_struct()).traits(SKF_UTF8);
  EXPECT_EQ(traits.flags, uint32_t{SKF_TRAIT_BY_LINES | SKF_TRAIT_LINEAR});
  EXPECT_GT(traits.looks_behind, gap.size() + 1);
  EXPECT_LT(traits.looks_behind, UINT64_MAX);
  EXPECT_LT(traits.looks_ahead, UINT64_MAX);
}

class TypoProperties : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(Target, TypoProperties, OnEveryTarget::targets(), OnEveryTarget::name);

TEST_P(TypoProperties, MadeUpSearches) {
  size_t occurrences = 0;
  for (uint64_t seed = 0; seed < seeds(600); ++seed) {
    Choices choices(seed * 1000 + std::hash<std::string_view>()(GetParam()->name) % 1000);
    ASSERT_NO_THROW(occurrences += check_made_up_typos(choices, seed % 100 == 0 ? 5000 : 250))
        << "seed " << seed;
  }
  EXPECT_GT(occurrences, seeds(600));
}

TEST(Finder, FollowsTyposThroughMadeUpStories) {
  for (uint64_t seed = 0; seed < seeds(200); ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(check_made_up_story(choices, Needles::kTypos)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace test
