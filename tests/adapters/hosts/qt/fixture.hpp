// A window with an editor and a bar, driven by keys as a user would.
#pragma once

#include <gtest/gtest.h>

#include <QAction>
#include <QApplication>
#include <QDeadlineTimer>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTest>
#include <QVBoxLayout>
#include <skipfind/qt/find_bar.hpp>

using Span = std::pair<int, int>;
using Spans = std::vector<Span>;

inline Span span_of(const QTextCursor& cursor) {
  return {cursor.selectionStart(), cursor.selectionEnd()};
}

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

  static void press(Qt::Key key, Qt::KeyboardModifiers modifier = Qt::NoModifier) {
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
  QLineEdit* needle() const { return bar->template findChild<QLineEdit*>(); }
  std::string needle_text() const { return needle()->text().toStdString(); }
  std::string text() const { return editor->toPlainText().toStdString(); }

  // Leaves the focus in the replacement.
  void prepare_replace(const char* keys, const char* replacement) {
    press(Qt::Key_H, Qt::ControlModifier);
    type(keys);
    press(Qt::Key_Tab);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_A, Qt::ControlModifier);
    press(Qt::Key_Delete);
    type(replacement);
  }
  static void replace_all() { press(Qt::Key_Return, Qt::ControlModifier | Qt::AltModifier); }

  Span selection() const { return span_of(editor->textCursor()); }

  Spans highlights() const {
    Spans spans;
    for (const auto& extra : editor->extraSelections()) spans.push_back(span_of(extra.cursor));
    return spans;
  }

  // Lets idle work run until it does. Not by qWaitFor, which sleeps ten times as long as the bar
  // works.
  static bool comes_true(const std::function<bool()>& condition) {
    // Under the sanitizers, a regex takes long to use up its limit on work.
    for (const QDeadlineTimer deadline(120000); !deadline.hasExpired();) {
      QApplication::processEvents();
      if (condition()) return true;
    }
    return false;
  }

  testing::AssertionResult shows(const std::string& expected) const {
    QTest::qWait(1);
    if (comes_true([&] { return status() == expected; })) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the status is " << status();
  }

  QWidget* list() const { return bar->template findChild<QWidget*>("skipfind-list"); }
  // The rows on the screen, as a screen reader has them.
  testing::AssertionResult lists(const QStringList& rows) const {
    if (comes_true([&] { return list()->accessibleDescription() == rows.join('\n'); }))
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << list()->accessibleDescription().toStdString();
  }

  QWidget window;
  QPointer<Editor> editor = new Editor;
  QPointer<skipfind::FindBar> bar = new skipfind::FindBar(editor.data());
};

using Editors = testing::Types<QPlainTextEdit, QTextEdit>;
TYPED_TEST_SUITE(QtFindBar, Editors, );
