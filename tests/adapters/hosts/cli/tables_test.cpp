// Each encoding that the command can guess, against iconv, one character at a time.
#include <iconv.h>

#include <array>
#include <optional>
#include <set>

#include "encoding/decoding.hpp"
#include "fixture.hpp"

namespace test {
namespace {

class Iconv {
 public:
  explicit Iconv(const char* encoding) : table_(iconv_open("UTF-8", encoding)) {}
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() { iconv_close(table_); }

  std::optional<std::string> read(std::string bytes) const {
    std::array<char, 32> text{};
    char* in = bytes.data();
    char* out = text.data();
    size_t in_left = bytes.size();
    size_t out_left = text.size();
    iconv(table_, nullptr, nullptr, nullptr, nullptr);
    if (iconv(table_, &in, &in_left, &out, &out_left) == SIZE_MAX) return std::nullopt;
    iconv(table_, nullptr, nullptr, &out, &out_left);
    return std::string(text.data(), out);
  }

 private:
  iconv_t table_;
};

struct Table {
  const char* name;
  const char* iconv_name = name;
  // The bytes on which the two may differ, each for the reason given.
  std::set<std::string> exceptions{};
  std::string announcement{};
  std::string shift_to_pairs{};
};

const Table kTables[] = {
    {"windows-1250"},
    {"windows-1251"},
    {"windows-1252"},
    {"windows-1253"},
    {"windows-1254"},
    {"windows-1255"},
    {"windows-1256"},
    {"windows-1257"},
    {"windows-1258"},
    {"windows-874"},
    {"windows-949", "CP949"},
    {"ISO-8859-2"},
    {"ISO-8859-3"},
    {"ISO-8859-4"},
    {"ISO-8859-5"},
    {"ISO-8859-6"},
    {"ISO-8859-7"},
    {"ISO-8859-8"},
    {"ISO-8859-10"},
    {"ISO-8859-13"},
    {"ISO-8859-15"},
    {"ISO-8859-16"},
    {"KOI8-R"},
    {"KOI8-U"},
    {"VISCII"},
    {"IBM437"},
    {"IBM850"},
    {"IBM852"},
    {"IBM855"},
    {"IBM857"},
    {"IBM865"},
    {"IBM866"},
    {"Big5"},
    {"EUC-JP"},
    {"EUC-TW"},
    {"x-mac-centraleurroman", "MAC-CENTRALEUROPE"},
    // Files in Shift_JIS come from Windows, and their 5C is a backslash.
    {"Shift_JIS", "CP932"},
    // Here ICU follows Apple's own tables, and iconv does not.
    {"macintosh", "macintosh", {"\xC6", "\xF0"}},
    {"x-mac-cyrillic", "MAC-CYRILLIC", {"\xFF"}},
    // The standard keeps these in the private use area, and iconv does not.
    // A3A0 is a wide space to browsers and newer ICUs, and private to iconv.
    {"GB18030",
     "GB18030",
     {"\xFE\x51", "\xFE\x52", "\xFE\x53", "\xFE\x6C", "\xFE\x76", "\xFE\x91", "\xA3\xA0"}},
    // The shifts are no text.
    {"ISO-2022-JP", "ISO-2022-JP", {"\x0E", "\x0F"}, "", "\x1B$B"},
    {"ISO-2022-KR", "ISO-2022-KR", {}, "\x1B$)C", "\x0E"},
    {"ISO-2022-CN", "ISO-2022-CN", {}, "", "\x1B$)A\x0E"}};

TEST(Tables, ReadEveryCharacterAsIconvDoes) {
  for (const Table& table : kTables) {
    const Iconv judge(table.iconv_name);
    size_t compared = 0;
    const auto compare = [&](const std::string& bytes) {
      const std::optional<std::string> meant = judge.read(table.announcement + bytes);
      if (!meant || meant->empty() || table.exceptions.contains(bytes)) return meant.has_value();
      ++compared;
      EXPECT_EQ(cli::decode(table.announcement + bytes, table.name), *meant)
          << table.name << ' ' << testing::PrintToString(bytes);
      return true;
    };
    for (int first = 0; first <= 0xFF; ++first) {
      const std::string lead(1, static_cast<char>(first));
      const bool is_whole = compare(lead);
      const bool starts_pair =
          table.shift_to_pairs.empty() ? !is_whole : first > ' ' && first < 0x7F;
      for (int second = '!'; starts_pair && second <= 0xFF; ++second)
        compare(table.shift_to_pairs + lead + static_cast<char>(second));
    }
    EXPECT_GE(compared, 200U) << table.name;
  }
}

TEST_F(Command, WritesWithTheSameTables) {
  EXPECT_EQ(search("--encoding ISO-8859-16 --replace 'Ș€' ț", "\xFE\xAA").out, "\xAA\xA4\xAA");
  EXPECT_EQ(search("--encoding ISO-8859-16 --replace þ ț", "\xFE").status, 2);
  EXPECT_EQ(search("--encoding IBM850 -E --replace '\\u{7F}' '\\x1A'", "\x1A\x1C").out, "\x7F\x1C");
  EXPECT_EQ(search("--encoding EUC-JP --replace 〜〜 〜", "\xA1\xC1").out, "\xA1\xC1\xA1\xC1");
  EXPECT_EQ(search(R"(--encoding ISO-2022-KR --replace '\\' '\')", "\x1B$)Ca\\").out,
            "\x1B$)Ca\\\\");
}

TEST_F(Command, WritesNewTextAsAFileDeclares) {
  const auto head = [](const std::string& name) { return "<?xml encoding='" + name + "'?>\n"; };
  EXPECT_EQ(search("--replace é Z", head("ISO-8859-1") + "Z").out, head("ISO-8859-1") + "\xE9");
  EXPECT_EQ(search("--replace 日 Z", head("Shift_JIS") + "Z").out, head("Shift_JIS") + "\x93\xFA");
  EXPECT_EQ(search("--replace € Z", head("windows-1252") + "Z").out, head("windows-1252") + "\x80");
  // What the file holds beyond its declaration stays, and can be carried over.
  EXPECT_EQ(search("-E --replace '$0$0' €", head("ISO-8859-1") + "\x80 caf\xE9").out,
            head("ISO-8859-1") + "\x80\x80 caf\xE9");
  for (const std::string& text :
       {head("ISO-8859-1") + "Z", head("ISO-8859-1") + "caf\xE9 Z", head("US-ASCII") + "Z"}) {
    const Result result = search("--replace € Z", text);
    EXPECT_EQ(result.status, 2);
    EXPECT_EQ(result.out, "");
    EXPECT_TRUE(contains(result.error, "cannot hold €")) << result.error;
  }
}

}  // namespace
}  // namespace test
