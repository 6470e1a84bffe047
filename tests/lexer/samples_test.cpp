// Each language's awkward forms, in files as people save them.
#include <gtest/gtest.h>

#include <fstream>

#include "lexed.hpp"

namespace test {
namespace {

struct Sample {
  std::string language;
  std::vector<std::string> lines{};
};

std::vector<Sample> samples() {
  std::vector<Sample> all;
  std::ifstream file(LEXER_SAMPLES);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("==== ")) {
      all.push_back({line.substr(5)});
    } else if (!all.empty()) {
      all.back().lines.push_back(line);
    }
  }
  return all;
}

Units in_encoding(const std::string& text, uint32_t encoding) {
  return encode(decode(Units(text)), encoding);
}

// `lead` goes before the sample. Gives the lines in which a name is taken for what it is not.
std::string mistakes_in(const Sample& sample, const std::string& lead, const char* line_end,
                        uint32_t encoding) {
  std::string text = lead;
  for (const std::string& line : sample.lines) text += line + line_end;
  const std::string letters = lexed(sample.language, in_encoding(text, encoding));
  std::string mistakes;
  auto offset = static_cast<size_t>(in_encoding(lead, encoding).length());
  for (const std::string& line : sample.lines) {
    for (size_t at = 0; at < line.size(); ++at) {
      const std::string_view rest = std::string_view(line).substr(at);
      const char wanted = rest.starts_with("zq_code")                              ? 'c'
                          : rest.starts_with("zq_comment")                         ? 'm'
                          : rest.starts_with("zq_string") || rest.starts_with('Z') ? 's'
                          : rest.starts_with("zq_prose")                           ? 'p'
                                                                                   : '\0';
      if (wanted == '\0') continue;
      const char found = letters.at(
          offset + static_cast<size_t>(in_encoding(line.substr(0, at), encoding).length()));
      if (found != wanted)
        mistakes += line.substr(0, at) + "<" + found + ">" + line.substr(at) + "\n";
    }
    offset += static_cast<size_t>(in_encoding(line + line_end, encoding).length());
  }
  return mistakes;
}

TEST(Lexer, KnowsEachPlaceInEachSample) {
  const std::vector<Sample> all = samples();
  ASSERT_GE(all.size(), 45U);
  for (const Sample& sample : all) {
    for (const uint32_t encoding : {SKF_UTF8, SKF_UTF16}) {
      ASSERT_NE(skf::lexer::language_named(sample.language), nullptr) << sample.language;
      for (const char* line_end : {"\n", "\r\n", "\r"}) {
        const std::string mistakes = mistakes_in(sample, "", line_end, encoding) +
                                     mistakes_in(sample, "\xEF\xBB\xBF", line_end, encoding);
        EXPECT_TRUE(mistakes.empty()) << sample.language << ":\n" << mistakes;
        if (!mistakes.empty()) break;
      }
    }
  }
}

TEST(Lexer, ASliceMayEndAnywhereInASample) {
  Choices choices(1);
  for (const Sample& sample : samples()) {
    if (sample.lines[0].starts_with("#!")) continue;
    for (int trial = 0; trial < 8; ++trial) {
      std::string lead(8191 - static_cast<size_t>(choices.below(40 * sample.lines.size())), ' ');
      EXPECT_EQ(mistakes_in(sample, lead += '\n', "\n", SKF_UTF8), "") << sample.language;
    }
  }
}

// So a rename of f, r or g leaves them.
TEST(Lexer, PrefixesEscapesAndFlagsArePartOfTheString) {
  EXPECT_EQ(lexed("python", Units("f(rf'\\n{r!r}')")), "ccsssssccsscsc");
  EXPECT_EQ(lexed("c", Units("L(L'L')")), "ccssssc");
  EXPECT_EQ(lexed("js", Units("g=/a/g+g")), "ccsssscc");
  EXPECT_EQ(lexed("perl", Units("s/a/b/g+g")), "ssssssscc");
  EXPECT_EQ(lexed("perl", Units("s/a/b/e+e")), "ssssccscc");
  EXPECT_EQ(lexed("scala", Units("s+s\"$s\"")), "ccssccs");
}

TEST(Lexer, AStringThatIsLeftOpenEndsWithItsLineWhereTheLanguageSaysSo) {
  for (const char* language : {"c", "csharp", "go", "java", "js", "lua", "python", "swift"})
    EXPECT_EQ(lexed(language, Units("a\"b\nc")), "csscc") << language;
  for (const char* language : {"perl", "r", "ruby", "rust", "shell", "sql"})
    EXPECT_EQ(lexed(language, Units("a\"b\nc")), "cssss") << language;
}

TEST(Lexer, PastItsDeepestNestingItLeavesAllTheRest) {
  const auto nested = [](int depth) {
    std::string text = "a";
    while (depth-- > 0) text.insert(0, "`${") += "}`";
    return lexed("js", Units(text + "+a"));
  };
  EXPECT_TRUE(nested(49).ends_with("cscscc"));
  EXPECT_TRUE(nested(50).ends_with(std::string(103, 's')));
}

TEST(Lexer, KnowsLanguagesByNameOrExtensionInAnyCase) {
  using skf::lexer::language_named;
  for (const char* name : kLanguages) EXPECT_NE(language_named(name), nullptr) << name;
  EXPECT_EQ(language_named("C#"), language_named("cs"));
  EXPECT_EQ(language_named("Objective-C"), language_named("CPP"));
  for (const char* name : {"", " ", "m", "c h", "jav", "json"})
    EXPECT_EQ(language_named(name), nullptr) << name;
}

}  // namespace
}  // namespace test
