// Every way to list a linear regex's matches is linear, on counted work.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "choices.hpp"
#include "compile.hpp"
#include "cut_text.hpp"
#include "finder/finder.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

using skf::finder::Finder;
using skipfind::FlatText;

struct Trap {
  const char16_t* regex;
  const char16_t* period;  // Of the text, which ends with a z.
  uint32_t flags = 0;
};

void PrintTo(const Trap& trap, std::ostream* out) { *out << testing::PrintToString(trap.regex); }

// Each would be quadratic or worse in a plain backtracker, or in an engine that starts afresh for
// each match, batch or block.
constexpr Trap kTraps[] = {{uR"(\w*[^A-Z]y|[A-Z])", u"A"},
                           {uR"(a.*END|a)", u"a "},
                           {uR"(a.*\KEND|a)", u"a "},
                           {uR"(a(?=.*z))", u"a"},
                           {uR"(\w+(?=.*;))", u"ab "},
                           {uR"(\w+(?=.*+;))", u"ab "},
                           {uR"((?s)\w+(?!.*END))", u"ab cd\n"},
                           {uR"((?s)(?<!BEGIN.*)\w+)", u"ab cd\n"},
                           {uR"((?s)(?<!(?>BEGIN).*)\w+)", u"ab cd\n"},
                           {uR"((?<=^#.*)\w+)", u"ab "},
                           {uR"((?<=\s+)\s)", u" "},
                           {uR"(a(?!(?:aa)*y))", u"a"},
                           {uR"((?<=^a*)a)", u"a"},
                           {uR"((?<!y(?:a|b)*)a)", u"ab"},
                           {uR"((?:(?>a|b)+)+y|z)", u"ab"},
                           {uR"((?>(?:ab)+)y|z)", u"ab"},
                           {uR"((?:a*)*(?=y)|z)", u"a"},
                           {uR"((?s)a.*(?:y|x{2})|z)", u"a\n"},
                           {uR"((a+)+\B|z)", u"a", SKF_WHOLE_WORD},
                           {uR"([a ]+\Ka\B|z)", u"a ", SKF_WHOLE_WORD},
                           {uR"(\Ga(?=(?:aa)*a?z))", u"a"},
                           {uR"((?=(?=(?:ab)*z)(?<=^(?:ab)*))a)", u"ab"},
                           {uR"((\w*)([^A-Z])y|([A-Z]))", u"A"},
                           {uR"(\w+ ?)", u"ab "}};

// Each returns how many matches it met.
uint64_t by_count(Finder& finder, const skf_text& text) {
  skf_progress progress{};
  while (finder.count(text, 20, progress) == SKF_PENDING) {
  }
  return progress.matches;
}

uint64_t by_changes(Finder& finder, const skf_text& text) {
  uint64_t count = 0;
  skf::Range starts = {0, UINT64_MAX};
  std::span<const skf_change> batch;
  for (skf_status status = SKF_PENDING; status == SKF_PENDING; count += batch.size())
    status = finder.changes(text, nullptr, starts, 0, batch);
  return count;
}

uint64_t by_list(Finder& finder, const skf_text& text) {
  uint64_t total = 0;
  skf::Range starts = {0, UINT64_MAX};
  std::array<skf_range, 100> matches{};
  size_t count = 0;
  for (skf_status status = SKF_PENDING; status == SKF_PENDING; total += count)
    status = finder.list(text, starts, 0, matches, count);
  return total;
}

uint64_t by_visible(Finder& finder, const skf_text& text) {
  size_t count = 0;
  finder.visible(text, {0, text.length}, 0, {}, count);
  return count;
}

template <uint32_t kHow>
uint64_t by_next(Finder& finder, const skf_text& text) {
  uint64_t count = 0;
  skf_hit hit{};
  for (uint64_t from = kHow == SKF_BACKWARD ? text.length : 0;
       finder.next(text, from, kHow | SKF_SKIP_EMPTY, 0, hit) == SKF_OK; ++count) {
    from = kHow == SKF_BACKWARD ? hit.match.start : hit.match.end;
  }
  return count;
}

class RegexGrowthOf : public testing::TestWithParam<Trap> {};
INSTANTIATE_TEST_SUITE_P(RegexTraps, RegexGrowthOf, testing::ValuesIn(kTraps));

TEST_P(RegexGrowthOf, EveryCallOfAFinderIsLinear) {
  const skf_query query = skipfind::make_query(GetParam().regex, SKF_REGEX | GetParam().flags);
  // With these sizes, the shorter text is past every threshold.
  const skf::search::PatternRef pattern =
      skf::compile(query, {.waste_before_memo = 2000, .window_units = 64, .look_table_units = 128});
  int way = 0;
  for (const auto list :
       {by_count, by_changes, by_list, by_visible, by_next<SKF_FORWARD>, by_next<SKF_BACKWARD>}) {
    const auto work_for = [&](size_t length) {
      const std::u16string units = cycled(GetParam().period, length) + u"z";
      static uint64_t now = 0;
      Finder finder({.min_block_units = 256, .clock = [] { return ++now; }});
      finder.set_pattern(pattern);
      EXPECT_EQ(list(finder, FlatText(units)), skipfind::Pattern(query).count(FlatText(units)));
      return finder.context().work.total();
    };
    // Going backward takes a logarithm's worth of walks. Quadratic work would grow 64 times.
    EXPECT_LT(work_for(24000), 14 * work_for(3000)) << "way " << way;
    ++way;
  }
}

// A host sees the work as units read, since its spans are short.
TEST_P(RegexGrowthOf, TheStatelessCallsAndTheIteratorAreLinear) {
  const skipfind::Pattern pattern(GetParam().regex, SKF_REGEX | GetParam().flags);
  const auto reads_for = [&](size_t length) {
    const std::u16string units = cycled(GetParam().period, length) + u"z";
    CutText host(units, CutText::every(512, units.size()), 1);
    skf_range last{};
    uint64_t count = 0;
    for (const skf_range match : pattern.matches(host.text())) last = match, ++count;
    EXPECT_EQ(pattern.count(host.text()), count);
    EXPECT_EQ(pattern.find(host.text(), {}, SKF_BACKWARD).value_or(skf_range{}), last);
    return host.reads;
  };
  EXPECT_LT(reads_for(4 * seeds(120000)), 7 * reads_for(seeds(120000)));
}

// Past 64 of them, each code point is a symbol of its own. Measuring the run anew for each would
// cost over 3,000 ticks a unit.
TEST(RegexGrowth, OfALooseRegexOnARunOfMarksOrSoftHyphensIsLinear) {
  for (const char16_t* period : {u"\u00AD", u"\u0301", u"\u00AD\u0301", u"\u200B\u00AD"}) {
    for (const auto list : {by_count, by_changes, by_next<SKF_BACKWARD>}) {
      const auto work_per_unit = [&](size_t length) {
        static uint64_t now = 0;
        Finder finder({.min_block_units = 256, .clock = [] { return ++now; }});
        finder.set_pattern(skf::compile(skipfind::make_query(
            u"[^a]+z", SKF_REGEX | SKF_IGNORE_ACCENTS | SKF_IGNORE_INVISIBLES)));
        const std::u16string units = u"b" + cycled(period, length) + u"abz";
        EXPECT_EQ(list(finder, FlatText(units)), 1U);
        return finder.context().work.total() / length;
      };
      const uint64_t in_short = work_per_unit(3000);
      EXPECT_LT(in_short, 1500U) << testing::PrintToString(period);
      EXPECT_LT(work_per_unit(24000), in_short * 3 / 2) << testing::PrintToString(period);
    }
  }
}

TEST(RegexGrowth, OfASearchForDoubledWordsIsLessThanAnAttemptAtEachWord) {
  const std::u16string text = cycled(u"one two three four five six seven eight nine ten\n", 49000);
  Finder finder;
  finder.set_pattern(skf::compile(skipfind::make_query(uR"(\b(\w+)\s+\1\b)", SKF_REGEX)));
  EXPECT_EQ(by_count(finder, FlatText(text)), 0U);
  EXPECT_LT(finder.context().work.total(), 16 * text.size());
}

TEST(RegexGrowth, OfALongListOfWordsHasNoCliff) {
  Choices choices(1);
  const auto letters = [&](size_t count) {
    std::u16string word;
    while (word.size() < count) word += static_cast<char16_t>(u'a' + choices.below(26));
    return word;
  };
  const std::u16string text = letters(200000);
  const auto work_for = [&](size_t words, uint32_t flags) {
    std::u16string regex = u"(?:" + letters(8);
    while (--words > 0) regex += u'|' + letters(8);
    Finder finder;
    finder.set_pattern(skf::compile(skipfind::make_query(regex + u")\\w", SKF_REGEX | flags)));
    EXPECT_EQ(by_count(finder, FlatText(text)), 0U);
    return finder.context().work.total();
  };
  EXPECT_LT(work_for(3500, 0), 3 * work_for(1750, 0));
  EXPECT_LT(work_for(1000, SKF_WHOLE_WORD), 10 * text.size());
}

}  // namespace
}  // namespace test
