// The loops that begin only after many attempts, which made-up searches are too short to reach.
#include <gtest/gtest.h>

#include <algorithm>

#include "checks.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

using Parts = std::vector<std::vector<std::u32string_view>>;

CodePoints one_of_each(const Parts& parts, Choices& choices) {
  CodePoints all;
  for (const auto& part : parts) std::ranges::copy(choices.among(part), std::back_inserter(all));
  return all;
}

class RegexInBulk : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(RegexTarget, RegexInBulk, OnEveryTarget::targets(), OnEveryTarget::name);

// The DFA goes from skip to skip, and offers each match to the match set without returning.
TEST_P(RegexInBulk, FindsAMatchOnEachShortLine) {
  const Parts regexes = {{U"^", U"$", U"^.*$", U".*", U".+", U"^\\s*", U"^\\s*$", U"\\n",
                          U"\\r?\\n", U"^(\\w*),?(\\w*)", U"^[^,]*", U"\".*?\"", U"\"[^\"]*\"|$",
                          U",|^", U".*,\"", U"(?:,.*\")?$", U"^.{0,3}", U"^(?!,)", U".*,a.*\\n"}};
  const Parts pieces = {{U"", U"", U"", U" ", U",", U",a", U"\"", U"é", U"\U0001F600"},
                        {U"", U"aaaaaaaaaa", U"bbbbbbbbbbbbbbbbbbbbbbb bbbbbbbbbbbbbbbbbbbbbb",
                         U"жжжжжжжжжжжжжжжжжжжжжжжжжжжжжжжжжжжж"},
                        {U"", U"\n", U"\n", U"\n", U"\r\n", U"\r"}};
  static uint64_t seed = 0;
  uint64_t compared = 0;
  for (const uint64_t end = seed + seeds(18); seed < end; ++seed) {
    Choices choices(seed);
    const Query query = {encode(one_of_each(regexes, choices), SKF_UTF8),
                         SKF_REGEX | (choices.one_in(8) ? uint32_t{SKF_WHOLE_WORD} : 0)};
    CodePoints text;
    while (text.size() < 4000)
      std::ranges::copy(one_of_each(pieces, choices), std::back_inserter(text));
    const Units units = encode(text, choices.encoding());
    ASSERT_NO_THROW(compared += check_regex(query, units, choices) ? 1 : 0) << "seed " << seed;
  }
  EXPECT_GE(compared, seeds(18) * 5 / 6);
}

// The backtracker's attempts are tested 64 at a time, and its runs go straight to a copy's first
// letter. The long s and the Kelvin sign are cases of ASCII letters.
TEST_P(RegexInBulk, FindsEveryCopyOfAGroup) {
  const Parts regexes = {{U"", U"", U"(?i)"},
                         {U"", U"", U"\\b", U"\\w*", U"[ab]{2}", U"(?<!a)", U"\\B"},
                         {U"(\\w)", U"(\\w+)", U"(.)", U"(\\S{2,})", U"(\\w{4})", U"([^a]+?)",
                          U"(\\w*)", U"(\\s)", U"(?:(\\w),?){2}"},
                         {U"", U"", U" ", U"\\s+", U"\\W*", U"\\b.", U"\\w*", U"(.)", U".*?", U".*",
                          U".*\\b", U"\\n?"},
                         {U"\\1", U"\\1", U"\\1{2,}", U"\\1\\b", U"\\g{-1}", U"(?:\\1|b)"}};
  const std::u32string_view alphabets[] = {U"abcdA ,\n", U"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab ",
                                           U"skSK\u017F\u212A \n",
                                           U"abжЖ中\U00010400\U00010428 \r\n"};
  static uint64_t seed = 0;
  uint64_t compared = 0;
  for (const uint64_t end = seed + seeds(60); seed < end; ++seed) {
    Choices choices(seed);
    const Query query = {encode(one_of_each(regexes, choices), SKF_UTF8), SKF_REGEX};
    const std::u32string_view letters = choices.among(alphabets);
    const CodePoints text =
        choices.text({letters.begin(), letters.end()}, choices.one_in(6) ? 330 : 140);
    const Units units = encode(text, choices.encoding());
    ASSERT_NO_THROW(compared += check_regex(query, units, choices) ? 1 : 0) << "seed " << seed;
  }
  EXPECT_GE(compared, seeds(60) * 5 / 6);
}

}  // namespace
}  // namespace test
