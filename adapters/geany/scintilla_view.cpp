#include "scintilla_view.hpp"

#include <algorithm>

namespace geany_host {
namespace {

// Clear of the lexers' indicators and Geany's own.
constexpr uint64_t kIndicator = 21;
constexpr uint64_t kAmber = 0x00C8FF;  // Blue, green, red.

}  // namespace

skf_span ScintillaView::span(uint64_t start, uint64_t length) const {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): every Scintilla result is an integer.
  return {reinterpret_cast<const void*>(send(SCI_GETRANGEPOINTER, start, length)), length};
}

skf_text ScintillaView::text() {
  // A range that straddled the gap would move it.
  const uint64_t gap = send(SCI_GETGAPPOSITION);
  halves_ = {span(0, gap), span(gap, send(SCI_GETLENGTH) - gap)};
  skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
  skf_gap_text(&halves_, SKF_UTF8, &text);
  return text;
}

std::vector<skf_range> ScintillaView::views() const {
  const uint64_t first_row = send(SCI_GETFIRSTVISIBLELINE);
  const auto width = static_cast<uint64_t>(gtk_widget_get_allocated_width(GTK_WIDGET(widget_)));
  std::vector<skf_range> views;
  for (uint64_t row = 0, rows = send(SCI_LINESONSCREEN); row <= rows; ++row) {
    const uint64_t line = send(SCI_DOCLINEFROMVISIBLE, first_row + row);
    if (line >= send(SCI_GETLINECOUNT)) break;
    const uint64_t start = send(SCI_POSITIONFROMLINE, line);
    skf_range shown = {start, start + send(SCI_LINELENGTH, line)};
    if (shown.end - shown.start > find_bar::kLongLineUnits) {
      const uint64_t y = row * send(SCI_TEXTHEIGHT, line);
      shown = {send(SCI_POSITIONFROMPOINT, 0, y), send(SCI_POSITIONFROMPOINT, width, y) + 1};
    }
    find_bar::add_view(views, shown);
  }
  return views;
}

skf_range ScintillaView::selection() const {
  const uint64_t main = send(SCI_GETMAINSELECTION);
  return {send(SCI_GETSELECTIONNSTART, main), send(SCI_GETSELECTIONNEND, main)};
}

std::vector<skf_range> ScintillaView::selections() const {
  std::vector<skf_range> ranges;
  for (uint64_t index = 0, count = send(SCI_GETSELECTIONS); index < count; ++index) {
    const skf_range range = {send(SCI_GETSELECTIONNSTART, index),
                             send(SCI_GETSELECTIONNEND, index)};
    if (range.start < range.end) ranges.push_back(range);
  }
  std::ranges::sort(ranges, {}, &skf_range::start);
  return ranges;
}

std::string ScintillaView::selected_text() const {
  const skf_range range = selection();
  std::string bytes;
  for (uint64_t at = range.start; at < range.end; ++at)
    bytes += static_cast<char>(send(SCI_GETCHARAT, at));
  return bytes;
}

void ScintillaView::select(skf_range range) const {
  for (const uint64_t edge : {range.start, range.end}) {
    send(SCI_ENSUREVISIBLE, send(SCI_LINEFROMPOSITION, edge));  // Unfolds.
  }
  send(SCI_SETSEL, range.start, range.end);
  send(SCI_SCROLLRANGE, range.end, range.start);
}

void ScintillaView::highlight(std::span<const skf_range> matches) const {
  const uint64_t others = send(SCI_GETINDICATORCURRENT);
  send(SCI_INDICSETSTYLE, kIndicator, INDIC_STRAIGHTBOX);
  send(SCI_INDICSETFORE, kIndicator, kAmber);
  send(SCI_INDICSETALPHA, kIndicator, 110);
  send(SCI_INDICSETOUTLINEALPHA, kIndicator, 200);
  send(SCI_INDICSETUNDER, kIndicator, 1);
  send(SCI_SETINDICATORCURRENT, kIndicator);
  send(SCI_INDICATORCLEARRANGE, 0, send(SCI_GETLENGTH));
  for (const skf_range& match : matches)
    send(SCI_INDICATORFILLRANGE, match.start, match.end - match.start);
  send(SCI_SETINDICATORCURRENT, others);
}

}  // namespace geany_host
