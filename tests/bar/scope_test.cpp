// The scope's one rule, in the cases that users meet.
#include <gtest/gtest.h>

#include "plain_editor.hpp"

namespace test {
namespace {

TEST(BarScope, TakesInNothingThatIsRestoredOrPutBesideIt) {
  for (const uint64_t edge : {3, 8}) {
    PlainEditor editor("a1\na2\na3\na4\n");
    editor.make_scope({3, 8});
    editor.edit({{{8, 11}, ""}});
    editor.undo();
    editor.edit({{{edge, edge}, "a5"}});
    EXPECT_EQ(replaced(editor, "a", "b"), edge == 3 ? "a1\na5b2\nb3\na4\n" : "a1\nb2\nb3a5\na4\n");
  }
}

TEST(BarScope, TakesInWhatIsPutInsideHoweverLongTheLastCutWas) {
  PlainEditor editor("ж (  )");
  editor.make_scope({4, 6});
  editor.edit({{{0, 2}, ""}});
  editor.edit({{{3, 3}, "ж"}});
  EXPECT_EQ(replaced(editor, "ж", "x"), " ( x )");
}

TEST(BarScope, TakesInAllThatIsTypedOverItsLastWord) {
  for (const bool reports_halves : {false, true}) {
    PlainEditor editor("one two cat");
    editor.reports_halves = reports_halves;
    editor.make_scope({0, 7});
    editor.edit({{{4, 7}, "c"}});
    editor.edit({{{5, 5}, "a"}});
    editor.edit({{{6, 6}, "t"}});
    EXPECT_EQ(editor.scope(), (Ranges{{0, 7}}));
    editor.select({0, 0});
    editor.edit({{{7, 7}, "s"}});
    EXPECT_EQ(editor.scope(), (Ranges{{0, 7}}));
  }
}

TEST(BarScope, KeepsAMovedLineThroughUndoAndRedo) {
  PlainEditor editor("a1\na2\na3\na4\n");
  editor.make_scope({3, 9});
  editor.move({6, 9}, 12);
  editor.undo();
  EXPECT_EQ(editor.scope(), (Ranges{{3, 9}}));
  editor.redo();
  EXPECT_EQ(replaced(editor, "a", "b"), "a1\nb2\na4\nb3\n");
}

TEST(BarScope, MatchesNothingWhileItIsGoneAndComesBackWithUndo) {
  PlainEditor editor("a a a");
  editor.make_scope({2, 3});
  editor.edit({{{1, 4}, ""}});
  EXPECT_EQ(replaced(editor, "a", "b"), "aa");
  EXPECT_EQ(editor.bar.state().status.code, SKF_BAR_SAYS_SCOPE_GONE);
  editor.undo();
  EXPECT_EQ(replaced(editor, "a", "b"), "a b a");
}

TEST(BarScope, ComesBackFromAnUndoThatIsReportedAsOneWideEdit) {
  PlainEditor editor("a x a x");
  editor.bar.set_scope({{0, 1}, {4, 5}});
  EXPECT_EQ(replaced(editor, "a", "bb"), "bb x bb x");
  editor.text = "a x a x";
  editor.bar.edited(1, {{0, 9, 7}}, SKF_BAR_UNDO);
  EXPECT_EQ(editor.scope(), (Ranges{{0, 1}, {4, 5}}));
}

TEST(BarScope, IsGoneAfterAReload) {
  PlainEditor editor("a a a");
  editor.make_scope({2, 3});
  editor.prepare("a", "b").bar.press(SKF_BAR_REPLACE_ALL);
  editor.text = "aaaaa";
  editor.bar.reloaded(1);
  EXPECT_EQ(editor.settle().text, "aaaaa");
  EXPECT_EQ(editor.bar.state().status.code, SKF_BAR_SAYS_SCOPE_GONE);
}

TEST(BarScope, IsKeptForEachDocument) {
  PlainEditor editor("a a a");
  editor.make_scope({2, 3});
  editor.add("other");
  editor.go_to(2);
  EXPECT_EQ(editor.scope(), Ranges{});
  EXPECT_TRUE(editor.bar.edited(1, {{0, 0, 2}}));
  editor.go_to(1);
  EXPECT_EQ(editor.scope(), (Ranges{{4, 5}}));
}

TEST(BarScope, MayEndAtTheLargestOffset) {
  PlainEditor editor("a a a");
  editor.bar.set_scope({{2, UINT64_MAX}});
  editor.edit({{{0, 0}, "aa"}});
  EXPECT_EQ(replaced(editor, "a", "b"), "aaa b b");
}

TEST(BarScope, FollowsAKeyAtEachOfManyCarets) {
  constexpr uint64_t kCarets = 20'000;
  PlainEditor editor(std::string(3 * kCarets, 'a'));
  Ranges before, after;
  for (uint64_t caret = 0; caret < kCarets; ++caret) {
    before.push_back({3 * caret, 3 * caret + 2});
    after.push_back({4 * caret, 4 * caret + 3});
  }
  editor.bar.set_scope(before);
  for (uint64_t caret = 0; caret < kCarets; ++caret) editor.bar.edited(1, {{4 * caret + 1, 0, 1}});
  EXPECT_TRUE(editor.scope() == after);
}

}  // namespace
}  // namespace test
