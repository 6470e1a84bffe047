// QPlainTextEdit and QTextEdit have the same calls and no common base. This gives them one face,
// which stays safe to use after the widget is gone.
#pragma once

#include <skipfind/skipfind.h>

#include <QPlainTextEdit>
#include <QPointer>
#include <QTextEdit>

namespace skipfind {

QTextCursor cursor_over(QTextDocument* document, skf_range range);
skf_range range_of(const QTextCursor& cursor);

class TextWidget {
 public:
  using ExtraSelections = QList<QTextEdit::ExtraSelection>;

  explicit TextWidget(QAbstractScrollArea* widget) : widget_(widget) {}

  // Null once the widget is being destroyed.
  QAbstractScrollArea* get() const;
  // Whether it scrolls by pixels, and not by lines.
  bool is_rich() const { return qobject_cast<QTextEdit*>(widget_) != nullptr; }
  bool accepts_rich_text() const;
  bool is_read_only() const;
  void undo() const;
  void redo() const;
  QTextDocument* document() const;

  QTextCursor cursor() const;
  void set_cursor(const QTextCursor& cursor) const;
  void ensure_cursor_visible() const;
  QRect cursor_rect(const QTextCursor& cursor) const;
  // Nothing where the text is not laid out yet.
  std::optional<int> position_at(QPoint point) const;

  ExtraSelections extra_selections() const;
  void set_extra_selections(const ExtraSelections& selections) const;

 private:
  template <class Result, class Call>
  Result visit(Call call) const;

  QPointer<QObject> widget_;  // While it is being destroyed, it is no longer an editor.
};

}  // namespace skipfind
