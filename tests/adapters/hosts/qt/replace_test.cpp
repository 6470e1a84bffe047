// Replacing with the Qt bar.
#include <QTextBlock>

#include "fixture.hpp"

namespace {

TYPED_TEST(QtFindBar, ReplacesOneAndGoesOnPastItsOwnNewText) {
  this->editor->setPlainText("a aaaa");
  this->prepare_replace("aa", "a");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->press(Qt::Key_Return);
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("1 of 1, wrapped"));
  EXPECT_EQ(this->text(), "a aa");
}

TYPED_TEST(QtFindBar, OnlySelectsWhenNoMatchIsSelectedYet) {
  this->editor->setPlainText("x cat");
  this->prepare_replace("cat", "dog");
  EXPECT_TRUE(this->shows("1 of 1"));
  this->select(0, 1);
  this->press(Qt::Key_Return);
  QTest::qWait(10);
  EXPECT_EQ(this->selection(), Span(2, 5));
  EXPECT_EQ(this->text(), "x cat");
}

TYPED_TEST(QtFindBar, ReplacesEmptyMatchesOneByOne) {
  this->editor->setPlainText("a\nb\nc");
  this->toggle("Regex");
  this->prepare_replace("$", ";");
  this->press(Qt::Key_Return);
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("3 of 3"));
  EXPECT_EQ(this->text(), "a;\nb;\nc");
}

TYPED_TEST(QtFindBar, ReplacesAllInTheScopeAsOneStep) {
  this->editor->setPlainText("k=v\nKey=value\nx=y\nk=v");
  this->select(4, 17);
  this->toggle("Regex");
  this->prepare_replace(R"((\w+)=(\w+))", R"($2\n\U$1)");
  this->toggle("Selection");
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
  EXPECT_EQ(this->text(), "k=v\nvalue\nKEY\ny\nX\nk=v");
  this->needle()->setText(R"(\w+)");
  EXPECT_TRUE(QTest::qWaitFor([&] { return this->status().find(" of 4") != std::string::npos; }));
  this->editor->undo();
  EXPECT_EQ(this->text(), "k=v\nKey=value\nx=y\nk=v");
  EXPECT_FALSE(this->editor->document()->isUndoAvailable());
}

TYPED_TEST(QtFindBar, KeepsCaseAndTakesALiteralReplacementAsTyped) {
  this->editor->setPlainText("cat Cat CAT");
  this->toggle("Keep case");
  this->toggle("Overlapping matches");
  this->prepare_replace("cat", R"(dog$1\n)");
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 3 matches"));
  EXPECT_EQ(this->text(), R"(dog$1\n Dog$1\n DOG$1\N)");
}

TYPED_TEST(QtFindBar, SaysWhyItRefuses) {
  this->editor->setPlainText("cat");
  this->editor->setReadOnly(true);
  this->toggle("Regex");
  this->prepare_replace("cat", "x");
  this->replace_all();
  EXPECT_TRUE(this->shows("The document is read-only"));
  this->editor->setReadOnly(false);
  this->type("$1");
  this->replace_all();
  QTest::qWait(10);
  EXPECT_TRUE(this->status().starts_with("1 of 1. Replacement, character 2: ")) << this->status();
  EXPECT_EQ(this->text(), "cat");
}

TYPED_TEST(QtFindBar, ALongReplaceShowsProgressAndCanBeCancelledOrUndone) {
  const QString original = QString("a cat\n").repeated(20'000);
  QTextDocument* document = this->editor->document();
  this->editor->setPlainText(original);
  this->prepare_replace("cat", "tiger");
  this->replace_all();
  while (!document->isUndoAvailable()) QApplication::processEvents();
  EXPECT_TRUE(this->status().starts_with("Replacing… ")) << this->status();
  this->press(Qt::Key_Escape);
  EXPECT_TRUE(this->shows("Cancelled"));
  EXPECT_TRUE(this->bar->isVisible());
  EXPECT_TRUE(this->editor->toPlainText() == original);
  EXPECT_FALSE(document->isModified() || document->isRedoAvailable());

  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 20,000 matches"));
  EXPECT_TRUE(this->editor->toPlainText() == QString("a tiger\n").repeated(20'000));
  this->editor->undo();
  EXPECT_TRUE(this->editor->toPlainText() == original);
}

TYPED_TEST(QtFindBar, StopsALongReplaceWhenSomeoneElseEdits) {
  this->editor->setPlainText(QString("a cat\n").repeated(20'000));
  this->prepare_replace("cat", "dog");
  this->replace_all();
  while (!this->editor->document()->isUndoAvailable()) QApplication::processEvents();
  QTextCursor(this->editor->document()).insertText("x");
  EXPECT_TRUE(this->shows("Stopped part-way, because the document changed"));
  EXPECT_TRUE(this->editor->toPlainText().remove("a cat\n").remove("a dog\n") == "x");
}

TYPED_TEST(QtFindBar, SurvivesBeingClosedByTheEditThatItMakes) {
  this->editor->setPlainText("cat cat cat");
  this->prepare_replace("cat", "dog");
  QObject::connect(this->editor, &TypeParam::textChanged, this->bar, &skipfind::FindBar::dismiss);
  this->replace_all();
  EXPECT_TRUE(QTest::qWaitFor([&] { return !this->bar->isVisible(); }));
  QTest::qWait(10);
  EXPECT_TRUE(this->text() == "cat cat cat" || this->text() == "dog dog dog") << this->text();
}

using RichTextReplace = QtFindBar<QTextEdit>;

TEST_F(RichTextReplace, KeepsFormatting) {
  editor->setHtml("<p>a <b>cat</b> <i>cat</i>s</p><h1>cat</h1>");
  QTextDocument expected;
  expected.setHtml("<p>a <b>tiger</b> <i>tiger</i>s</p><h1>tiger</h1>");
  expected.setDefaultFont(editor->document()->defaultFont());
  prepare_replace("cat", "tiger");
  replace_all();
  EXPECT_TRUE(shows("Replaced 3 matches"));
  EXPECT_EQ(editor->toHtml().toStdString(), expected.toHtml().toStdString());
}

TEST_F(RichTextReplace, LeavesAMatchThatSpansTableCells) {
  editor->setHtml("<table><tr><td>xa</td><td>bx</td></tr></table><p>a</p><p>b</p>");
  toggle("Regex");
  prepare_replace(R"(a\nb)", "c");
  replace_all();
  EXPECT_TRUE(shows("Replaced 1 match, and left 1 that would break a table or frame"));
  EXPECT_EQ(text(), "\nxa\nbx\n\nc");
}

}  // namespace
