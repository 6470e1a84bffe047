// The command's --json, against ripgrep's.
#include "fixture.hpp"

namespace test {
namespace {

class Json : public Command {
 protected:
  // With keys in order, and no times. Later ripgreps also count the files that do not match.
  std::string records_of(const std::string& command) const {
    return shell(
               command +
               R"( | jq -cS 'del(.data.elapsed_total, .data.stats.elapsed) | )"
               R"(if .type == "summary" then del(.data.stats.searches, .data.stats.bytes_searched) else . end')")
        .out;
  }

  void expect_as_ripgrep(const std::string& ours, const std::string& theirs) const {
    const std::string expected = records_of("rg --json --no-config --sort path " + theirs);
    EXPECT_TRUE(contains(expected, R"("type":"match")")) << theirs;
    EXPECT_TRUE(records_of("skipfind --json " + ours) == expected)
        << ours << '\n'
        << records_of("skipfind --json " + ours).substr(0, 2000) << expected.substr(0, 2000);
  }
};

TEST_F(Json, IsRipgrepsForATree) {
  write("top/bad", "foo \xFF\nfoo \xFF\xFE\nfoo \xFF\xFE\xFD\n");
  write("top/crlf", "a foo foo\r\n\r\nfoo");
  write("top/deep/marked", "\uFEFFfoo\né🐍 foo\n");
  write("top/escapes \"\\\n", "\"foo\"\\\t\x1B\b\f\n");
  write("top/long",
        repeated("line\n", 30000) + repeated("é foo " + std::string(9000, '.'), 40) + "\nfoo\n");
  write("top/none", "nothing\n");
  write("top/wide", saved_as("UTF-16", "é\né foo\n"));
  write("top/\xE9", "foo\n");
  expect_as_ripgrep("-r foo top", "foo top");
  expect_as_ripgrep("-riE 'F\\w+|é' top", "-i 'F\\w+|é' top");
  expect_as_ripgrep("foo <top/crlf", "foo <top/crlf");
}

TEST_F(Json, IsRipgrepsForMatchesThatAreEmptyOrSpanLines) {
  write("file", "x\nfoo\nbar foo\n\n\nend\n");
  expect_as_ripgrep(R"(-E 'foo\nbar|oo\n|end' file)", R"(-U 'foo\nbar|oo\n|end' file)");
  expect_as_ripgrep("-E '^' file", "'^' file");
}

TEST_F(Json, HasTheFieldsThatVary) {
  EXPECT_EQ(
      search(
          "--json x | jq -c '(.data.stats.elapsed, .data.elapsed_total) | values | keys' | uniq -c",
          "x")
          .out,
      "      3 [\"human\",\"nanos\",\"secs\"]\n");
  EXPECT_EQ(search("--json x | jq '.data.binary_offset | values'", "x\n\0"s).out, "2\n");
  EXPECT_EQ(search("--json x | jq '.data.line_number | values'", "a\rb\r\nx").out, "3\n");
  const Result none = search("--json y", "x");
  EXPECT_TRUE(none.out.starts_with(R"({"type":"summary")"));
  EXPECT_EQ(none.status, 1);
}

TEST_F(Json, GivesEachMatchItsNewText) {
  EXPECT_EQ(
      search(
          R"(--json -E --replace '${#}\U$0' '\w' | jq -j '.data.submatches[]?.replacement.text')",
          "a b\nc")
          .out,
      "1A2B3C");
}

TEST_F(Json, LeavesATerminalNothingToActOn) {
  EXPECT_TRUE(
      contains(search("--json x", "x\u009B\x7F\xE2\x80\xAE").out, R"("x\u009b\u007f\u202e")"));
}

}  // namespace
}  // namespace test
