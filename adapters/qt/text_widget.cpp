#include "text_widget.hpp"

#include <QAbstractTextDocumentLayout>
#include <QScrollBar>
#include <QTextBlock>
#include <optional>

namespace skipfind {
namespace {

constexpr int kHighlightProperty = QTextFormat::UserProperty + 0x5F1D;

bool is_highlight(const QTextEdit::ExtraSelection& selection) {
  return selection.format.hasProperty(kHighlightProperty);
}

QTextCursor cursor_over(QTextDocument* document, skf_range range) {
  QTextCursor cursor(document);
  cursor.setPosition(static_cast<int>(range.start));
  cursor.setPosition(static_cast<int>(range.end), QTextCursor::KeepAnchor);
  return cursor;
}

std::optional<uint64_t> position_at(const QPlainTextEdit* editor, QPoint point) {
  return editor->cursorForPosition(point).position();
}

// A point outside every paragraph hits text that is not laid out yet, however far away that is,
// and a cursor placed there would have Qt lay out all that lies before it.
std::optional<uint64_t> position_at(const QTextEdit* editor, QPoint point) {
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

template <class Result, class Call>
Result TextWidget::visit(Call call) const {
  if (auto* plain = qobject_cast<QPlainTextEdit*>(widget_)) return call(plain);
  if (auto* rich = qobject_cast<QTextEdit*>(widget_)) return call(rich);
  return Result();
}

QAbstractScrollArea* TextWidget::get() const {
  return visit<QAbstractScrollArea*>([](auto* editor) { return editor; });
}

QTextDocument* TextWidget::document() const {
  return visit<QTextDocument*>([](auto* editor) { return editor->document(); });
}

QTextCursor TextWidget::cursor() const {
  return visit<QTextCursor>([](auto* editor) { return editor->textCursor(); });
}

std::vector<skf_range> TextWidget::views() const {
  return visit<std::vector<skf_range>>([](auto* editor) {
    const QRect area = editor->viewport()->rect();
    std::vector<skf_range> rows;
    // Half a line at a time, so that none is stepped over.
    const int step = std::max(editor->fontMetrics().height() / 2, 1);
    for (int y = 0; y < area.height() + step; y += step) {
      const auto left = position_at(editor, {area.left(), y});
      const auto right = position_at(editor, {area.right(), y});
      if (!left || !right) continue;
      const auto [low, high] = std::minmax(*left, *right);
      // In a table the two ends lie in different paragraphs, and in mixed scripts out of order.
      const QTextBlock first = editor->document()->findBlock(static_cast<int>(low));
      const QTextBlock last = editor->document()->findBlock(static_cast<int>(high));
      const auto start = static_cast<uint64_t>(first.position());
      const auto end =
          static_cast<uint64_t>(last.position()) + static_cast<uint64_t>(last.length());
      constexpr uint64_t kMargin = find_bar::kLongLineUnits / 20;
      rows.push_back(
          end - start <= find_bar::kLongLineUnits
              ? skf_range{start, end}
              : skf_range{low - std::min(low - start, kMargin), std::min(end, high + kMargin)});
    }
    std::ranges::sort(rows, {}, &skf_range::start);
    std::vector<skf_range> views;
    for (const skf_range& row : rows) find_bar::add_view(views, row);
    return views;
  });
}

void TextWidget::select(skf_range range) const {
  visit<void>([&](auto* editor) { editor->setTextCursor(cursor_over(editor->document(), range)); });
}

bool TextWidget::has_highlights() const {
  return visit<bool>(
      [](auto* editor) { return std::ranges::any_of(editor->extraSelections(), is_highlight); });
}

void TextWidget::highlight(std::span<const skf_range> matches) const {
  visit<void>([&](auto* editor) {
    QList<QTextEdit::ExtraSelection> selections = editor->extraSelections();
    const qsizetype removed = selections.removeIf(is_highlight);
    if (removed == 0 && matches.empty()) return;
    QTextCharFormat format;
    format.setProperty(kHighlightProperty, true);
    format.setBackground(QColor(255, 200, 0, 110));  // Translucent, to suit dark themes too.
    for (const skf_range& match : matches) {
      selections.append({cursor_over(editor->document(), match), format});
    }
    editor->setExtraSelections(selections);
  });
}

}  // namespace skipfind
