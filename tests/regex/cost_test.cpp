// What a regex may cost, on counted work.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "../../plugin_api/src/boundary.hpp"
#include "compile.hpp"
#include "cut_text.hpp"
#include "finder/finder.hpp"
#include "hard_regexes.hpp"

namespace test {

void PrintTo(const HardRegex& hard, std::ostream* out) { *out << hard.name; }

namespace {

using skipfind::FlatText;

class Hard : public testing::TestWithParam<HardRegex> {};
INSTANTIATE_TEST_SUITE_P(Regex, Hard, testing::ValuesIn(kHardRegexes),
                         testing::PrintToStringParamName());

TEST_P(Hard, EndsInTheSameAnswerOrRefusalWithAndWithoutABudget) {
  const std::u16string units = GetParam().text();
  const FlatText flat(units);
  const skf_text& text = flat;
  const skipfind::Pattern pattern(GetParam().regex, SKF_REGEX);
  uint64_t count = UINT64_MAX;
  const skf_status verdict = skf_count(pattern.get(), &text, nullptr, &count);
  EXPECT_TRUE(verdict == SKF_OK || (verdict == SKF_ERROR_TOO_COSTLY && GetParam().may_be_refused))
      << verdict;
  EXPECT_EQ(count, verdict == SKF_OK ? GetParam().matches : UINT64_MAX);

  skipfind::Finder finder;
  finder.set_pattern(pattern);
  skf_progress progress = {sizeof progress, 0, 0, 0};
  skf_status status = SKF_PENDING;
  while (status == SKF_PENDING) status = skf_finder_count(finder.get(), &text, 1000, &progress);
  EXPECT_EQ(status, verdict);
  EXPECT_TRUE(status != SKF_OK || progress.matches == GetParam().matches);

  finder.reset();
  EXPECT_EQ(finder.count(FlatText(u"")).matches, pattern.count(FlatText(u"")));
}

TEST(RegexLimits, AnAttemptThatTheAutomatonDecidesHasNone) {
  const std::u16string units = cycled(u"ab", 20000000);
  EXPECT_EQ(skipfind::Pattern(u"(?:ab)+", SKF_REGEX).find(FlatText(units)),
            (skf_range{0, units.size()}));
}

TEST(RegexLimits, ARecursionThatTakesNoTextIsRefused) {
  EXPECT_THROW(skipfind::Pattern(u"(?R)?a", SKF_REGEX).count(FlatText(u"a")), skipfind::Error);
}

TEST(RegexLimits, OnWorkCanBeLifted) {
  const std::u16string units = cycled(u"a", 17) + u"!";
  const auto count = [&](uint32_t flags) {
    const skf_pattern pattern = {skf::compile(skipfind::make_query(uR"((a+)+\1$)", flags),
                                              skf::regex::Tuning{.most_debt = 1000000})};
    const FlatText flat(units);
    uint64_t matches = 1;
    return std::pair(skf_count(&pattern, &static_cast<const skf_text&>(flat), nullptr, &matches),
                     matches);
  };
  EXPECT_EQ(count(SKF_REGEX).first, SKF_ERROR_TOO_COSTLY);
  EXPECT_EQ(count(SKF_REGEX | SKF_NO_WORK_LIMIT), (std::pair<skf_status, uint64_t>(SKF_OK, 0)));
  EXPECT_EQ(skipfind::Pattern(u"a!", SKF_NO_WORK_LIMIT).count(FlatText(units)), 1U);
}

TEST(RegexGrowth, OfTheUsualSearchForRepeatedLinesIsQuadraticAndNotCubic) {
  const auto work_for = [](char16_t lines) {
    std::u16string units = u"twice\r\n";
    for (char16_t line = 0; line < lines; ++line)
      units += {static_cast<char16_t>(u'一' + line), u'\r', u'\n'};
    units += u"twice";
    skf::finder::Finder finder;
    finder.set_pattern(
        skf::compile(skipfind::make_query(uR"((?s)^(.*?)$\s+?^(?=.*^\1$))", SKF_REGEX)));
    skf_progress progress{};
    finder.count(FlatText(units), 0, progress);
    EXPECT_EQ(progress.matches, 1U);
    return finder.context().work.regex;
  };
  EXPECT_LT(work_for(400), 20 * work_for(100));
}

// Where `read` is slower than the budget, every call is out of time as soon as it has begun.
TEST(RegexBudgets, LeaveProgressToEveryCallHoweverSlowTheHost) {
  for (const auto& [regex, flags, expected] :
       {std::tuple{u"[ab]++", SKF_REGEX | SKF_WHOLE_WORD, 1U}, {uR"([\s\S]|a)", SKF_REGEX, 12U}}) {
    static uint64_t now = 0;
    CutText host(u"abababababab", CutText::every(1, 12), 1);
    host.tamper = [](skf_span*, int32_t count, uint32_t) { return now += 1000, count; };
    skf::finder::Finder finder({.clock = [] { return now; }});
    finder.set_pattern(skf::compile(skipfind::make_query(regex, static_cast<uint32_t>(flags))));
    skf_progress progress{};
    int calls = 1;
    for (size_t reads = 0; finder.count(host.text(), 1, progress) == SKF_PENDING;
         reads = host.reads) {
      ASSERT_LT(++calls, 200);
      EXPECT_LE(host.reads - reads, 16U);
    }
    EXPECT_EQ(progress.matches, expected);
  }
}

// Each would be quadratic or worse in a plain backtracker, or in an automaton that starts afresh
// for each match or each of the finder's blocks.
TEST(RegexGrowth, IsLinearInTheText) {
  const std::tuple<const char16_t*, const char16_t*, uint32_t> cases[] = {
      {uR"(\w*[^A-Z]|[A-Z])", u"A", 0},
      {uR"(a(?=.*z))", u"a", 0},
      {uR"(a(?!(?:aa)*y))", u"a", 0},
      {uR"((?<=^a*)a)", u"a", 0},
      {uR"((?<!y(?:a|b)*)a)", u"ab", 0},
      {uR"((?:(?>a|b)+)+y|z)", u"ab", 0},
      {uR"((?>(?:ab)+)y|z)", u"ab", 0},
      {uR"((?:a*)*(?=y)|z)", u"a", 0},
      {uR"((?s)a.*(?:y|x{2})|z)", u"a\n", 0},
      {uR"((a+)+\B|z)", u"a", SKF_WHOLE_WORD},
      {uR"([a ]+\Ka\B|z)", u"a ", SKF_WHOLE_WORD},
      {uR"(\Ga(?=(?:aa)*a?z))", u"a", 0},
      {uR"((?=(?=(?:ab)*z)(?<=^(?:ab)*))a)", u"ab", 0},
      {uR"((\w*)([^A-Z])y|([A-Z]))", u"A", 0}};
  for (const auto& one : cases) {
    const auto& regex = std::get<0>(one);
    const auto work_for = [&](size_t length) {
      const uint32_t flags = std::get<2>(one);
      const std::u16string units = cycled(std::get<1>(one), length) + u"z";
      skf::finder::Finder finder({.min_block_units = 1024});
      finder.set_pattern(skf::compile(skipfind::make_query(regex, SKF_REGEX | flags)));
      skf_progress progress{};
      finder.count(FlatText(units), 0, progress);
      std::span<const skf_change> batch;
      for (skf::Range starts = {0, UINT64_MAX};
           finder.changes(FlatText(units), nullptr, starts, 0, batch) == SKF_PENDING;) {
      }
      return finder.context().work.regex;
    };
    EXPECT_LT(work_for(160000), 12 * work_for(20000)) << testing::PrintToString(regex);
  }
}

class RegexFinder : public testing::Test {
 protected:
  void type(std::u16string_view regex) {
    finder_.set_pattern(skf::compile(skipfind::make_query(regex, SKF_REGEX)));
  }

  template <class Call>
  uint64_t work_of(Call call) {
    const uint64_t before = finder_.context().work.total();
    call();
    return finder_.context().work.total() - before;
  }

  uint64_t work_to_count() {
    return work_of([&] { finder_.count(FlatText(text_), 0, progress_); });
  }

  static uint64_t slow_clock() { return now += 100; }
  static inline uint64_t now = 0;

  std::u16string text_ =
      cycled(u"one(two) three four five six seven eight nine ten eleven twelve\n", 4096000);
  skf_progress progress_{};
  skf::finder::Finder finder_{{.clock = slow_clock}};
};

TEST_F(RegexFinder, HighlightsChangesAndEditsCostLittleOfAScan) {
  type(u"\\w+\\W");
  size_t count = 0;
  const uint64_t visible = work_of([&] {
    finder_.visible(FlatText(text_), {2048000, 2048640}, 0, {}, count);
  });
  EXPECT_EQ(count, 110U);
  skf::Range starts = {2048000, 2048001};
  std::span<const skf_change> batch;
  EXPECT_LE(work_of([&] { finder_.changes(FlatText(text_), nullptr, starts, 0, batch); }), visible);
  EXPECT_EQ(batch.size(), 1U);
  const uint64_t scan = work_to_count();
  EXPECT_LT(visible, scan / 1000);

  text_.insert(1024000, u"x ");
  finder_.edited(std::array{skf_edit{1024000, 0, 2}});
  EXPECT_LT(work_to_count(), scan / 15);
  EXPECT_EQ(progress_.matches, 64000U * 11 + 1);
}

TEST_F(RegexFinder, ARequiredLiteralSparesTheEnginesTheRest) {
  for (const char16_t* regex : {u"\\w+_finder_\\w+", u"TODO|FIXME", u"\\d{4}", u"(?i)^\\s*zebra",
                                u"(?<=#)\\w+", u"\\w+(?=;)"}) {
    type(regex);
    // An engine spends at least six ticks on a unit.
    EXPECT_LT(work_to_count(), text_.size()) << testing::PrintToString(regex);
  }
}

TEST_F(RegexFinder, ALongAttemptPausesAndIsSharedByEveryQuestion) {
  type(uR"((?s)one(?:\W+\w+)*?\nEND)");
  text_ += u"END";
  int calls = 1;
  while (finder_.count(FlatText(text_), 100, progress_) == SKF_PENDING) ++calls;
  EXPECT_GT(calls, 20);
  skf_hit hit{};
  const uint64_t steps = finder_.context().work.regex;
  EXPECT_EQ(finder_.next(FlatText(text_), 0, 0, 0, hit), SKF_OK);
  EXPECT_LT(finder_.context().work.regex - steps, steps / 1000);
  EXPECT_EQ(hit.match, (skf_range{0, text_.size()}));
}

TEST_F(RegexFinder, AnEditFarAheadSpoilsTheAttemptThatLookedThere) {
  type(u"(?s)\\Aone(?=.*END)");
  work_to_count();
  EXPECT_EQ(progress_.matches, 0U);
  finder_.edited(std::array{skf_edit{text_.size(), 0, 3}});
  text_ += u"END";
  work_to_count();
  EXPECT_EQ(progress_.matches, 1U);
}

TEST_F(RegexFinder, AnEditFarBehindSpoilsTheAttemptThatLookedThere) {
  type(uR"((?s)(?<=\AGO.*)END)");
  text_ += u"END";
  work_to_count();
  EXPECT_EQ(progress_.matches, 0U);
  finder_.edited(std::array{skf_edit{0, 0, 2}});
  text_.insert(0, u"GO");
  work_to_count();
  EXPECT_EQ(progress_.matches, 1U);
}

TEST_F(RegexFinder, AnEditFarBehindSpoilsEveryBlockThatReliedOnAnEarlierLook) {
  type(uR"((?s)(?<=BEGIN.*)\w+)");
  text_ = cycled(u"abc def        \n", 320000);
  skf_hit hit{};
  EXPECT_EQ(finder_.next(FlatText(text_), 0, SKF_ANY_OCCURRENCE, 0, hit), SKF_NOT_FOUND);
  work_to_count();
  text_.insert(0, u"BEGIN           ");
  finder_.edited(std::array{skf_edit{0, 0, 16}});
  work_to_count();
  EXPECT_EQ(progress_.matches, 40000U);
}

TEST_F(RegexFinder, OneThatIsPlainTextRunsAsThatText) {
  for (const char16_t* regex : {u"seven", u"(?i)SEVEN", uR"((one\(two\)))"}) {
    type(regex);
    work_to_count();
    EXPECT_EQ(progress_.matches, 64000U);
  }
  EXPECT_EQ(finder_.context().work.regex, 0U);
}

}  // namespace
}  // namespace test
