// Replacing with the Qt bar.
#include <QTextBlock>
#include <span>

#include "fixture.hpp"

namespace {

TYPED_TEST(QtFindBar, ReplacesOneAndGoesOnPastItsOwnNewText) {
  this->editor->setPlainText("a aaaa");
  this->prepare_replace("aa", "a");
  EXPECT_TRUE(this->shows("1 of 2"));
  this->press(Qt::Key_Return);
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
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
  EXPECT_TRUE(this->status().starts_with("Replacement, character 2: ")) << this->status();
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
  this->window.hide();
  this->window.show();
  EXPECT_TRUE(this->shows("Cancelled"));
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

TYPED_TEST(QtFindBar, KeepsAnotherUsersEditThatComesDuringAReplace) {
  const QString slow_line = QString("a").repeated(14) + "!b\n";
  this->editor->setPlainText(slow_line.repeated(2000));
  this->toggle("Regex");
  this->prepare_replace(R"((a+)+\1b|!)", "?");
  this->replace_all();
  ASSERT_FALSE(this->editor->document()->isUndoAvailable());
  QTextCursor(this->editor->document()->findBlockByNumber(1000)).insertText("hers! ");
  EXPECT_TRUE(this->shows("Replaced 2,001 matches"));
  const QString half = QString(slow_line).replace('!', '?').repeated(1000);
  EXPECT_TRUE(this->editor->toPlainText() == half + "hers? " + half);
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

class RichTextReplace : public QtFindBar<QTextEdit> {
 protected:
  struct Case {
    const char *before, *regex, *replacement, *after;
  };

  void expect_each(std::span<const Case> cases) {
    toggle("Regex");
    for (const auto& [before, regex, replacement, after] : cases) {
      editor->setHtml(before);
      const QString original = editor->toHtml();
      QTextDocument expected;
      expected.setHtml(after);
      expected.setDefaultFont(editor->document()->defaultFont());
      prepare_replace(regex, replacement);
      press(Qt::Key_Return);
      EXPECT_TRUE(comes_true([&] { return editor->document()->isUndoAvailable(); })) << before;
      EXPECT_EQ(editor->toHtml().toStdString(), expected.toHtml().toStdString()) << before;
      editor->undo();
      EXPECT_EQ(editor->toHtml().toStdString(), original.toStdString()) << before;
    }
  }
};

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
  const Case cases[] = {{R"(Fig <b>1</b> <img src="a.png"> <a href="u">link</a>)", "^(Fig.*)$",
                         "($1)", R"((Fig <b>1</b> <img src="a.png"> <a href="u">link</a>))"},
                        {R"(<b>k</b>=<i>v</i><img src="a.png">)", "(.)=(.*)", "$2: $1",
                         R"(<i>v</i><img src="a.png">: <b>k</b>)"},
                        {"<b>a</b>-<i>a</i>", "(a)-(a)", "$2$1$2", "<i>a</i><b>a</b><i>a</i>"},
                        {R"(<b>ß</b>x<img src="a.png"><i>y</i>)", "(?<all>.+)", R"(\U${all})",
                         R"(<b>SS</b>X<img src="a.png"><i>Y</i>)"},
                        {"5&nbsp;km<br>x", R"((\d km\n)(x))", "$2$1", "x5&nbsp;km<br>"},
                        {"<h1>a</h1><p>b</p>", R"(a\nb)", R"(\$1$0!)", "<h1>$1a</h1><p>b!</p>"},
                        {"<p>TODO one<br>two</p>", "TODO.*", "done", "<p>done<br>two</p>"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, KeepsWhatIsTypedAgainBetweenGroupsThatChangePlaces) {
  const Case cases[] = {
      {R"(x <a href="u">or</a> y)", "(x) or (y)", "$2 or $1", R"(y <a href="u">or</a> x)"},
      {R"(x<img src="a.png">y)", R"((x)\x{FFFC}(y))", R"($2\x{FFFC}$1)", R"(y<img src="a.png">x)"},
      {"<b>[</b>x<i>,</i>y<u>,</u>z]", R"(\[(x),(y),(z)\])", "[$3,$2,$1]",
       "<b>[</b>z<i>,</i>y<u>,</u>x]"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, TextThatIsTypedAgainDisplacesNothingThatCanStay) {
  const Case cases[] = {{R"(a,b c: <a href="u">terms</a> of d e)", "(a),(b)( c): terms of (d) (e)",
                         "$2 $1$3: terms for $4-$5", R"(b a c: <a href="u">terms</a> for d-e)"},
                        {"<h1>a b</h1><ul><li>c!</li></ul>", R"((a) (b)(\nc)!)", "!$2 $1$3",
                         "<h1>!b a</h1><ul><li>c</li></ul>"},
                        {R"(<a href="1">see</a>a b c<a href="2">see</a>)", "see(a) (b) (c)see",
                         "$2 $1 $3see", R"(b a c<a href="2">see</a>)"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, ALookAheadCarriesWhatStoodThereBeforeAnyChange) {
  editor->setHtml(R"(<img src="1.png"><img src="2.png"><a href="u">c</a>)");
  QTextDocument expected;
  expected.setHtml(R"(<img src="2.png">-<a href="u">c</a>-<a href="u">c</a>)");
  expected.setDefaultFont(editor->document()->defaultFont());
  toggle("Regex");
  prepare_replace(".(?=(.))", "$1-");
  replace_all();
  EXPECT_TRUE(shows("Replaced 2 matches"));
  EXPECT_EQ(editor->toHtml().toStdString(), expected.toHtml().toStdString());
}

TEST_F(RichTextReplace, LeavesWhatTheOldAndNewTextShare) {
  const Case cases[] = {{R"(our <a href="u">privacy policy</a>)", "our privacy policy",
                         "the privacy policy", R"(the <a href="u">privacy policy</a>)"},
                        {R"(our <a href="u">privacy&nbsp;policy</a>)", "our privacy policy",
                         "the privacy policy", R"(the <a href="u">privacy policy</a>)"},
                        {"<b>a</b><i>😀b</i>", "a.b", R"(x\u{1F600}b)", "<b>x</b><i>😀b</i>"},
                        {R"(a<img src="a.png">)", "a", "", R"(<img src="a.png">)"},
                        {R"(<img src="a.png">)", "$", "!", R"(<img src="a.png">!)"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, ALineEndThatStaysStaysWhatItWas) {
  const Case cases[] = {
      {"<h1>a</h1><p>b</p>", R"(a\n)", "$0!", "<h1>a</h1><p>!b</p>"},
      {"<h1>a</h1><p>b</p>", R"(a\nb)", R"(x\ny)", "<h1>x</h1><p>y</p>"},
      {"<ul><li>a.</li><li>b</li></ul>", R"(\.\n)", R"(\n)", "<ul><li>a</li><li>b</li></ul>"},
      {"<p>a.<br>b</p>", R"(\.\n)", R"(\n)", "<p>a<br>b</p>"},
      {"<p>a<br>b</p>", R"(a\nb)", R"(x\ny)", "<p>x<br>y</p>"},
      {"<ol><li>a</li></ol><p>b<br>c</p>", R"((a)\n(b)\n(c))", R"($3\n$2\n$1)",
       "<ol><li>c</li></ol><p>b<br>a</p>"},
      {"<table><tr><td>xa</td><td>bx</td></tr></table>", R"(a\nb)", R"(1\n2)",
       "<table><tr><td>x1</td><td>2x</td></tr></table>"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, ALinkStaysOnTheSameWholeWords) {
  const Case cases[] = {
      {R"(Our <a href="u">Privacy Policy</a>)", "our privacy policy", "the privacy policy",
       R"(the <a href="u">privacy policy</a>)"},
      {R"(our <a href="u">privacy policy</a> now)", "our privacy policy now",
       "read privacy policy at once", R"(read <a href="u">privacy policy</a> at once)"},
      {R"(to <a href="u">the docs</a>)", "to the docs", "the docs", R"(<a href="u">the docs</a>)"},
      {R"(see <a href="u">terms</a>)", "see terms", "see the terms",
       R"(see the <a href="u">terms</a>)"},
      {R"(<a href="u">Report</a> of May)", "Report of May", "Reports on the report",
       R"(<a href="u">Reports</a> on the report)"},
      {"<b>Report</b> of May", "Report of May", "Reports: the report",
       "<b>Reports:</b> the report"},
      {R"(New <a href="u">York</a>)", "New York", "NewYork", R"(New<a href="u">York</a>)"},
      {R"(the <a href="u">cat</a>)", "the cat", "a bat", R"(a <a href="u">bat</a>)"},
      {R"(Weg <a href="u">eins</a>)", R"(Weg (\w+))", R"(\UStraße $1)",
       R"(STRASSE <a href="u">EINS</a>)"},
      {R"(<a href="u">Ada</a> King)", R"((\w+) (\w+))", "Dr $2, $1",
       R"(Dr King, <a href="u">Ada</a>)"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, ABreakGoesRatherThanTheEndOfAParagraph) {
  const Case cases[] = {
      {"<ul><li>a<br></li><li>b</li></ul>", R"(\n+)", R"(\n)", "<ul><li>a</li><li>b</li></ul>"},
      {"<p>a<br>x</p><h1>b</h1>", R"(x\n)", "", "<p>a</p><h1>b</h1>"},
      {"<p>a</p><h1>x<br>b</h1>", R"(\nx)", "", "<p>a</p><h1>b</h1>"},
      {"<p>a<br>b</p><h1>c</h1>", R"(a\nb\nc)", R"(x\ny)", "<p>x</p><h1>y</h1>"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, ALineKeepsItsFormatWhenTheNextGoes) {
  const Case cases[] = {
      {"<h1>aa</h1><p>bb</p><p>c</p>", R"(aa\nbb\n)", R"(xx\n)", "<h1>xx</h1><p>c</p>"},
      {"<p>a</p><h1>t</h1><p>b</p>", R"(a\nt)", "z", "<p>z</p><p>b</p>"},
      {"<p>aa</p><h1>bb</h1><p>cc</p>", R"(aa\nbb\ncc)", R"(1\nbb)", "<p>1</p><h1>bb</h1>"}};
  expect_each(cases);
}

TEST_F(RichTextReplace, WritesNothingIntoARule) {
  editor->setHtml("<hr><p>b</p>");
  toggle("Regex");
  prepare_replace("^", "> ");
  replace_all();
  EXPECT_TRUE(shows("Replaced 1 match, and left 1 that would break a table, frame or rule"));
  EXPECT_EQ(text(), "\n> b");
}

TEST_F(RichTextReplace, LeavesARule) {
  editor->setHtml("<p>a</p><hr><p>b<br><br>c</p>");
  toggle("Regex");
  prepare_replace(R"(\n\n+)", R"(\n)");
  replace_all();
  EXPECT_TRUE(shows("Replaced 1 match, and left 1 that would break a table, frame or rule"));
  EXPECT_TRUE(editor->toHtml().contains("<hr"));
}

TEST_F(RichTextReplace, RefusesPastItsLimitBeforeChangingAnything) {
  editor->setPlainText(QString("aaaaaaaaaa\n").repeated(5001));
  prepare_replace("a", "b");
  replace_all();
  EXPECT_TRUE(comes_true([&] { return status().find("50,000") != std::string::npos; })) << status();
  EXPECT_FALSE(editor->document()->isUndoAvailable());
}

TEST_F(RichTextReplace, LeavesAMatchThatSpansTableCells) {
  editor->setHtml("<table><tr><td>xa</td><td>bx</td></tr></table><p>a</p><p>b</p>");
  toggle("Regex");
  prepare_replace(R"(a\nb)", "c");
  replace_all();
  EXPECT_TRUE(shows("Replaced 1 match, and left 1 that would break a table, frame or rule"));
  EXPECT_EQ(text(), "\nxa\nbx\n\nc");
}

}  // namespace
