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

TYPED_TEST(QtFindBar, CountsOnThroughMatchesOfARegexThatIgnoresAccents) {
  this->editor->setPlainText("é1 e2 e\u03013");
  this->toggle("Regex");
  this->toggle("Accents");
  this->prepare_replace(R"((e)\d)", "${1:+$1}${#:10}");
  this->press(Qt::Key_Return);
  this->press(Qt::Key_Return);
  EXPECT_TRUE(QTest::qWaitFor([&] { return this->text() == "é10 e11 e\u03013"; }));
}

TYPED_TEST(QtFindBar, ReplacesAllInTheScopeAsOneStep) {
  this->editor->setPlainText("k=v\nKey=value\nx=y\nk=v");
  this->select(4, 17);
  this->toggle("Regex");
  this->prepare_replace(R"((\w+)=(\w+))", R"($2\x0A\U$1)");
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
  this->toggle("Overlapping matches");
  this->prepare_replace("cat", R"(dog$1\n)");
  this->press(Qt::Key_P, Qt::AltModifier);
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

TYPED_TEST(QtFindBar, ALongReplaceShowsProgressAndCanBeCancelled) {
  const QString original = (QString("a").repeated(14) + "!b\n").repeated(20'000);
  this->editor->setPlainText(original);
  this->toggle("Regex");
  this->prepare_replace(R"((a+)+\1b|!)", "");
  const auto is_under_way = [&] { return this->status().starts_with("Replacing… "); };
  this->replace_all();
  ASSERT_TRUE(QTest::qWaitFor(is_under_way));
  this->press(Qt::Key_Escape);
  EXPECT_TRUE(this->shows("Cancelled"));
  this->press(Qt::Key_H, Qt::ControlModifier);
  EXPECT_EQ(this->needle_text(), R"((a+)+\1b|!)");

  this->replace_all();
  ASSERT_TRUE(QTest::qWaitFor(is_under_way));
  this->bar->hide();
  this->bar->show();
  EXPECT_TRUE(this->shows("Replace all was cancelled on leaving the document, which is unchanged"));
  EXPECT_TRUE(this->editor->toPlainText() == original);
  EXPECT_FALSE(this->editor->document()->isUndoAvailable());
}

TYPED_TEST(QtFindBar, NoOneSeesAHalfReplacedTextAndUndoComesBackToTheCaret) {
  const QString original = QString("a cat\n").repeated(20'000);
  this->editor->setPlainText(original);
  this->select(60'000, 60'000);
  this->prepare_replace("cat", "tiger");
  this->replace_all();
  while (!this->editor->document()->isUndoAvailable()) QApplication::processEvents();
  EXPECT_TRUE(this->editor->toPlainText() == QString("a tiger\n").repeated(20'000));
  EXPECT_TRUE(this->shows("Replaced 20,000 matches"));
  this->editor->undo();
  EXPECT_TRUE(this->editor->toPlainText() == original);
  EXPECT_NEAR(this->selection().first, 60'000, 6);
}

TYPED_TEST(QtFindBar, SurvivesBeingClosedByTheEditThatItMakes) {
  this->editor->setPlainText("cat cat cat");
  this->prepare_replace("cat", "dog");
  QObject::connect(this->editor, &TypeParam::textChanged, this->bar, &skipfind::FindBar::dismiss);
  this->replace_all();
  EXPECT_TRUE(QTest::qWaitFor([&] { return !this->bar->isVisible(); }));
  QTest::qWait(10);
  EXPECT_EQ(this->text(), "dog dog dog");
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

TEST_F(RichTextReplace, KeepsWhatAGroupCarriesOver) {
  const std::array<const char*, 4> cases[] = {
      {R"(Fig <b>1</b> <img src="a.png"> <a href="u">link</a>)", "^(Fig.*)$", "($1)",
       R"((Fig <b>1</b> <img src="a.png"> <a href="u">link</a>))"},
      {R"(<b>k</b>=<i>v</i><img src="a.png">)", "(.)=(.*)", "$2: $1",
       R"(<i>v</i><img src="a.png">: <b>k</b>)"},
      {"<b>a</b>-<i>a</i>", "(a)-(a)", "$2$1$2", "<i>a</i><b>a</b><i>a</i>"},
      {R"(<b>ß</b>x<img src="a.png"><i>y</i>)", "(?<all>.+)", R"(\U${all})",
       R"(<b>SS</b>X<img src="a.png"><i>Y</i>)"},
      {"5&nbsp;km<br>x", R"((\d km\n)(x))", "$2$1", "x5&nbsp;km<br>"},
      {"<h1>a</h1><p>b</p>", R"(a\nb)", R"(\$1$0!)", "<h1>$1a</h1><p>b!</p>"},
      {"<p>TODO one<br>two</p>", "TODO.*", "done", "<p>done<br>two</p>"}};
  toggle("Regex");
  for (const auto& [before, regex, replacement, after] : cases) {
    editor->setHtml(before);
    QTextDocument expected;
    expected.setHtml(after);
    expected.setDefaultFont(editor->document()->defaultFont());
    prepare_replace(regex, replacement);
    replace_all();
    EXPECT_TRUE(shows("Replaced 1 match")) << regex;
    EXPECT_EQ(editor->toHtml().toStdString(), expected.toHtml().toStdString()) << regex;
  }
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
