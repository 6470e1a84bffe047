// Draws a find bar's layers on one Scintilla widget: with indicators where they serve, and by hand
// on the scroll bar and at the ends of lines, where Scintilla draws no indicator.
#pragma once

#include "editor.hpp"
#include "gtk_support.hpp"

namespace geany_host {

// Setting a style makes Scintilla wrap and measure the whole document again, which takes seconds on
// a large one. So call this when the widget is new. It does nothing the second time.
void define_indicators(ScintillaObject* widget);

class ScintillaMarks {
 public:
  explicit ScintillaMarks(ScintillaObject* widget);

  void draw(uint32_t layer, std::span<const skf_range> ranges, std::span<const uint32_t> terms);
  // With the indicator of Geany's own Mark All, so that Remove Markers removes them.
  void mark_all(std::span<const skf_range> matches) const;

 private:
  void fill(uint64_t indicator, std::span<const skf_range> ranges,
            std::span<const uint32_t> terms = {}) const;
  void draw_matches(std::span<const skf_range> matches, std::span<const uint32_t> terms);
  bool is_at_line_end(skf_range range) const;
  void set_ticks(std::vector<uint64_t>& ticks, std::vector<uint64_t> offsets) const;
  void paint_ticks(cairo_t* canvas) const;
  void repaint_scroll_bar() const;
  // From 0 at its top to 1.
  double place_on_scroll_bar(uint64_t offset) const;
  void paint_scroll_bar(cairo_t* canvas) const;

  Sender send_;
  GtkWidget* scroll_bar_ = nullptr;
  find_bar::Ranges scroll_marks_;
  std::vector<uint32_t> scroll_mark_terms_;
  std::vector<uint64_t> match_ticks_;
  std::vector<uint64_t> current_ticks_;
  Connections connections_;
};

}  // namespace geany_host
