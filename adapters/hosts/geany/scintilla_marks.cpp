#include "scintilla_marks.hpp"

#include "form.hpp"

namespace geany_host {
namespace {

using find_bar::Colour;
using find_bar::colour_of;

constexpr uint64_t kGeanysMarks = 8;
// Clear of the lexers' indicators and Geany's own. Higher ones are drawn on top.
enum : uint64_t { kScope = 20, kMatch, kCurrent, kCurrentText, kEmptyMatch };

uint64_t packed(Colour colour) {
  return uint64_t{colour.blue} << 16 | uint64_t{colour.green} << 8 | colour.red;
}

void set_source(cairo_t* canvas, Colour colour) {
  cairo_set_source_rgb(canvas, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
}

}  // namespace

void define_indicators(ScintillaObject* widget) {
  const Sender send{widget};
  if (send(SCI_INDICGETSTYLE, kEmptyMatch) == INDIC_POINT) return;
  const auto define = [&](uint64_t indicator, uint64_t style, Colour colour, uint64_t outline) {
    send(SCI_INDICSETSTYLE, indicator, style);
    send(SCI_INDICSETFORE, indicator, packed(colour));
    send(SCI_INDICSETALPHA, indicator, colour.alpha);
    send(SCI_INDICSETOUTLINEALPHA, indicator, outline);
    send(SCI_INDICSETUNDER, indicator, style == INDIC_POINT ? 0 : 1);
  };
  define(kScope, INDIC_FULLBOX, colour_of(SKF_BAR_SCOPE), colour_of(SKF_BAR_SCOPE).alpha);
  define(kMatch, INDIC_STRAIGHTBOX, colour_of(SKF_BAR_MATCHES), 160);
  send(SCI_INDICSETFLAGS, kMatch, SC_INDICFLAG_VALUEFORE);  // Each match brings its own colour.
  define(kCurrent, INDIC_FULLBOX, colour_of(SKF_BAR_CURRENT), 255);
  define(kCurrentText, INDIC_TEXTFORE, {0, 0, 0, 255}, 255);
  define(kEmptyMatch, INDIC_POINT, colour_of(SKF_BAR_SCROLL_BAR), 255);
}

ScintillaMarks::ScintillaMarks(ScintillaObject* widget) : send_{widget} {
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
  paint_after(widget, &ScintillaMarks::paint_ticks);
  if (scroll_bar_ == nullptr) return;
  paint_after(scroll_bar_, &ScintillaMarks::paint_scroll_bar);
  // Wrapping and folding move the marks.
  connections_.add(gtk_range_get_adjustment(GTK_RANGE(scroll_bar_)), "changed", [this] {
    if (!scroll_marks_.empty()) repaint_scroll_bar();
  });
}

void ScintillaMarks::draw(uint32_t layer, std::span<const skf_range> ranges,
                          std::span<const uint32_t> terms) {
  switch (layer) {
    case SKF_BAR_SCOPE:
      return fill(kScope, ranges);
    case SKF_BAR_MATCHES:
      return draw_matches(ranges, terms);
    case SKF_BAR_CURRENT:
      fill(kCurrent, ranges);
      fill(kCurrentText, ranges);
      if (ranges.empty() || !(find_bar::is_empty(ranges[0]) || is_at_line_end(ranges[0]))) {
        return set_ticks(current_ticks_, {});
      }
      return set_ticks(current_ticks_, {ranges[0].start});
    case SKF_BAR_SCROLL_BAR:
      if (find_bar::same_ranges(ranges, scroll_marks_) &&
          std::ranges::equal(terms, scroll_mark_terms_))
        return;
      scroll_mark_terms_.assign(terms.begin(), terms.end());
      scroll_marks_.assign(ranges.begin(), ranges.end());
      return repaint_scroll_bar();
    default:
      return;
  }
}

// Drawing the whole scroll bar would touch the text's edge, and have that painted again.
void ScintillaMarks::repaint_scroll_bar() const {
  if (scroll_bar_ == nullptr || gtk_widget_get_mapped(scroll_bar_) == FALSE) return;
  GdkRectangle strip;  // In the window that it shares with the text.
  gtk_widget_get_allocation(scroll_bar_, &strip);
  strip.x += strip.width / 2;
  strip.width -= strip.width / 2;
  gdk_window_invalidate_rect(gtk_widget_get_window(scroll_bar_), &strip, FALSE);
}

void ScintillaMarks::mark_all(std::span<const skf_range> matches) const {
  fill(kGeanysMarks, matches);
}

void ScintillaMarks::fill(uint64_t indicator, std::span<const skf_range> ranges,
                          std::span<const uint32_t> terms) const {
  const uint64_t others = send_(SCI_GETINDICATORCURRENT);
  const uint64_t others_value = send_(SCI_GETINDICATORVALUE);
  // Geany would hear of each range, and has no use for that.
  const uint64_t events = send_(SCI_GETMODEVENTMASK);
  send_(SCI_SETMODEVENTMASK, events & ~uint64_t{SC_MOD_CHANGEINDICATOR});
  send_(SCI_SETINDICATORCURRENT, indicator);
  send_(SCI_INDICATORCLEARRANGE, 0, send_(SCI_GETLENGTH));
  for (size_t index = 0; index < ranges.size(); ++index) {
    const uint64_t value = indicator == kMatch
                               ? SC_INDICVALUEBIT | packed(colour_of(SKF_BAR_MATCHES, terms, index))
                               : 2;
    // Ranges that touch stay apart only if their values differ.
    send_(SCI_SETINDICATORVALUE, value ^ (index % 2));
    send_(SCI_INDICATORFILLRANGE, ranges[index].start, ranges[index].end - ranges[index].start);
  }
  send_(SCI_SETINDICATORCURRENT, others);
  send_(SCI_SETINDICATORVALUE, others_value);
  send_(SCI_SETMODEVENTMASK, events);
}

bool ScintillaMarks::is_at_line_end(skf_range range) const {
  return range.start >= send_(SCI_GETLINEENDPOSITION, send_(SCI_LINEFROMPOSITION, range.start));
}

// An empty match inside a line is a point at the start of the next unit.
void ScintillaMarks::draw_matches(std::span<const skf_range> matches,
                                  std::span<const uint32_t> terms) {
  find_bar::Ranges points;
  std::vector<uint64_t> ticks;
  for (const skf_range& match : matches) {
    if (is_at_line_end(match)) {
      ticks.push_back(match.start);
    } else if (find_bar::is_empty(match)) {
      points.push_back({match.start, match.start + 1});
    }
  }
  fill(kMatch, matches, terms);
  fill(kEmptyMatch, points);
  set_ticks(match_ticks_, std::move(ticks));
}

void ScintillaMarks::set_ticks(std::vector<uint64_t>& ticks, std::vector<uint64_t> offsets) const {
  if (ticks != offsets) gtk_widget_queue_draw(GTK_WIDGET(send_.widget));
  ticks = std::move(offsets);
}

void ScintillaMarks::paint_ticks(cairo_t* canvas) const {
  if (match_ticks_.empty() && current_ticks_.empty()) return;
  const auto height = static_cast<double>(send_(SCI_TEXTHEIGHT));
  double margins = 0;
  for (uint64_t margin = 0; margin < send_(SCI_GETMARGINS); ++margin) {
    margins += static_cast<double>(send_(SCI_GETMARGINWIDTHN, margin));
  }
  const auto paint = [&](const std::vector<uint64_t>& ticks, Colour colour, double width,
                         double top) {
    for (const uint64_t offset : ticks) {
      const auto point = [&](unsigned message) {
        return static_cast<int>(send_(message, 0, offset));
      };
      const int x = point(SCI_POINTXFROMPOSITION);
      if (x >= margins)
        cairo_rectangle(canvas, x - 1, point(SCI_POINTYFROMPOSITION) + top, width, height - top);
    }
    set_source(canvas, colour);
    cairo_fill(canvas);
  };
  paint(match_ticks_, colour_of(SKF_BAR_SCROLL_BAR), 2, height * 2 / 3);
  paint(current_ticks_, colour_of(SKF_BAR_CURRENT), 3, 0);
}

double ScintillaMarks::place_on_scroll_bar(uint64_t offset) const {
  const auto row_of = [&](uint64_t line) {
    return static_cast<double>(send_(SCI_VISIBLEFROMDOCLINE, line));
  };
  const uint64_t line = send_(SCI_LINEFROMPOSITION, offset);
  const double within = static_cast<double>(offset - send_(SCI_POSITIONFROMLINE, line)) /
                        static_cast<double>(send_(SCI_LINELENGTH, line) + 1);
  const auto page = static_cast<double>(send_(SCI_LINESONSCREEN));
  const double rows = row_of(send_(SCI_GETLINECOUNT));
  // The view may be allowed to scroll a page past the last line.
  const double scrolled_rows =
      send_(SCI_GETENDATLASTLINE) != 0 ? std::max(rows, page) : rows + page - 1;
  return (row_of(line) + within * (row_of(line + 1) - row_of(line))) / std::max(scrolled_rows, 1.0);
}

void ScintillaMarks::paint_scroll_bar(cairo_t* canvas) const {
  GdkRectangle trough;
  gtk_range_get_range_rect(GTK_RANGE(scroll_bar_), &trough);
  const int width = gtk_widget_get_allocated_width(scroll_bar_);
  constexpr int kMarkHeight = 2;
  for (size_t index = 0; index < scroll_marks_.size(); ++index) {
    const double place = place_on_scroll_bar(scroll_marks_[index].start);
    const int y = trough.y + static_cast<int>(place * (trough.height - kMarkHeight));
    set_source(canvas, colour_of(SKF_BAR_SCROLL_BAR, scroll_mark_terms_, index));
    cairo_rectangle(canvas, width / 2.0, y, width / 2.0, kMarkHeight);
    cairo_fill(canvas);
  }
}

}  // namespace geany_host
