// Templates, keeping case, and the batches of changes. The finder's stories try random ones.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

using skipfind::FlatText;
using skipfind::make_replacement;
using skipfind::Pattern;

std::string replaced(const char* regex, const char* with, const std::string& text,
                     const char* line_end = "") {
  return replace_all({regex, SKF_REGEX}, {with, SKF_TEMPLATE, line_end}, text).bytes;
}

TEST(Template, HasEveryRowOfItsTable) {
  const char* const rows[][2] = {{"$0 $& \\0", "maß-ǆ maß-ǆ maß-ǆ"},
                                 {"$1 \\1 ${1} ${word} $<word>", "maß maß maß maß maß"},
                                 {"[$2]", "[]"},
                                 {"$1000 \\10 $03", "maß000 maß0 ǆ"},
                                 {R"($$ \$ \\ \n \r \t \u{1F40D})", "$ $ \\ \n \r \t 🐍"},
                                 {"\\U$1\\E$1\\LÀ$3", "MASSmaßàǆ"},
                                 {"\\u$3 \\U\\l$2$1 \\L\\uΟΣ", "ǅ mASS Ος"},
                                 {"$ $x ${ ${} ${a b} \\q \\", "$ $x ${ ${} ${a b} \\q \\"}};
  for (const auto& [with, expected] : rows) {
    EXPECT_EQ(replaced("(?<word>\\w+)(x)?-(.)", with, "maß-ǆ"), expected) << with;
  }
  EXPECT_EQ(replaced("(?J)(?<n>a)|(?<n>b)", "<${n}>", "ab"), "<a><b>");
  EXPECT_EQ(replace_all({"i", SKF_TURKIC}, {"\\U$0", SKF_TEMPLATE}, "i").bytes, "İ");
  EXPECT_EQ(replace_all({"a"}, {"$0\\n"}, "a").bytes, "$0\\n");
}

TEST(Template, WritesTheLineEndForItsOwnLineFeedsOnly) {
  EXPECT_EQ(replaced("a(\\n)", "\\n$1\\r\\n\n", "a\n", "\r\n"), "\r\n\n\r\n\r\n");
  EXPECT_EQ(replaced("a(\\n)", "$1$1", "a\r\n"), "\r\n\r\n");
}

TEST(Template, KeepsIllFormedText) {
  EXPECT_EQ(replaced("a(.)b", "\\U$1x$0",
                     "\xC3"
                     "a\xFF"
                     "b\x80"),
            "\xC3\xFFXA\xFF"
            "B\x80");
}

TEST(Template, RefusesAGroupThatDoesNotExistBeforeAnyChange) {
  const Pattern pattern(u"(a)b", SKF_REGEX);
  skipfind::Finder finder;
  finder.set_pattern(pattern);
  for (const std::string name : {"$2", "\\2", "${10}", "$<name>"}) {
    const std::string with = "é" + name;
    const skipfind::Problem problem =
        pattern.problem_with(make_replacement(with, SKF_TEMPLATE)).value();
    EXPECT_EQ(problem.status, SKF_ERROR_SYNTAX);
    EXPECT_EQ(problem.where, (skf_range{2, with.size()}));
    EXPECT_NE(problem.message.find(std::string(2, name[0])), std::string::npos);
    skf_range starts = {0, UINT64_MAX};
    EXPECT_THROW(finder.changes(FlatText(u"ab"), make_replacement(with, SKF_TEMPLATE), starts),
                 skipfind::Error);
    EXPECT_EQ(starts.start, 0U);
    EXPECT_FALSE(pattern.problem_with(make_replacement(with)));
  }
  EXPECT_EQ(Pattern(u"a", SKF_OVERLAPPING).problem_with(make_replacement("b")).value().status,
            SKF_ERROR_UNSUPPORTED);
}

TEST(KeepCase, FollowsEachRule) {
  const char* const rows[][3] = {{"Big cat", "small dog", "Small dog"},
                                 {"big CAT", "small dog", "small DOG"},
                                 {"BIG CAT", "a ß", "A SS"},
                                 {"Big Cat", "tiny old dog", "Tiny old dog"},
                                 {"A", "new", "New"},
                                 {"cat", "DOG", "dog"},
                                 {"Cat", "_iPad", "_IPad"},
                                 {"Cat", "2nd", "2nd"},
                                 {"42", "DOG", "DOG"}};
  for (const auto& [match, with, expected] : rows) {
    EXPECT_EQ(replace_all({match}, {with, SKF_KEEP_CASE}, match).bytes, expected);
  }
}

TEST(Changes, ComeInBoundedBatches) {
  const std::u16string text = cycled(u"ab ", 300000);
  const std::u16string with = cycled(u"$0", 200);
  skipfind::Finder finder;
  finder.set_pattern(Pattern(u"a(b)", SKF_REGEX));
  for (const auto& replacement :
       {std::optional(make_replacement(with, SKF_TEMPLATE)), std::optional<skf_replacement>()}) {
    uint64_t count = 0;
    skf_range starts = {0, UINT64_MAX};
    for (bool done = false; !done;) {
      const auto batch = finder.changes(FlatText(text), replacement, starts);
      EXPECT_LE(batch.count, replacement ? 400U : 1024U);
      for (const skf_change& change : batch) {
        ASSERT_EQ(change.groups[0], (skf_range{3 * count + 1, 3 * count + 2}));
        ASSERT_EQ(change.text.length, replacement ? 200U : 0U);
        ++count;
      }
      done = batch.done;
    }
    EXPECT_EQ(count, 100000U);
  }
}

TEST(Changes, AreGivenForEveryRangeOfStartsUpToOnePastTheEnd) {
  const std::tuple<std::u16string_view, uint32_t, std::u16string_view, Ranges> cases[] = {
      {u"aa", 0, u"aaaaa", {{0, 2}, {2, 4}}},
      {u"aa", SKF_IGNORE_CASE, u"", {}},
      {u"ab", 0, u"abab", {{0, 2}, {2, 4}}},
      {u"a*", SKF_REGEX, u"aab", {{0, 2}, {3, 3}}},
      {u"$", SKF_REGEX, u"", {{0, 0}}}};
  for (const auto& [needle, flags, text, matches] : cases) {
    skipfind::Finder finder;
    finder.set_pattern(Pattern(needle, flags));
    for (uint64_t start = 0; start <= text.size() + 1; ++start) {
      for (const uint64_t end : {start, uint64_t{text.size() + 1}, uint64_t{UINT64_MAX}}) {
        Ranges expected = matches;
        std::erase_if(expected, [&](skf_range m) { return m.start < start || m.start >= end; });
        Ranges given;
        skf_range starts = {start, end};
        for (bool done = false; !done;) {
          const auto batch = finder.changes(FlatText(text), std::nullopt, starts);
          for (const skf_change& change : batch) given.push_back(change.match);
          done = batch.done;
        }
        EXPECT_EQ(given, expected) << start << " to " << end << " of " << text.size();
      }
    }
  }
}

TEST(Changes, OneLargeOneIsWrittenOverManyCalls) {
  const std::u16string text = u"a\n" + cycled(u"ΟΔΟΣ ß ", 700000) + u"\nb";
  EXPECT_TRUE(replace_all({u".+", SKF_REGEX}, {u"\\L$0\\E!", SKF_TEMPLATE}, text).bytes ==
              Units(u"a!\n" + cycled(u"οδος ß ", 700000) + u"!\nb!").bytes);
  EXPECT_EQ(replace_all({u".+", SKF_REGEX}, {u"x", SKF_KEEP_CASE}, cycled(u"A", 100000)).bytes,
            Units(u"X").bytes);
}

}  // namespace
}  // namespace test
