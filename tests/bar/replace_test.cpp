// Replacing, one by one and all at once, and how each request ends.
#include <gtest/gtest.h>

#include <functional>

#include "plain_editor.hpp"

namespace test {
namespace {

std::string repeated(const std::string& part, size_t count) {
  std::string text;
  for (size_t index = 0; index < count; ++index) text += part;
  return text;
}

PlainEditor& replace_to_the_end(PlainEditor& editor) {
  for (int press = 0; press < 12; ++press) editor.press(SKF_BAR_REPLACE);
  return editor;
}

TEST(BarRun, NeverReplacesInItsOwnNewText) {
  const std::vector<std::pair<std::function<void(PlainEditor&)>, const char*>> interruptions = {
      {[](PlainEditor& editor) { editor.press(SKF_BAR_NEXT); }, "bobcat bobcat cat bobcat"},
      {[](PlainEditor& editor) {
         editor.select({14, 14});
       },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) {
         editor.select({3, 6});
       },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) {
         editor.edit({{{6, 6}, "s"}});
       },
       "bobcats bobcat bobcat bobcat"},
      {[](PlainEditor& editor) {
         editor.undo(), editor.select({7, 10});
       },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) {
         editor.move({0, 7}, 14);
       },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) { editor.add("a"), editor.go_to(2), editor.go_to(1); },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) { editor.press(SKF_BAR_CLOSE).press(SKF_BAR_FIND_AND_REPLACE); },
       "bobcat bobcat bobcat bobcat"},
      {[](PlainEditor& editor) { editor.undo(), editor.redo(); }, "bobcat bobcat bobcat bobcat"}};
  for (const bool reports_halves : {false, true}) {
    for (const auto& [interrupt, expected] : interruptions) {
      PlainEditor editor("cat cat cat cat");
      editor.reports_halves = reports_halves;
      editor.prepare("cat", "bobcat").press(SKF_BAR_REPLACE).press(SKF_BAR_REPLACE);
      interrupt(editor);
      EXPECT_EQ(replace_to_the_end(editor).text, expected);
      EXPECT_EQ(editor.bar.state().status.code, SKF_BAR_SAYS_REPLACED);
    }
  }
}

TEST(BarRun, ACounterStepsBackOnUndo) {
  PlainEditor editor("a a a");
  editor.toggle(SKF_BAR_REGEX);
  editor.prepare("a", "<${#}>").press(SKF_BAR_REPLACE).press(SKF_BAR_REPLACE);
  editor.undo();
  editor.select({4, 5});
  EXPECT_EQ(string_of(editor.settle().bar.state().preview), "<2>");
  EXPECT_EQ(replace_to_the_end(editor).text, "<1> <2> <3>");
}

TEST(BarRun, IsFinishedByReplaceAll) {
  PlainEditor editor("cat cat cat");
  editor.toggle(SKF_BAR_REGEX);
  editor.prepare("cat", "bob$0${#}").press(SKF_BAR_REPLACE);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "bobcat1 bobcat2 bobcat3");
  EXPECT_EQ(editor.status(), "Replaced 2 matches. 1 had been replaced before");
}

TEST(BarRun, KeepsToANewScope) {
  PlainEditor editor("a a a a");
  editor.prepare("a", "b").press(SKF_BAR_REPLACE);
  editor.bar.set_scope({{4, 5}});
  EXPECT_EQ(replace_to_the_end(editor).text, "b a b a");
}

TEST(BarRun, TakesAnOccurrenceThatTheUserSelects) {
  PlainEditor editor("aaaa");
  editor.prepare("aa", "b").select({1, 3});
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).text, "aba");
}

TEST(BarReplace, IgnoresADoubleClickButNotASecondCallFromCode) {
  PlainEditor editor("cat");
  editor.prepare("cat", "cats").bar.press(SKF_BAR_REPLACE_ALL);
  editor.bar.press(SKF_BAR_REPLACE_ALL);
  while (editor.text == "cat") editor.work();
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "cats");
  editor.bar.replace_all();
  editor.type("dog", SKF_BAR_REPLACEMENT, SKF_BAR_FROM_CODE);
  editor.bar.replace_all();
  editor.type("", SKF_BAR_NEEDLE, SKF_BAR_FROM_CODE);
  EXPECT_EQ(editor.settle().text, "dogss");
}

TEST(BarReplace, FinishesAfterTheBarClosesOrCtrlF) {
  for (const uint32_t control : {SKF_BAR_CLOSE, SKF_BAR_FIND}) {
    PlainEditor editor("a a");
    editor.prepare("a", "b").bar.press(SKF_BAR_REPLACE_ALL);
    EXPECT_EQ(editor.press(control).text, "b b");
  }
}

TEST(BarReplace, ComesInExactSlicesAsOneStepOfUndo) {
  PlainEditor editor(repeated("a b ", 1000));
  editor.toggle(SKF_BAR_REGEX);
  EXPECT_EQ(editor.prepare("[ab]", "b").press(SKF_BAR_REPLACE_ALL).text, repeated("b b ", 1000));
  EXPECT_EQ(editor.status(), "Replaced 2,000 matches");
  EXPECT_GT(std::ranges::count(editor.kinds_seen, SKF_BAR_APPLY), 1);
  ASSERT_EQ(editor.present().undo_list.size(), 1U);
  EXPECT_EQ(editor.present().undo_list[0].size(), 1000U);
}

TEST(BarReplace, WhateverStopsItHalfWayLeavesTheDocumentAsItWasAndSaysSo) {
  const std::vector<std::function<void(PlainEditor&)>> ways = {
      [](PlainEditor& editor) { editor.bar.key(SKF_BAR_NEEDLE, SKF_BAR_KEY_ESCAPE); },
      [](PlainEditor& editor) { editor.toggle(SKF_BAR_MATCH_CASE); },
      [](PlainEditor& editor) { editor.toggle(SKF_BAR_IN_CODE); },
      [](PlainEditor& editor) { editor.toggle(SKF_BAR_KEEP_CASE); },
      [](PlainEditor& editor) { editor.type("", SKF_BAR_NEEDLE, SKF_BAR_FROM_CODE); },
      [](PlainEditor& editor) {
        editor.bar.set_scope({{0, 9}});
      },
      [](PlainEditor& editor) { editor.add("a"), editor.go_to(2); }};
  const std::string before = repeated("a ", 1000);
  for (const auto& stop : ways) {
    PlainEditor editor(before);
    editor.prepare("a", "bb").bar.press(SKF_BAR_REPLACE_ALL);
    while (editor.text == before) editor.work();
    editor.work();
    EXPECT_EQ(editor.bar.state().status.code, SKF_BAR_SAYS_COLLECTING);
    stop(editor);
    EXPECT_EQ(editor.settle().text, before);
    const skf_bar_state& state = editor.bar.state();
    EXPECT_TRUE(state.status.code == SKF_BAR_SAYS_CANCELLED ||
                state.aside.code == SKF_BAR_SAYS_CANCELLED)
        << state.text;
  }
}

TEST(BarReplace, IsDroppedWithTheScopeThatAReloadForestalls) {
  PlainEditor editor("a\na\na");
  editor.prepare("a", "b").select({0, 3});
  editor.bar.press(SKF_BAR_FIND_AND_REPLACE);
  editor.bar.press(SKF_BAR_REPLACE_ALL);
  editor.bar.reloaded(1);
  EXPECT_EQ(editor.settle().text, "a\na\na");
}

TEST(BarReplace, ClaimsNothingUntilItIsAnswered) {
  PlainEditor editor("a a");
  editor.prepare("a", "b").answers_late = true;
  editor.bar.press(SKF_BAR_REPLACE_ALL);
  while (editor.work()) continue;
  EXPECT_EQ(editor.text, "b b");
  EXPECT_EQ(editor.status(), "Replacing… 100%");
  EXPECT_EQ(editor.settle().status(), "Replaced 2 matches");
}

TEST(BarReplace, SaysWhatTheHostLeftAndWhatItRefuses) {
  PlainEditor editor("a a a");
  editor.locked = {{2, 3}};
  EXPECT_EQ(editor.prepare("a", "b").press(SKF_BAR_REPLACE_ALL).status(),
            "Replaced 2 matches, and left 1 that would break a lock");
  editor.present().facts.most_new_units = 3;
  editor.present().facts.most_selections = 1;
  editor.describe();
  EXPECT_EQ(editor.prepare("b", "cc").press(SKF_BAR_REPLACE_ALL).status(),
            "The new text would be too long");
  EXPECT_EQ(editor.press(SKF_BAR_SELECT_ALL).status(), "This editor has only one selection");
  editor.present().facts.flags = SKF_BAR_READ_ONLY;
  editor.describe();
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE).status(), "The document is read-only");
  EXPECT_EQ(editor.text, "b a b");
}

TEST(BarReplace, RefusesTooManyChangesBeforeMakingAny) {
  PlainEditor editor(std::string(SKF_BAR_MOST_RICH_CHANGES + 1, 'a'));
  editor.present().facts.flags = SKF_BAR_RICH_TEXT;
  editor.describe();
  EXPECT_EQ(editor.prepare("a", "b").press(SKF_BAR_REPLACE_ALL).status(),
            "Too many matches: the limit is 50,000");
  EXPECT_EQ(std::ranges::count(editor.kinds_seen, SKF_BAR_BEGIN_CHANGES), 0);
}

TEST(BarReplace, UsesTheDocumentsWordsAndLineEnds) {
  PlainEditor editor("el $el");
  editor.present().facts.word_characters = {"$", 1};
  editor.present().facts.line_end = {"\r\n", 2};
  editor.describe();
  editor.toggle(SKF_BAR_WHOLE_WORD);
  editor.toggle(SKF_BAR_REGEX);
  EXPECT_EQ(editor.prepare("el", R"(\r\n\n)").press(SKF_BAR_REPLACE).text, "\r\n\r\n $el");
}

}  // namespace
}  // namespace test
