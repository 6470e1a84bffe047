// The Qt find bar, driven by keys as a user would, on both kinds of editor.
#include <gtest/gtest.h>

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTest>
#include <QTextTable>
#include <QVBoxLayout>
#include <random>
#include <skipfind/qt/find_bar.hpp>
#include <skipfind/skipfind.hpp>

#include "document_text.hpp"

namespace {

using Span = std::pair<int, int>;
using Spans = std::vector<Span>;

Span span_of(const QTextCursor& cursor) { return {cursor.selectionStart(), cursor.selectionEnd()}; }

template <class Editor>
class QtFindBar : public testing::Test {
 protected:
  QtFindBar() {
    auto* layout = new QVBoxLayout(&window);
    layout->addWidget(editor);
    layout->addWidget(bar);
    window.resize(700, 300);
    window.show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    editor->setFocus();
  }

  static void press(Qt::Key key, Qt::KeyboardModifier modifier = Qt::NoModifier) {
    QTest::keyClick(QApplication::focusWidget(), key, modifier);
  }
  static void type(const char* keys) { QTest::keyClicks(QApplication::focusWidget(), keys); }

  void find(const QString& text, const char* keys) {
    editor->setPlainText(text);
    press(Qt::Key_F, Qt::ControlModifier);
    type(keys);
  }

  void select(int start, int end) {
    QTextCursor cursor(editor->document());
    cursor.setPosition(start);
    cursor.setPosition(end, QTextCursor::KeepAnchor);
    editor->setTextCursor(cursor);
  }

  void toggle(const char* name) { bar->template findChild<QAction*>(name)->toggle(); }
  std::string status() const { return bar->template findChild<QLabel*>()->text().toStdString(); }
  Span selection() const { return span_of(editor->textCursor()); }

  Spans highlights() const {
    Spans spans;
    for (const auto& extra : editor->extraSelections()) spans.push_back(span_of(extra.cursor));
    return spans;
  }

  // Lets idle work run until the status is the one expected, and returns the status.
  testing::AssertionResult shows(const std::string& expected) const {
    QTest::qWait(1);
    if (QTest::qWaitFor([&] { return status() == expected; }, 20000))
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the status is " << status();
  }

  QWidget window;
  QPointer<Editor> editor = new Editor;
  QPointer<skipfind::FindBar> bar = new skipfind::FindBar(editor.data());
};

using Editors = testing::Types<QPlainTextEdit, QTextEdit>;
TYPED_TEST_SUITE(QtFindBar, Editors, );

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
  EXPECT_TRUE(this->shows("No matches"));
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

TYPED_TEST(QtFindBar, OpensWithASelectionThatSpansParagraphs) {
  this->editor->setPlainText("a\nb a b a\nb");
  this->select(0, 3);
  this->press(Qt::Key_F, Qt::ControlModifier);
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
  ASSERT_TRUE(QTest::qWaitFor([&] { return !this->highlights().empty(); }));
  EXPECT_EQ(this->highlights().front(), Span(2, 6));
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

TEST(DocumentText, MirrorsEveryKindOfChange) {
  QTextDocument document;
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(u"ab"));
  skipfind::DocumentText mirror(&document, [&](const skf_edit& edit) { finder.edited(edit); });
  std::minstd_rand random(1);
  for (int step = 0; step < 3000; ++step) {
    QTextCursor cursor(&document);
    const int start = static_cast<int>(random() % document.characterCount());
    cursor.setPosition(start);
    cursor.setPosition(
        std::min(start + static_cast<int>(random() % 4), document.characterCount() - 1),
        QTextCursor::KeepAnchor);
    QTextCharFormat bold;
    bold.setFontWeight(QFont::Bold);
    const std::function<void()> changes[] = {[&] { cursor.insertText("ab\na"); },
                                             [&] { cursor.insertText("b"); },
                                             [&] { cursor.removeSelectedText(); },
                                             [&] { cursor.mergeCharFormat(bold); },
                                             [&] { cursor.insertHtml("<p>a<b>b</b></p><p>b</p>"); },
                                             [&] { document.undo(); },
                                             [&] { document.redo(); },
                                             [&] {
                                               step % 5 == 0 ? document.setPlainText("hello ab ab")
                                                             : void(cursor.insertTable(2, 2));
                                             },
                                             [&] {
                                               const QSignalBlocker unannounced(document);
                                               cursor.insertText("ba");
                                             }};
    changes[random() % std::size(changes)]();

    const QString expected = skipfind::with_plain_line_ends(document.toRawText());
    const skf_text text = mirror.text();
    ASSERT_EQ(text.length, static_cast<uint64_t>(expected.size())) << step;
    ASSERT_EQ(skipfind::Pattern(expected.toStdU16String()).count(text),
              expected.isEmpty() ? 0U : 1U)
        << step;
    ASSERT_EQ(finder.count(text).matches, static_cast<uint64_t>(expected.count("ab"))) << step;
  }
}

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const QApplication application(argc, argv);
  return RUN_ALL_TESTS();
}
