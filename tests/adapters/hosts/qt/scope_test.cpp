// The Selection toggle, and the keys that set it.
#include <QMimeData>
#include <QTextBlock>

#include "fixture.hpp"

namespace {

TYPED_TEST(QtFindBar, SelectedLinesBecomeTheScopeAndLeaveTheNeedle) {
  this->find("a\na a\na a\na", "a");
  this->select(2, 9);
  this->press(Qt::Key_H, Qt::ControlModifier);
  EXPECT_EQ(this->needle_text(), "a");
  EXPECT_TRUE(this->shows("4 matches"));
  this->press(Qt::Key_L, Qt::AltModifier);
  EXPECT_TRUE(this->shows("6 matches"));
}

TYPED_TEST(QtFindBar, TheScopeChangesOnlyWhenTheUserAsks) {
  this->find("a\na a\na a a", "a");
  EXPECT_TRUE(this->shows("1 of 6"));
  this->toggle("Selection");
  EXPECT_TRUE(this->shows("Select some text first"));
  this->select(2, 5);
  this->toggle("Selection");
  EXPECT_TRUE(this->shows("2 matches"));
  this->select(4, 5);
  EXPECT_TRUE(this->shows("2 of 2"));
  this->select(6, 11);
  EXPECT_TRUE(this->shows("2 matches"));
  this->toggle("Selection");
  this->toggle("Selection");
  EXPECT_TRUE(this->shows("3 matches"));
}

TYPED_TEST(QtFindBar, TheScopeFollowsItsTextWhileTheBarIsHidden) {
  this->editor->setPlainText("a\na\na\na");
  this->select(2, 5);
  this->prepare_replace("a", "b");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->bar->hide();
  QTextCursor(this->editor->document()).insertText("a ");
  this->bar->openReplace();
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
  EXPECT_EQ(this->text(), "a a\nb\nb\na");
}

// Qt's own drag needs a window system, so this does to the text what its editors do on a drop.
class Dragger : public QObject {
 public:
  std::function<void()> move;

  bool eventFilter(QObject* /*watched*/, QEvent* event) override {
    if (event->type() == QEvent::Drop) move();
    return event->type() == QEvent::Drop;
  }
};

TYPED_TEST(QtFindBar, DraggedTextStaysInTheScopeAndLeavesTheRestOfIt) {
  Dragger dragger;
  delete this->bar;
  this->editor->viewport()->installEventFilter(&dragger);  // The last to come is asked first.
  this->bar = new skipfind::FindBar(this->editor.data());
  this->window.layout()->addWidget(this->bar);
  this->editor->setPlainText("a\n(a) a\na\na");
  this->select(2, 8);
  this->prepare_replace("a", "b");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->select(2, 5);
  QTextCursor place(this->editor->document());
  place.setPosition(10);
  dragger.move = [&] {
    place.beginEditBlock();
    this->editor->textCursor().removeSelectedText();
    place.insertText("(a)");
    place.endEditBlock();
  };
  QMimeData data;
  data.setText("(a)");
  const QPoint point = this->editor->cursorRect(place).center();
  QDragEnterEvent enter(point, Qt::MoveAction, &data, Qt::LeftButton, {});
  QDropEvent drop(point, Qt::MoveAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(this->editor->viewport(), &enter);
  QApplication::sendEvent(this->editor->viewport(), &drop);
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
  EXPECT_EQ(this->text(), "a\n b\na\n(b)a");
}

TYPED_TEST(QtFindBar, EachDocumentHasItsOwnScope) {
  std::array<QTextDocument*, 2> documents{};
  for (QTextDocument*& document : documents) {
    document = new QTextDocument("a\na\na\na", &this->window);
    if (std::is_same_v<TypeParam, QPlainTextEdit>)
      document->setDocumentLayout(new QPlainTextDocumentLayout(document));
  }
  this->editor->setDocument(documents[0]);
  this->select(2, 5);
  this->prepare_replace("a", "b");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->editor->setDocument(documents[1]);
  EXPECT_TRUE(this->shows("4 matches"));
  this->editor->setDocument(documents[0]);
  EXPECT_TRUE(this->shows("2 matches"));
}

TYPED_TEST(QtFindBar, ALostScopeReplacesNothingUntilTheUserChooses) {
  for (const bool is_open : {true, false}) {
    this->editor->setPlainText("a\na\na\na");
    this->select(2, 5);
    this->prepare_replace("a", "b");
    EXPECT_TRUE(this->shows("1 of 2"));
    if (!is_open) this->bar->dismiss();
    this->editor->setPlainText("(a, a, a)");
    this->bar->openReplace();
    this->replace_all();
    EXPECT_TRUE(
        this->shows("The text that was selected is gone. Select some, or turn Selection off"));
    EXPECT_EQ(this->text(), "(a, a, a)");
    this->toggle("Selection");
    EXPECT_TRUE(this->shows("3 matches"));
  }
}

TYPED_TEST(QtFindBar, RenamesInTheCodeOfALanguageThatItIsTold) {
  this->editor->setPlainText("a # a\na <<E\na #{a}\nE\na");
  this->prepare_replace("a", "b");
  EXPECT_TRUE(this->shows("1 of 6"));
  this->bar->setLanguage("Ruby");
  ASSERT_TRUE(QTest::qWaitFor(
      [&] { return this->bar->template findChild<QAction*>("In code only")->isEnabled(); }));
  this->toggle("In code only");
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 4 matches. Left 2 in comments and strings"));
  EXPECT_EQ(this->text(), "b # a\nb <<E\na #{b}\nE\nb");
}

TYPED_TEST(QtFindBar, SearchesWhereTheApplicationsSyntaxSays) {
  using Stretch = skipfind::FindBar::Stretch;
  const auto is_offered = [&] {
    return this->bar->template findChild<QAction*>("In comments only")->isEnabled();
  };
  this->editor->setPlainText("a # a\na\n# a");
  this->prepare_replace("a", "b");
  EXPECT_TRUE(this->shows("1 of 4"));
  EXPECT_FALSE(is_offered());
  int parsed_blocks = 1;
  this->bar->setSyntax([&](const QTextBlock& block) -> std::optional<QList<Stretch>> {
    if (block.blockNumber() >= parsed_blocks) return std::nullopt;
    const auto start = static_cast<int>(block.text().indexOf('#'));
    return start < 0 ? QList<Stretch>()
                     : QList<Stretch>{{start, block.length(), Stretch::kComment}};
  });
  ASSERT_TRUE(QTest::qWaitFor(is_offered));
  this->toggle("In comments only");
  this->replace_all();
  QTest::qWait(50);
  EXPECT_EQ(this->text(), "a # a\na\n# a");
  parsed_blocks = 3;
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
  EXPECT_EQ(this->text(), "a # b\na\n# b");
  this->press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(this->text(), "a # a\na\n# a");
}

}  // namespace
