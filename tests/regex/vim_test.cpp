// Vim's dialect, with answers that Neovim gave. `./dev test-neovim` asks it about many more.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"

namespace test {
namespace {

constexpr uint32_t kVim = SKF_REGEX | SKF_VIM;

struct VimCase {
  std::string pattern;
  std::string marked;  // The text, with each match in ‹ and ›.
  uint32_t flags = 0;
  std::string word_characters{};
};

const VimCase kVimCases[] = {
    {R"(\<in\>)", "‹in› int tin (‹in›) in_"},
    {R"(\<el\>)", "‹el› $el", 0, "$"},
    {R"(\<京都\>)", "‹京都›に 東京都"},
    {R"(\v<(\w+) \1>)", "‹a a› ab a ‹the the›"},
    {R"(\(x\)\=\1a)", "‹a› ‹xxa›"},
    {R"(a+(b)|c{2}?)", "‹a+(b)|c{2}?› ab"},
    {R"(\V.*[a]\$)", "‹.*[a]›\n.*[a] "},
    {R"(\Ma.\.\*)", "ab ‹a.bc›"},
    {R"(^*a^$b$)", "‹*a^$b›"},
    {R"(<.\{-}>)", "‹<a>›‹<b>›"},
    {R"(a\{3,2})", "‹aaa›‹aa› a"},
    {R"(a\{-2,\})", "‹aa›a"},
    {R"(foo\zsbar\zebaz)", "foobar foo‹bar›baz"},
    {R"(\(a\zeb\|c\)d)", "‹a›bd ab ‹cd›"},
    {R"(a\%(\zeb\)\=c)", "‹a›bc ‹ac›"},
    {R"(foobeep\&...)", "‹foo›beep foo"},
    {R"(\(foo\)\@<!bar\(s\)\@!)", "foobar ‹bar› bars"},
    {R"(<\@1<=b\d\@=)", "<‹b›1 b1"},
    {R"(\(a*\)\@>a\|b)", "aa‹b›"},
    {R"(\<fu\%[nction]\>)", "‹fu› ‹func› full ‹function›"},
    {R"(\%d97\%x62\%u00e9\%o40)", "‹abé ›"},
    {R"([]a-]\+[^[:alpha:]\d49])", "‹]a-2› a1"},
    {R"([a)", "‹[a› a"},
    {R"(\h\w*\_s\+\u\l)", "‹a1 \n Ab› é Ab"},
    {R"(a\_[^b]\_.$\n^c)", "‹a\n\n\nc›"},
    {R"(\%^.\|.\%$)", "‹a›b\nc‹d›"},
    {R"(a.$)", "‹a\r›\na\rb"},
    {R"(a$)", "‹a›\r\nab", SKF_ANY_NEWLINE},
    {R"(\r$)", "a‹\r›\n", SKF_ANY_NEWLINE},
    {R"(É\c\u)", "‹éA› éa"},
    {R"(\Ca)", "‹a›A", SKF_IGNORE_CASE},
    {R"(a\S)", "‹Ab›", SKF_SMART_CASE},
    {R"(A\S)", "ab", SKF_SMART_CASE},
    {R"(ca)", "ca\u0301 ‹ca›"},
    {R"(c.t\|[^a ])", "‹ca\u0301t› a\u0301"},
    {R"(\w\+)", "‹ca\u0301t\u0301›"},
    {"a\u0301", "a ‹a\u0323\u0301› a\u0300"},
    {R"(\Zcat)", "‹ca\u0301t›"},
    {R"(\<cafe\=s\>)", "‹cafe\u0301s› ‹Cafés› cafest", SKF_IGNORE_ACCENTS | SKF_IGNORE_CASE},
    {R"([a-z]\+\zs\d)", "é‹1› 2", SKF_IGNORE_ACCENTS},
};

TEST(RegexInVimsDialect, FindsWhatNeovimDoes) {
  for (const VimCase& one : kVimCases) {
    for (const uint32_t encoding : {SKF_UTF8, SKF_UTF16}) {
      CodePoints text;
      Ranges expected;
      for (const int32_t value : decode(one.marked)) {
        const uint64_t offset = encode(text, encoding).length();
        if (value == U'‹') expected.push_back({offset, offset});
        if (value == U'›') expected.back().end = offset;
        if (value != U'‹' && value != U'›') text.push_back(value);
      }
      const Query query = {one.pattern, kVim | one.flags, 0, one.word_characters};
      EXPECT_EQ(find_all(query, encode(text, encoding)), expected) << one.pattern;
    }
  }
}

TEST(RegexInVimsDialect, RefusesWithAPlace) {
  const std::tuple<const char*, skf_status, skf_range> refused[] = {
      {R"(a\%Vb)", SKF_ERROR_UNSUPPORTED, {1, 4}},
      {R"(\%>23lb)", SKF_ERROR_UNSUPPORTED, {0, 6}},
      {R"(\v%<'mb)", SKF_ERROR_UNSUPPORTED, {2, 6}},
      {R"(a\%#)", SKF_ERROR_UNSUPPORTED, {1, 4}},
      {R"(a~)", SKF_ERROR_UNSUPPORTED, {1, 2}},
      {R"(\(a\zeb\)*)", SKF_ERROR_UNSUPPORTED, {3, 6}},
      {R"(\(a*\)\@2<=b)", SKF_ERROR_UNSUPPORTED, {0, 11}},
      {R"(a\(b)", SKF_ERROR_SYNTAX, {1, 4}},
      {R"(a\))", SKF_ERROR_SYNTAX, {2, 3}},
      {R"(a**)", SKF_ERROR_SYNTAX, {2, 3}},
      {R"([z-a])", SKF_ERROR_SYNTAX, {1, 4}},
      {R"(\1\(a\))", SKF_ERROR_SYNTAX, {1, 2}}};
  for (const auto& [pattern, status, place] : refused) {
    const skf_query query = skipfind::make_query(pattern, kVim);
    skf_problem problem = {sizeof problem, 0, {}, ""};
    EXPECT_EQ(skf_query_check(&query, &problem), status) << pattern;
    EXPECT_EQ(problem.where, place) << pattern;
  }
}

TEST(RegexInVimsDialect, IsLinearAndTellsWhatAHostNeeds) {
  const auto traits_of = [](const char* pattern) {
    return skipfind::Pattern(pattern, kVim).traits(SKF_UTF8);
  };
  EXPECT_EQ(traits_of(R"(\<\(a\+\)\+\zeb\>)").flags, SKF_TRAIT_BY_LINES | SKF_TRAIT_LINEAR);
  EXPECT_EQ(traits_of(R"(a\_s)").flags, SKF_TRAIT_LINEAR);
  EXPECT_NE(traits_of(R"(a\zs)").flags & SKF_TRAIT_VIM_MAY_DIFFER, 0U);
}

TEST(RegexHints, AreGivenForAnotherDialectsSyntaxAlone) {
  for (const char* regex : {R"(\<a)", R"(a\{-})", "a{,2}", "[a-z&&[^b]]"})
    EXPECT_TRUE(skipfind::hint_for(skipfind::make_query(regex, SKF_REGEX))) << regex;
  for (const char* regex : {R"(\\<a)", "a&&b", R"(\Q\<)", "a{0,2}"})
    EXPECT_FALSE(skipfind::hint_for(skipfind::make_query(regex, SKF_REGEX))) << regex;
  EXPECT_FALSE(skipfind::hint_for(skipfind::make_query(R"(\<a)", kVim)));
}

}  // namespace
}  // namespace test
