// What a search does, on counted work: which algorithm runs, and how its work grows.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "choices.hpp"
#include "compile.hpp"
#include "cut_text.hpp"
#include "hard_inputs.hpp"
#include "literal/strategy.hpp"

namespace test {
namespace {

struct Context {
  skf::scan::Work work;
  uint64_t edge_work;
};

// Walks every occurrence, so that a backward search cannot stop at its first.
Context work_of(const Query& query, const skf_text& text,
                skf::Direction direction = skf::kForward) {
  skf::search::Context context;
  skf::search::Walk walk = {{0, text.length}, text.length, direction == skf::kForward};
  skf::search::Sink sink;
  const skf::search::PatternRef pattern = skf::compile(query.as_struct());
  dynamic_cast<const skf::literal::Strategy&>(*pattern->strategy)
      .list_occurrences(*pattern, direction, text, context, walk, sink);
  return {context.work, context.edge_work};
}

uint64_t total(const Context& context) { return context.work.total() + context.edge_work; }

std::u16string random_letters(size_t length) {
  Choices choices(1);
  std::u16string text(length, u' ');
  for (char16_t& unit : text) unit = static_cast<char16_t>(u'a' + choices.below(26));
  return text;
}

TEST(Work, ANamedAlgorithmIsTheOneThatRuns) {
  const std::u16string text = random_letters(10000);
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}}) {
    for (uint32_t algorithm = 0; algorithm < 4; ++algorithm) {
      const auto work = work_of({u"needle", flags, algorithm}, skipfind::FlatText(text)).work;
      EXPECT_EQ(work.vector != 0, algorithm == SKF_ALGORITHM_AUTO);
      EXPECT_EQ(work.horspool != 0, algorithm == SKF_ALGORITHM_HORSPOOL);
      EXPECT_EQ(work.sunday != 0, algorithm == SKF_ALGORITHM_SUNDAY);
      EXPECT_EQ(work.boyer_moore != 0, algorithm == SKF_ALGORITHM_BOYER_MOORE);
    }
  }
}

TEST(Work, AutoHandsLongNeedlesToHorspoolAndHardOnesToBoyerMoore) {
  const std::u16string text = random_letters(200000);
  const auto ordinary = work_of({text.substr(150000, 500)}, skipfind::FlatText(text)).work;
  EXPECT_GT(ordinary.horspool, 0U);
  EXPECT_EQ(ordinary.boyer_moore, 0U);
  EXPECT_GT(work_of({cycled(u"a", 500)}, skipfind::FlatText(cycled(u"a", 200000))).work.boyer_moore,
            0U);
}

TEST(Work, OrdinaryTextIsHardlyFoldedUnderAnyFlag) {
  const std::u16string text = random_letters(200000);
  for (const uint32_t flags : kKindsOfFlag) {
    const Context context = work_of({u"jumped", flags}, skipfind::FlatText(text));
    EXPECT_LT(context.work.folding, text.size() / 5) << flags;
    EXPECT_EQ(context.edge_work, 0U) << flags;
  }
}

TEST(Work, ANeedleThatBreaksThePeriodOfTheTextHasNoFalseCandidates) {
  for (const HardInput& input : {HardInput{"", u"ab", u"b"}, HardInput{"", u"abaab", u"b"}}) {
    const Context context =
        work_of({input.needle(3000), SKF_IGNORE_CASE}, skipfind::FlatText(input.text(500000)));
    EXPECT_EQ(context.work.folding, 0U);
  }
}

TEST(Work, AFlawAnywhereInARepetitionIsFoundInEitherDirection) {
  const std::u16string text = cycled(u"a", 500000);
  for (size_t sixths = 1; sixths < 6; ++sixths) {
    for (const skf::Direction direction : {skf::kForward, skf::kBackward}) {
      const Query query = {HardInput{"", u"a", u"b", sixths}.needle(12000), SKF_IGNORE_CASE};
      EXPECT_LT(total(work_of(query, skipfind::FlatText(text), direction)), text.size() / 50);
    }
  }
}

TEST(Work, LooseMatchingFoldsLittleOfATextFullOfAccentsAndSpaces) {
  const std::u16string text = cycled(u"été  e\u0301tait,\n   en ﬁn   très tiède ", 200000);
  const Context context = work_of({u"teste", kEveryLiteralFlag}, skipfind::FlatText(text));
  EXPECT_LT(context.work.folding, text.size() / 10);
}

// Each case is a text's period and a needle.
using Cases = std::vector<std::pair<std::u16string_view, std::u16string>>;

void expect_hardly_any_folding(uint32_t flags, const Cases& cases) {
  for (const auto& [period, needle] : cases) {
    const std::u16string text = cycled(period, 200000);
    EXPECT_LT(work_of({needle, flags}, skipfind::FlatText(text)).work.folding, text.size() / 100);
  }
}

// The first key is the commonest letter. Each text has its matches in one usual spelling.
TEST(Work, CommonLettersAndLineEndsAreCountedWithoutFolding) {
  if (skf::scan::active_target().vector_bytes == 0) GTEST_SKIP() << "masks need vectors";
  constexpr uint32_t kDefaults = SKF_IGNORE_CASE | SKF_CANONICAL | SKF_ANY_NEWLINE;
  const Cases cases = {{u"These are “easy” tests.\n", u"e"},
                       {u"These are “easy” tests.\n", u"s"},
                       {u"These are “easy” tests.\n", u".\n"},
                       {u"These are tests.\r\n", u".\n"},
                       {u"Été, éléphant, été. ", u"é"},
                       {u"Тесты — это тексты. ", u"т"},
                       {u"tiếng Việt rất tốt ", u"t"},
                       {u"このもののなかの話", u"の"},
                       {u"E\u0301te\u0301, e\u0301le\u0301phant. ", u"é"}};
  expect_hardly_any_folding(kDefaults, cases);
}

TEST(Work, LettersWithAndWithoutAccentsAreCountedWithoutFolding) {
  if (skf::scan::active_target().vector_bytes == 0) GTEST_SKIP() << "masks need vectors";
  const Cases cases = {{u"Été, éléphant, rêve, élève. ", u"e"},
                       {u"Été, éléphant, rêve, élève. ", u"ele"},
                       {u"bản dịch này là của các bạn ", u"a"},
                       {u"một số gói có lỗi hơn đó ", u"o"},
                       {u"Ещё её ёлка. ", u"е"},
                       {u"zażółć gęślą jaźń ", u"z"}};
  expect_hardly_any_folding(SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS, cases);
}

TEST(Work, MostEdgesOfWholeWordsAreSettledByMasks) {
  if (skf::scan::active_target().vector_bytes == 0) GTEST_SKIP() << "masks need vectors";
  const std::u16string text = cycled(u"the eerie été e, (e) ребе e_e ", 200000);
  EXPECT_LT(work_of({u"e", SKF_WHOLE_WORD}, skipfind::FlatText(text)).edge_work, text.size() / 20);
}

class Growth : public testing::TestWithParam<uint32_t> {};
INSTANTIATE_TEST_SUITE_P(Flags, Growth, testing::ValuesIn(kKindsOfFlag));

// A search that went back over the text would need about the needle's length for each unit.
TEST_P(Growth, IsLinearOnPeriodicText) {
  constexpr size_t kLength = 40000;
  constexpr size_t kNeedleLength = 3000;
  for (const HardInput& input : kHardInputs) {
    if (!input.suits(GetParam())) continue;
    const std::u16string text = input.text(kLength);
    for (const skf::Direction direction : {skf::kForward, skf::kBackward}) {
      const Context context =
          work_of({input.needle(kNeedleLength), GetParam()}, skipfind::FlatText(text), direction);
      EXPECT_LT(context.work.total(), 16 * kLength) << input.name;
      // Each of the two edges may be put to ICU once for words and once for graphemes.
      EXPECT_LT(context.edge_work, 4 * 260 * kLength) << input.name;
    }
  }
}

TEST_P(Growth, IsLinearOnEndlessRuns) {
  for (const std::u16string_view run :
       {u"\u0301", u"\u094D", u"\u00AD", u"🇦", u"\u1161", u" ", u"\uFE0F", u"\uFDFA"}) {
    for (const std::u16string& needle : {std::u16string(run), u"a" + std::u16string(run) + u"a"}) {
      const auto work = [&](size_t length, skf::Direction direction) {
        return total(work_of({needle, GetParam()}, skipfind::FlatText(u"a" + cycled(run, length)),
                             direction));
      };
      for (const skf::Direction direction : {skf::kForward, skf::kBackward}) {
        // U+FDFA folds to eighteen symbols.
        EXPECT_LE(work(30000, direction), 15 * work(3000, direction) + 18 * 30000);
      }
    }
  }
}

TEST(Work, TinySpansAreReadABoundedNumberOfTimes) {
  const std::u16string text = cycled(u"ab", 60000);
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_ACCENTS}}) {
    for (const skf::Direction direction : {skf::kForward, skf::kBackward}) {
      CutText host(text, CutText::every(2, text.size()));
      work_of({cycled(u"ab", 3000), flags}, host.text(), direction);
      EXPECT_LT(host.units_read, 20 * text.size());
    }
  }
}

}  // namespace
}  // namespace test
