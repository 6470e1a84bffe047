#include "finder/finder.hpp"

#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "compile.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

using skipfind::Finder;
using skipfind::FlatText;
using skipfind::Pattern;

Ranges all_of(Finder& finder, std::u16string_view text) {
  return finder.visible(FlatText(text), {0, text.size()}).value();
}

TEST(Finder, AgreesWithAFreshSearchInMadeUpStories) {
  for (uint64_t seed = 0; seed < seeds(1200); ++seed) {
    SCOPED_TRACE(seed);
    Choices choices(seed);
    check_made_up_story(choices, Needles::kLiteral);
  }
}

TEST(Finder, PreviousWalksTheSameMatchesAsNext) {
  Finder finder;
  finder.set_pattern(Pattern(u"=="));
  const FlatText text(u"=====");
  EXPECT_EQ(finder.next(text, 5, SKF_BACKWARD).match, (skf_range{2, 4}));
  EXPECT_EQ(finder.next(text, 2, SKF_BACKWARD).match, (skf_range{0, 2}));
  EXPECT_EQ(finder.next(text, 0, SKF_BACKWARD).status, SKF_NOT_FOUND);
  EXPECT_TRUE(finder.next(text, 0, SKF_BACKWARD | SKF_WRAP).wrapped);
  finder.count(text);
  EXPECT_EQ(finder.next(text, 1, SKF_FORWARD).index, 1U);
  const Finder::Next hidden = finder.next(text, 1, SKF_ANY_OCCURRENCE);
  EXPECT_EQ(hidden.match, (skf_range{1, 3}));
  EXPECT_EQ(hidden.index, std::nullopt);
}

// The x sends a scan to the text's end in vain, so later scans note their dead ends. The long word
// is none.
TEST(Finder, ACountDoesNotCutTheNextMatchShort) {
  const std::u16string text = u"x one " + std::u16string(1000, u'a') + std::u16string(1000, u' ');
  Finder finder;
  finder.set_pattern(Pattern(u"x.*END|\\w+", SKF_REGEX));
  EXPECT_EQ(finder.count(FlatText(text)).matches, 3U);
  EXPECT_EQ(finder.next(FlatText(text), 6, SKF_FORWARD).match, (skf_range{6, 1006}));
}

// The first match lies many blocks after its attempt, and those blocks have no match of their own.
TEST(Finder, FindsAMatchThatKeepOutHasPutFarAhead) {
  const std::u16string gap(400000, u'b');
  const std::u16string text = u"a" + gap + u"Z" + gap + u"a";
  Finder finder;
  finder.set_pattern(Pattern(uR"(a.*\KZ|a)", SKF_REGEX));
  EXPECT_EQ(finder.count(FlatText(text)).matches, 2U);
  EXPECT_EQ(finder.next(FlatText(text), 400002, SKF_FORWARD).match, (skf_range{800002, 800003}));
  EXPECT_EQ(finder.next(FlatText(text), 300000, SKF_FORWARD).match, (skf_range{400001, 400002}));
}

// From the first closing quote, the x is inside quotes and is passed over. From the start it is
// not.
TEST(Finder, WrapsToAMatchThatTheSearchFromTheCaretSkipped) {
  const FlatText text(u"'a' x 'b'");
  Finder finder;
  finder.set_pattern(Pattern(u"'[^']*'(*SKIP)(*F)|x", SKF_REGEX));
  const auto hit = finder.next(text, 2, SKF_FORWARD | SKF_ANY_OCCURRENCE | SKF_WRAP);
  EXPECT_EQ(hit.match, (skf_range{4, 5}));
  EXPECT_TRUE(hit.wrapped);
}

TEST(Finder, AnEditBesideAMatchEndsOrMakesIt) {
  Finder finder;
  finder.set_pattern(Pattern(u"pen", SKF_WHOLE_WORD));
  EXPECT_EQ(finder.count(FlatText(u"a pen")).matches, 1U);
  finder.edited({5, 0, 1});
  EXPECT_EQ(finder.count(FlatText(u"a pens")).matches, 0U);
  finder.edited({5, 0, 1});
  EXPECT_EQ(finder.count(FlatText(u"a pen s")).matches, 1U);
}

TEST(Finder, ALongerNeedleCanMatchWhereItsPrefixDidNot) {
  Finder finder;
  finder.set_pattern(Pattern(u"stras", SKF_IGNORE_CASE | SKF_FULL_FOLD));
  EXPECT_EQ(finder.count(FlatText(u"Straße")).matches, 0U);
  finder.set_pattern(Pattern(u"strass", SKF_IGNORE_CASE | SKF_FULL_FOLD));
  EXPECT_EQ(finder.count(FlatText(u"Straße")).matches, 1U);
}

TEST(Finder, AnEditPairsUpDistantFlagsAnew) {
  std::u16string text = cycled(u"🇦", 400000) + u"🇧";
  Finder finder;
  finder.set_pattern(Pattern(u"🇦🇧", SKF_WHOLE_GRAPHEME));
  EXPECT_EQ(finder.count(FlatText(text)).matches, 0U);
  finder.edited({0, 2, 0});
  EXPECT_EQ(finder.count(FlatText(text.erase(0, 2))).matches, 1U);
}

TEST(Finder, ScopeFollowsEdits) {
  Finder finder;
  finder.set_pattern(Pattern(u"x"));
  finder.set_scope({{1, 2}, {2, 3}});
  finder.edited({1, 0, 1});  // At an edge, so it joins.
  EXPECT_EQ(all_of(finder, u"xxxxx"), (Ranges{{1, 2}, {2, 3}, {3, 4}}));
  finder.edited({0, 2, 2});  // Across an edge, so it does not.
  EXPECT_EQ(all_of(finder, u"xxxxx"), (Ranges{{2, 3}, {3, 4}}));
  finder.edited({1, 4, 0});  // Both ranges are emptied, and stay.
  EXPECT_EQ(all_of(finder, u"x"), Ranges{});
  finder.edited({1, 0, 1});
  EXPECT_EQ(all_of(finder, u"xx"), (Ranges{{1, 2}}));
}

// A text of any length that repeats one block, with one "needle" in each.
class RepeatingText {
 public:
  static constexpr uint64_t kBlock = 1 << 16;
  static constexpr uint64_t kNeedleAt = 100;

  RepeatingText() { block_.replace(kNeedleAt, 6, "needle"); }
  skf_text text(uint64_t length) {
    length_ = length;
    return {sizeof(skf_text), SKF_UTF8, length, this, read};
  }

 private:
  static int32_t read(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                      uint32_t /*capacity*/) {
    const auto& self = *static_cast<RepeatingText*>(host);
    const uint64_t at = offset % kBlock;
    const bool forward = direction == SKF_FORWARD;
    const uint64_t length =
        forward ? std::min(kBlock - at, self.length_ - offset) : (at == 0 ? kBlock : at);
    spans[0] = {self.block_.data() + (forward ? at : 0), static_cast<size_t>(length)};
    return 1;
  }

  std::string block_ = std::string(kBlock, '.');
  uint64_t length_ = 0;
};

TEST(Finder, CountsPastFourBillionUnits) {
  constexpr uint64_t kFar = uint64_t{1} << 32;
  RepeatingText host;
  const skf_text text = host.text(kFar + 3 * RepeatingText::kBlock);
  Finder finder;
  finder.set_pattern(Pattern("needle"));
  EXPECT_EQ(finder.count(text).matches, 65539U);
  const Finder::Next next = finder.next(text, kFar, SKF_FORWARD);
  EXPECT_EQ(next.match, (skf_range{kFar + 100, kFar + 106}));
  EXPECT_EQ(next.index, 65536U);
}

TEST(Finder, WorksAtTheEndOfTheLongestText) {
  RepeatingText host;
  const skf_text text = host.text(UINT64_MAX);
  const uint64_t last = UINT64_MAX - RepeatingText::kBlock + 1 + RepeatingText::kNeedleAt;
  for (const uint32_t flags : kKindsOfFlag) {
    Finder finder;
    finder.set_pattern(Pattern("needle", flags));
    EXPECT_EQ(finder.next(text, UINT64_MAX, SKF_BACKWARD).match.start, last);
    EXPECT_EQ(finder.next(text, last + 1, SKF_WRAP).match.start, RepeatingText::kNeedleAt);
    EXPECT_EQ(finder.visible(text, {last, UINT64_MAX}), (Ranges{{last, last + 6}}));
  }
}

TEST(Finder, TakesAHundredThousandEditsAndRangesAtOnce) {
  constexpr uint64_t kCursors = 100000;
  Finder finder;
  finder.set_pattern(Pattern(u"ab"));
  Ranges scope;
  std::vector<skf_edit> edits;
  for (uint64_t index = 0; index < kCursors; ++index) {
    scope.push_back({4 * index, 4 * index + 1});
    edits.push_back({4 * (kCursors - 1 - index) + 1, 0, 1});
  }
  finder.set_scope(scope);
  EXPECT_EQ(finder.count(FlatText(cycled(u"a ab", 4 * kCursors))).matches, 0U);
  finder.edited(edits.data(), edits.size());
  EXPECT_EQ(finder.count(FlatText(cycled(u"ab ab", 5 * kCursors))).matches, kCursors);
}

// The finder's savings, on counted work.
class FinderWork : public testing::Test {
 protected:
  void type(std::u16string_view needle, uint32_t flags = SKF_IGNORE_CASE) {
    finder_.set_pattern(skf::compile(skipfind::make_query(needle, flags)));
  }

  template <class Call>
  uint64_t work_of(Call call) {
    const auto so_far = [&] {
      return finder_.context().work.total() + finder_.context().edge_work;
    };
    const uint64_t before = so_far();
    call();
    return so_far() - before;
  }

  uint64_t work_to_count(uint64_t expected) {
    skf_progress progress{};
    const uint64_t work = work_of([&] { finder_.count(FlatText(text_), 0, progress); });
    EXPECT_EQ(progress.matches, expected);
    return work;
  }

  static uint64_t slow_clock() { return now += 100; }
  static inline uint64_t now = 0;

  std::u16string text_ = cycled(u"eel ewe ", 4000000).replace(3000000, 6, u"needle");
  skf::finder::Finder finder_{{.clock = slow_clock}};
};

TEST_F(FinderWork, TypingBackspaceAndEditsReuseTheCount) {
  type(u"need");
  const uint64_t scan = work_to_count(1);
  type(u"needl");
  EXPECT_LT(work_to_count(1), scan / 100);
  type(u"need");
  EXPECT_EQ(work_to_count(1), 0U);

  skf_hit hit{};
  EXPECT_LT(work_of([&] { finder_.next(FlatText(text_), 0, SKF_FORWARD, 0, hit); }), scan / 100);
  EXPECT_EQ(hit.index, 0U);

  text_.insert(1000000, u"NEED");
  finder_.edited(std::array{skf_edit{1000000, 0, 4}});
  EXPECT_LT(work_to_count(2), scan / 10);
}

TEST_F(FinderWork, VisibleDoesNotWaitForTheCount) {
  type(u"e");
  size_t count = 0;
  EXPECT_LT(work_of([&] {
              finder_.visible(FlatText(text_), {2000000, 2008000}, 0, {}, count);
            }),
            1000U);
  EXPECT_EQ(count, 4000U);
}

TEST_F(FinderWork, ABudgetBoundsEachCallAndEachMakesProgress) {
  for (const uint32_t flags :
       {uint32_t{SKF_IGNORE_CASE}, SKF_IGNORE_ACCENTS | uint32_t{SKF_WHOLE_WORD}}) {
    type(u"e", flags);
    skf_progress progress = {0, 0, 0, text_.size()};
    for (int call = 0; call < 20; ++call) {
      const uint64_t left = progress.units_left;
      EXPECT_LT(work_of([&] { finder_.count(FlatText(text_), 1000, progress); }), 20000U);
      EXPECT_LT(progress.units_left, left);
      EXPECT_GT(progress.units_left, 0U);
    }
  }
}

}  // namespace
}  // namespace test
