// What the command finds and writes when it is told nothing about spellings or line ends.
#include "../../../replace/templates.hpp"
#include "fixture.hpp"

namespace test {
namespace {

struct Case {
  const char* arguments;
  const char* text;
  const char* offsets;
  const char* replacing = nullptr;
  const char* replaced = nullptr;
};

class Cases : public Command {
 protected:
  void check(std::initializer_list<Case> cases) const {
    for (const Case& each : cases) {
      const Result found = search("--offsets "s + each.arguments + " | paste -sd,", each.text);
      EXPECT_EQ(found.out + found.error, each.offsets + "\n"s) << each.arguments;
    }
    for (const Case& each : cases) {
      if (each.replacing == nullptr) continue;
      const std::string arguments = each.arguments + " "s + each.replacing;
      EXPECT_EQ(search(arguments, each.text).out, each.replaced) << arguments;
      shell("skipfind --write " + arguments + " input");
      EXPECT_EQ(read("input"), each.replaced) << arguments;
    }
  }
};

TEST_F(Cases, OfSpellings) {
  check({{"Tür", "Tür Tu\u0308r Tur", "0 3,4 8"},
         {"--exact Tür", "Tür Tu\u0308r Tur", "0 3"},
         {"cafe", "cafe\u0301 cafe", "6 10", "--replace bar", "cafe\u0301 bar"},
         {"\u0301", "e\u0301 e\u0300", "1 2"},
         {"\u037E", "a;b\u037E", "3 4"},
         {R"(-E 'Tür_\d')", "Tu\u0308r_1 Tür_2", "0 6,7 12"},
         {R"(-E '\p{M}')", "e\u0301le\u0300ve", "1 2,4 5", "--replace ''", "eleve"},
         {"--canonical -w API", "API\u1105\u1173\u11AF \u1112\u1169\u110E\u116E\u11AF", "0 3"}});
}

TEST_F(Cases, OfLineEnds) {
  check({{R"(--escapes 'a\nb')", "a\r\nb a\nb", "0 4,5 8"},
         {R"(--escapes --exact 'a\nb')", "a\r\nb a\nb", "5 8"},
         {"'\r'", "a\r\nb\n", "1 2", "--replace ''", "a\nb\n"},
         {"-e '\r' -e b", "a\r\nb\n", "1 2,3 4"},
         {"'a\r\nb'", "a\nb", "0 3"},
         {R"(--escapes '\r')", "a\r\nb\nc\r\n", "1 2,6 7", "--replace ''", "a\nb\nc\n"}});
}

TEST_F(Cases, OfTemplates) {
  check(
      {{"-E ,", "a,b", "1 2", R"(--replace '\u00A0${#}\(')", "a\u00A01(b"},
       {"--vim cat", "one cat", "4 7", R"(--replace '[&] \& $1')", "one [cat] & $1"},
       {"--vim ,", "a,b\n", "1 2", R"(--replace '\r')", "a\nb\n"},
       {"--vim ,", "a,b\r\n", "1 2", R"(--replace '\r')", "a\r\nb\r\n"},
       {R"(--vim '\(\w\+\) \(\w\+\)')", "one two", "0 7", R"(--replace '\U\1\e \2')", "ONE two"}});
}

TEST_F(Command, ReadsTemplatesAsEveryHostDoes) {
  const fs::path project = fs::path(MANUAL_PAGE).parent_path() / "../../..";
  const std::vector<TemplateCase> cases = read_templates(project / "tests/replace/templates.tsv");
  EXPECT_GT(cases.size(), 10U);
  for (const TemplateCase& each : cases) {
    write("regex", each.regex + '.');
    write("template", each.replacement + '.');
    write("text", each.text);
    // The dots keep the shell from dropping a final line end.
    const Result result = shell(
        R"(r=$(cat regex); t=$(cat template); skipfind -e "${r%.}" --replace "${t%.}" text )"s +
        (each.dialect == "vim" ? "--vim" : "-E"));
    EXPECT_EQ(result.out + result.error, each.result) << each.replacement;
  }
}

TEST_F(Cases, OfTypos) {
  check({{"--typos -i receive", "we recieve and receive, not remove", "3 10,15 22",
          "--replace receive", "we receive and receive, not remove"},
         {"--typos -i 'John Smith'", "Jon Smyth, Joan Smythe", "0 9"},
         {"--typos -i necessary", "a necessary step", "2 11"},
         {"--typos -i cat", "cat cut", "0 3"}});
  for (const char* refused :
       {"--typos -E word", "--typos -e word -e other", "--typos --any-style word"})
    EXPECT_EQ(search(refused, "word").status, 2) << refused;
}

TEST_F(Cases, OfNamingStyles) {
  check({{"--any-style pageSize", "pageSize page_size page-size PAGE_SIZE page.size",
          "0 8,9 18,19 28,29 38", "--keep-case --replace rowLimit",
          "rowLimit row_limit row-limit ROW_LIMIT page.size"},
         {"--any-style 'page size'", "pageSize page_size PAGE_SIZE PageSize pagesize",
          "0 8,9 18,19 28,29 37,38 46", "--keep-case --replace maxRowCount",
          "maxRowCount max_row_count MAX_ROW_COUNT MaxRowCount maxrowcount"}});
}

}  // namespace
}  // namespace test
