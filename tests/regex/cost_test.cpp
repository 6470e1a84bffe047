// What a regex may cost, on counted work.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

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
  uint64_t count = GetParam().matches;
  const skf_status verdict = skf_count(pattern.get(), &text, nullptr, &count);
  EXPECT_TRUE(verdict == SKF_OK || (verdict == SKF_ERROR_TOO_COSTLY && GetParam().may_be_refused))
      << verdict;
  EXPECT_EQ(count, GetParam().matches);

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

TEST(RegexLimits, RefuseOnlyAnAttemptThatHasToLookTooFar) {
  const std::u16string units = cycled(u"a", 18000000);
  const FlatText flat(units);
  const skf_text& text = flat;
  const skipfind::Pattern pattern(u"a.*", SKF_REGEX);
  uint64_t count = 0;
  EXPECT_EQ(skf_count(pattern.get(), &text, nullptr, &count), SKF_ERROR_TOO_COSTLY);
  EXPECT_EQ(pattern.find(text, skf_range{0, 9}), (skf_range{0, 9}));
  EXPECT_EQ(skipfind::Pattern(u"\\w+\\(", SKF_REGEX).count(text), 0U);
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

TEST_F(RegexFinder, ARequiredLiteralSparesPcre2TheRest) {
  for (const char16_t* regex : {u"\\w+_finder_\\w+", u"TODO|FIXME", u"\\d{4}", u"(?i)^\\s*zebra",
                                u"(?<=#)\\w+", u"\\w+(?=;)"}) {
    type(regex);
    const uint64_t before = finder_.context().work.regex;
    work_to_count();
    EXPECT_LE(finder_.context().work.regex - before, 1U) << testing::PrintToString(regex);
    // Look-ahead is tried at the end.
  }
}

TEST_F(RegexFinder, ALongAttemptPausesAndIsSharedByEveryQuestion) {
  type(u"(?s)one.*?END");
  text_ += u"END";
  int calls = 1;
  while (finder_.count(FlatText(text_), 1000, progress_) == SKF_PENDING) ++calls;
  EXPECT_GT(calls, 50);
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

}  // namespace
}  // namespace test
