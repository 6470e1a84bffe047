// Programs that are made up from each language's quotes and comments, so that the right answer is
// known from how each was made.
#include <gtest/gtest.h>

#include "lexed.hpp"

namespace test {
namespace {

struct Form {
  char letter;
  std::string opening, closing;
  std::string never = "\\\n";  // The signs that its text may not hold, apart from the closing's.
  std::string escape{};
  std::string code_opening{}, code_closing{};
};

struct Grammar {
  const char* language;
  std::vector<Form> forms;
};

std::vector<Grammar> grammars() {
  const Form slashes = {'m', "//", "\n", "\\?"};
  const Form hash = {'m', "# ", "\n", "?"};
  const Form block = {'m', "/* ", " */", ""};
  const auto plain = [](const std::string& quote) {
    return Form{'s', quote, quote, "\\\n", "\\" + quote};
  };
  return {{"c", {slashes, block, plain("\""), {'s', "R\"x(", ")x\"", ""}}},
          {"csharp",
           {slashes,
            block,
            plain("\""),
            {'s', "@\" ", "\"", "", "\"\""},
            {'s', "$@\" ", "\"", "{", "{{", "{", "}"},
            {'s', "$$\"\"\" ", "\"\"\"", "{", "", "{{", "}}"}}},
          {"dart",
           {slashes, block, {'s', "' ", "'", "\\\n$", "\\$", "${", "}"}, {'s', "r' ", "'", "\n"}}},
          {"go", {slashes, block, plain("\""), {'s', "`", "`", ""}}},
          {"java", {slashes, block, plain("\""), {'s', "\"\"\"\n", "\"\"\"", "\\", "\\\"\"\""}}},
          {"javascript",
           {slashes,
            block,
            plain("\""),
            plain("'"),
            {'s', "`", "`", "\\$", "\\`", "${", "}"},
            {'s', "/a", "/", "\\\n[", "[/]"},
            {'s', "<a>", "</a>", "{", "<b/>", "{", "}"}}},
          {"kotlin",
           {slashes,
            block,
            {'s', "\" ", "\"", "\\\n$", "\\$", "${", "}"},
            {'s', "\"\"\" ", "\"\"\"", "$", "\\", "${", "}"}}},
          {"lua",
           {{'m', "-- ", "\n", ""}, {'m', "--[=[", "]=]", ""}, plain("'"), {'s', "[[", "]]", ""}}},
          {"perl",
           {hash,
            {'s', "'", "'", "\\", "\\'"},
            {'s', "qq{", "}", "\\$@{", "{}"},
            {'s', "m!", "!", "\\$@", "\\!"},
            {'s', "<<'E'\n", "\nE\n", ""}}},
          {"php-code",
           {slashes,
            hash,
            block,
            {'s', "'", "'", "\\", "\\'"},
            {'s', "\"", "\"", "\\${", "\\$", "{$a[", "]}"}}},
          {"powershell",
           {hash,
            {'m', "<# ", " #>", ""},
            {'s', "' ", "'", "", "''"},
            {'s', "\" ", "\"", "`$", "`\"", "$(", ")"}}},
          {"python",
           {hash,
            plain("'"),
            {'s', "f\" ", "\"", "\\\n{", "{{", "{", "}"},
            {'s', "r''' ", "'''", "\\", "\\'"}}},
          {"r", {hash, {'s', "'", "'", "\\", "\\'"}, {'s', "r\"-[", "]-\"", ""}}},
          {"ruby",
           {hash,
            {'s', "'", "'", "\\", "\\'"},
            {'s', "\"", "\"", "\\#", "\\#", "#{", "}"},
            {'s', "%r(", ")", "\\#(", "()", "#{", "}"},
            {'s', "<<~E\n", "\n E\n", "\\#", "\\#", "#{", "}"}}},
          {"rust", {slashes, block, {'s', "\"", "\"", "\\", "\\\""}, {'s', "r#\"", "\"#", ""}}},
          {"shell",
           {hash,
            {'s', "'", "'", ""},
            {'s', "\"", "\"", "\\$`", "\\\"", "$( ", ")"},
            {'s', "<<E\n", "\nE\n", "\\$`", "\\$", "$( ", ")"}}},
          {"sql",
           {{'m', "--", "\n", ""}, block, {'s', "' ", "'", "\\", "''"}, {'s', "$x$", "$x$", ""}}},
          {"swift",
           {slashes,
            block,
            {'s', "\" ", "\"", "\\\n", "\\\"", "\\(", ")"},
            {'s', "#\" ", "\"#", "\n", "\\(", "\\#(", ")"}}}};
}

// Only at each name is its letter checked.
class Program {
 public:
  Program(const Grammar& grammar, uint64_t seed) : forms_(grammar.forms), choices_(seed) {}

  void add_code(int depth) {
    for (uint64_t count = choices_.below(4); count > 0; --count) {
      add_name('c');
      text += ", ";
      add_form(choices_.among(forms_), depth);
      text += ", ";
    }
    add_name('c');
  }

  std::string text;
  std::vector<std::pair<size_t, char>> names;

 private:
  void add_name(char letter) {
    names.emplace_back(text.size() + 1, letter);
    text += " name ";
  }

  void add_form(const Form& form, int depth) {
    static constexpr const char* kSigns[] = {"\"", "'",  "`",  "//", "/*", "*/", "#",
                                             "--", "${", "#{", "{",  "}",  "(",  ")",
                                             "\\", "\n", "<",  "$",  "[[", "é"};
    text += form.opening;
    for (uint64_t count = choices_.below(6); count > 0; --count) {
      add_name(form.letter);
      const std::string sign = choices_.among(kSigns);
      if (!form.code_opening.empty() && depth > 0 && choices_.one_in(3)) {
        text += form.code_opening;
        add_code(depth - 1);
        text += form.code_closing;
      } else {
        text += sign.find_first_of(form.never + form.closing) == sign.npos ? sign : form.escape;
      }
    }
    add_name(form.letter);
    text += form.closing;
  }

  const std::vector<Form>& forms_;
  Choices choices_;
};

TEST(Lexer, ReadsMadeUpProgramsAsTheyWereMade) {
  for (const Grammar& grammar : grammars()) {
    for (uint64_t seed = 0; seed < seeds(6); ++seed) {
      Program program(grammar, seed);
      // It has several slices.
      for (; program.text.size() < 20'000; program.text += ";\n") program.add_code(3);
      const std::string letters = lexed(grammar.language, Units(program.text));
      for (const auto& [offset, letter] : program.names) {
        const size_t shown = std::min<size_t>(offset, 200);
        ASSERT_EQ(letters[offset], letter) << grammar.language << ", seed " << seed << ", after "
                                           << program.text.substr(offset - shown, shown);
      }
    }
  }
}

TEST(Lexer, ReadsTheSameAfterEditsAsAfresh) {
  for (const char* language : kLanguages) {
    for (uint64_t seed = 0; seed < seeds(6); ++seed) {
      Choices choices(seed);
      std::string text;
      while (text.size() < 18'000) text += token_soup(choices, 300);
      EXPECT_TRUE(follows_edits(language, text, choices)) << language << ", seed " << seed;
    }
  }
}

TEST(Lexer, AnEditCanChangeWhatWasReadBeforeIt) {
  // With no closing tag in sight, <a>( starts a function's type.
  std::string text(18'000, ' ');
  text.replace(8000, 5, "<a>(b").replace(9000, 4, "</c>");
  skf::lexer::Reading reading(skf::lexer::javascript);
  std::string letters;
  read_on(reading, Units(text), letters);
  EXPECT_EQ(letters[8004], 'c');
  text[9002] = 'a';
  reading.edited_at(9002);
  read_on(reading, Units(text), letters);
  EXPECT_EQ(letters[8004], 's');
}

}  // namespace
}  // namespace test
