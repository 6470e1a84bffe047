// How the command tells and reads encodings.
#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, ReadsUnicodeByItsMark) {
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    write("file", saved_as(encoding, "\uFEFF🐍 café\n"));
    const std::string family = std::string(encoding).substr(0, 6);
    for (const std::string& line :
         {"skipfind --offsets café file"s, "skipfind --offsets café file --encoding " + family,
          "{ head -c 1 file; sleep 0.05; tail -c +2 file; } | skipfind --offsets café"s}) {
      const Result result = shell(line);
      EXPECT_EQ(result.out + result.error, "3 7\n") << encoding << ' ' << line;
    }
  }
  EXPECT_EQ(search("-c +/v8", "+/v8 is the mark of UTF-7").out, "1\n");
}

TEST_F(Command, ReadsTheEncodingThatIsNamed) {
  const std::string russian = "Мы гуляли по старому городу.\n";
  const std::string japanese = "好きな本について話しました。\n";
  const std::string cases[][3] = {{"windows-1252", "Il a déjà payé 5 €.\n", "€"},
                                  {"windows-1251", russian, "городу"},
                                  {"KOI8-R", russian, "городу"},
                                  {"UTF-16BE", russian, "городу"},
                                  {"IBM037", "Größe", "ß"},
                                  {"Shift_JIS", japanese, "好きな本"},
                                  {"EUC-JP", japanese, "好きな本"},
                                  {"ISO-2022-JP", japanese, "本"}};
  for (const auto& [encoding, text, needle] : cases) {
    const Result result =
        search("--encoding " + encoding + ' ' += needle, saved_as(encoding.c_str(), text));
    EXPECT_EQ(result.out + result.error, search(needle, text).out) << encoding;
    EXPECT_EQ(result.status, 0);
  }
  EXPECT_EQ(search("--encoding latin1 -c ÿþ", "\xFF\xFE").out, "1\n");
}

TEST_F(Command, SearchesAFileThatIsNotValidAndSaysSoOnce) {
  const Result result = search("-c caf", "# coding: latin-1\n" + repeated("caf\xE9\n", 100000));
  EXPECT_EQ(result.out, "100000\n");
  EXPECT_EQ(result.error,
            "skipfind: (standard input): byte 0xE9 at offset 21 is not valid UTF-8; if it is in "
            "another encoding, name that with --encoding\n");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(search("-c é", "caf\xE9").out, "0\n");
  EXPECT_TRUE(
      contains(search("x", "\uFEFF" + repeated("é", 100000) + "\xC3").error, "offset 200003 "));
  EXPECT_TRUE(contains(search("x", "\xFF\xFEx\0y"s).error, "offset 4 is not valid UTF-16LE"));
  EXPECT_TRUE(contains(search("--encoding ASCII x", "é").error, "not valid ASCII"));
}

TEST_F(Command, SaysWhyUtf16WithNoMarkHasNoMatch) {
  EXPECT_TRUE(contains(search("word", saved_as("UTF-16LE", "a word")).error, "--encoding"));
}

TEST_F(Command, CountsABadByteAsOne) {
  EXPECT_EQ(search("--offsets é", "é \xE2\x82 é").out, "0 1\n5 6\n");
  EXPECT_EQ(search("x", "é\xFFx").out, "1:3:é\uFFFDx\n");
  EXPECT_EQ(search("--encoding CP932 x", "\x88\x9F\xFDx").out, "1:3:亜\uFFFDx\n");
  EXPECT_EQ(search("--offsets b", "one\0bit\0"s).out, "4 5\n");
}

}  // namespace
}  // namespace test
