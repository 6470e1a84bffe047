// The command's --replace.
#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, PrintsTheTextWithItsMatchesReplaced) {
  const char* const cases[][3] = {
      {"--replace '$0' a", "a b a", "$0 b $0"},
      {R"(-E --replace '$2 \U$1' '(\w+) (\w+)')", "ß b\n", "b SS\n"},
      {"-i --keep-case --replace dog cat", "Cat CAT", "Dog DOG"},
      {"--replace= a", "bab", "bb"},
      {"--replace '[x]' a", "a", "[x]"},
      {"-E --replace '> ' ^", "a\r\n\r\nb\r\n", "> a\r\n> \r\n> b\r\n"},
      {R"(-E --replace '\n' ,)", "a,b\r\n", "a\r\nb\r\n"},
      {"--template --replace '${#}$0' a", "aa", "1a2a"},
      {R"(-E --replace '\x20\(' ,)", "a,b", "a (b"},
      {"--replace={} a", "a", "{}"},
      {"--replace %% a", "a", "%%"},
      {R"(--escapes --replace= '\r')", "a\r\nb\n", "a\nb\n"},
      {"--encoding utf8 --replace x a", "\uFEFFé\xFF a", "\uFEFFé\xFF x"}};
  for (const auto& [arguments, text, replaced] : cases) {
    const Result result = search(arguments, text);
    EXPECT_EQ(result.out, replaced) << arguments;
    EXPECT_EQ(result.status, 0);
  }
  const Result none = search("--replace x a", "bcd");
  EXPECT_EQ(none.out, "bcd");
  EXPECT_EQ(none.status, 1);
}

TEST_F(Command, ReplacesInTheFilesOwnEncoding) {
  const auto text = [](const std::string& word) {
    return repeated("昨日の夜は好きな" + word + "について話しました。\r\n", 9000);
  };
  for (const char* encoding :
       {"UTF-16", "UTF-16BE", "UTF-32", "Shift_JIS", "EUC-JP", "GB18030", "ISO-2022-JP"}) {
    const Result result =
        search("--encoding "s + encoding + " --replace 映画a 本", saved_as(encoding, text("本")));
    EXPECT_TRUE(result.out == saved_as(encoding, text("映画a"))) << encoding << result.error;
  }
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    EXPECT_EQ(search("--replace 🐍 本", saved_as(encoding, "\uFEFFa本\r\n")).out,
              saved_as(encoding, "\uFEFFa🐍\r\n"))
        << encoding;
  }
  // This converter holds each letter back, and composes it with an accent that follows.
  EXPECT_EQ(search("--encoding CP1258 --replace x b",
                   "a\xCC"
                   "abc\xE0")
                .out,
            "a\xCC"
            "axc\xE0");
}

TEST_F(Command, ReplacesOnlyInAnEncodingThatItIsSureOf) {
  for (const std::string& text : {"a caf\xE9"s, repeated("a\n", 3000000) + "caf\xE9",
                                  "\xFF\xFE"
                                  "a\0\0\xD8"s}) {
    const Result result = search("--replace b a", text);
    EXPECT_EQ(result.out, "");
    EXPECT_EQ(std::ranges::count(result.error, '\n'), 1);
    EXPECT_TRUE(contains(result.error, "--encoding")) << result.error;
    EXPECT_EQ(result.status, 2);
  }
}

TEST_F(Command, EndsNewLinesAsTheFirstEndsHoweverLongItIs) {
  const std::string rest = std::string(300000, 'b') + "\r\n";
  EXPECT_TRUE(search(R"(-E --replace '\n' ,)", "a," + rest).out == "a\r\n" + rest);
}

TEST_F(Command, PrintsEachNewTextInPlaceOfItsMatch) {
  write("top/a", "x=1 y=2\nnone\nz=3");
  EXPECT_EQ(shell(R"(skipfind -roE --replace '${#}$2\n$1' '(\w)=(\d)' top)").out,
            "top/a:1:1:11\\u{A}x\ntop/a:1:5:22\\u{A}y\ntop/a:3:1:33\\u{A}z\n");
}

TEST_F(Command, SpellsWhatAGroupBringsBackAsItWas) {
  // Two spellings of ≒, and two lone surrogates.
  const std::string two = "a\x81\xE0 \x87\x90 b\n";
  EXPECT_EQ(search("--encoding=cp932 -E '.+' --replace '$0'", two).out, two);
  EXPECT_EQ(search(R"(--encoding=cp932 -E '(≒) (≒)' --replace '$2$1$2')", two).out,
            "a\x87\x90\x81\xE0\x87\x90 b\n");
  EXPECT_EQ(search(R"(--encoding=cp932 -E '.+' --replace '\U$0')", two).out,
            "A\x81\xE0 \x87\x90 B\n");
  const std::string halves = "\xFF\xFEx\0\0\xD8y\0\1\xDC\n\0"s;
  EXPECT_EQ(search("--encoding UTF-16 -E '.+' --replace '$0'", halves).out, halves);
}

TEST_F(Command, NumbersMatchesAcrossThePiecesOfAFile) {
  std::string numbered;
  for (int number = 1; number <= 100000; ++number) numbered += std::to_string(number) + "row\n";
  for (const char* arguments : {"--replace '${#}$0' row", "-E --replace '${#}' ^",
                                "-E --across-lines --replace '${#}$0' '\\w*\\n'"})
    EXPECT_TRUE(search("--template "s + arguments, repeated("row\n", 100000)).out == numbered)
        << arguments;
}

TEST_F(Command, KeepsBytesThatWouldNotSurviveConversion) {
  // A second spelling of ≒, and a byte that is no character.
  const std::string odd = "\x87\x90\xFD";
  EXPECT_EQ(search("--encoding CP932 -E --replace '[$1]' '<(.*)>'", odd + '<' + odd + '>').out,
            odd + '[' + odd + ']');
  EXPECT_EQ(search("--encoding UTF-16 --replace b a",
                   "\xFF\xFE\0\xD8"
                   "a\0\0\xDC"s)
                .out,
            "\xFF\xFE\0\xD8"
            "b\0\0\xDC"s);
}

TEST_F(Command, PrintsNothingWhereTheNewTextCannotBeWritten) {
  write("legacy", repeated("caf\xE9 au lait\n", 400000) + "end\n");
  const Result result = shell("skipfind --encoding latin1 --replace 終 end legacy");
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(contains(result.error, "cannot hold 終 (U+7D42)")) << result.error;
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(shell("skipfind --encoding latin1 --replace é end legacy | tail -n 1").out, "\xE9\n");
  // Left to itself, iconv would drop the first, and write the second as a backslash.
  EXPECT_TRUE(contains(search("--encoding latin1 --replace '\U000E0041' a", "a").error, "U+E0041"));
  EXPECT_TRUE(contains(search("--encoding EUC-JP --replace ¥ a", "a").error, "U+00A5"));
  EXPECT_EQ(search(R"(--encoding Shift_JIS --replace '\' a)", "a").out, "\\");
  EXPECT_EQ(search("--encoding latin1//TRANSLIT --replace € a", "a").status, 2);
}

TEST_F(Command, RefusesABadTemplateBeforeItPrints) {
  const Result result = search("-E --replace 'x$2' '(a)'", "a");
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(contains(result.error, "in the replacement, at character 2, '$2'")) << result.error;
}

TEST_F(Command, ReplacesHarmlesslyOnATerminal) {
  write("file", "a\x1B[2J\n");
  EXPECT_EQ(shell("script -qc 'skipfind --replace b a file' /dev/null </dev/null").out,
            "b\\u{1B}[2J\r\n");
}

}  // namespace
}  // namespace test
