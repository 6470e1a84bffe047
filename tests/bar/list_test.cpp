// The list of matches, in one document and in many.
#include <gtest/gtest.h>

#include <functional>

#include "plain_editor.hpp"

namespace test {
namespace {

PlainEditor& show_list(PlainEditor& editor, uint64_t first = 0, size_t count = 20) {
  editor.bar.open(SKF_BAR_REPLACE_ROW | SKF_BAR_LIST_PANEL);
  editor.bar.viewed_rows(first, count);
  return editor.settle();
}

// Such as "2:3 a[b→c]d", with a minus in front if it is unticked.
std::vector<std::string> screen_of(const PlainEditor& editor) {
  std::vector<std::string> lines;
  for (const auto& [row, before, match, after, new_text] : editor.rows) {
    std::string line = (row.flags & SKF_BAR_UNTICKED) != 0 ? "-" : "";
    if ((row.flags & SKF_BAR_HEADING) != 0) {
      line.append(match).append(" ").append(std::to_string(row.matches));
    } else {
      line.append(std::to_string(row.line)).append(":").append(std::to_string(row.column));
      line.append(" ").append(before).append("[").append(match).append("→").append(new_text);
      line.append("]").append(after);
    }
    lines.push_back(line);
  }
  return lines;
}

using Screen = std::vector<std::string>;

TEST(BarList, ShowsEachMatchInItsLineAsPlainText) {
  PlainEditor editor("  é😀 a1\r\n\ta2\x1B\xFF\rx\na3\ny");
  editor.toggle(SKF_BAR_REGEX);
  EXPECT_EQ(screen_of(show_list(editor.prepare("a(\\d)(\\ny)?", "$1\\n${#}"))),
            (Screen{"1:6 é😀 [a1→1↵1]", "2:2 [a2→2↵2]␛\uFFFD", "4:1 [a3↵y→3↵3]"}));
}

TEST(BarList, BoundsWhatItShowsOfALongLine) {
  PlainEditor editor(std::string(50'000, '.') + std::string(50'000, 'a') +
                     std::string(50'000, '.'));
  editor.toggle(SKF_BAR_REGEX);
  const ShownRow row = show_list(editor.prepare("a+", "$0")).rows.at(0);
  EXPECT_EQ(row.row.column, 50'001U);
  EXPECT_TRUE(row.before.starts_with("…") && row.match.ends_with("…") && row.after.ends_with("…"));
  EXPECT_LT(row.before.size() + row.match.size() + row.after.size() + row.new_text.size(), 500U);
}

TEST(BarList, GivesAnyRowOfManyBlocksAndFollowsEdits) {
  std::string text;
  for (int line = 0; line < 60'000; ++line) text += "ab ab\n";
  for (const char* needle : {"b", "a\\Kb"}) {
    PlainEditor editor(text);
    editor.toggle(SKF_BAR_REGEX);
    editor.prepare(needle, "");
    for (const uint64_t first : {119'998, 0, 21'844, 21'845, 21'846, 43'690, 65'536}) {
      const skf_bar_row row = show_list(editor, first, 2).rows.at(0).row;
      EXPECT_EQ(row.match.start, 3 * first + 1);
      EXPECT_EQ(row.line, first / 2 + 1);
    }
    editor.edit({{{0, 0}, "\n\nab\n"}});
    EXPECT_EQ(editor.settle().bar.state().row_count, 120'001U);
    EXPECT_EQ(screen_of(editor), (Screen{"32771:5 ab a[b→]", "32772:2 a[b→] ab"}));
  }
}

TEST(BarList, ArrowsGoToAMatchAndSpaceUnticksIt) {
  PlainEditor editor("a\na\na");
  show_list(editor.prepare("a", "b"));
  EXPECT_EQ(editor.bar.state().current_row, 0U);
  for (const uint32_t key : {uint32_t{SKF_BAR_KEY_DOWN}, uint32_t{' '}}) {
    EXPECT_TRUE(editor.bar.key(SKF_BAR_LIST, key));
    editor.settle();
  }
  EXPECT_EQ(editor.selection, (skf_range{2, 3}));
  editor.edit({{{0, 0}, "a "}});
  EXPECT_EQ(screen_of(editor.settle()),
            (Screen{"1:1 [a→b] a", "1:3 a [a→b]", "-2:1 [a→b]", "3:1 [a→b]"}));
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "b b\na\nb");
  EXPECT_EQ(editor.status(), "Replaced 3 matches. Left 1 unticked");
}

TEST(BarList, SpaceUnticksARowThatHasYetToBeShown) {
  std::string lines;
  for (int line = 0; line < 500; ++line) lines += "a\n";
  PlainEditor editor(lines);
  show_list(editor.prepare("a", "b"));
  for (const uint32_t key : {uint32_t{SKF_BAR_KEY_END}, uint32_t{SKF_BAR_KEY_UP}, uint32_t{' '},
                             uint32_t{SKF_BAR_KEY_HOME}})
    EXPECT_TRUE(editor.bar.key(SKF_BAR_LIST, key));
  EXPECT_TRUE(editor.press(SKF_BAR_REPLACE_ALL).text.ends_with("b\na\nb\n"));
  EXPECT_EQ(editor.status(), "Replaced 499 matches. Left 1 unticked");
}

TEST(BarList, AnUntickedMatchThatIsMovedLeavesNoOtherUnticked) {
  for (const bool moves_forward : {false, true}) {
    PlainEditor editor("..a ab b..");
    show_list(editor.prepare("ab", "x")).bar.tick_row(0, false);
    editor.move({3, 7}, moves_forward ? 10 : 0);
    EXPECT_EQ(editor.settle().press(SKF_BAR_REPLACE_ALL).text,
              moves_forward ? "..x.. ab " : " ab ..x..");
  }
}

TEST(BarList, AnUntickedMatchStaysSoWhateverComesBetween) {
  using Step = std::function<void(PlainEditor&)>;
  const Step delete_and_undo = [](PlainEditor& editor) {
    editor.edit({{{4, 8}, ""}});
    for (const bool ticked : {false, true}) editor.settle().bar.tick_row(0, ticked);
    editor.undo();
  };
  for (const Step& step : std::vector<Step>{
           [](PlainEditor& editor) { editor.toggle(SKF_BAR_WHOLE_WORD); },
           [](PlainEditor& editor) {
             editor.move({4, 8}, 0), editor.move({0, 4}, 8);
           },
           [](PlainEditor& editor) {
             editor.move({4, 8}, 0), editor.undo();
           },
           [](PlainEditor& editor) {
             editor.move({8, 12}, 0), editor.move({0, 4}, 12);
           },
           [](PlainEditor& editor) {
             editor.press(SKF_BAR_REPLACE).press(SKF_BAR_REPLACE).press(SKF_BAR_REPLACE);
           },
           [](PlainEditor& editor) {
             editor.bar.replace_all(), editor.type("", SKF_BAR_NEEDLE, SKF_BAR_FROM_CODE);
           },
           delete_and_undo}) {
    PlainEditor editor("a 1\na 2\na 3\n");
    show_list(editor.prepare("a", "b")).bar.tick_row(1, false);
    step(editor);
    EXPECT_EQ(editor.settle().press(SKF_BAR_REPLACE_ALL).text, "b 1\na 2\nb 3\n");
  }
}

TEST(BarList, AnUntickedEmptyMatchStaysSoWhenTextIsTypedAtIt) {
  PlainEditor editor("a\nb\nc");
  editor.toggle(SKF_BAR_REGEX);
  show_list(editor.prepare("^", ">")).bar.tick_row(1, false);
  editor.edit({{{2, 2}, "x"}});
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, ">a\nxb\n>c");
}

TEST(BarList, AReloadCannotTickWhatWasUnticked) {
  PlainEditor editor("a a");
  EXPECT_TRUE(show_list(editor.prepare("a", "b")).bar.tick_row(1, false));
  editor.text = "x a a";
  editor.bar.reloaded(1);
  EXPECT_FALSE(editor.bar.tick_row(0, true));
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "x a a");
}

TEST(BarList, CopiesMatchesOrTheirLinesOneALine) {
  PlainEditor editor("a1 a2\r\nx\r\n a3\r\ny\r\na4");
  editor.toggle(SKF_BAR_REGEX);
  editor.prepare("a\\d(\\ny)?", "");
  EXPECT_EQ(editor.press(SKF_BAR_COPY_MATCHES).clipboard, "a1\na2\na3\r\ny\na4\n");
  EXPECT_EQ(editor.press(SKF_BAR_COPY_LINES).clipboard, "a1 a2\n a3\ny\na4\n");
  EXPECT_EQ(editor.status(), "Copied 4 lines");
}

PlainEditor& search_all(PlainEditor& editor, const std::vector<std::string>& others) {
  for (const std::string& text : others) editor.add(text);
  editor.offer_all();
  editor.toggle(SKF_BAR_ALL_DOCUMENTS);
  return show_list(editor.prepare("a", "b"));
}

TEST(BarDocuments, AreListedUnderHeadingsWithOneTotal) {
  PlainEditor editor("a");
  EXPECT_EQ(screen_of(search_all(editor, {"x", "a\na"})),
            (Screen{"name 1", "1:1 [a→b]", "name 2", "1:1 [a→b]", "2:1 [a→b]"}));
  EXPECT_EQ(editor.status(), "1 of 1. 3 matches in 2 documents");
  EXPECT_FALSE(editor.documents.at(3).was_opened);
  EXPECT_TRUE(editor.bar.go_to_row(4));
  EXPECT_EQ(editor.settle().present_id, 3U);
  EXPECT_EQ(editor.selection, (skf_range{2, 3}));
  EXPECT_EQ(editor.bar.state().current_row, 4U);
  EXPECT_FALSE(editor.bar.go_to_row(5));
}

TEST(BarDocuments, OnlyThoseThatChangeAreOpenedAndEachIsSearchedAfresh) {
  PlainEditor editor("a");
  editor.add("a a").facts.flags |= SKF_BAR_READ_ONLY;
  search_all(editor, {"x", "a", "a x"}).bar.tick_row(5, false);
  editor.documents.at(5).text = "x a";
  EXPECT_EQ(
      editor.press(SKF_BAR_REPLACE_ALL).status(),
      "Replaced 2 matches, and left 2 that would change a read-only document. Left 1 unticked");
  std::string all;
  for (const auto& [id, document] : editor.documents)
    all += document.text + (document.was_opened ? "*|" : "|");
  EXPECT_EQ(all, "b|a a|x|a|x b*|");
}

TEST(BarDocuments, OneWithNoSyntaxIsAllCodeAlsoWhenTheUserIsInIt) {
  PlainEditor editor("a # a");
  editor.add("a # a").facts.flags = 0;
  editor.toggle(SKF_BAR_IN_CODE);
  search_all(editor, {}).go_to(2);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "b # a");
  EXPECT_EQ(editor.present().text, "b # b");
}

TEST(BarDocuments, WhatIsLeftInCommentsIsCountedAlsoInOneThatIsNotOpened) {
  PlainEditor editor("a # a");
  editor.add("# a a").facts.flags |= SKF_BAR_READ_ONLY;
  editor.toggle(SKF_BAR_IN_CODE);
  EXPECT_EQ(search_all(editor, {"# a"}).press(SKF_BAR_REPLACE_ALL).status(),
            "Replaced 1 match. Left 4 in comments and strings");
  EXPECT_FALSE(editor.documents.at(3).was_opened);
}

TEST(BarDocuments, EachKeepsItsTicksWhileTheUserIsElsewhere) {
  PlainEditor editor("a a");
  show_list(editor.prepare("a", "b")).bar.tick_row(0, false);
  editor.add("a");
  for (const uint64_t id : {2, 1}) editor.go_to(id);
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).text, "a b");
}

TEST(BarDocuments, OneWhoseScopeIsGoneIsNotPassedOverInSilence) {
  PlainEditor editor("a");
  editor.add("a a");
  editor.go_to(2);
  editor.bar.set_scope(Ranges{{0, 1}});
  editor.go_to(1);
  search_all(editor, {"a"}).bar.reloaded(2);
  EXPECT_EQ(editor.settle().status(), "1 of 1. 2 in 2 documents; 1 could not be searched");
  EXPECT_EQ(editor.press(SKF_BAR_REPLACE_ALL).status(),
            "Replaced 2 matches, and left 1 that could not be searched");
  EXPECT_EQ(editor.documents.at(2).text, "a a");
  editor.type("a");
  EXPECT_EQ(editor.settle().status(), "0 in 0 documents; 1 could not be searched");
}

TEST(BarDocuments, AReplaceElsewhereIsNotUndoneHere) {
  PlainEditor editor("x");
  search_all(editor, {"a"}).press(SKF_BAR_REPLACE_ALL);
  EXPECT_FALSE(editor.bar.key(SKF_BAR_NEEDLE, 'z', SKF_BAR_CONTROL));
}

TEST(BarDocuments, TheirTextsAndSyntaxMayComeLate) {
  PlainEditor editor("a");
  editor.answers_late = true;
  editor.toggle(SKF_BAR_IN_CODE);
  search_all(editor, {"a # a"}).press(SKF_BAR_REPLACE_ALL);
  EXPECT_EQ(editor.documents.at(2).text, "b # a");
}

TEST(BarDocuments, PastTwentyTheUserIsAskedFirst) {
  for (const bool agrees : {false, true}) {
    PlainEditor editor("a");
    editor.agrees = agrees;
    search_all(editor, std::vector<std::string>(20, "a")).press(SKF_BAR_REPLACE_ALL);
    EXPECT_EQ(editor.status(), agrees ? "Replaced 21 matches" : "Cancelled");
    EXPECT_EQ(editor.documents.at(21).text, agrees ? "b" : "a");
  }
}

}  // namespace
}  // namespace test
