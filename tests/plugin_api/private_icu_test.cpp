// A self-contained library beside a host that uses an ICU of its own.
#include <gtest/gtest.h>
#include <unicode/ubrk.h>
#include <unicode/uclean.h>

#include <cstdlib>
#include <skipfind/skipfind.hpp>

namespace {

size_t hosts_allocations = 0;

TEST(PrivateIcu, SharesNothingWithTheHosts) {
  UErrorCode status = U_ZERO_ERROR;
  u_setMemoryFunctions(
      nullptr, [](const void*, size_t size) { return ++hosts_allocations, std::malloc(size); },
      [](const void*, void* block, size_t size) { return std::realloc(block, size); },
      [](const void*, void* block) { std::free(block); }, &status);
  const skipfind::Pattern pattern(u"朋友", SKF_WHOLE_WORD | SKF_COMPATIBILITY);
  EXPECT_EQ(pattern.count(skipfind::FlatText(u"我们是朋友")), 1U);
  EXPECT_EQ(hosts_allocations, 0U);

  ubrk_close(ubrk_open(UBRK_WORD, "", nullptr, 0, &status));
  EXPECT_GT(hosts_allocations, 0U);
  u_cleanup();
  EXPECT_EQ(pattern.count(skipfind::FlatText(u"他们是朋友吗")), 1U);
}

}  // namespace
