// Counters and conditions in templates, and the copies that a change tells of.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "templates.hpp"

namespace test {
namespace {

using skipfind::FlatText;
using skipfind::make_replacement;
using skipfind::Pattern;

TEST(Templates, MeanWhatTheyDoInEveryHost) {
  const std::vector<TemplateCase> cases = read_templates(TEMPLATES);
  ASSERT_FALSE(cases.empty());
  for (const auto& [text, regex, dialect, with, result] : cases) {
    const uint32_t flags = dialect == "vim" ? SKF_REGEX | SKF_VIM : SKF_REGEX;
    EXPECT_EQ(replace_all({regex, flags}, {with, SKF_TEMPLATE}, text).bytes, result) << with;
  }
}

TEST(TemplateLogic, HasEveryRowOfItsTable) {
  const char* const rows[][2] = {{"${1:+yes}", "yes  yes"},
                                 {"${n:+\\U$1:no:\\}}!", "A! no:}! A!"},
                                 {"${1:-${0:+<$0>}}", "a <b> a"},
                                 {"[\\k<n>\\g<1>\\g<n>]", "[aaa] [] [aaa]"},
                                 {"${#}/${#:10}", "1/10 2/11 3/12"},
                                 {"${#:001:-1} ${#:5:-5}", "001 5 000 0 -001 -5"},
                                 {"\\: \\k ${1:x}", ": \\k ${1:x} : \\k ${1:x} : \\k ${1:x}"}};
  for (const auto& [with, expected] : rows)
    EXPECT_EQ(replace_all({"(?<n>a)|b", SKF_REGEX}, {with, SKF_TEMPLATE}, "a b a").bytes, expected)
        << with;
  EXPECT_EQ(replace_all({"a"}, {"${#}", 0}, "a").bytes, "${#}");
  EXPECT_TRUE(replace_all({"a"}, {"${#},", SKF_TEMPLATE}, std::string(3000, 'a'))
                  .bytes.ends_with(",2999,3000,"));
}

TEST(TemplateLogic, PlacesWhatIsWrong) {
  std::string nested;
  for (int depth = 0; depth < 33; ++depth) nested += "${1:+";
  const std::tuple<std::string, skf_status, skf_range> cases[] = {
      {"é${1:+a${1:-b}", SKF_ERROR_SYNTAX, {2, 7}},
      {"${2:+a}", SKF_ERROR_SYNTAX, {0, 5}},
      {"${#:x}", SKF_ERROR_SYNTAX, {0, 5}},
      {"a${#", SKF_ERROR_SYNTAX, {1, 4}},
      {"\\k<1", SKF_ERROR_SYNTAX, {0, 4}},
      {"${#:9223372036854775808}", SKF_ERROR_LIMIT, {4, 23}},
      {nested, SKF_ERROR_LIMIT, {160, 165}}};
  for (const auto& [with, status, where] : cases) {
    const skipfind::Problem problem =
        Pattern("(a)", SKF_REGEX).problem_with(make_replacement(with, SKF_TEMPLATE)).value();
    EXPECT_EQ(problem.status, status) << with;
    EXPECT_EQ(problem.where, where) << with;
  }
}

TEST(TemplateLogic, RefusesAnOverflowBeforeAnyChange) {
  const char* const counter = "${#:9223372036854770808} ";  // It has 5,000 numbers.
  std::string fitting(5003, 'b');
  std::fill_n(fitting.begin(), 5000, 'a');
  EXPECT_TRUE(replace_all({"a"}, {counter, SKF_TEMPLATE}, fitting)
                  .bytes.ends_with(" 9223372036854775807 bbb"));
  const std::string text(5001, 'a');
  skipfind::Finder finder;
  finder.set_pattern(Pattern("a"));
  skf_range starts = {0, UINT64_MAX};
  const auto first_changes = [&] {
    while (finder.changes(FlatText(text), make_replacement(counter, SKF_TEMPLATE), starts).count ==
           0) {
    }
  };
  EXPECT_THROW(first_changes(), skipfind::Error);
  EXPECT_EQ(starts.start, 0U);
}

TEST(Changes, TellWhatGroupsCarryOver) {
  skipfind::Finder finder;
  finder.set_pattern(Pattern(u"(\\w+)(!)? (\\w+)", SKF_REGEX));
  skf_range starts = {0, UINT64_MAX};
  EXPECT_THROW(finder.copies(0), skipfind::Error);
  finder.changes(FlatText(u"- ab cde"), make_replacement(u"${#:10}$3$2${2:+$3:-$1}", SKF_TEMPLATE),
                 starts);
  Ranges flattened;
  for (const skf_copy& copy : finder.copies(0))
    flattened.insert(flattened.end(), {copy.from, {copy.at, copy.at}});
  EXPECT_EQ(flattened, (Ranges{{5, 8}, {2, 2}, {2, 4}, {6, 6}}));
  EXPECT_THROW(finder.copies(1), skipfind::Error);
}

}  // namespace
}  // namespace test
