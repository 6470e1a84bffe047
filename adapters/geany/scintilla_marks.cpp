#include "scintilla_marks.hpp"

#include "colours.hpp"

namespace geany_host {
namespace {

using find_bar::Colour;
using find_bar::Layer;

constexpr uint64_t kGeanysMarks = 8;
// Clear of the lexers' indicators and Geany's own. Higher ones are drawn on top.
enum : uint64_t { kScope = 20, kMatch, kCurrent, kCurrentText, kEmptyMatch };

void set_source(cairo_t* canvas, Colour colour) {
  cairo_set_source_rgb(canvas, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
}

}  // namespace

void define_indicators(ScintillaObject* widget) {
  const Sender send{widget};
  if (send(SCI_INDICGETSTYLE, kEmptyMatch) == INDIC_POINT) return;
  const auto define = [&](uint64_t indicator, uint64_t style, Colour colour, uint64_t outline) {
    send(SCI_INDICSETSTYLE, indicator, style);
    send(SCI_INDICSETFORE, indicator,
         uint64_t{colour.blue} << 16 | uint64_t{colour.green} << 8 | colour.red);
    send(SCI_INDICSETALPHA, indicator, colour.alpha);
    send(SCI_INDICSETOUTLINEALPHA, indicator, outline);
    send(SCI_INDICSETUNDER, indicator, style == INDIC_POINT ? 0 : 1);
  };
  define(kScope, INDIC_FULLBOX, find_bar::kScopeColour, find_bar::kScopeColour.alpha);
  define(kMatch, INDIC_STRAIGHTBOX, find_bar::kMatchColour, 160);
  define(kCurrent, INDIC_FULLBOX, find_bar::kCurrentColour, 255);
  define(kCurrentText, INDIC_TEXTFORE, {0, 0, 0, 255}, 255);
  define(kEmptyMatch, INDIC_POINT, find_bar::kScrollMarkColour, 255);
}

ScintillaMarks::ScintillaMarks(ScintillaObject* widget, find_bar::Editor& editor)
    : send_{widget}, editor_(editor) {
  define_indicators(widget);
  const auto note_if_vertical = [](GtkWidget* child, gpointer found) {
    if (GTK_IS_SCROLLBAR(child) &&
        gtk_orientable_get_orientation(GTK_ORIENTABLE(child)) == GTK_ORIENTATION_VERTICAL) {
      *static_cast<GtkWidget**>(found) = child;
    }
  };
  gtk_container_forall(GTK_CONTAINER(widget), note_if_vertical,
                       static_cast<gpointer>(&scroll_bar_));
  const auto paint_after = [&](gpointer painted, void (ScintillaMarks::*paint)(cairo_t*) const) {
    connections_.add<cairo_t*>(
        painted, "draw",
        [this, paint](cairo_t* canvas) -> gboolean {
          (this->*paint)(canvas);
          return FALSE;
        },
        G_CONNECT_AFTER);
  };
  paint_after(widget, &ScintillaMarks::paint_carets);
  if (scroll_bar_ != nullptr) paint_after(scroll_bar_, &ScintillaMarks::paint_scroll_bar);
}

void ScintillaMarks::draw(Layer layer, std::span<const skf_range> ranges) {
  switch (layer) {
    case Layer::kScope:
      return fill(kScope, ranges);
    case Layer::kMatches:
      return draw_matches(ranges);
    case Layer::kCurrent:
      fill(kCurrent, ranges);
      fill(kCurrentText, ranges);
      return set_caret(empty_current_, !ranges.empty() && find_bar::is_empty(ranges[0])
                                           ? std::optional(ranges[0].start)
                                           : std::nullopt);
    case Layer::kScrollBar:
      if (find_bar::same_ranges(ranges, scroll_marks_)) return;
      scroll_marks_.assign(ranges.begin(), ranges.end());
      if (scroll_bar_ != nullptr) gtk_widget_queue_draw(scroll_bar_);
  }
}

void ScintillaMarks::mark_all(std::span<const skf_range> matches) const {
  fill(kGeanysMarks, matches);
}

void ScintillaMarks::fill(uint64_t indicator, std::span<const skf_range> ranges) const {
  const uint64_t others = send_(SCI_GETINDICATORCURRENT);
  const uint64_t others_value = send_(SCI_GETINDICATORVALUE);
  // Geany would hear of each range, and has no use for that.
  const uint64_t events = send_(SCI_GETMODEVENTMASK);
  send_(SCI_SETMODEVENTMASK, events & ~uint64_t{SC_MOD_CHANGEINDICATOR});
  send_(SCI_SETINDICATORCURRENT, indicator);
  send_(SCI_INDICATORCLEARRANGE, 0, send_(SCI_GETLENGTH));
  uint64_t value = 1;
  for (const skf_range& range : ranges) {
    send_(SCI_SETINDICATORVALUE, value);
    send_(SCI_INDICATORFILLRANGE, range.start, range.end - range.start);
    value = 3 - value;  // Ranges that touch stay apart only if their values differ.
  }
  send_(SCI_SETINDICATORCURRENT, others);
  send_(SCI_SETINDICATORVALUE, others_value);
  send_(SCI_SETMODEVENTMASK, events);
}

// An empty match is a point at the start of the next unit, if there is one.
void ScintillaMarks::draw_matches(std::span<const skf_range> matches) {
  const uint64_t length = send_(SCI_GETLENGTH);
  find_bar::Ranges points;
  std::optional<uint64_t> at_end;
  for (const skf_range& match : matches) {
    if (match.start == length) {
      at_end = length;
    } else if (find_bar::is_empty(match)) {
      points.push_back({match.start, match.start + 1});
    }
  }
  fill(kMatch, matches);
  fill(kEmptyMatch, points);
  set_caret(empty_at_end_, at_end);
}

void ScintillaMarks::set_caret(std::optional<uint64_t>& caret,
                               std::optional<uint64_t> offset) const {
  if (caret != offset) gtk_widget_queue_draw(GTK_WIDGET(send_.widget));
  caret = offset;
}

void ScintillaMarks::paint_carets(cairo_t* canvas) const {
  const auto paint = [&](std::optional<uint64_t> offset, Colour colour, double width) {
    if (!offset) return;
    const auto point = [&](unsigned message) {
      return static_cast<int>(send_(message, 0, *offset));
    };
    set_source(canvas, colour);
    cairo_rectangle(canvas, point(SCI_POINTXFROMPOSITION) - 1, point(SCI_POINTYFROMPOSITION), width,
                    static_cast<double>(send_(SCI_TEXTHEIGHT)));
    cairo_fill(canvas);
  };
  paint(empty_at_end_, find_bar::kScrollMarkColour, 1);
  paint(empty_current_, find_bar::kCurrentColour, 3);
}

void ScintillaMarks::paint_scroll_bar(cairo_t* canvas) const {
  GdkRectangle trough;
  gtk_range_get_range_rect(GTK_RANGE(scroll_bar_), &trough);
  const int width = gtk_widget_get_allocated_width(scroll_bar_);
  constexpr int kMarkHeight = 2;
  set_source(canvas, find_bar::kScrollMarkColour);
  for (const skf_range& mark : scroll_marks_) {
    const int y =
        trough.y + static_cast<int>(editor_.place_of(mark.start) * (trough.height - kMarkHeight));
    cairo_rectangle(canvas, width / 2.0, y, width / 2.0, kMarkHeight);
  }
  cairo_fill(canvas);
}

}  // namespace geany_host
