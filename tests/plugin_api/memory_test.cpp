// Memory, watched and refused. This program replaces malloc, so ICU's allocations count too.
#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/resource.h>

#include <cerrno>
#include <cstring>
#include <skipfind/skipfind.hpp>

#include "hard_inputs.hpp"
#include "in_child.hpp"

namespace {

using test::in_child;

struct {
  bool armed = false;
  uint64_t requests = 0;
  uint64_t refuse = 0;  // The number of the one request to refuse.
  int64_t cap_bytes = INT64_MAX;
  int64_t live_bytes = 0;
  int64_t live_blocks = 0;
  bool has_refused = false;
  bool leaves_enomem = false;  // As glibc does when brk fails and mmap succeeds.
} heap;

template <class Allocate>
void* allocate_if_granted(size_t size, Allocate allocate) {
  if (heap.armed && (++heap.requests == heap.refuse ||
                     heap.live_bytes + static_cast<int64_t>(size) > heap.cap_bytes)) {
    heap.has_refused = true;
    errno = ENOMEM;
    return nullptr;
  }
  void* block = allocate();
  if (heap.leaves_enomem) errno = ENOMEM;
  heap.live_bytes += static_cast<int64_t>(malloc_usable_size(block));
  heap.live_blocks += block != nullptr ? 1 : 0;
  return block;
}

}  // namespace

// NOLINTBEGIN(clang-diagnostic-reserved-*, readability-*): these are glibc's names.
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void __libc_free(void*);

void* malloc(size_t size) noexcept {
  return allocate_if_granted(size, [&] { return __libc_malloc(size); });
}
void* calloc(size_t count, size_t size) noexcept {
  return allocate_if_granted(count * size, [&] { return __libc_calloc(count, size); });
}
void free(void* block) noexcept {
  heap.live_bytes -= static_cast<int64_t>(malloc_usable_size(block));
  heap.live_blocks -= block != nullptr ? 1 : 0;
  __libc_free(block);
}
void* realloc(void* old, size_t size) noexcept {
  void* block = malloc(size);
  if (block == nullptr || old == nullptr) return block;
  std::memcpy(block, old, std::min(size, malloc_usable_size(old)));
  free(old);
  return block;
}
}
// NOLINTEND(clang-diagnostic-reserved-*, readability-*)

namespace {

// Runs a call that may be refused memory, and if it says so, runs it again with plenty.
template <class Call>
skf_status survive(Call call) {
  heap.armed = !heap.has_refused;
  const skf_status status = call();
  heap.armed = false;
  return status == SKF_ERROR_MEMORY && heap.has_refused ? call() : status;
}

struct Scenario {
  const char* name;
  std::u16string unit;  // Holds one match. The text is three of them.
  std::u16string needle;
  uint32_t flags;
  uint32_t algorithm = SKF_ALGORITHM_AUTO;
};

void PrintTo(const Scenario& scenario, std::ostream* out) { *out << scenario.name; }

// Takes a pattern and a finder through their whole lives. Returns the first failure, or SKF_OK.
skf_status play(const Scenario& scenario) {
  static size_t plays = 0;
  // Each play has a text of its own, so that ICU is really asked and no answer is remembered.
  const std::u16string unit = test::cycled(u" ", plays++ % 20) + scenario.unit;
  const std::u16string units = unit + unit + unit;
  const skipfind::FlatText flat(units);
  const skf_text* text = &static_cast<const skf_text&>(flat);
  skf_query query = skipfind::make_query(scenario.needle, scenario.flags);
  query.algorithm = scenario.algorithm;
  const skf_range whole = {0, units.size()};
  const skf_edit retyped = {0, units.size(), units.size()};
  skf_pattern* pattern = nullptr;
  skf_finder* finder = nullptr;
  uint64_t count = 0;
  size_t visible = 0;
  skf_range matches[3];
  skf_hit hit = {sizeof hit, 0, {}, 0};
  skf_progress progress = {sizeof progress, 0, 0, 0};

  skf_status result = SKF_OK;
  const auto then = [&](auto call) { result = result == SKF_OK ? survive(call) : result; };
  then([&] { return skf_pattern_create(&query, &pattern); });
  then([&] { return skf_count(pattern, text, nullptr, &count); });
  then([&] { return skf_find(pattern, text, nullptr, SKF_BACKWARD, matches); });
  then([&] { return skf_finder_create(&finder); });
  then([&] { return skf_finder_set_pattern(finder, pattern); });
  then([&] { return skf_finder_set_scope(finder, &whole, 1); });
  then([&] { return skf_finder_visible(finder, text, &whole, 0, matches, 3, &visible); });
  then([&] { return skf_finder_edited(finder, &retyped, 1); });
  then([&] { return skf_finder_count(finder, text, 0, &progress); });
  then([&] { return skf_finder_next(finder, text, units.size(), SKF_BACKWARD, 0, &hit); });
  const skf_replacement replacement =
      skipfind::make_replacement(u"\\Uß$0\\n", SKF_TEMPLATE | SKF_KEEP_CASE, u"\r\n");
  size_t changed = 0;
  skf_range starts = {0, UINT64_MAX};
  for (skf_status status = SKF_PENDING; status == SKF_PENDING && result == SKF_OK;) {
    const skf_change* changes = nullptr;
    size_t batch = 0;
    status = survive([&] {
      return skf_finder_changes(finder, text, &replacement, &starts, 0, &changes, &batch);
    });
    changed += batch;
    result = std::min<skf_status>(status, SKF_OK);
  }
  skf_finder_destroy(finder);
  skf_pattern_release(pattern);
  const bool right =
      count == 3 && visible == 3 && progress.matches == 3 && hit.index == 2 && changed == 3;
  return result != SKF_OK || right ? result : SKF_ERROR_INTERNAL;
}

class OutOfMemory : public testing::TestWithParam<Scenario> {};

const Scenario kScenarios[] = {
    {"exact", test::cycled(u"xy", 70000) + u"aaa ", u"aa", 0},
    {"long", test::cycled(u"ab", 9000) + u" ", test::cycled(u"ab", 5000), 0},
    {"sunday", u"a needle ", u"needle", 0, SKF_ALGORITHM_SUNDAY},
    {"caseless", u"ЛУНА ", u"луна", SKF_IGNORE_CASE, SKF_ALGORITHM_BOYER_MOORE},
    {"accents", u"ｅ\u0323\u0302ß ", u"ess",
     SKF_IGNORE_CASE | SKF_FULL_FOLD | SKF_IGNORE_ACCENTS | SKF_IGNORE_WIDTH},
    {"graphemes", u"👩‍🚒 👩\r", u"👩", SKF_WHOLE_GRAPHEME},
    {"thai_words", u"ฉันรักภาษาไทย ", u"ภาษา", SKF_WHOLE_WORD},
    {"prose", u"de\u200Eﬁne \n it ", u"define it",
     SKF_IGNORE_CASE | SKF_COMPATIBILITY | SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES},
    {"regex", u"call(x)\r\n", uR"((?<name>\w+)\(|\d{4})", SKF_REGEX | SKF_IGNORE_CASE},
    {"terms", u"Élan ", u"elan\nzeal\nlane", SKF_ANY_TERM | SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS},
    {"typos", u"Wiśniewksa ", u"wiśniewska", SKF_TYPOS | SKF_IGNORE_CASE | SKF_SMART_CANONICAL},
    {"styles", u"PAGE_SIZE ", u"pageSize", SKF_ANY_STYLE},
    {"composed_words", u"Tu\u0308r\u1105\u1173\u11AF ", u"Tür+",
     SKF_REGEX | SKF_SMART_CANONICAL | SKF_WHOLE_WORD},
    {"loose_regex", u"re\u0301sume\u0301 ", u"r.sum(e)\\b", SKF_REGEX | SKF_IGNORE_ACCENTS},
    {"regex_with_memo", test::cycled(u"a", 25) + u"! <" + test::cycled(u"ab\r\n", 4000) + u"> ",
     uR"((?:a+)+\b\d|<(?:\p{Latin}|\n)*>)", SKF_REGEX | SKF_WHOLE_WORD},
};
INSTANTIATE_TEST_SUITE_P(Each, OutOfMemory, testing::ValuesIn(kScenarios),
                         testing::PrintToStringParamName());

constexpr int kAllGranted = 100;

// While any pattern lives, ICU's iterators are kept, and later searches need not open them.
skipfind::Pattern keep_iterators() { return skipfind::Pattern(u"x"); }

void play_under_rising_caps(const Scenario& scenario, bool first_use) {
  for (int64_t room = 0;; room += 64 + room / 16) {
    const int status = in_child([&] {
      const skipfind::Pattern holder = keep_iterators();
      if (!first_use) play(scenario);
      heap.cap_bytes = heap.live_bytes + room;
      const skf_status result = play(scenario);
      return result == SKF_OK && !heap.has_refused ? kAllGranted : -result;
    });
    if (WIFEXITED(status) && WEXITSTATUS(status) == kAllGranted) break;
    ASSERT_EQ(status, 0) << room << " bytes";
  }
}

// Each try is a new process, so this reaches the building of tables and the loading of ICU's data.
TEST_P(OutOfMemory, AtFirstUseUnderACap) { play_under_rising_caps(GetParam(), true); }

// ICU's segmenter for Chinese and Japanese crashes if one of its small requests is refused just
// after a larger one was granted. That is no real shortage, so it meets only caps.
TEST(OutOfMemoryInChinese, UnderACap) {
  for (const bool first_use : {true, false}) {
    play_under_rising_caps({"", u"我们是朋友。", u"朋友", SKF_WHOLE_WORD}, first_use);
  }
}

TEST_P(OutOfMemory, AtEachLaterRequestLeaksNothingAndSpoilsNothing) {
  const int status = in_child([&] {
    const skipfind::Pattern holder = keep_iterators();
    if (play(GetParam()) != SKF_OK) return 1;
    const int64_t live = heap.live_blocks;
    do {
      heap.requests = 0;
      heap.has_refused = false;
      ++heap.refuse;
      const skf_status result = play(GetParam());
      if (result != SKF_OK || heap.live_blocks != live) {
        std::cerr << "request " << heap.refuse << ": status " << result << ", leaked "
                  << heap.live_blocks - live << '\n';
        return 1;
      }
    } while (heap.has_refused);
    return heap.refuse > 10 ? 0 : 1;
  });
  EXPECT_EQ(status, 0);
}

TEST(Memory, ThatAFinderTookForATextGoesBackWithThePatternOrTheText) {
  const std::u16string units = test::cycled(u"ab cd\n", 1000000) + u"END";
  for (const char16_t* regex : {uR"((?s)\w+(?=.*END))", uR"((?s)\w++(?=(?>.*END)))"}) {
    for (const bool by_reset : {false, true}) {
      const skipfind::Pattern pattern(regex, SKF_REGEX);
      skipfind::Finder finder;
      finder.set_pattern(pattern);
      const int64_t before = heap.live_bytes;
      EXPECT_EQ(finder.count(skipfind::FlatText(units)).matches, 333334U);
      by_reset ? finder.reset() : finder.clear_pattern();
      EXPECT_LT(heap.live_bytes - before, 100000) << by_reset;
    }
  }
}

TEST(Memory, AStaleErrnoIsNoFailure) {
  const int status = in_child([] {
    heap.leaves_enomem = true;
    return -play({"", u"我们是朋友。", u"朋友", SKF_WHOLE_WORD});
  });
  EXPECT_EQ(status, 0);
}

TEST(Memory, FindNextAllocatesNothing) {
  const int status = in_child([] {
    const std::u16string units =
        test::cycled(u"some words ", 100) + u"needle" + test::cycled(u" more", 100000);
    for (const uint32_t flags : test::kKindsOfFlag) {
      const skipfind::Pattern pattern(u"needle", flags);
      heap = {true};
      const bool found = pattern.find(skipfind::FlatText(units)).has_value();
      heap.armed = false;
      if (!found || heap.requests != 0) return 1;
    }
    return 0;
  });
  EXPECT_EQ(status, 0);
}

TEST(Memory, TheLongestNeedleWorksUnderACap) {
  const int status = in_child([] {
    constexpr rlim_t kCap = rlim_t{256} << 20;
    const rlimit cap = {kCap, kCap};
    if (setrlimit(RLIMIT_AS, &cap) != 0) return 1;
    const std::u16string units = test::cycled(u"ab", 3 << 20);
    const std::u16string_view longest = std::u16string_view(units).substr(0, 1 << 20);
    for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}, uint32_t{SKF_IGNORE_ACCENTS}}) {
      if (skipfind::Pattern(longest, flags).count(skipfind::FlatText(units)) != 3) return 2;
    }
    const skf_query too_long =
        skipfind::make_query(std::u16string_view(units).substr(0, longest.size() + 1));
    skf_pattern* pattern = nullptr;
    return skf_pattern_create(&too_long, &pattern) == SKF_ERROR_LIMIT ? 0 : 3;
  });
  EXPECT_EQ(status, 0);
}

}  // namespace
