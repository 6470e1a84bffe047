// Unicode's own data files, asked as searches.
#include <gtest/gtest.h>

#include <fstream>

#include "checks.hpp"

namespace test {
namespace {

using Fields = std::vector<std::string>;

std::vector<Fields> read_records(const std::string& name) {
  std::ifstream content(name == "NormalizationTest.txt" ? NORMALIZATION_TEST
                                                        : UNICODE_DATA_DIR "/" + name);
  std::vector<Fields> records;
  for (std::string line; std::getline(content, line);) {
    if (line.empty() || line[0] == '#' || line[0] == '@') continue;
    std::istringstream fields(line.substr(0, line.find('#')));
    records.emplace_back();
    for (std::string field; std::getline(fields, field, ';');) records.back().push_back(field);
  }
  return records;
}

CodePoints parse_hex(const std::string& field) {
  std::istringstream numbers(field);
  CodePoints code_points;
  for (int32_t value = 0; numbers >> std::hex >> value;) code_points.push_back(value);
  return code_points;
}

bool finds_all_of(const CodePoints& needle, const CodePoints& text, uint32_t flags,
                  uint32_t encoding) {
  const Units units = encode(text, encoding);
  return find_all({encode(needle, encoding), flags}, units) == Ranges{{0, units.length()}};
}

TEST(UnicodeData, CaseFolding) {
  const std::vector<Fields> records = read_records("CaseFolding.txt");
  ASSERT_GT(records.size(), 1000U) << "Debian's unicode-data is needed";
  for (const Fields& record : records) {
    const char status = record[1][1];
    const uint32_t flags = SKF_IGNORE_CASE | (status == 'F'   ? SKF_FULL_FOLD
                                              : status == 'T' ? SKF_TURKIC
                                                              : 0);
    const CodePoints source = parse_hex(record[0]);
    const CodePoints folded = parse_hex(record[2]);
    for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
      EXPECT_TRUE(finds_all_of(source, folded, flags, encoding)) << record[0];
      EXPECT_TRUE(finds_all_of(folded, source, flags, encoding)) << record[0];
      const uint32_t too_few = flags == SKF_IGNORE_CASE ? 0 : SKF_IGNORE_CASE;
      EXPECT_FALSE(finds_all_of(folded, source, too_few, encoding)) << record[0];
    }
  }
}

TEST(UnicodeData, Normalization) {
  const std::vector<Fields> records = read_records("NormalizationTest.txt");
  ASSERT_GT(records.size(), 10000U) << "Debian's unicode-data is needed";
  uint32_t encoding = SKF_UTF16;
  for (const Fields& record : records) {
    encoding ^= 1;
    // The columns are the source, NFC, NFD, NFKC and NFKD.
    for (const auto& [needle, text] : {std::pair{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 3}}) {
      EXPECT_TRUE(
          finds_all_of(parse_hex(record[needle]), parse_hex(record[text]), SKF_CANONICAL, encoding))
          << record[0];
    }
    EXPECT_EQ(finds_all_of(parse_hex(record[0]), parse_hex(record[4]), SKF_CANONICAL, encoding),
              record[2] == record[4])
        << record[0];
  }
}

TEST(UnicodeData, Compatibility) {
  uint32_t encoding = SKF_UTF16;
  for (const Fields& record : read_records("NormalizationTest.txt")) {
    encoding ^= 1;
    for (const auto& [needle, text] : {std::pair{0, 3}, {4, 0}, {3, 1}, {2, 4}}) {
      EXPECT_TRUE(finds_all_of(parse_hex(record[needle]), parse_hex(record[text]),
                               SKF_COMPATIBILITY, encoding))
          << record[0];
    }
  }
}

// A mark is sorted in among those that the code point decomposes to, and so parts its folded form.
TEST(UnicodeData, EveryDecomposingCodePointIsFoundWithAMarkAfterIt) {
  size_t tried = 0;
  for (const Fields& record : read_records("NormalizationTest.txt")) {
    const CodePoints source = parse_hex(record[0]);
    const bool is_syllable = source[0] >= 0xAC00 && source[0] <= 0xD7A3;
    if (source.size() != 1 || is_syllable) continue;
    for (const uint32_t flags : {SKF_CANONICAL | SKF_IGNORE_CASE,
                                 SKF_CANONICAL | SKF_IGNORE_CASE | SKF_FULL_FOLD | SKF_TURKIC,
                                 SKF_COMPATIBILITY | SKF_IGNORE_CASE}) {
      for (const int32_t mark : {0x301, 0x323}) {
        const CodePoints text = {source[0], mark};
        EXPECT_TRUE(finds_all_of(text, text, flags, ++tried % 2 == 0 ? SKF_UTF8 : SKF_UTF16))
            << record[0] << " with flags " << flags;
      }
    }
  }
  EXPECT_GT(tried, 30000U);
}

TEST(UnicodeData, ComposedAndDecomposedTextsGiveEqualCounts) {
  size_t tried = 0;
  for (const Fields& record : read_records("NormalizationTest.txt")) {
    CodePoints decomposed = parse_hex(record[2]);
    if (parse_hex(record[0]).size() != 1 || decomposed.size() == 1) continue;
    const auto after_a_letter = [](CodePoints text) {
      text.insert(text.begin(), U'ಕ');
      return encode(text, SKF_UTF16);
    };
    const Units nfc = after_a_letter(parse_hex(record[1]));
    const Units nfd = after_a_letter(decomposed);
    for (; !decomposed.empty(); decomposed.pop_back(), ++tried) {
      const Query query = {encode(decomposed, SKF_UTF16), SKF_CANONICAL};
      EXPECT_EQ(find_all(query, nfc).size(), find_all(query, nfd).size()) << record[0];
    }
  }
  EXPECT_GT(tried, 30000U);
}

TEST(UnicodeData, GraphemeBreaks) {
  const std::vector<Fields> records = read_records("auxiliary/GraphemeBreakTest.txt");
  ASSERT_GT(records.size(), 500U) << "Debian's unicode-data is needed";
  for (const Fields& record : records) {
    CodePoints text;
    std::vector<bool> breaks;
    std::istringstream tokens(record[0]);
    for (std::string token; tokens >> token;) {
      if (token == "÷" || token == "×") {
        breaks.push_back(token == "÷");
      } else {
        text.push_back(parse_hex(token)[0]);
      }
    }
    // Each prefix is found at the start exactly if a grapheme ends where it does.
    for (size_t length = 1; length <= text.size(); ++length) {
      for (const uint32_t encoding : {SKF_UTF16, SKF_UTF8}) {
        const Units prefix = encode(CodePoints(text.data(), text.data() + length), encoding);
        const Ranges found = find_all({prefix, SKF_WHOLE_GRAPHEME}, encode(text, encoding));
        EXPECT_EQ(!found.empty() && found[0].start == 0, breaks[length]) << record[0];
      }
    }
  }
}

}  // namespace
}  // namespace test
