// The template of a regex in Vim's dialect.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"

namespace test {
namespace {

constexpr uint32_t kVimRegex = SKF_REGEX | SKF_VIM;
constexpr const char* kTwoWords = R"(\(\w\+\) \(\w\+\))";

TEST(VimTemplate, HasEveryRowOfItsTable) {
  const char* const rows[][2] = {{R"([&] \& $1)", "[one Two] & $1"},
                                 {R"(\2\t\1 \0)", "Two\tone one Two"},
                                 {R"(\U\1\e \2)", "ONE Two"},
                                 {R"(\u\1 \L\2X\EX)", "One twoxX"},
                                 {R"(\U\l\1 \u\ea)", "oNE a"},
                                 {R"(a\rb)", "a\nb"},
                                 {R"(\~\\\/\x41\b${#}\)", "~\\/x41\b${#}\\"}};
  for (const auto& [with, expected] : rows)
    EXPECT_EQ(replace_all({kTwoWords, kVimRegex}, {with, SKF_TEMPLATE}, "one Two").bytes, expected);
}

TEST(VimTemplate, WritesTheDocumentsLineEnd) {
  EXPECT_EQ(replace_all({",", kVimRegex}, {R"(\r\r)", SKF_TEMPLATE, "\r\n"}, "a,b").bytes,
            "a\r\n\r\nb");
  EXPECT_EQ(replace_all({",", kVimRegex}, {R"(\r)", SKF_TEMPLATE, "\r"}, "a,b").bytes, "a\rb");
}

TEST(VimTemplate, IsOnlyForATemplateOfAVimRegex) {
  EXPECT_EQ(replace_all({"a", kVimRegex}, {"&~"}, "a").bytes, "&~");
  EXPECT_EQ(replace_all({"a", SKF_VIM}, {"&~$0", SKF_TEMPLATE}, "a").bytes, "&~a");
}

TEST(VimTemplate, RefusesWhatNeedsVimItself) {
  const std::tuple<const char*, skf_status, skf_range> cases[] = {
      {R"(é\n)", SKF_ERROR_UNSUPPORTED, {2, 4}},
      {"a~", SKF_ERROR_UNSUPPORTED, {1, 2}},
      {R"(\=1+1)", SKF_ERROR_UNSUPPORTED, {0, 2}},
      {R"(a\3)", SKF_ERROR_SYNTAX, {1, 3}}};
  for (const auto& [with, status, where] : cases) {
    const skipfind::Problem problem =
        skipfind::Pattern(kTwoWords, kVimRegex)
            .problem_with(skipfind::make_replacement(with, SKF_TEMPLATE))
            .value();
    EXPECT_EQ(problem.status, status) << with;
    EXPECT_EQ(problem.where, where) << with;
    EXPECT_NE(problem.message.find("; write "), std::string::npos) << with;
  }
}

}  // namespace
}  // namespace test
