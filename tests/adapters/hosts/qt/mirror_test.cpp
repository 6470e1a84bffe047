// The copy of a QTextDocument that the bar searches.
#include <QSyntaxHighlighter>
#include <random>
#include <skipfind/skipfind.hpp>

#include "document_text.hpp"
#include "fixture.hpp"

namespace {

// A mirror, and a finder that hears what a bar would.
struct Searched {
  explicit Searched(QTextDocument* document)
      : mirror(document, [this](const std::vector<skf_edit>& told, uint32_t told_flags) {
          for (const skf_edit& edit : told) finder.edited(edits.emplace_back(edit));
          flags = told_flags;
        }) {
    finder.set_pattern(skipfind::Pattern(u"ab"));
  }

  skf_text text() {
    mirror.make_sure();
    if (mirror.take_reload()) {
      finder.reset();
      ++reloads;
    }
    return mirror.text();
  }

  skipfind::Finder finder;
  skipfind::DocumentText mirror;
  std::vector<skf_edit> edits;
  uint32_t flags = 0;
  int reloads = 0;
};

void overwrite(QTextDocument* document, int position, const QString& text) {
  QTextCursor cursor(document);
  cursor.setPosition(position);
  cursor.setPosition(position + static_cast<int>(text.size()), QTextCursor::KeepAnchor);
  cursor.insertText(text);
}

void overwrite_unannounced(QTextDocument* document, int position, const QString& text) {
  const QSignalBlocker blocker(document);
  overwrite(document, position, text);
}

TEST(DocumentText, MirrorsEveryKindOfChange) {
  QTextDocument document;
  Searched searched(&document);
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
    for (auto count = 1 + random() % 2; count != 0; --count)
      changes[random() % std::size(changes)]();

    const QString expected = skipfind::with_plain_line_ends(document.toRawText());
    const skf_text text = searched.text();
    ASSERT_EQ(text.length, static_cast<uint64_t>(expected.size())) << step;
    ASSERT_EQ(skipfind::Pattern(expected.toStdU16String()).count(text),
              expected.isEmpty() ? 0U : 1U)
        << step;
    ASSERT_EQ(searched.finder.count(text).matches, static_cast<uint64_t>(expected.count("ab")))
        << step;
  }
}

TEST(DocumentText, FollowsEditsWhileItIsFilledAndChecked) {
  QTextDocument document(QString("ab cd\n").repeated(200'000));
  Searched searched(&document);
  std::minstd_rand random(2);
  for (int step = 1; step <= 60; ++step) {
    searched.mirror.catch_up();
    const QSignalBlocker blocker(random() % 2 == 0 ? &document : nullptr);
    const auto position = static_cast<int>(random() % 1'000'000);
    overwrite(&document, position, random() % 2 == 0 ? "ab" : "\nxy");
    if (random() % 3 == 0) QTextCursor(document.findBlock(position)).insertText("ab");
    if (step % 6 != 0) continue;
    const QString expected = document.toPlainText();
    ASSERT_EQ(searched.finder.count(searched.text()).matches,
              static_cast<uint64_t>(expected.count("ab")))
        << step;
    ASSERT_EQ(searched.text().length, static_cast<uint64_t>(expected.size())) << step;
  }
}

TEST(DocumentText, IsNotCopiedAfreshWhenOnlyTheRevisionRises) {
  class Plain : public QSyntaxHighlighter {
    using QSyntaxHighlighter::QSyntaxHighlighter;
    void highlightBlock(const QString& /*text*/) override {}
  };
  QTextDocument document(QString("a line\n").repeated(300'000));
  Plain highlighter(&document);
  Searched searched(&document);
  // It can be searched before anything is copied.
  EXPECT_EQ(skipfind::Pattern("e\na").count(searched.mirror.text()), 299'999U);
  EXPECT_EQ(skipfind::Pattern("a")
                .find(searched.mirror.text(), {}, SKF_BACKWARD)
                .value_or(skf_range{})
                .start,
            7 * 299'999U);
  searched.text();
  highlighter.rehighlightBlock(document.firstBlock());
  searched.mirror.catch_up();
  EXPECT_TRUE(searched.mirror.is_filled());
  searched.text();
  EXPECT_EQ(searched.edits.size(), 0U);
  EXPECT_EQ(searched.reloads, 0);
}

TEST(DocumentText, TellsUndoAndRedoFromEdits) {
  QTextDocument document("one two");
  Searched searched(&document);
  searched.text();
  const std::pair<std::function<void()>, uint32_t> steps[] = {
      {[&] { overwrite(&document, 0, "1"); }, 0}, {[&] { overwrite(&document, 4, "2"); }, 0},
      {[&] { document.undo(); }, SKF_BAR_UNDO},   {[&] { document.undo(); }, SKF_BAR_UNDO},
      {[&] { document.redo(); }, SKF_BAR_REDO},   {[&] { document.redo(); }, SKF_BAR_REDO},
      {[&] { document.undo(); }, SKF_BAR_UNDO},   {[&] { overwrite(&document, 5, "3"); }, 0}};
  for (const auto& [step, flags] : steps) {
    searched.edits.clear();
    step();
    EXPECT_EQ(searched.edits.size(), 1U);
    EXPECT_EQ(searched.flags, flags);
  }
  searched.text();
  EXPECT_EQ(searched.reloads, 0);
  document.setPlainText("new");
  searched.text();
  EXPECT_EQ(searched.reloads, 1);
}

TYPED_TEST(QtFindBar, NoticesAnUnannouncedEditBehindAnAnnouncedOne) {
  this->find("cat cat cat", "cat");
  EXPECT_TRUE(this->shows("1 of 3"));
  overwrite_unannounced(this->editor->document(), 4, "dog");
  overwrite(this->editor->document(), 3, "-");
  this->press(Qt::Key_Return);
  EXPECT_TRUE(this->shows("2 of 2"));
  EXPECT_EQ(this->selection(), Span(8, 11));
}

TYPED_TEST(QtFindBar, NoticesAnAutocorrectInsideTheSignal) {
  QTextDocument* document = this->editor->document();
  this->editor->setPlainText("x teh teh");
  QObject::connect(document, &QTextDocument::contentsChange, this->bar, [&] {
    if (document->characterAt(0) == u'y' && document->characterAt(7) == u'e')
      overwrite(document, 6, "the");
  });
  this->bar->open();
  this->type("teh");
  EXPECT_TRUE(this->shows("1 of 2"));
  overwrite(document, 0, "y");
  EXPECT_TRUE(this->shows("1 of 1"));
}

TYPED_TEST(QtFindBar, NeverReplacesFromAStaleMirror) {
  const QString filler = QString("some other line\n").repeated(20'000);
  this->editor->setPlainText("cat " + filler + "cat dog");
  this->prepare_replace("cat", "cow");
  EXPECT_TRUE(this->shows("1 of 2"));
  overwrite_unannounced(this->editor->document(), 4 + static_cast<int>(filler.size()), "dog cat");
  this->replace_all();
  EXPECT_TRUE(this->shows("Replaced 2 matches"));
  EXPECT_TRUE(this->editor->toPlainText() == "cow " + filler + "dog cow");
}

}  // namespace
