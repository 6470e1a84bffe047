// The list of matches, the preview and near misses.
#include <QAbstractButton>
#include <QClipboard>
#include <QScrollBar>

#include "fixture.hpp"

namespace {

TYPED_TEST(QtFindBar, ListsOldAndNewTextAndLeavesUntickedRowsByKeysAlone) {
  this->editor->setPlainText("a cat\n  <b>cat</b>\ncat");
  this->prepare_replace("cat", "<i>");
  const auto* preview = this->bar->template findChild<QLabel*>("skipfind-preview");
  EXPECT_TRUE(this->comes_true([&] { return preview->text() == "\u200E → <i>"; }));
  this->press(Qt::Key_A, Qt::AltModifier);
  EXPECT_TRUE(this->lists({"☑ 1:3 a cat→<i>", "☑ 2:6 <b>cat→<i></b>", "☑ 3:1 cat→<i>"}));
  EXPECT_TRUE(this->list()->hasFocus());
  this->press(Qt::Key_Down);
  EXPECT_TRUE(this->shows("2 of 3"));
  this->press(Qt::Key_Space);
  EXPECT_TRUE(this->comes_true([&] { return this->list()->accessibleName().startsWith("☐ 2:6"); }));
  this->replace_all();
  EXPECT_TRUE(this->comes_true([&] { return this->text() == "a <i>\n  <b>cat</b>\n<i>"; }));
}

TYPED_TEST(QtFindBar, GoesToAClickedRowTicksItAndCopiesOneALine) {
  this->find("one cat\ntwo Cat\nthree CAT", "cat");
  this->press(Qt::Key_A, Qt::AltModifier);
  EXPECT_TRUE(this->lists({"☑ 1:5 one cat", "☑ 2:5 two Cat", "☑ 3:7 three CAT"}));
  QWidget* sheet = static_cast<QAbstractScrollArea*>(this->list())->viewport();
  const int second_row = sheet->fontMetrics().height() * 2;
  QTest::mouseClick(sheet, Qt::LeftButton, {}, {200, second_row});
  EXPECT_TRUE(this->shows("2 of 3"));
  QTest::mouseClick(sheet, Qt::LeftButton, {}, {8, second_row});
  EXPECT_TRUE(this->lists({"☑ 1:5 one cat", "☐ 2:5 two Cat", "☑ 3:7 three CAT"}));
  for (const auto& [command, copied] : {std::pair("Copy matches", "cat\nCAT"),
                                        std::pair("Copy matching lines", "one cat\nthree CAT")}) {
    this->bar->template findChild<QAction*>(command)->trigger();
    const QString wanted = copied;
    EXPECT_TRUE(
        this->comes_true([&] { return QApplication::clipboard()->text().trimmed() == wanted; }));
  }
}

using PlainTextList = QtFindBar<QPlainTextEdit>;

TEST_F(PlainTextList, ScrollsToAnyOfAMillionRowsAndFollowsEdits) {
  window.resize(360, 400);
  find(QString("a").repeated(50).append('\n').repeated(20'000), "a");
  press(Qt::Key_A, Qt::AltModifier);
  EXPECT_TRUE(shows("1 of 1,000,000"));
  QScrollBar* scroll_bar = static_cast<QAbstractScrollArea*>(list())->verticalScrollBar();
  ASSERT_TRUE(comes_true([&] { return scroll_bar->maximum() > 999'900; }));
  const auto starts_with = [&](const char* place) {
    return comes_true([&] { return list()->accessibleDescription().startsWith(place); });
  };
  scroll_bar->setValue(600'007);
  EXPECT_TRUE(starts_with("☑ 12001:8 "));
  QTextCursor(editor->document()).insertText("\n\n");
  scroll_bar->setValue(600'008);
  EXPECT_TRUE(starts_with("☑ 12003:9 "));
  EXPECT_EQ(window.width(), 360);
  EXPECT_GT(editor->height(), 150);
}

TYPED_TEST(QtFindBar, OffersANearMissToAKeyAndToAClick) {
  this->find("Wiśniewska", "wisniewska");
  const auto is_offered = [&] { return this->status().starts_with("No matches. 1 if accents"); };
  ASSERT_TRUE(this->comes_true(is_offered)) << this->status();
  this->press(Qt::Key_Y, Qt::AltModifier);
  EXPECT_TRUE(this->shows("1 of 1"));
  this->toggle("Accents");
  ASSERT_TRUE(this->comes_true(is_offered)) << this->status();
  for (auto* button : this->window.template findChildren<QAbstractButton*>()) {
    if (button->isVisible() && button->toolTip().contains("Alt+Y"))
      QTest::mouseClick(button, Qt::LeftButton);
  }
  EXPECT_TRUE(this->shows("1 of 1"));
}

}  // namespace
