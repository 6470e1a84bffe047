#include "match_list.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyleOptionButton>

#include "conversions.hpp"

namespace skipfind {
namespace {

using find_bar::Row;

constexpr int kGap = 6;

QString spoken(const Row& row) {
  QString text = QString(row.has(SKF_BAR_UNTICKED) ? "☐ " : "☑ ") + row.place.c_str() + ' ' +
                 to_qt(row.before) + to_qt(row.match);
  if (row.has(SKF_BAR_HAS_NEW_TEXT)) text += "→" + to_qt(row.new_text);
  return text + to_qt(row.after);
}

}  // namespace

MatchList::MatchList(find_bar::Bar& bar) : bar_(bar) {
  setObjectName("skipfind-list");
  setAccessibleName("Matches");
  setFocusPolicy(Qt::StrongFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void MatchList::fit_into(int room) {
  constexpr int kLeastRows = 2;
  setFixedHeight(std::max(room / 3 / row_height(), kLeastRows) * row_height() + 2 * frameWidth());
}

uint64_t MatchList::first_row() const {
  return static_cast<uint64_t>(verticalScrollBar()->value());
}

void MatchList::ask_for_rows() {
  const auto count = static_cast<int>(std::min<uint64_t>(rows_.count, INT_MAX));
  verticalScrollBar()->setPageStep(rows_that_fit());
  verticalScrollBar()->setRange(0, std::max(count - rows_that_fit(), 0));
  const std::pair wanted(first_row(), rows_that_fit());
  if (std::exchange(asked_, wanted) != wanted)
    bar_.viewed_rows(wanted.first, static_cast<size_t>(wanted.second));
  viewport()->update();
}

void MatchList::show_rows(find_bar::Rows rows) {
  const bool has_moved = rows.current != rows_.current && rows.current < INT_MAX;
  rows_ = std::move(rows);
  ask_for_rows();
  if (has_moved) {
    const auto current = static_cast<int>(rows_.current);
    verticalScrollBar()->setValue(
        std::clamp(verticalScrollBar()->value(), current + 1 - rows_that_fit(), current));
  }
  QStringList lines;
  for (const Row& row : rows_.shown) lines += spoken(row);
  setAccessibleDescription(lines.join('\n'));
  const Row* current = rows_.find(rows_.current);
  setAccessibleName(current != nullptr ? spoken(*current) : "Matches");
}

void MatchList::resizeEvent(QResizeEvent* /*event*/) { ask_for_rows(); }

void MatchList::scrollContentsBy(int /*across*/, int /*down*/) { ask_for_rows(); }

void MatchList::mousePressEvent(QMouseEvent* event) {
  const Row* row = rows_.find(first_row() + static_cast<uint64_t>(event->pos().y() / row_height()));
  if (row == nullptr || event->button() != Qt::LeftButton) return;
  const bool is_on_tick = event->pos().x() < row_height() + kGap;
  bar_.command([=, index = row->index, ticks = row->has(SKF_BAR_UNTICKED)](Bar& bar) {
    is_on_tick ? bar.tick_row(index, ticks) : bar.go_to_row(index);
  });
}

void MatchList::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  int place_width = 0;
  for (const Row& row : rows_.shown)
    place_width = std::max(place_width, fontMetrics().horizontalAdvance(row.place.c_str()));
  for (int line = 0; line < rows_that_fit(); ++line) {
    if (const Row* row = rows_.find(first_row() + static_cast<uint64_t>(line)))
      paint_row(painter, *row, {0, line * row_height(), viewport()->width(), row_height()},
                place_width);
  }
}

void MatchList::paint_row(QPainter& painter, const Row& row, QRect box, int place_width) const {
  if (row.index == rows_.current) {
    QColor tint = palette().color(QPalette::Active, QPalette::Highlight);
    tint.setAlpha(hasFocus() ? 110 : 55);
    painter.fillRect(box, tint);
  }
  QStyleOptionButton tick;
  tick.initFrom(this);
  tick.rect = {box.left() + 3, box.top() + 3, box.height() - 6, box.height() - 6};
  tick.state =
      QStyle::State_Enabled | (row.has(SKF_BAR_UNTICKED) ? QStyle::State_Off : QStyle::State_On);
  style()->drawPrimitive(QStyle::PE_IndicatorCheckBox, &tick, &painter, this);

  box.setLeft(box.height() + kGap);
  painter.setFont(font());
  painter.setPen(palette().color(QPalette::PlaceholderText));
  painter.drawRect(tick.rect.adjusted(0, 0, -1, -1));  // A dark style's own edge is hard to see.
  painter.drawText(box, Qt::AlignVCenter, row.place.c_str());
  box.setLeft(box.left() + place_width + 2 * kGap);
  painter.setPen(palette().color(QPalette::Text));

  const auto width_of = [&](const QString& text) { return fontMetrics().horizontalAdvance(text); };
  const auto paint = [&](const QString& text, QColor background, bool is_struck) {
    QFont struck = font();
    struck.setStrikeOut(is_struck);
    painter.setFont(struck);
    const int width = std::max(width_of(text), background.alpha() != 0 ? 2 : 0);
    painter.fillRect(box.left(), box.top() + 1, width, box.height() - 2, background);
    painter.drawText(box, Qt::AlignVCenter | Qt::TextSingleLine, text);
    box.setLeft(std::min(box.left() + width, box.right()));
  };
  const bool changes = row.has(SKF_BAR_HAS_NEW_TEXT) && !row.has(SKF_BAR_UNTICKED);
  const QString new_text = changes ? to_qt(row.new_text) : QString();
  // In a narrow window, what comes before the match gives way first, and then the old text.
  const QString match =
      fontMetrics().elidedText(to_qt(row.match), Qt::ElideMiddle,
                               std::max(box.width() - width_of(new_text), box.width() / 2));
  paint(fontMetrics().elidedText(to_qt(row.before), Qt::ElideLeft,
                                 box.width() - width_of(match) - width_of(new_text) - 3 * kGap),
        Qt::transparent, false);
  paint(match, to_qt(find_bar::colour_of(SKF_BAR_MATCHES, row.term)), changes);
  if (changes) paint(new_text, to_qt(find_bar::colour_of(SKF_BAR_MARKED)), false);
  paint(to_qt(row.after), Qt::transparent, false);
}

}  // namespace skipfind
