// The list of matches. It holds only the rows that are on the screen, where Qt's own item views
// would keep something for each of millions.
#pragma once

#include <QAbstractScrollArea>

#include "bar.hpp"

namespace skipfind {

class MatchList final : public QAbstractScrollArea {
 public:
  explicit MatchList(find_bar::Bar& bar);

  void show_rows(find_bar::Rows rows);
  // A third of the room that it shares with the editor, in whole rows.
  void fit_into(int room);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void scrollContentsBy(int across, int down) override;

 private:
  int row_height() const { return fontMetrics().height() + 4; }
  int rows_that_fit() const { return std::max(viewport()->height() / row_height(), 1); }
  uint64_t first_row() const;
  void ask_for_rows();
  void paint_row(QPainter& painter, const find_bar::Row& row, QRect box, int place_width) const;

  find_bar::Bar& bar_;
  find_bar::Rows rows_;
  std::pair<uint64_t, int> asked_{};
};

}  // namespace skipfind
