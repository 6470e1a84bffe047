// The fields, the options, the keys, and what is saved.
#include <gtest/gtest.h>

#include "plain_editor.hpp"

namespace test {
namespace {

TEST(BarTerms, KeepAQuotedPhraseTogetherAndTellEachMatchsTerm) {
  PlainEditor editor("red fox, red hen");
  editor.toggle(SKF_BAR_ANY_WORD);
  editor.type("hen  \"red fox\"");
  EXPECT_EQ(editor.settle().layers[SKF_BAR_MATCHES], (Ranges{{0, 7}, {13, 16}}));
  EXPECT_EQ(editor.terms, (std::vector<uint32_t>{1, 0}));
}

TEST(BarTerms, CurlyQuotesKeepAPhraseTogetherToo) {
  PlainEditor editor("red fox, red hen");
  editor.toggle(SKF_BAR_ANY_WORD);
  EXPECT_EQ(editor.prepare("“red fox” „red hen“", "").layers[SKF_BAR_MATCHES],
            (Ranges{{0, 7}, {9, 16}}));
}

constexpr uint32_t kEscapes = 21;

TEST(BarFields, ASelectionFindsItselfInEveryDialect) {
  std::string text = "\r\né\n";
  for (char unit = 1; unit < 127; ++unit) text += unit;
  for (const std::vector<uint32_t>& options : std::vector<std::vector<uint32_t>>{
           {}, {kEscapes}, {SKF_BAR_REGEX}, {SKF_BAR_REGEX, SKF_BAR_VIM}}) {
    PlainEditor editor(text);
    for (const uint32_t option : options) editor.toggle(option);
    editor.select({0, text.size()});
    editor.bar.take_selection(SKF_BAR_LINES_AS_NEEDLE);
    EXPECT_EQ(editor.settle().status(), "1 of 1") << editor.fields[0];
  }
}

TEST(BarFields, UnderEscapesAReplacementHasOnlyThose) {
  PlainEditor editor("x");
  editor.toggle(kEscapes);
  editor.prepare("x", R"($1\1\U\t\\n\u{41}\0\)");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).text, std::string("$1\\1\\U\t\\nA") + '\0' + '\\');
}

TEST(BarKeys, ThoseThatArePressedAheadAllCount) {
  PlainEditor editor("one two one one");
  editor.bar.close();
  editor.select({0, 3});
  EXPECT_TRUE(editor.bar.key(SKF_BAR_EDITOR, 'F', SKF_BAR_CONTROL));
  for (int press = 0; press < 2; ++press)
    EXPECT_TRUE(editor.bar.key(SKF_BAR_NEEDLE, SKF_BAR_KEY_ENTER));
  EXPECT_EQ(editor.settle().status(), "3 of 3");
  EXPECT_EQ(editor.fields[0], "one");
}

TEST(BarKeys, SelectedLinesBecomeTheScopeThoughANeedleIsTypedAhead) {
  PlainEditor editor("a\na\na\n");
  editor.bar.close();
  editor.select({0, 4});
  editor.bar.key(SKF_BAR_EDITOR, 'h', SKF_BAR_CONTROL);
  editor.type("a");
  editor.type("b", SKF_BAR_REPLACEMENT);
  editor.bar.key(SKF_BAR_REPLACEMENT, SKF_BAR_KEY_ENTER, SKF_BAR_CONTROL | SKF_BAR_ALT);
  EXPECT_EQ(editor.settle().text, "b\nb\na\n");
}

TEST(BarKeys, TheSelectionIsTakenAsItWasAtTheKey) {
  PlainEditor editor("a\na\na\n");
  editor.select({0, 4});
  editor.toggle(SKF_BAR_MATCH_CASE);
  EXPECT_EQ(editor.settle().selection, (skf_range{0, 4}));
  editor.bar.key(SKF_BAR_EDITOR, 'h', SKF_BAR_CONTROL);
  editor.edit({{{0, 0}, "a"}});
  EXPECT_EQ(editor.prepare("a", "b").press(SKF_BAR_REPLACE_ALL).text, "ab\nb\na\n");
}

TEST(BarKeys, OnlyItsOwnAreTaken) {
  PlainEditor editor("a");
  EXPECT_FALSE(editor.bar.key(SKF_BAR_NEEDLE, 'c'));
  EXPECT_FALSE(editor.bar.key(SKF_BAR_EDITOR, SKF_BAR_KEY_ENTER));
  EXPECT_FALSE(editor.bar.key(SKF_BAR_NEEDLE, 'c', SKF_BAR_ALT | SKF_BAR_ON_MAC));
  EXPECT_TRUE(editor.bar.key(SKF_BAR_NEEDLE, 'c', SKF_BAR_ALT | SKF_BAR_CONTROL | SKF_BAR_ON_MAC));
  EXPECT_TRUE(editor.is_on(SKF_BAR_MATCH_CASE));
  EXPECT_TRUE(editor.bar.key(SKF_BAR_NEEDLE, SKF_BAR_KEY_ESCAPE));
  EXPECT_FALSE(editor.has(SKF_BAR_IS_OPEN));
  EXPECT_FALSE(editor.bar.key(SKF_BAR_EDITOR, SKF_BAR_KEY_ESCAPE));
  EXPECT_FALSE(editor.bar.key(SKF_BAR_EDITOR, 'c', SKF_BAR_ALT));
}

TEST(BarKeys, UndoGoesToTheDocumentUntilAFieldChanges) {
  PlainEditor editor("a a");
  editor.prepare("a", "b").press(SKF_BAR_REPLACE_ALL);
  EXPECT_TRUE(editor.bar.key(SKF_BAR_REPLACEMENT, 'z', SKF_BAR_CONTROL));
  editor.take_effects();
  EXPECT_EQ(editor.text, "a a");
  editor.type("c", SKF_BAR_REPLACEMENT);
  EXPECT_FALSE(editor.bar.key(SKF_BAR_REPLACEMENT, 'z', SKF_BAR_CONTROL));
}

TEST(BarOptions, OfferEveryFlagAndAlwaysCompile) {
  PlainEditor editor("");
  uint32_t offered = 0;
  const uint32_t count = editor.bar.state().option_count;
  for (uint64_t round = 1; round < 200; ++round) {
    for (uint32_t option = 0; option < count; ++option)
      editor.bar.set_option(option, (round * 0x9E3779B97F4A7C15 >> (30 + option) & 1) != 0);
    const uint32_t flags = editor.bar.state().query_flags;
    offered |= flags;
    EXPECT_FALSE(skipfind::problem_with(skipfind::make_query("a", flags)));
  }
  EXPECT_EQ(offered, 2U * SKF_ANY_STYLE - 1 - SKF_NO_WORK_LIMIT);
}

TEST(BarWords, EveryControlHasItsOwn) {
  for (uint32_t number = SKF_BAR_PREVIOUS; number <= SKF_BAR_REMINDER; ++number)
    EXPECT_EQ(skf_bar_control_at(number - SKF_BAR_PREVIOUS)->number, number);
  EXPECT_EQ(skf_bar_control_at(SKF_BAR_REMINDER + 1 - SKF_BAR_PREVIOUS), nullptr);
  EXPECT_STRNE(skf_bar_reminder_at(0, 3)->syntax, skf_bar_reminder_at(SKF_VIM, 3)->syntax);
}

// As version 1 wrote it. Every later version must read it whole.
constexpr std::string_view kVersion1 =
    "skipfind-bar 1\non case\noff word\noff accents\non regex\non keep-case\non smart-case\n"
    "on full-fold\non turkic\non canonical\non width\non compatibility\non kana\non variants\n"
    "on typography\non spacing\noff newline\non invisibles\non grapheme\non open-end\n"
    "on overlapping\non escapes\non across-lines\n"
    "needle a%0020b%000A%0025\nneedle %D83D%DE00\nreplacement $1\n";

TEST(BarSettings, Version1IsReadWholeAlsoWithAnotherEditorsLineEndsAndMark) {
  std::string resaved = "\xEF\xBB\xBF";
  for (const char byte : kVersion1) resaved += byte == '\n' ? "\r\n" : std::string(1, byte);
  for (const std::string_view saved : {kVersion1, std::string_view(resaved)}) {
    PlainEditor editor("");
    ASSERT_TRUE(editor.bar.restore(saved));
    EXPECT_EQ(editor.bar.save(), kVersion1);
    for (const char* needle : {"😀", "a b\n%"}) {
      EXPECT_TRUE(editor.bar.key(SKF_BAR_NEEDLE, SKF_BAR_KEY_UP));
      EXPECT_EQ(editor.settle().fields[0], needle);
    }
  }
}

TEST(BarSettings, ALaterVersionIsRefusedAndADamagedLineSkipped) {
  skipfind::Bar bar(SKF_UTF16);
  EXPECT_FALSE(bar.restore("skipfind-bar 10\n"));
  EXPECT_FALSE(bar.restore(""));
  EXPECT_TRUE(bar.restore("skipfind-bar 1\nneedle %00\nneedle %zzzz\non nothing\nneedle ok"));
  EXPECT_TRUE(bar.save().ends_with("across-lines\nneedle ok\n"));
}

}  // namespace
}  // namespace test
