// What the Qt bar puts on the screen.
#include <QAbstractButton>
#include <QScrollBar>

#include "fixture.hpp"

namespace {

constexpr QRgb kCurrentMatch = qRgb(255, 130, 20);
constexpr QRgb kScrollMark = qRgb(225, 140, 0);

QRect bounds_of(const QImage& image, QRgb colour) {
  QRect bounds;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      if (image.pixel(x, y) == colour) bounds |= QRect(x, y, 1, 1);
    }
  }
  return bounds;
}

// In the editor's own coordinates.
template <class Editor>
QRect caret_at(Editor* editor, int position) {
  QTextCursor cursor(editor->document());
  cursor.setPosition(position);
  return editor->cursorRect(cursor).translated(editor->viewport()->pos());
}

// Behind the space at this position.
template <class Editor>
QColor background_at(Editor* editor, int position) {
  QTest::qWait(10);
  return editor->grab().toImage().pixelColor(caret_at(editor, position).center() + QPoint(2, 0));
}

using PlainTextLooks = QtFindBar<QPlainTextEdit>;

TEST_F(PlainTextLooks, ShowsAnArabicRegexFromTheLeftAndArabicWordsFromTheRight) {
  const auto x_of = [&](int position) {
    needle()->setCursorPosition(position);
    needle()->grab();  // It places its text as it paints.
    return static_cast<QWidget*>(needle())->inputMethodQuery(Qt::ImCursorRectangle).toRect().x();
  };
  find("كتب12", "");
  needle()->setText(R"(كتب\d+)");
  EXPECT_LT(x_of(6), x_of(2));
  toggle("Regex");
  EXPECT_TRUE(shows("1 of 1"));
  EXPECT_LT(x_of(2), x_of(1));
  EXPECT_LT(x_of(1), x_of(4));
  EXPECT_LT(x_of(4), x_of(5));
  EXPECT_LT(x_of(5), x_of(6));
  needle()->setText("كتب ab!");
  EXPECT_LT(x_of(7), x_of(5));
  EXPECT_LT(x_of(5), x_of(2));
}

TYPED_TEST(QtFindBar, PaintsDenseMatchesItselfAndFramesTheCurrentOne) {
  this->find(QString("a b  ").repeated(380), "a b");
  EXPECT_TRUE(this->shows("1 of 380"));
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("2 of 380"));
  EXPECT_EQ(this->highlights(), Spans{});
  EXPECT_LT(background_at(this->editor.data(), 11).blue(), 200);
  EXPECT_EQ(background_at(this->editor.data(), 14), QColor(Qt::white));
  const QRect frame = bounds_of(this->editor->grab().toImage(), kCurrentMatch);
  EXPECT_NEAR(frame.left(), caret_at(this->editor.data(), 5).left(), 3);
  EXPECT_NEAR(frame.right(), caret_at(this->editor.data(), 8).left(), 3);
}

TYPED_TEST(QtFindBar, ShowsEmptyMatches) {
  this->toggle("Regex");
  this->find("ab\ncdef", "$");
  EXPECT_TRUE(this->shows("1 of 2"));
  const QRect ticks =
      bounds_of(this->editor->viewport()->parentWidget()->grab().toImage(), kScrollMark);
  EXPECT_NEAR(ticks.right(), caret_at(this->editor.data(), 7).left(), 2);
}

TYPED_TEST(QtFindBar, ShadesTheScope) {
  this->find("a  b\nc  d\ne  f", "zz");
  this->select(5, 9);
  this->toggle("Selection");
  this->select(0, 0);
  EXPECT_LT(background_at(this->editor.data(), 7).red(), 240);
  EXPECT_EQ(background_at(this->editor.data(), 12), QColor(Qt::white));
}

TYPED_TEST(QtFindBar, KeepsMarksAfterClosingAndMovesThemWithTheText) {
  this->find("a b  a b", "a b");
  this->press(Qt::Key_Return, Qt::AltModifier);
  EXPECT_TRUE(this->shows("Marked 2 matches"));
  this->press(Qt::Key_Escape);
  this->select(0, 0);
  this->type("x  ");
  EXPECT_LT(background_at(this->editor.data(), 9).red(), 200);
  EXPECT_EQ(background_at(this->editor.data(), 6), QColor(Qt::white));
  this->bar->template findChild<QAction*>("Clear marks")->trigger();
  EXPECT_EQ(background_at(this->editor.data(), 9), QColor(Qt::white));
}

TYPED_TEST(QtFindBar, MarksTheScrollBarAndShowsLinesAroundAMatch) {
  const QString lines = QString("line\n").repeated(100);
  this->find(lines.repeated(3) + "cat\n" + lines, "cat");
  EXPECT_TRUE(this->shows("1 of 1"));
  this->press(Qt::Key_Escape);
  this->select(0, 0);
  this->press(Qt::Key_F3);  // The bar opens under the editor as it scrolls.
  EXPECT_TRUE(this->shows("1 of 1"));
  QTest::qWait(20);
  const QRect match = this->editor->cursorRect();
  EXPECT_GE(match.top(), 2 * match.height());
  EXPECT_LE(match.bottom() + 2 * match.height(), this->editor->viewport()->height());
  const QRect mark = bounds_of(this->editor->grab().toImage(), kScrollMark);
  EXPECT_GT(mark.left(), this->editor->viewport()->width());
  EXPECT_NEAR(mark.top(), this->editor->height() * 0.75, this->editor->height() * 0.07);
}

TYPED_TEST(QtFindBar, FitsANarrowWindowAndKeepsItsCount) {
  this->window.resize(400, 300);
  this->editor->setPlainText(QString("a\n").repeated(12'345));
  this->prepare_replace("a", "b");
  this->press(Qt::Key_Return, Qt::ShiftModifier);
  EXPECT_TRUE(this->shows("12,345 of 12,345, wrapped"));
  QTest::qWait(10);
  EXPECT_EQ(this->window.width(), 400);
  const auto* note = this->window.template findChild<QLabel*>("skipfind-note");
  EXPECT_TRUE(note->isVisible() && note->text() == "12,345 of 12,345, wrapped");
  for (const auto* button : this->bar->template findChildren<QAbstractButton*>()) {
    EXPECT_GT(button->accessibleName().size(), 4);
    EXPECT_TRUE(!button->isVisible() || button->width() >= button->sizeHint().width());
  }
}

TYPED_TEST(QtFindBar, NoMessageMovesAButton) {
  this->toggle("Regex");
  this->find("a", "a");
  const auto places = [&] {
    QTest::qWait(10);
    std::vector<QRect> all = {this->bar->geometry()};
    for (const auto* button : this->bar->template findChildren<QAbstractButton*>()) {
      if (button->isVisible()) all.push_back(button->geometry());
    }
    return all;
  };
  const std::vector<QRect> before = places();
  this->type("(?<=x");
  EXPECT_TRUE(this->shows("Character 2: Missing closing parenthesis."));
  EXPECT_TRUE(places() == before);
}

TYPED_TEST(QtFindBar, ShowsWhatIsOnInANarrowWindowAndGrowsInAWideOne) {
  this->window.resize(400, 300);
  this->find("a\na", "a");
  this->select(0, 3);
  this->press(Qt::Key_L, Qt::AltModifier);
  this->toggle("Let ss match ß");
  QTest::qWait(10);
  QStringList shown;
  for (const auto* button : this->bar->template findChildren<QAbstractButton*>()) {
    if (button->isVisible()) shown += button->text();
  }
  EXPECT_TRUE(shown.contains("Selection"));
  EXPECT_EQ(shown.filter("More (").size(), 1);
  this->window.resize(1600, 300);
  QTest::qWait(10);
  EXPECT_GT(this->needle()->width(), 500);
  this->bar->template findChild<QAction*>("Replace row")->trigger();
  EXPECT_EQ(QApplication::focusWidget()->accessibleName(), "Replace with");
}

}  // namespace
