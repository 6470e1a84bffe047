// How the command tells and reads encodings.
#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, ReadsUnicodeWithOrWithoutAMark) {
  const char* const cases[][3] = {{"a café\n", "café", "2 6\n"},
                                  {"Привет, мир", "мир", "8 11\n"},
                                  {"今日は晴れです。\n明日は雨です。\n", "雨", "12 13\n"},
                                  {"我们是朋友，你好。\n", "朋友", "3 5\n"}};
  for (const auto& [text, needle, offsets] : cases) {
    for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
      for (const std::string mark : {"", "\uFEFF"}) {
        const Result result = search("--offsets "s + needle, saved_as(encoding, mark + text));
        EXPECT_EQ(result.out, offsets) << encoding << ' ' << text;
        EXPECT_EQ(result.error, "");
      }
    }
  }
}

TEST_F(Command, GuessesLegacyEncodingsAndSaysSo) {
  const std::string russian =
      "Вчера вечером мы долго гуляли по старому городу и говорили о книгах.\n";
  const std::string japanese = "昨日の夜は古い町を歩きながら、好きな本について長く話しました。\n";
  const std::string cases[][3] = {
      {"windows-1252", "Le garçon a déjà payé 5 € pour le café, à côté de l’hôtel.\n", "€"},
      {"windows-1252", "naïve\n", "ï"},
      {"windows-1251", russian, "городу"},
      {"KOI8-R", russian, "городу"},
      {"Shift_JIS", japanese, "好きな本"},
      {"EUC-JP", japanese, "好きな本"},
      {"ISO-2022-JP", japanese, "本"}};
  for (const auto& [encoding, text, needle] : cases) {
    const Result result = search(needle, saved_as(encoding.c_str(), text));
    EXPECT_EQ(result.out, search(needle, text).out) << encoding;
    EXPECT_TRUE(contains(result.error, encoding)) << result.error;
    const std::string options = "--encoding " + encoding + " -c ";
    const Result told = search(options + needle, saved_as(encoding.c_str(), text));
    EXPECT_EQ(told.out + told.error, "1\n");
  }
}

TEST_F(Command, CountsAStrayByteAsOne) {
  EXPECT_EQ(search("--offsets é", "é \xE2\x82 é").out, "0 1\n5 6\n");
  EXPECT_EQ(search("b",
                   "é\xFF"
                   "b")
                .out,
            "1:3:é\uFFFDb\n");
  EXPECT_EQ(search("--offsets b", "one\0bit\0"s).out, "4 5\n");
}

TEST_F(Command, SaysWhyAFileMayHideMatches) {
  EXPECT_TRUE(contains(search("é", "é \xE9").error, "1 of its bytes are not valid UTF-8"));
  EXPECT_TRUE(contains(search("café", "cafe\u0301").error, "use --canonical"));
  EXPECT_TRUE(contains(search("--escapes 'a\\nb'", "a\r\nb").error, "use --any-newline"));
  EXPECT_EQ(search("--escapes 'é\\n🐀'", "é\n🐀").error, "");
}

std::string source_with(const std::string& comment) {
  return "#include <stdio.h>\n\nint main(void) {\n  // " + comment + "\n  return 0;\n}\n";
}

TEST_F(Command, ReadsSmallLegacyFiles) {
  const std::string cases[][4] = {
      {"Shift_JIS",
       "明日の会議は東京の本社で行います。\n"
       "資料はメールで送りましたので、会議の前に読んでください。\n"
       "昼食は近くの食堂を予約してあります。\n"
       "経路は東京→大阪です。\n",
       "会議", "2\n"},
      {"Shift_JIS",
       "明日の会議は東京の本社で行います。\n"
       "資料はメールで送りましたので、会議の前に読んでください。\n"
       "昼食は近くの食堂を予約してあります。\n"
       "受付は月曜～金曜です。\n",
       "会議", "2\n"},
      {"Shift_JIS",
       "日付,摘要,名義,金額\n"
       "2024/04/01,振込,ﾔﾏﾀﾞ ﾀﾛｳ,12000\n"
       "2024/04/02,振込,ｽｽﾞｷ ﾊﾅｺ,8000\n"
       "2024/04/05,口座振替,ﾃﾞﾝｷﾀﾞｲ,5400\n",
       "振込", "2\n"},
      {"EUC-JP",
       "明日の会議は東京の本社で行います。\n"
       "資料はメールで送りましたので、会議の前に読んでください。\n"
       "昼食は近くの食堂を予約してあります。\n"
       "経路は東京→大阪です。\n",
       "会議", "2\n"},
      {"Big5",
       "明天的會議在台北總公司舉行。\n"
       "資料已經用電子郵件寄出，請在會議前先閱讀。\n"
       "午餐已經在附近的餐廳訂好位子了。\n"
       "路線是台北→高雄。\n",
       "會議", "2\n"},
      {"GBK",
       "明天的会议在北京总公司举行。\n"
       "资料已经用电子邮件发出，请在会议前先阅读。\n"
       "路线是北京→上海。\n",
       "会议", "2\n"},
      {"ISO-8859-15",
       "Pour la pâte, il faut trois œufs, du beurre et un peu de crème fraîche.\n"
       "Ma sœur bat les œufs à la main, ça coûte 5 € et c'est prêt en une heure.\n",
       "œufs", "2\n"},
      {"ISO-8859-2",
       "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>\n"
       "<items>\n"
       "<item name=\"title\" description=\"The title of the window\">Következő lépés</item>\n"
       "<item name=\"error\" description=\"Shown when the file is missing\">A fájl nem "
       "elérhető</item>\n"
       "<item name=\"save\" description=\"The label of the save button\">Mentés és kilépés</item>\n"
       "</items>\n",
       "Következő", "1\n"},
      {"IBM850",
       "Die Größe der Datei wird geprüft.\n"
       "Bitte wählen Sie ein anderes Laufwerk für die Übertragung.\n",
       "Größe", "1\n"},
      {"windows-1252", source_with("see ÆØÅ here"), "ÆØÅ", "1\n"},
      {"windows-1250", source_with("Łódź"), "Łódź", "1\n"},
      {"windows-1250", source_with("błąd"), "błąd", "1\n"},
      {"windows-1254", source_with("Yılmaz"), "Yılmaz", "1\n"},
      {"Shift_JIS", source_with("初期化"), "初期化", "1\n"},
      {"GBK", source_with("初始化"), "初始化", "1\n"},
      {"GBK", source_with("错误"), "错误", "1\n"},
      {"Big5", source_with("初始化"), "初始化", "1\n"},
      {"ISO-2022-KR", "내일 회의는 서울에서 열립니다.\n", "회의", "1\n"}};
  for (const auto& [encoding, text, needle, count] : cases) {
    const Result result = search("-c " + needle, saved_as(encoding.c_str(), text));
    EXPECT_EQ(result.out, count) << text << result.error;
    EXPECT_EQ(contains(result.error, "guessed"), !text.starts_with("<?xml")) << text;
  }
}

TEST_F(Command, TrustsWhatAFileDeclares) {
  for (const std::string declaration :
       {"<?xml version='1.0' encoding='ISO-8859-2'?>", "<html><META charset=iso-8859-2>",
        "#!/usr/bin/python\n# -*- coding: latin-2 -*-", "@charset \"iso-8859-2\";",
        "\"Content-Type: text/plain; charset=ISO-8859-2\\n\""}) {
    const std::string text = declaration + "\nx kő\n";
    for (const char* encoding : {"ISO-8859-2", "UTF-8"}) {
      const Result result = search("'x k'", saved_as(encoding, text));
      EXPECT_TRUE(result.out.ends_with(":x kő\n")) << text << result.out;
      EXPECT_EQ(result.error, "");
    }
  }
  EXPECT_TRUE(contains(search("x", "open(x, encoding='koi8-r')  # caf\xE9").out, "café"));
}

TEST_F(Command, SaysWhenThePatternChoseTheEncoding) {
  EXPECT_TRUE(contains(search("Yılmaz", saved_as("windows-1254", source_with("Yılmaz"))).error,
                       "windows-1254, in which the pattern occurs"));
}

TEST_F(Command, InventsNoMatchInAClearEncoding) {
  const std::string french = "Le garçon a déjà payé la crème, très chère, à côté de l'hôtel.\n";
  const std::string cases[][3] = {
      {"windows-1252", french, "й"},
      {"windows-1252", french, "crčme"},
      {"windows-1252", "très\n", "č"},
      {"windows-1251", "Вчера вечером мы долго гуляли по городу.\n", "ìû"},
      {"UTF-8", "café\n", "Ã©"},
      {"UTF-8", "é\n", "茅"}};
  for (const auto& [encoding, text, needle] : cases) {
    EXPECT_EQ(search("-c " + needle, saved_as(encoding.c_str(), text)).out, "0\n") << needle;
  }
}

TEST_F(Command, GuessesNothingAboutABinaryFile) {
  const Result result = search("-c abc",
                               "\x7F"
                               "ELF\2\1\0\0\0abc\xE9\xE8\xFF\xC0\0\1\x90"s);
  EXPECT_EQ(result.out, "1\n");
  EXPECT_FALSE(contains(result.error, "guessed"));
}

TEST_F(Command, FindsTheEvidenceFarIntoAFile) {
  const std::string text =
      repeated("plain text\n", 100000) + "昨日の夜は好きな本について話しました。\n";
  for (const char* encoding : {"UTF-8", "Shift_JIS", "ISO-2022-JP"}) {
    write("file", saved_as(encoding, text));
    EXPECT_EQ(shell("skipfind --offsets 本 file; cat file | skipfind --offsets 本").out,
              repeated("1100008 1100009\n", 2))
        << encoding;
  }
}

}  // namespace
}  // namespace test
