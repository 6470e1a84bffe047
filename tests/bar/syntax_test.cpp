// Searching in code, comments or strings only.
#include <gtest/gtest.h>

#include "plain_editor.hpp"

namespace test {
namespace {

TEST(BarSyntax, AnEmptyMatchAtTheEndOfACommentIsNotInCode) {
  for (const uint32_t where : {SKF_BAR_IN_CODE, SKF_BAR_IN_COMMENTS}) {
    PlainEditor editor("a\nb # c\nd");
    editor.toggle(SKF_BAR_REGEX);
    editor.toggle(where);
    const std::string text = replaced(editor, "$", ";");
    EXPECT_EQ(text, where == SKF_BAR_IN_CODE ? "a;\nb # c\nd;" : "a\nb # c;\nd");
  }
}

TEST(BarSyntax, AReplaceInCodeSaysWhatItLeft) {
  PlainEditor editor("a \"a\" a # a");
  editor.toggle(SKF_BAR_IN_CODE);
  EXPECT_EQ(replaced(editor, "a", "b"), "b \"a\" b # a");
  EXPECT_EQ(editor.status(), "Replaced 2 matches. Left 2 in comments and strings");
}

TEST(BarSyntax, IsAskedForAgainOnlyFromAnEditToWhereItIsUnchanged) {
  std::string text;
  for (int line = 0; line < 1000; ++line) text += "a # a\n";
  PlainEditor editor(text);
  editor.units_parsed_at_once = 60;
  editor.toggle(SKF_BAR_IN_COMMENTS);
  editor.prepare("a", "");
  editor.units_parsed = 0;
  editor.edit({{{5400, 5400}, "#a"}});
  EXPECT_EQ(editor.settle().status(), "1,002 matches");
  EXPECT_LE(editor.units_parsed, 610U);
  editor.units_parsed = 0;
  editor.syntax_flags = SKF_BAR_REST_UNCHANGED;
  editor.edit({{{6, 6}, "#a"}});
  EXPECT_EQ(editor.settle().status(), "1,004 matches");
  EXPECT_EQ(editor.units_parsed, 60U);
}

void set_language(PlainEditor& editor, const char* language) {
  editor.present().facts.language = language;
  editor.describe();
}

TEST(BarSyntax, InAKnownLanguageItIsNotAskedFor) {
  PlainEditor editor("a // a\n'a' # a");
  editor.toggle(SKF_BAR_IN_CODE);
  set_language(editor, "JS");
  EXPECT_EQ(editor.prepare("a", "").status(), "1 of 2");
  set_language(editor, "shell");
  editor.settle();
  EXPECT_TRUE(editor.layers[SKF_BAR_MATCHES] == Ranges({{0, 1}, {5, 6}}));
  EXPECT_EQ(editor.units_parsed, 0U);
  set_language(editor, "no such language");
  EXPECT_EQ(replaced(editor, "a", "b"), "b // b\n'b' # a");
}

TEST(BarSyntax, AKnownLanguageNeedsNoFlagAndProseIsInNoPlace) {
  for (const auto& [where, text] : {std::pair{SKF_BAR_IN_CODE, "a\n```c\nb 'a' // a\n```"},
                                    {SKF_BAR_IN_STRINGS, "a\n```c\na 'b' // a\n```"},
                                    {SKF_BAR_IN_COMMENTS, "a\n```c\na 'a' // b\n```"}}) {
    PlainEditor editor("a\n```c\na 'a' // a\n```");
    editor.present().facts.flags = 0;
    set_language(editor, "md");
    editor.toggle(where);
    EXPECT_EQ(replaced(editor, "a", "b"), text);
  }
}

TEST(BarSyntax, InAKnownLanguageItFollowsEditsAcrossSlices) {
  std::string text;
  for (int line = 0; line < 5000; ++line) text += "a; // a\n";
  PlainEditor editor(text);
  set_language(editor, "go");
  editor.toggle(SKF_BAR_IN_CODE);
  EXPECT_EQ(editor.prepare("a", "").status(), "1 of 5,000");
  editor.edit({{{24'000, 24'000}, "`"}});
  EXPECT_EQ(editor.settle().status(), "3,000 matches");
  editor.edit({{{32'000, 32'000}, "`"}});
  EXPECT_EQ(editor.settle().status(), "4,000 matches");
  editor.edit({{{16'003, 40'002}, ""}});
  EXPECT_EQ(editor.settle().status(), "2,001 matches");
  editor.undo();
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).status(),
            "Replaced 4,000 matches. Left 6,000 in comments and strings");
}

TEST(BarSyntax, EachDocumentOnOfferHasItsOwnLanguage) {
  PlainEditor editor("a # a");
  editor.add("a # a // a").facts.language = "c";
  editor.add("a -- a").facts.language = "lua";
  editor.offer_all();
  editor.toggle(SKF_BAR_ALL_DOCUMENTS);
  editor.toggle(SKF_BAR_IN_CODE);
  EXPECT_EQ(replaced(editor, "a", "b"), "b # a");
  EXPECT_EQ(editor.documents.at(2).text, "b # b // a");
  EXPECT_EQ(editor.documents.at(3).text, "b -- a");
}

}  // namespace
}  // namespace test
