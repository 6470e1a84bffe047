// With no option touched, the bar is right on text as people really save it.
#include <gtest/gtest.h>

#include "../replace/templates.hpp"
#include "checks.hpp"
#include "plain_editor.hpp"

namespace test {
namespace {

TEST(BarDefaults, FindBothSpellingsAndNeverHalfALetter) {
  PlainEditor editor("Tür Tu\u0308r cafe\u0301 cafe");
  EXPECT_EQ(editor.prepare("tür", "").status(), "1 of 2");
  EXPECT_EQ(editor.prepare("cafe", "bar").press(SKF_BAR_REPLACE_ALL).text,
            "Tür Tu\u0308r cafe\u0301 bar");
}

TEST(BarDefaults, ATypedLineEndFindsAnyAndAnEscapedCrOnlyItself) {
  PlainEditor editor("a\r\nb a\nb\r\n");
  EXPECT_EQ(editor.prepare("a\nb", "").status(), "1 of 2");
  constexpr uint32_t kEscapes = 21;
  editor.toggle(kEscapes);
  EXPECT_EQ(editor.prepare("\\r", "").press(SKF_BAR_REPLACE_ALL).text, "a\nb a\nb\n");
}

TEST(BarDefaults, InRichTextASpaceFindsANoBreakSpaceWhichAGroupKeeps) {
  PlainEditor editor("a b a\u00A0b");
  EXPECT_EQ(editor.prepare("a b", "").status(), "1 of 1");
  editor.present().facts.flags = SKF_BAR_RICH_TEXT;
  editor.describe();
  EXPECT_EQ(editor.settle().status(), "1 of 2");
  EXPECT_EQ(editor.prepare("a\u00A0b", "").status(), "1 of 1");
  editor.toggle(SKF_BAR_REGEX);
  EXPECT_EQ(editor.prepare("\\w b", "($0)").press(SKF_BAR_REPLACE_ALL).text, "(a b) (a\u00A0b)");
}

TEST(BarDefaults, ATemplateMeansWhatItDoesInC) {
  const std::vector<TemplateCase> cases = read_templates(TEMPLATES);
  ASSERT_FALSE(cases.empty());
  for (const TemplateCase& one : cases) {
    const bool is_vim = one.dialect == "vim";
    const Query query = {one.regex, SKF_REGEX | (is_vim ? uint32_t{SKF_VIM} : 0)};
    EXPECT_EQ(replace_all(query, {one.replacement, SKF_TEMPLATE}, one.text).bytes, one.result);
    PlainEditor editor(one.text);
    editor.toggle(SKF_BAR_REGEX);
    editor.bar.set_option(SKF_BAR_VIM, is_vim);
    EXPECT_EQ(editor.prepare(one.regex, one.replacement).press(SKF_BAR_REPLACE_ALL).text,
              one.result);
  }
}

}  // namespace
}  // namespace test
