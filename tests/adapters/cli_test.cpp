// The command, run as a user runs it.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unicode/unistr.h>

#include <filesystem>
#include <fstream>

namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

class Command : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string error;
  };

  Command() {
    std::string name = (fs::temp_directory_path() / "skipfind-XXXXXX").string();
    folder_ = mkdtemp(name.data());
  }
  ~Command() override { fs::remove_all(folder_); }

  void write(const std::string& name, const std::string& bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
  }

  Result shell(const std::string& line) const {
    const std::string script = "cd '" + folder_.string() +
                               "' && PATH='" COMMAND_DIR "':$PATH && { " + line +
                               "; } >out 2>error";
    const int status = std::system(script.c_str());
    const auto read = [&](const char* name) {
      return (std::ostringstream() << std::ifstream(folder_ / name).rdbuf()).str();
    };
    return {WEXITSTATUS(status), read("out"), read("error")};
  }

  Result search(const std::string& arguments, const std::string& input) const {
    write("input", input);
    return shell("skipfind " + arguments + " <input");
  }

 private:
  fs::path folder_;
};

std::string saved_as(const char* encoding, const std::string& utf8) {
  const auto text = icu::UnicodeString::fromUTF8(utf8);
  std::string bytes(utf8.size() * 4 + 16, '\0');
  bytes.resize(static_cast<size_t>(
      text.extract(0, text.length(), bytes.data(), static_cast<uint32_t>(bytes.size()), encoding)));
  return bytes;
}

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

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
  EXPECT_TRUE(shell("skipfind --version").out.starts_with("skipfind 1."));
}

TEST_F(Command, HasAnOptionForEveryFlag) {
  const char* const cases[][3] = {{"-i", "É", "é"},
                                  {"-S", "é", "É"},
                                  {"-i --full-fold", "ss", "ß"},
                                  {"-i --turkic", "i", "İ"},
                                  {"--canonical", "é", "e\u0301"},
                                  {"--ignore-accents", "e", "é"},
                                  {"--ignore-width", "A", "Ａ"},
                                  {"--ignore-kana", "か", "カ"},
                                  {"--ignore-typography", "a-b", "a–b"},
                                  {"--escapes --any-newline", "a\\nb", "a\r\nb"},
                                  {"-w", "a", "a ab"},
                                  {"-w --word-characters %", "a", "a %a"},
                                  {"--whole-grapheme", "e", "e e\u0301"}};
  for (const auto& [options, needle, text] : cases) {
    EXPECT_EQ(search("-c "s + options + " '" + needle + "'", text).out, "1\n") << options;
    EXPECT_NE(search("-c '"s + needle + "'", text).out, "1\n") << options;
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

}  // namespace
