// The list of matches. It holds only the rows that are on the screen, where a GtkTreeView would
// keep a node for each of millions.
#pragma once

#include "bar.hpp"
#include "gtk_support.hpp"

namespace geany_host {

class MatchList {
 public:
  explicit MatchList(find_bar::Bar& bar);

  GtkWidget* widget() const { return frame_; }
  // The part that takes the focus.
  GtkWidget* sheet() const { return sheet_; }
  void show_rows(find_bar::Rows rows);
  // A third of the room that it shares with the editor, in whole rows.
  void fit_into(int room);

 private:
  uint64_t first_row() const { return static_cast<uint64_t>(gtk_adjustment_get_value(scrolling_)); }
  void ask_for_rows();
  void click(const GdkEventButton& event);
  void paint(cairo_t* canvas) const;
  void paint_row(cairo_t* canvas, const find_bar::Row& row, int place_width) const;

  find_bar::Bar& bar_;
  GtkWidget* frame_ = gtk_frame_new(nullptr);
  GtkWidget* sheet_ = gtk_drawing_area_new();
  GtkAdjustment* scrolling_ = gtk_adjustment_new(0, 0, 0, 1, 1, 1);
  find_bar::Rows rows_;
  int row_height_ = 1;
  int rows_that_fit_ = 1;
  std::pair<uint64_t, int> asked_{};
  Connections connections_;
};

}  // namespace geany_host
