#include "text_widget.hpp"

#include <QTextBlock>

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
    const auto position_at = [&](int x, int y) {
      return static_cast<uint64_t>(editor->cursorForPosition({x, y}).position());
    };
    std::vector<skf_range> rows;
    // Half a line at a time, so that none is stepped over.
    const int step = std::max(editor->fontMetrics().height() / 2, 1);
    for (int y = 0; y < area.height() + step; y += step) {
      const uint64_t left = position_at(area.left(), y);
      const uint64_t right = position_at(area.right(), y);
      const auto [low, high] = std::minmax(left, right);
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
