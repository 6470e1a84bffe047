// The command's options and output.
#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, PrintsLineColumnAndText) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    std::string input = "one";
    input.append(end).append("🐍 two two").append(end);
    const Result result = search("two", input);
    EXPECT_EQ(result.out, "2:3:🐍 two two\n2:7:🐍 two two\n");
    EXPECT_EQ(result.status, 0);
  }
}

TEST_F(Command, HasGrepsHabits) {
  write("a", "x -x\n");
  write("[b]", "y [1,2]\n");
  EXPECT_EQ(shell("skipfind z a").status, 1);
  EXPECT_EQ(shell("skipfind '' a").status, 1);
  EXPECT_EQ(shell("skipfind -c -- -x a").out, "1\n");
  EXPECT_EQ(shell("echo x | skipfind -ic X a '[b]' -").out, "a:2\n[b]:0\n(standard input):1\n");
  EXPECT_EQ(shell("skipfind '[1,2]' a '[b]'").out, "[b]:1:3:y [1,2]\n");
  EXPECT_TRUE(contains(shell("skipfind --help").out, "--ignore-accents"));
  EXPECT_TRUE(shell("skipfind --version").out.starts_with("skipfind 2."));
}

TEST_F(Command, HasAnOptionForEveryFlag) {
  const char* const cases[][3] = {{"-i", "É", "é"},
                                  {"-S", "é", "É"},
                                  {"-i --full-fold", "ss", "ß"},
                                  {"-i --turkic", "i", "İ"},
                                  {"--canonical", "é", "e\u0301"},
                                  {"--smart-canonical", "é", "e\u0301"},
                                  {"--any-term", "a\nb", "b"},
                                  {"--typos", "receive", "recieve"},
                                  {"--any-style", "pageSize", "PAGE_SIZE"},
                                  {"--ignore-accents", "e", "é"},
                                  {"--ignore-width", "A", "Ａ"},
                                  {"--ignore-kana", "か", "カ"},
                                  {"--ignore-typography", "a-b", "a–b"},
                                  {"--escapes --any-newline", "a\\nb", "a\r\nb"},
                                  {"--any-spacing", "a b", "a\n  b"},
                                  {"--ignore-invisibles", "ab", "a\u200Eb"},
                                  {"--compatibility", "fi", "ﬁ"},
                                  {"--ignore-variants", "oe", "œ"},
                                  {"--canonical --open-end", "하", "학"},
                                  {"--regex", "a.", "ab"},
                                  {"-w", "a", "a ab"},
                                  {"-w --word-characters %", "a", "a %a"},
                                  {"--whole-grapheme", "e", "e e\u0301"}};
  for (const auto& [options, needle, text] : cases) {
    EXPECT_EQ(search("--exact -c "s + options + " '" + needle + "'", text).out, "1\n") << options;
    EXPECT_NE(search("--exact -c '"s + needle + "'", text).out, "1\n") << options;
  }
  EXPECT_EQ(search("-c --overlapping aa", "aaa").out, "2\n");
}

TEST_F(Command, GivesTheSameOffsetsFromEveryBufferAndAlgorithm) {
  for (const char* buffer : {"flat", "gap", "rope"}) {
    for (const char* algorithm : {"auto", "horspool", "sunday", "boyer-moore"}) {
      const std::string options = "--offsets --buffer "s + buffer + " --algorithm " + algorithm;
      EXPECT_EQ(search(options + " a🐍bc", "--a🐍bc--a🐍bc").out, "2 7\n9 14\n");
      EXPECT_EQ(search(options + " a", "").status, 1);
    }
  }
}

TEST_F(Command, NamesTheCauseOfTroubleAndGoesOn) {
  write("good", "x");
  const Result result = shell("mkdir folder; skipfind x missing folder good");
  EXPECT_EQ(result.out, "good:1:1:x\n");
  EXPECT_EQ(result.error,
            "skipfind: missing: No such file or directory\nskipfind: folder: Is a directory\n");
  EXPECT_EQ(result.status, 2);
  const char* const cases[][2] = {{"--encoding nope x good", "unknown encoding nope"},
                                  {"--plugin ./none.so x good", "none.so"},
                                  {"--buffer tree x", "tree"},
                                  {"--frobnicate x", "frobnicate"},
                                  {"", "PATTERN"},
                                  {"x good >/dev/full", "No space left"}};
  for (const auto& [arguments, cause] : cases) {
    const Result failed = shell("skipfind "s + arguments);
    EXPECT_EQ(failed.status, 2) << arguments;
    EXPECT_TRUE(contains(failed.error, cause)) << failed.error;
  }
}

TEST_F(Command, StopsQuietlyOnAClosedPipe) {
  write("many", std::string(300000, 'x'));
  for (const char* setup : {"", "trap '' PIPE; "}) {
    const Result result = shell(setup + "skipfind --offsets x many | head -n 1"s);
    EXPECT_EQ(result.out + result.error, "0 1\n");
  }
}

TEST_F(Command, SpellsOutControlCharacters) {
  EXPECT_EQ(search("x", "\x1B[2J\a\u009B\tx").out, "1:8:\\u{1B}[2J\\u{7}\\u{9B}\tx\n");
  EXPECT_TRUE(contains(shell("skipfind x '\x1B]0;'").error, "\\u{1B}]0;"));
}

TEST_F(Command, ShowsAnExcerptOfALongLine) {
  const std::string dots(60, '.');
  EXPECT_EQ(search("x", std::string(100000, '.') + 'x' + std::string(100000, '.')).out,
            "1:100001:…" + dots + 'x' + dots + "…\n");
}

TEST_F(Command, ColoursMatchesOnATerminal) {
  write("file", "a b");
  EXPECT_EQ(
      shell("env -u NO_COLOR TERM=xterm script -qc 'skipfind b file' /dev/null </dev/null").out,
      "1:3:a \x1B[1;31mb\x1B[0m\r\n");
}

TEST_F(Command, SearchesWithARegex) {
  EXPECT_EQ(search(R"(-E '\w+\(')", "x = größe(1)\n").out, "1:5:x = größe(1)\n");
  EXPECT_EQ(search("-cE '^'", "a\n\nb\n").out, "3\n");
  EXPECT_EQ(search("-cE '^'", "a\r\nb").out, "2\n");
  EXPECT_EQ(search("-cE '^'", "").out, "0\n");
  EXPECT_EQ(search(R"(-oE 'a\s+b')", "a\r\nb").status, 1);
  EXPECT_EQ(search(R"(-cE --no-work-limit '(a)\1')", "aa").out, "1\n");
  EXPECT_EQ(search(R"(-oE --across-lines 'a\s+b')", "a\r\nb").out, "1:1:a\\u{D}\\u{A}b\n");
}

TEST_F(Command, SaysWhatIsWrongWithARegexAndWhere) {
  const Result bad = search(R"(-E 'é\Cx')", "x");
  EXPECT_EQ(bad.status, 2);
  EXPECT_TRUE(contains(bad.error, R"(in the pattern, at character 2, '\C': )")) << bad.error;
  EXPECT_TRUE(contains(search("-E 'a(b'", "").error, "parenthesis"));
  EXPECT_EQ(search("-E --overlapping a", "a").status, 2);
  const Result costly = search(R"(-E '^(a*)*(a*)*(a*)*\1\2\3$')", std::string(600, 'a') + "b");
  EXPECT_EQ(costly.status, 2);
  EXPECT_TRUE(contains(costly.error, "too costly")) << costly.error;
}

TEST_F(Command, RefusesASecondValue) {
  for (const std::string option :
       {"--replace=a", "--replace=", "--encoding=latin1", "--word-characters=-", "--buffer=gap",
        "--algorithm=auto", "--plugin=a"}) {
    const Result result = search(option + ' ' += option + " x", "x");
    EXPECT_EQ(result.error,
              "skipfind: " + option.substr(0, option.find('=')) + " is given more than once\n");
    EXPECT_EQ(result.status, 2);
  }
  EXPECT_EQ(search("-i -i -cc --exact --exact --color=always --color=never X", "x").out, "1\n");
}

TEST_F(Command, RefusesOutputsThatDoNotGoTogether) {
  write("a", "x");
  for (const char* refused :
       {"--diff", "--write", "--template", "--json -c", "--replace y -r", "--replace y --vimgrep",
        "--replace y --write --diff", "--replace y --write -q", "--replace y --write -o",
        "--replace y --write --json", "--replace y --write -l"}) {
    const Result result = shell("skipfind "s + refused + " x a");
    EXPECT_EQ(result.status, 2) << refused;
    EXPECT_EQ(result.out + read("a"), "x") << refused;
  }
}

TEST_F(Command, TakesGrepsOtherOptions) {
  write("a", "é x -y x\n");
  write("b", "none\n");
  const char* const cases[][2] = {{"-l x b a", "a\n"},
                                  {"-lc x a", "a\n"},
                                  {"-q x a", ""},
                                  {"-Hc x a", "a:2\n"},
                                  {"-o x a", "1:3:x\n1:8:x\n"},
                                  {"-nF -e -y a b", "a:1:5:é x -y x\n"},
                                  {"-c a -e x", "2\n"},
                                  {"--vimgrep -- -y a", "a:1:6:é x -y x\n"},
                                  {"-cw --word-characters= x a", "2\n"},
                                  {"-q x missing a", ""}};
  for (const auto& [arguments, out] : cases) {
    const Result result = shell("skipfind "s + arguments);
    EXPECT_EQ(result.out, out) << arguments;
    EXPECT_EQ(result.status, 0) << arguments;
  }
  EXPECT_EQ(shell("skipfind -q x b").status, 1);
  EXPECT_EQ(shell("yes | skipfind -q y").status, 0);
  for (const char* refused : {"-EF x a", "--keep-case x a", "--replace y -c x a"}) {
    EXPECT_EQ(shell("skipfind "s + refused).status, 2) << refused;
  }
}

TEST_F(Command, TakesSeveralPatterns) {
  write("a", "one two\\n three\r\nfour aa bb\n");
  write("list", saved_as("UTF-16", "two\r\n\r\nthr\r\nthree\r\n"));
  write("none", "");
  const char* const cases[][2] = {
      {"-o -e one -e two a", "1:1:one\n1:5:two\n"},
      {"-o -f list -e '[x]' a", "1:5:two\n1:11:three\n"},
      {"-c -e '\\n' -e 'e\r\nf' a", "2\n"},
      {R"(-oE -e '(a)\1' -e '(b)\1' -e '\Qx' -e '(?x)y#' a)", "2:6:aa\n2:9:bb\n"},
      {"-c -f none a", "0\n"},
      {"-c -f - a <list", "2\n"}};
  for (const auto& [arguments, out] : cases) {
    const Result result = shell("skipfind "s + arguments);
    EXPECT_EQ(result.out + result.error, out) << arguments;
  }
  EXPECT_TRUE(contains(shell("skipfind -E -e a -e 'b(' a").error, "at character 2"));
  EXPECT_TRUE(contains(shell("skipfind -E -e '(a)' -e '(b)(?1)' a").error, "calls a group"));
  EXPECT_TRUE(contains(shell("printf 'caf\\351' | skipfind -f - a").error, "as UTF-8"));
  EXPECT_EQ(search("-c -e 'a\r\nb' -e 'c\nd'", "a\nb c\r\nd").out, "2\n");
  EXPECT_EQ(search("-E -e a -e '(b)' --replace '<$1>'", "ab").out, "<><b>");
  EXPECT_TRUE(contains(shell("skipfind -f missing a").error, "missing: No such file"));
}

TEST_F(Command, MatchesLooselyUnderARegexAndForProse) {
  EXPECT_EQ(search(R"(-oiE --ignore-accents 'l.dz\b')", "w Łódź.").out, "1:3:Łódź\n");
  EXPECT_EQ(search("-c --prose \"it's one\"", "It’s\n o\u00ADne").out, "1\n");
}

TEST_F(Command, TakesGrepsLongNamesAndExplainsThoseLeftOut) {
  write("a", "x xx\n");
  const char* const cases[][2] = {{"-hc x a a", "3\n3\n"},
                                  {"-hHc x a", "a:3\n"},
                                  {"-rhc --include=a x .", "3\n"},
                                  {"--extended-regexp --word-regexp -c x+x a", "1\n"},
                                  {"--silent x a", ""},
                                  {"-c --color xx a", "1\n"},
                                  {"--colour never -c xx a --color", "1\n"},
                                  {"-c -e --color -e xx a", "1\n"}};
  for (const auto& [arguments, out] : cases) {
    const Result result = shell("skipfind "s + arguments);
    EXPECT_EQ(result.out + result.error, out) << arguments;
  }
  EXPECT_EQ(shell("skipfind -h").out, shell("skipfind --help").out);
  for (const char* option : {"-v", "-iv", "-C 3", "-C3", "--context=3", "-m1", "-P"}) {
    const Result result = shell("skipfind "s + option + " x a");
    EXPECT_EQ(result.status, 2);
    EXPECT_TRUE(contains(result.error, " is left out: ") && contains(result.error, "use "))
        << result.error;
  }
}

TEST_F(Command, ReadsVimsPatternsAndHintsAtThemOtherwise) {
  write("a.txt", "tin in\r\nin it\r\n");
  EXPECT_EQ(shell(R"(skipfind --vim -c '\<in\>$' a.txt)").out, "1\n");
  const Result misread = shell(R"(skipfind -E '\<in\>' a.txt)");
  EXPECT_EQ(misread.status, 1);
  EXPECT_NE(misread.error.find("a word's edge is \\b"), std::string::npos) << misread.error;
  EXPECT_EQ(shell(R"(skipfind -E '\<|in' a.txt)").error, "");
  EXPECT_EQ(shell(R"(skipfind --vim 'a\%V' a.txt)").status, 2);
}

TEST_F(Command, ServesAsVimsGrep) {
  write("a.txt", "one\né two\n");
  write("script",
        "set grepprg=skipfind\\ --vimgrep grepformat=%f:%l:%c:%m encoding=utf-8\n"
        "silent grep two a.txt\nnormal! D\nwrite\nquit\n");
  ASSERT_EQ(shell("vim -u NONE -i NONE -N -n -e -s -S script </dev/null").status, 0);
  EXPECT_EQ(shell("cat a.txt").out, "one\né \n");
}

TEST_F(Command, HasTheOptionsOfItsManualAndNoOthers) {
  write("names", R"(grep -oE -- '(^|[ ,])--?[A-Za-z][a-z-]*' | tr -d ' ,' | sort -u)");
  const std::string in_help =
      shell(R"(skipfind --help | grep -E '^ {2,10}-' | sed -E 's/^ +//; s/  .*//' | sh names)").out;
  const std::string in_manual =
      shell(R"(grep -A1 -E '^\.T[PQ]' ')" MANUAL_PAGE R"(' | tr -d '\\"' | sh names)").out;
  EXPECT_GT(std::ranges::count(in_help, '\n'), 60);
  EXPECT_EQ(in_manual, in_help);
}

TEST_F(Command, LeavesOutWhatItsManualSays) {
  std::istringstream options(shell(R"(sed -n '/^.SH LEFT OUT/,/^.SH/p' ')" MANUAL_PAGE
                                   R"(' | grep -oE '^\.BR? \\-.' | cut -d'\' -f2)")
                                 .out);
  size_t count = 0;
  for (std::string option; options >> option; ++count)
    EXPECT_TRUE(contains(search(option + " x", "x").error, " is left out: ")) << option;
  EXPECT_EQ(count, 12U);
}

}  // namespace
}  // namespace test
