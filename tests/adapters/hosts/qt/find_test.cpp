// Finding with the Qt bar, on both kinds of editor.
#include <QScrollBar>
#include <QShortcut>
#include <QTextTable>

#include "fixture.hpp"

namespace {

TYPED_TEST(QtFindBar, SearchesAsYouTypeFromTheCaretAndSteps) {
  this->editor->setPlainText("cat cow\nCat car cat");
  this->select(2, 2);
  EXPECT_FALSE(this->bar->isVisible());
  this->press(Qt::Key_F, Qt::ControlModifier);
  this->type("c");
  EXPECT_TRUE(this->shows("2 of 5"));
  this->type("at");
  EXPECT_TRUE(this->shows("2 of 3"));
  EXPECT_EQ(this->selection(), Span(8, 11));
  EXPECT_EQ(this->highlights(), (Spans{{0, 3}, {8, 11}, {16, 19}}));
  this->type("x");
  EXPECT_TRUE(this->shows("No matches. 3 if typos are allowed"));
  EXPECT_EQ(this->selection(), Span(2, 2));
  this->press(Qt::Key_Backspace);
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("3 of 3"));
  this->press(Qt::Key_F3);
  EXPECT_TRUE(this->shows("1 of 3, wrapped"));
  this->press(Qt::Key_Return, Qt::ShiftModifier);
  EXPECT_TRUE(this->shows("3 of 3, wrapped"));
  this->press(Qt::Key_Escape);
  EXPECT_FALSE(this->bar->isVisible());
  EXPECT_TRUE(this->editor->hasFocus());
  EXPECT_EQ(this->highlights(), Spans{});
  this->press(Qt::Key_F3, Qt::ShiftModifier);
  EXPECT_TRUE(this->shows("2 of 3"));
}

TYPED_TEST(QtFindBar, TheSlotTakesASelectionThatSpansParagraphsAsTheNeedle) {
  this->editor->setPlainText("a\nb a b a\nb");
  this->select(0, 3);
  this->bar->open();
  EXPECT_TRUE(this->shows("1 of 2"));
  EXPECT_EQ(this->highlights(), (Spans{{0, 3}, {8, 11}}));
}

TYPED_TEST(QtFindBar, HasToggles) {
  this->editor->setPlainText("cafe Cafe café cafes cafe");
  this->select(5, 20);
  this->press(Qt::Key_F, Qt::ControlModifier);
  this->type("cafe");
  EXPECT_TRUE(this->shows("2 of 4"));
  const std::pair<const char*, const char*> steps[] = {{"Accents", "2 of 5"},
                                                       {"Word", "2 of 4"},
                                                       {"Case", "2 of 3"},
                                                       {"Selection", "1 of 1"},
                                                       {"Selection", "2 of 3"}};
  for (const auto& [name, status] : steps) {
    this->toggle(name);
    EXPECT_TRUE(this->shows(status)) << name;
  }
}

TYPED_TEST(QtFindBar, FollowsEditsUndoAndANewDocument) {
  this->find("pen pen", "pen");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->editor->setFocus();
  this->press(Qt::Key_End);
  this->type(" pen");
  EXPECT_TRUE(this->shows("3 matches"));
  EXPECT_EQ(this->highlights(), (Spans{{0, 3}, {4, 7}, {8, 11}}));
  this->editor->undo();
  EXPECT_TRUE(this->shows("2 matches"));

  auto* other = new QTextDocument("open", &this->window);
  if (std::is_same_v<TypeParam, QPlainTextEdit>)
    other->setDocumentLayout(new QPlainTextDocumentLayout(other));
  this->editor->setDocument(other);
  EXPECT_TRUE(this->shows("1 match"));
  EXPECT_EQ(this->highlights(), (Spans{{1, 4}}));
}

TYPED_TEST(QtFindBar, HighlightsOnlyWhatIsInViewAndKeepsOtherSelections) {
  this->find(QString("a line\n").repeated(2000), "line");
  EXPECT_TRUE(this->shows("1 of 2,000"));
  this->editor->setExtraSelections({{QTextCursor(this->editor->document()), {}}});
  EXPECT_TRUE(QTest::qWaitFor([&] { return this->highlights().size() > 5; }));
  EXPECT_LT(this->highlights().size(), 50U);
  EXPECT_TRUE(QTest::qWaitFor([&] {
    this->editor->verticalScrollBar()->triggerAction(QAbstractSlider::SliderToMaximum);
    return this->highlights().back() == Span(13995, 13999);
  }));
  EXPECT_EQ(this->highlights().front(), Span(0, 0));
}

TYPED_TEST(QtFindBar, HighlightsOnlyWhatIsInViewWhileTheRestIsNotLaidOut) {
  this->find(QString("a line\n").repeated(50000), "line");
  ASSERT_TRUE(this->comes_true(
      [&] { return !this->highlights().empty() && this->highlights().front() == Span(2, 6); }));
  EXPECT_LT(this->highlights().back().second, 350);
}

TYPED_TEST(QtFindBar, SurvivesTheEditorGoingFirstDuringACount) {
  this->find(QString("aa").repeated(500).append('\n').repeated(3000), "aa");
  ASSERT_TRUE(QTest::qWaitFor([&] { return this->status().ends_with("…"); }));
  delete this->editor;
  QTest::qWait(20);
  this->bar->findNext();
  this->bar->dismiss();
  this->bar->open();
  QTest::qWait(20);
  EXPECT_TRUE(this->bar->isVisible());
}

TYPED_TEST(QtFindBar, LeavesNothingBehindWhenItGoesFirst) {
  this->find("a a", "a");
  EXPECT_TRUE(this->shows("1 of 2"));
  delete this->bar;
  this->editor->setFocus();
  this->type("b");
  QTest::qWait(20);
  EXPECT_EQ(this->highlights(), Spans{});
}

TYPED_TEST(QtFindBar, TakesTheWordAtTheCaretOnlyAsItsFirstNeedle) {
  this->editor->setPlainText("one two one");
  this->select(1, 1);
  this->bar->open();
  EXPECT_TRUE(this->shows("2 matches"));
  this->press(Qt::Key_Escape);
  this->select(5, 5);
  this->bar->open();
  EXPECT_EQ(this->needle_text(), "one");
}

TYPED_TEST(QtFindBar, EscapesASelectionThatBecomesTheNeedle) {
  this->editor->setPlainText("a.(\\n\nb aX(\\n\nb");
  const std::pair<const char*, const char*> cases[] = {
      {R"(Escapes: \n, \t, \u{HEX})", R"(a.(\\n\nb)"}, {"Regex", R"(a\.\(\\n\nb)"}};
  for (const auto& [option, needle] : cases) {
    this->bar->dismiss();
    this->toggle(option);
    this->select(0, 7);
    this->bar->open();
    EXPECT_EQ(this->needle_text(), needle);
    EXPECT_TRUE(this->shows("1 of 1"));
  }
}

TYPED_TEST(QtFindBar, ShowsLineEndsInTheNeedleAndStillFindsTheirSign) {
  this->editor->setPlainText("a\nb a↵b a↵b");
  this->select(0, 3);
  this->bar->open();
  EXPECT_EQ(this->needle()->displayText(), "a↵b");
  EXPECT_TRUE(this->shows("1 of 1"));
  this->select(4, 7);
  this->bar->open();
  EXPECT_TRUE(this->shows("1 of 2"));
}

TYPED_TEST(QtFindBar, KeepsItsNeedleWhenReopenedOnAMatch) {
  this->toggle("Smart case: a capital makes case count");
  this->find("x Foo foo", "foo");
  for (const char* needle : {"foo", "f.o"}) {
    this->needle()->setText(needle);
    EXPECT_TRUE(this->shows("1 of 2"));
    this->press(Qt::Key_Escape);
    this->press(Qt::Key_F, Qt::ControlModifier);
    EXPECT_EQ(this->needle_text(), needle);
    this->press(Qt::Key_R, Qt::AltModifier);
  }
}

TYPED_TEST(QtFindBar, KeepsARegexOnASelectionThatItMatchesAndRemembersOneThatItReplaces) {
  this->toggle("Regex");
  this->find("took 5ms, took 17ms", R"(took (\d+)ms)");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->select(10, 19);
  this->press(Qt::Key_H, Qt::ControlModifier);
  EXPECT_EQ(this->needle_text(), R"(took (\d+)ms)");
  this->select(0, 4);
  this->press(Qt::Key_H, Qt::ControlModifier);
  EXPECT_TRUE(this->comes_true([&] { return this->needle_text() == "took"; }));
  this->press(Qt::Key_Up);
  EXPECT_EQ(this->needle_text(), R"(took (\d+)ms)");
}

TYPED_TEST(QtFindBar, OffersToSearchAnywayAndCanStopThat) {
  this->toggle("Regex");
  this->find(QString("a").repeated(2000) + "!", "");
  this->needle()->setText(R"(^(a*)*(a*)*(a*)*\1\2\3$)");
  EXPECT_TRUE(this->shows("This regex is too costly on this text"));
  this->bar->template findChild<QAction*>("Search anyway")->trigger();
  EXPECT_TRUE(this->shows("Searching… 0%. Escape stops"));
  this->press(Qt::Key_Escape);
  EXPECT_TRUE(this->shows("Cancelled"));
  EXPECT_TRUE(this->bar->isVisible());
}

using RichTextFind = QtFindBar<QTextEdit>;

TEST_F(RichTextFind, ASpaceFindsANoBreakSpaceWhichCanStillBeFoundAlone) {
  this->find("", "");
  QTextCursor(this->editor->document()).insertText("5\u00A0km, 5 km");
  const std::pair<const char*, const char*> steps[] = {
      {"5 km", "2"}, {"\u00A0", "1"}, {"5 k", "2"}, {"5 km,\u00A0", nullptr}};
  for (const auto& [needle, total] : steps) {
    this->select(0, 0);
    this->needle()->setText(needle);
    EXPECT_TRUE(this->shows(total == nullptr ? "No matches. 1 if spacing is ignored"
                                             : std::string("1 of ") + total));
  }
  this->toggle("Regex");
  this->needle()->setText(R"(\d km)");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->needle()->setText("[^ -~]");
  EXPECT_TRUE(this->shows("1 of 1"));
}

TYPED_TEST(QtFindBar, SaysWhatIsWrongWithARegexAndKeepsAccentsOnOffer) {
  this->find(QString("a").repeated(60) + "!", "");
  this->press(Qt::Key_R, Qt::AltModifier);
  EXPECT_TRUE(this->bar->template findChild<QAction*>("Accents")->isEnabled());
  this->needle()->setText("😀(a");
  EXPECT_TRUE(this->shows("Character 2: Missing closing parenthesis."));
  this->needle()->setText("a+");
  EXPECT_TRUE(this->shows("1 of 1"));
}

TYPED_TEST(QtFindBar, StepsThroughEmptyMatches) {
  this->toggle("Regex");
  this->find("ab\n\nc", "$");
  EXPECT_TRUE(this->shows("1 of 3"));
  for (const char* status : {"2 of 3", "3 of 3", "1 of 3, wrapped"}) {
    this->press(Qt::Key_Return);
    EXPECT_TRUE(this->shows(status));
  }
  this->press(Qt::Key_Return, Qt::ShiftModifier);
  EXPECT_TRUE(this->shows("3 of 3, wrapped"));
  EXPECT_EQ(this->selection(), Span(5, 5));
}

TYPED_TEST(QtFindBar, KeepsItsOptionsAndHistoryThroughASavedState) {
  this->find("one One two", "one");
  this->press(Qt::Key_C, Qt::AltModifier);
  this->press(Qt::Key_Return);
  this->needle()->setText("two");
  this->press(Qt::Key_Escape);
  const QByteArray state = this->bar->saveState();
  delete this->bar;
  this->bar = new skipfind::FindBar(this->editor.data());
  this->window.layout()->addWidget(this->bar);
  EXPECT_FALSE(this->bar->restoreState("skipfind-bar 99\n"));
  EXPECT_TRUE(this->bar->restoreState(state));
  this->find("one One two", "draft");
  this->press(Qt::Key_Up);
  this->press(Qt::Key_Up);
  EXPECT_EQ(this->needle_text(), "one");
  EXPECT_TRUE(this->shows("1 of 1"));
  this->press(Qt::Key_Down);
  this->press(Qt::Key_Down);
  EXPECT_EQ(this->needle_text(), "draft");
}

TYPED_TEST(QtFindBar, LeavesTheApplicationItsOwnShortcuts) {
  int pressed = 0;
  const QShortcut own(Qt::CTRL | Qt::Key_H, &this->window, [&] { ++pressed; });
  this->press(Qt::Key_H, Qt::ControlModifier);
  EXPECT_EQ(pressed, 1);
  EXPECT_FALSE(this->bar->isVisible());
}

TYPED_TEST(QtFindBar, LeavesEscapeToAnInputMethodThatIsComposing) {
  this->find("a", "a");
  QInputMethodEvent composing("か", {});
  QApplication::sendEvent(this->needle(), &composing);
  this->press(Qt::Key_Escape);
  EXPECT_TRUE(this->bar->isVisible());
}

TEST_F(RichTextFind, StepsPastAMatchThatSpansTableCells) {
  editor->setHtml(
      "<table><tr><td>x</td><td>xa</td></tr><tr><td>bx</td><td>x</td></tr></table><p>a</p><p>b</"
      "p>");
  toggle("Regex");
  bar->open();
  needle()->setText(R"(a\nb)");
  EXPECT_TRUE(shows("1 of 2"));
  for (const char* status : {"2 of 2", "1 of 2, wrapped", "2 of 2"}) {
    press(Qt::Key_F3);
    EXPECT_TRUE(shows(status));
  }
}

}  // namespace
