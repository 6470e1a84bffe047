// The command's --diff, as patch reads it.
#include <random>

#include "fixture.hpp"

namespace test {
namespace {

class Diff : public Command {
 protected:
  // With no fuzz, and silent unless a hunk is not where it says.
  void expect_patch_gives_what_is_printed(const std::string& arguments,
                                          const std::string& text) const {
    write("file", text);
    const Result printed = shell("skipfind " + arguments + " file");
    const Result patched =
        shell("skipfind --diff " + arguments + " file >diff; patch -p0 -F0 <diff");
    EXPECT_EQ(patched.out, printed.out == text ? "" : "patching file file\n")
        << arguments << read("diff").substr(0, 999);
    EXPECT_TRUE(read("file") == printed.out) << arguments << '\n' << read("diff").substr(0, 999);
  }
};

TEST_F(Diff, IsThatOfTheDiffCommand) {
  std::string text;
  for (int line = 1; line <= 40; ++line) text += std::to_string(line) + '\n';
  write("file", text);
  for (const char* lines : {"1", "40", "5|6|7", "10|17", "10|18", "2|20|39"}) {
    const std::string command = "skipfind -wE --replace 'new$0' '"s + lines + "' file";
    const Result result = shell(command + " --diff");
    EXPECT_EQ(result.out, shell(command + " | diff -u -L file -L file file -").out) << lines;
    EXPECT_EQ(result.status, 0);
  }
  EXPECT_EQ(read("file"), text);
  const Result none = shell("skipfind --diff --replace y x file");
  EXPECT_EQ(none.out + none.error, "");
  EXPECT_EQ(none.status, 1);
}

TEST_F(Diff, IsTakenByPatchForRandomTexts) {
  const std::vector<std::string> parts = {"a",  "b",    "b\n", "b\n", "b\n", "\n",
                                          "\n", "\r\n", "\r",  "-- ", "\\"};
  const std::vector<std::string> patterns = {"a", R"(a\n)",      R"(\na?)",   "^",
                                             "$", R"((?s)a.*a)", R"((?s).+)", R"(\z|\A)"};
  const std::vector<std::string> templates = {"", "x", R"(\n)", R"($0\n)", R"(b\n$0)", "$0"};
  std::mt19937 random(1);
  for (int round = 0; round < 120; ++round) {
    std::string text;
    for (size_t left = random() % 50; left > 0; --left) text += parts[random() % parts.size()];
    const std::string& pattern = patterns[random() % patterns.size()];
    expect_patch_gives_what_is_printed(
        "-E '" + pattern + "' --replace '" + templates[random() % templates.size()] + "'", text);
  }
}

TEST_F(Diff, IsInTheFilesOwnEncoding) {
  const std::string text = "本 a\r\n" + repeated("上の行\r\n", 9) + "好きな本です";
  for (const char* encoding : {"UTF-16", "UTF-16BE", "UTF-32", "Shift_JIS", "ISO-2022-JP"})
    expect_patch_gives_what_is_printed("--encoding "s + encoding + " --replace book 本",
                                       saved_as(encoding, text));
  expect_patch_gives_what_is_printed("--replace book 本", "\uFEFF" + text);
}

TEST_F(Diff, HasHunksOfAnySize) {
  expect_patch_gives_what_is_printed("--replace y x",
                                     repeated(std::string(99, '.') + "x\n", 60000));
}

TEST_F(Diff, NamesFilesSoThatPatchFindsThem) {
  const char* const names[] = {"top/a b",  "top/ \"q\" ", "top/back\\slash", "top/tab\t1", "top/é",
                               "top/\xE9", "top/\x1B[2J", "top/-",           "top/d e/f"};
  for (const char* name : names) write(name, "old\n");
  write("target", "old\n");
  write("absolute", "old\n");
  const Result result = shell(
      "ln -s target link; skipfind -r --diff --replace new old top link target top/../top/é "
      "\"$PWD/absolute\" >diff && patch -s -p0 <diff");
  EXPECT_EQ(result.out + result.error, "");
  for (const char* name : names) EXPECT_EQ(read(name), "new\n") << name;
  EXPECT_EQ(read("target") + read("absolute"), "new\nnew\n");
  EXPECT_TRUE(fs::is_symlink(path("link")));
  EXPECT_FALSE(contains(read("diff"), "\x1B"));
}

// Since version 2.8, patch refuses to write a file with such a name.
TEST_F(Diff, QuotesANameWithALineEnd) {
  write("top/line\nend", "old\n");
  EXPECT_TRUE(
      contains(shell("skipfind -r --diff --replace new old top").out, "+++ \"top/line\\012end\""));
}

TEST_F(Diff, HasNothingOfAFileThatIsRefused) {
  const std::string start = "old\n" + repeated("line\n", 100000);
  write("top/binary", start + '\0');
  write("top/good", "old\n");
  write("top/legacy", start + "\xE9");
  const Result result = shell("skipfind -r --diff --replace new old top");
  EXPECT_EQ(result.out, "--- top/good\n+++ top/good\n@@ -1 +1 @@\n-old\n+new\n");
  EXPECT_EQ(std::ranges::count(result.error, '\n'), 2) << result.error;
  EXPECT_EQ(result.status, 2);
}

TEST_F(Diff, IsHarmlessOnATerminal) {
  write("file", saved_as("UTF-16", "é\x1B[2J\n"));
  EXPECT_EQ(
      shell("script -qc 'skipfind --color=never --diff --replace b é file' /dev/null </dev/null")
          .out,
      "--- file\r\n+++ file\r\n@@ -1 +1 @@\r\n-é\\u{1B}[2J\r\n+b\\u{1B}[2J\r\n");
}

}  // namespace
}  // namespace test
