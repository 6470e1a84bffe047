#include "text_widget.hpp"

#include <QAbstractTextDocumentLayout>
#include <QScrollBar>
#include <QTextBlock>

namespace skipfind {
namespace {

std::optional<int> hit_test(const QPlainTextEdit* editor, QPoint point) {
  return editor->cursorForPosition(point).position();
}

// A point outside every paragraph hits text that is not laid out yet, however far away that is,
// and a cursor placed there would have Qt lay out all that lies before it.
std::optional<int> hit_test(const QTextEdit* editor, QPoint point) {
  const QScrollBar* across = editor->horizontalScrollBar();
  point += {editor->isRightToLeft() ? across->maximum() - across->value() : across->value(),
            editor->verticalScrollBar()->value()};
  const QTextDocument* document = editor->document();
  const int position = document->documentLayout()->hitTest(point, Qt::FuzzyHit);
  const QTextBlock block = document->findBlock(position);
  if (!block.isValid() || block.layout()->lineCount() == 0) return std::nullopt;
  return position;
}

}  // namespace

QTextCursor cursor_over(QTextDocument* document, skf_range range) {
  QTextCursor cursor(document);
  const auto last = static_cast<uint64_t>(document->characterCount() - 1);
  cursor.setPosition(static_cast<int>(std::min(range.start, last)));
  cursor.setPosition(static_cast<int>(std::min(range.end, last)), QTextCursor::KeepAnchor);
  return cursor;
}

skf_range range_of(const QTextCursor& cursor) {
  if (cursor.isNull()) return {};
  return {static_cast<uint64_t>(cursor.selectionStart()),
          static_cast<uint64_t>(cursor.selectionEnd())};
}

template <class Result, class Call>
Result TextWidget::visit(Call call) const {
  if (auto* plain = qobject_cast<QPlainTextEdit*>(widget_)) return call(plain);
  if (auto* rich = qobject_cast<QTextEdit*>(widget_)) return call(rich);
  return Result();
}

QAbstractScrollArea* TextWidget::get() const {
  return visit<QAbstractScrollArea*>([](auto* editor) { return editor; });
}

bool TextWidget::accepts_rich_text() const {
  const auto* rich = qobject_cast<QTextEdit*>(widget_);
  return rich != nullptr && rich->acceptRichText();
}

void TextWidget::undo() const {
  visit<void>([](auto* editor) { editor->undo(); });
}

void TextWidget::redo() const {
  visit<void>([](auto* editor) { editor->redo(); });
}

bool TextWidget::is_read_only() const {
  return visit<bool>([](auto* editor) { return editor->isReadOnly(); });
}

QTextDocument* TextWidget::document() const {
  return visit<QTextDocument*>([](auto* editor) { return editor->document(); });
}

QTextCursor TextWidget::cursor() const {
  return visit<QTextCursor>([](auto* editor) { return editor->textCursor(); });
}

void TextWidget::set_cursor(const QTextCursor& cursor) const {
  visit<void>([&](auto* editor) { editor->setTextCursor(cursor); });
}

void TextWidget::ensure_cursor_visible() const {
  visit<void>([](auto* editor) { editor->ensureCursorVisible(); });
}

QRect TextWidget::cursor_rect(const QTextCursor& cursor) const {
  return visit<QRect>([&](auto* editor) { return editor->cursorRect(cursor); });
}

std::optional<int> TextWidget::position_at(QPoint point) const {
  return visit<std::optional<int>>([&](auto* editor) { return hit_test(editor, point); });
}

TextWidget::ExtraSelections TextWidget::extra_selections() const {
  return visit<ExtraSelections>([](auto* editor) { return editor->extraSelections(); });
}

void TextWidget::set_extra_selections(const ExtraSelections& selections) const {
  visit<void>([&](auto* editor) { editor->setExtraSelections(selections); });
}

}  // namespace skipfind
