#include "match_list.hpp"

#include <utility>

#include "widgets.hpp"

namespace geany_host {
namespace {

using find_bar::Row;

constexpr int kGap = 6;

std::string spoken(const Row& row) {
  return (row.has(SKF_BAR_UNTICKED) ? "☐ " : "☑ ") + row.place + " " + row.before + row.match +
         (row.has(SKF_BAR_HAS_NEW_TEXT) ? "→" + row.new_text : "") + row.after;
}

GdkRGBA to_gdk(find_bar::Colour colour) {
  return {colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0, colour.alpha / 255.0};
}

GdkRGBA text_colour(GtkWidget* widget) {
  GtkStyleContext* style = gtk_widget_get_style_context(widget);
  GdkRGBA colour;
  gtk_style_context_get_color(style, gtk_style_context_get_state(style), &colour);
  return colour;
}

void fill(cairo_t* canvas, GdkRGBA colour, int left, int top, int width, int height) {
  gdk_cairo_set_source_rgba(canvas, &colour);
  cairo_rectangle(canvas, left, top, width, height);
  cairo_fill(canvas);
}

// One line of plain text.
class Piece {
 public:
  Piece(GtkWidget* widget, const std::string& text)
      : layout_(adopt(gtk_widget_create_pango_layout(widget, text.c_str()))) {
    pango_layout_set_auto_dir(layout_.get(), FALSE);
    pango_layout_set_single_paragraph_mode(layout_.get(), TRUE);
  }

  int width() const {
    int width = 0;
    pango_layout_get_pixel_size(layout_.get(), &width, nullptr);
    return width;
  }

  void shorten(int room, PangoEllipsizeMode where) const {
    pango_layout_set_ellipsize(layout_.get(), where);
    pango_layout_set_width(layout_.get(), std::max(room, 1) * PANGO_SCALE);
  }

  void set(PangoAttribute* attribute) const {
    PangoAttrList* attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, attribute);
    pango_layout_set_attributes(layout_.get(), attributes);
    pango_attr_list_unref(attributes);
  }

  void paint(cairo_t* canvas, GdkRGBA colour, int left, int row_height) const {
    gdk_cairo_set_source_rgba(canvas, &colour);
    // By the baseline, since a letter from another font can make a piece taller.
    cairo_move_to(canvas, left, row_height * 0.75);
    pango_cairo_show_layout_line(canvas, pango_layout_get_line_readonly(layout_.get(), 0));
  }

 private:
  Held<PangoLayout> layout_;
};

}  // namespace

MatchList::MatchList(find_bar::Bar& bar) : bar_(bar) {
  GtkWidget* box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_container_add(GTK_CONTAINER(frame_), box);
  pack(box, sheet_, TRUE);
  GtkWidget* scroll_bar = pack(box, gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, scrolling_));
  gtk_widget_set_name(sheet_, "skipfind-list");
  gtk_style_context_add_class(gtk_widget_get_style_context(sheet_), GTK_STYLE_CLASS_VIEW);
  atk_object_set_role(gtk_widget_get_accessible(sheet_), ATK_ROLE_LIST);
  gtk_widget_set_can_focus(sheet_, TRUE);
  gtk_widget_add_events(sheet_, GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
  connections_.add<cairo_t*>(sheet_, "draw", [this](cairo_t* canvas) -> gboolean {
    paint(canvas);
    return FALSE;
  });
  connections_.add<GdkEventButton*>(sheet_, "button-press-event",
                                    [this](GdkEventButton* event) -> gboolean {
                                      click(*event);
                                      return TRUE;
                                    });
  connections_.add<GdkEventScroll*>(
      sheet_, "scroll-event", [this](GdkEventScroll* event) -> gboolean {
        constexpr double kRowsInANotch = 3;
        const double notches = event->direction == GDK_SCROLL_UP     ? -1
                               : event->direction == GDK_SCROLL_DOWN ? 1
                                                                     : event->delta_y;
        gtk_adjustment_set_value(scrolling_,
                                 gtk_adjustment_get_value(scrolling_) + kRowsInANotch * notches);
        return TRUE;
      });
  connections_.add(scrolling_, "value-changed", [this] { ask_for_rows(); });
  gtk_widget_set_can_focus(scroll_bar, FALSE);
}

void MatchList::fit_into(int room) {
  constexpr int kLeastRows = 3;
  pango_layout_get_pixel_size(adopt(gtk_widget_create_pango_layout(sheet_, "0")).get(), nullptr,
                              &row_height_);
  row_height_ += 3;
  rows_that_fit_ = std::max(room / 3 / row_height_, kLeastRows);
  gtk_widget_set_size_request(sheet_, -1, rows_that_fit_ * row_height_);
  if (rows_that_fit_ != asked_.second) ask_for_rows();
}

void MatchList::ask_for_rows() {
  const double page = rows_that_fit_;
  const double count = std::max(static_cast<double>(rows_.count), page);
  gtk_adjustment_configure(scrolling_, std::min(gtk_adjustment_get_value(scrolling_), count - page),
                           0, count, 1, page, page);
  const std::pair wanted(first_row(), rows_that_fit_);
  if (std::exchange(asked_, wanted) != wanted)
    bar_.viewed_rows(wanted.first, static_cast<size_t>(wanted.second));
  gtk_widget_queue_draw(sheet_);
}

void MatchList::show_rows(find_bar::Rows rows) {
  const bool has_moved = rows.current != rows_.current && rows.current != UINT64_MAX;
  rows_ = std::move(rows);
  ask_for_rows();
  const auto current = static_cast<double>(rows_.current);
  if (has_moved) gtk_adjustment_clamp_page(scrolling_, current, current + 1);

  std::string lines;
  for (const Row& row : rows_.shown) lines += (lines.empty() ? "" : "\n") + spoken(row);
  AtkObject* accessible = gtk_widget_get_accessible(sheet_);
  atk_object_set_description(accessible, lines.c_str());
  const Row* row = rows_.find(rows_.current);
  atk_object_set_name(accessible, row != nullptr ? spoken(*row).c_str() : "Matches");
}

void MatchList::click(const GdkEventButton& event) {
  gtk_widget_grab_focus(sheet_);
  const Row* row = rows_.find(first_row() + static_cast<uint64_t>(event.y / row_height_));
  if (row == nullptr || event.type != GDK_BUTTON_PRESS || event.button != GDK_BUTTON_PRIMARY)
    return;
  const bool is_on_tick = event.x < row_height_ + kGap;
  bar_.command([=, index = row->index, ticks = row->has(SKF_BAR_UNTICKED)](skipfind::Bar& bar) {
    is_on_tick ? bar.tick_row(index, ticks) : bar.go_to_row(index);
  });
}

void MatchList::paint(cairo_t* canvas) const {
  gtk_render_background(gtk_widget_get_style_context(sheet_), canvas, 0, 0,
                        gtk_widget_get_allocated_width(sheet_),
                        gtk_widget_get_allocated_height(sheet_));
  int place_width = 0;
  for (const Row& row : rows_.shown)
    place_width = std::max(place_width, text_width(sheet_, row.place.c_str()));
  for (int line = 0; line < rows_that_fit_; ++line) {
    if (const Row* row = rows_.find(first_row() + static_cast<uint64_t>(line)))
      paint_row(canvas, *row, place_width);
    cairo_translate(canvas, 0, row_height_);
  }
}

void MatchList::paint_row(cairo_t* canvas, const Row& row, int place_width) const {
  const int width = gtk_widget_get_allocated_width(sheet_);
  const GdkRGBA ink = text_colour(sheet_);
  const auto faint = [&](double alpha) { return GdkRGBA{ink.red, ink.green, ink.blue, alpha}; };
  if (row.has(SKF_BAR_HEADING)) fill(canvas, faint(0.08), 0, 0, width, row_height_);
  if (row.index == rows_.current) {
    GdkRGBA tint = to_gdk(find_bar::colour_of(SKF_BAR_SCOPE));
    tint.alpha = gtk_widget_has_focus(sheet_) != FALSE ? 0.4 : 0.2;
    fill(canvas, tint, 0, 0, width, row_height_);
  }
  Piece(sheet_, row.has(SKF_BAR_UNTICKED) ? "☐" : "☑").paint(canvas, ink, kGap, row_height_);

  int left = row_height_ + kGap;
  const auto paint_next = [&](const Piece& piece, std::optional<find_bar::Colour> background = {}) {
    const int taken = std::max(piece.width(), background ? 2 : 0);
    if (background) fill(canvas, to_gdk(*background), left, 1, taken, row_height_ - 2);
    piece.paint(canvas, ink, left, row_height_);
    left += taken;
  };
  const Piece place(sheet_, row.place);
  const Piece match(sheet_, row.match);
  if (row.has(SKF_BAR_HEADING)) {
    match.set(pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    match.shorten(width - left - place.width() - 3 * kGap, PANGO_ELLIPSIZE_START);
    paint_next(match);
    return place.paint(canvas, faint(0.6), left + 2 * kGap, row_height_);
  }
  place.paint(canvas, faint(0.6), left, row_height_);
  left += place_width + 2 * kGap;

  const bool changes = row.has(SKF_BAR_HAS_NEW_TEXT) && !row.has(SKF_BAR_UNTICKED);
  const Piece new_text(sheet_, changes ? row.new_text : "");
  const Piece before(sheet_, row.before);
  // In a narrow window, what comes before the match gives way first, and then the old text.
  const int room = width - left;
  match.shorten(std::max(room - new_text.width(), room / 2), PANGO_ELLIPSIZE_MIDDLE);
  before.shorten(room - match.width() - new_text.width() - 3 * kGap, PANGO_ELLIPSIZE_START);
  if (changes) match.set(pango_attr_strikethrough_new(TRUE));
  paint_next(before);
  paint_next(match, find_bar::colour_of(SKF_BAR_MATCHES, row.term));
  if (changes) paint_next(new_text, find_bar::colour_of(SKF_BAR_MARKED));
  paint_next(Piece(sheet_, row.after));
}

}  // namespace geany_host
