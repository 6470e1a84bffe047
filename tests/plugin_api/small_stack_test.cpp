// Calls on threads that have little stack, or are cancelled.
#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <skipfind/skipfind.hpp>

#include "hard_inputs.hpp"

namespace test {
namespace {

// Returns what the thread ended with.
void* run_on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{128} << 10);
  pthread_t thread{};
  const auto run = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  void* result = &thread;
  if (pthread_create(&thread, &attributes, run, &work) == 0) pthread_join(thread, &result);
  pthread_attr_destroy(&attributes);
  return result;
}

std::u16string nested(std::u16string_view opening, std::u16string_view closing) {
  return cycled(opening, 250 * opening.size()) + u"a" + cycled(closing, 250 * closing.size());
}

TEST(SmallStack, IsEnoughForAnyRegex) {
  const std::u16string text = u"a" + cycled(u", word", 6000) + u". 朋友";
  for (const std::u16string& regex :
       {std::u16string(uR"((?:, \w+){0,1000}\.)"), nested(u"(", u")"), nested(u"(?:x|", u")+"),
        nested(u"(?=", u")") + u".", nested(u"(?>b?", u")"),
        u"," + nested(u"(?<=x*", u"|,)") + u" ", std::u16string(uR"((, \w+(?1)?)\.|\p{Han}+)"),
        std::u16string(uR"((w)ord\b.)")}) {
    for (const uint32_t flags :
         {0U, uint32_t{SKF_WHOLE_WORD | SKF_IGNORE_CASE},
          uint32_t{SKF_WHOLE_WORD | SKF_IGNORE_ACCENTS | SKF_IGNORE_TYPOGRAPHY}}) {
      size_t changes = 0;
      EXPECT_EQ(nullptr, run_on_small_stack([&] {
                  skipfind::Finder finder;
                  finder.set_pattern(skipfind::Pattern(regex, SKF_REGEX | flags));
                  skf_range starts = {0, UINT64_MAX};
                  const skf_replacement replacement =
                      skipfind::make_replacement(u"\\U$0", SKF_TEMPLATE);
                  changes = finder.changes(skipfind::FlatText(text), replacement, starts).count;
                }));
      EXPECT_GT(changes, 0U) << testing::PrintToString(regex);
    }
  }
}

TEST(SmallStack, IsEnoughForTyposAmongWordsThatNeedADictionary) {
  uint64_t count = 0;
  EXPECT_EQ(nullptr, run_on_small_stack([&] {
              const skipfind::Pattern pattern(u"Pyhton", SKF_TYPOS | SKF_SMART_CANONICAL);
              count = pattern.count(skipfind::FlatText(u"用Python\u1105\u1173\u11AF"));
            }));
  EXPECT_EQ(count, 1U);
}

// Windows cancels no thread by unwinding it.
#if !defined(_WIN32)
TEST(CancelledThread, UnwindsFromInsideAnyRead) {
  const skipfind::Pattern pattern(uR"((?:a|b)+\w)", SKF_REGEX | SKF_WHOLE_WORD);
  const std::u16string_view units = u"abab abab abab";
  for (int last_read = 1; last_read <= 14; ++last_read) {
    std::pair host = {units, last_read};
    const skf_text text = {
        sizeof text, SKF_UTF16, units.size(), &host,
        [](void* argument, uint64_t offset, uint32_t direction, skf_span* spans, uint32_t) {
          auto& [all, reads_left] = *static_cast<decltype(host)*>(argument);
          if (--reads_left == 0) pthread_cancel(pthread_self());
          pthread_testcancel();
          spans[0] = {all.data() + offset - (direction == SKF_FORWARD ? 0 : 1), 1};
          return 1;
        }};
    EXPECT_EQ(PTHREAD_CANCELED, run_on_small_stack([&] { pattern.count(text); }));
  }
  EXPECT_EQ(pattern.count(skipfind::FlatText(units)), 3U);
}
#endif

}  // namespace
}  // namespace test
