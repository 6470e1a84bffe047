// A program of its own, so that the threads really are the first to use each table.
#include <gtest/gtest.h>

#include <atomic>
#include <skipfind/skipfind.hpp>
#include <thread>

#include "hard_inputs.hpp"

namespace test {
namespace {

constexpr int kThreads = 8;

template <class Work>
void race(Work work) {
  // Not std::barrier, which at times never wakes a thread under MinGW.
  std::atomic<int> arrived = 0;
  std::vector<std::jthread> threads;
  threads.reserve(kThreads);
  for (int index = 0; index < kThreads; ++index) {
    threads.emplace_back([&] {
      for (++arrived; arrived < kThreads;) std::this_thread::yield();
      work();
    });
  }
}

TEST(Threads, RaceToTheFirstUseOfEachFold) {
  const std::u16string text = cycled(u"un café 朋友 👩‍🚒 ", 2000);
  for (const uint32_t flags : kKindsOfFlag) {
    race([&] {
      EXPECT_EQ(skipfind::Pattern(u"café 朋友", flags).count(skipfind::FlatText(text)), 118U);
      EXPECT_NE(skf_get_info()->vector_target, nullptr);
    });
  }
}

TEST(Threads, ShareOnePatternAndRaceToItsTables) {
  const std::u16string needle = cycled(u"ab", 200);
  const std::u16string text = cycled(u"ab", 20000);
  for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}}) {
    for (uint32_t algorithm = 0; algorithm < 4; ++algorithm) {
      skf_query query = skipfind::make_query(needle, flags);
      query.algorithm = algorithm;
      const skipfind::Pattern pattern(query);
      race([&] {
        const skipfind::FlatText flat(text);
        skipfind::Finder finder;
        finder.set_pattern(pattern);
        EXPECT_EQ(finder.count(flat).matches, 100U);
        EXPECT_EQ(pattern.find(flat, std::nullopt, SKF_BACKWARD).value().start, 19800U);
      });
    }
  }
}

TEST(Threads, ShareOneRegexAndRaceToItsAutomata) {
  const std::u16string text = cycled(u"f(x) 朋友\r\n", 9000);
  for (const uint32_t flags :
       {uint32_t{SKF_REGEX}, uint32_t{SKF_REGEX | SKF_WHOLE_WORD | SKF_ACROSS_LINES}}) {
    const skipfind::Pattern pattern(uR"(\((\w)\))", flags);
    race([&] {
      const skipfind::FlatText flat(text);
      EXPECT_EQ(pattern.count(flat), 1000U);
      skipfind::Finder finder;
      finder.set_pattern(pattern);
      skf_range starts = {0, UINT64_MAX};
      EXPECT_EQ(
          finder.changes(flat, skipfind::make_replacement(u"\\U$1", SKF_TEMPLATE), starts).count,
          1000U);
    });
  }
}

// The last pattern to go closes the spare iterators, while other threads take and return them.
TEST(Threads, MakeAndReleaseTheLastPattern) {
  race([] {
    for (int round = 0; round < 20; ++round) {
      EXPECT_EQ(skipfind::Pattern(u"朋友", SKF_WHOLE_WORD).count(skipfind::FlatText(u"我们是朋友")),
                1U);
    }
  });
}

}  // namespace
}  // namespace test
