#include "scintilla_view.hpp"

#include <algorithm>
#include <utility>

namespace geany_host {
namespace {

using find_bar::Ranges;

constexpr uint64_t kNone = UINT64_MAX;  // Scintilla's -1.

}  // namespace

skf_span ScintillaView::span(uint64_t start, uint64_t length) const {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): every Scintilla result is an integer.
  return {reinterpret_cast<const void*>(send_(SCI_GETRANGEPOINTER, start, length)), length};
}

skf_range ScintillaView::line_range(uint64_t line) const {
  const uint64_t start = send_(SCI_POSITIONFROMLINE, line);
  return {start, start + send_(SCI_LINELENGTH, line)};
}

skf_text ScintillaView::text() {
  // A range that straddled the gap would move it.
  const uint64_t gap = send_(SCI_GETGAPPOSITION);
  halves_ = {span(0, gap), span(gap, send_(SCI_GETLENGTH) - gap)};
  skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
  skf_gap_text(&halves_, SKF_UTF8, &text);
  return text;
}

std::optional<std::u16string> ScintillaView::text_of(skf_range range) {
  std::string bytes;
  for (uint64_t at = range.start; at < range.end; ++at) {
    bytes += static_cast<char>(send_(SCI_GETCHARAT, at));
  }
  return to_utf16(bytes);
}

skf_range ScintillaView::word_at_caret() {
  const uint64_t caret = send_(SCI_GETCURRENTPOS);
  return {send_(SCI_WORDSTARTPOSITION, caret, 1), send_(SCI_WORDENDPOSITION, caret, 1)};
}

Ranges ScintillaView::views() {
  const uint64_t first_row = send_(SCI_GETFIRSTVISIBLELINE);
  const uint64_t end_row = first_row + send_(SCI_LINESONSCREEN) + 1;
  const uint64_t row_height = send_(SCI_TEXTHEIGHT);
  const auto width = static_cast<uint64_t>(gtk_widget_get_allocated_width(GTK_WIDGET(widget())));
  Ranges views;
  for (uint64_t row = first_row; row < end_row;) {
    const uint64_t line = send_(SCI_DOCLINEFROMVISIBLE, row);
    if (line >= send_(SCI_GETLINECOUNT)) break;
    const uint64_t next_row = std::clamp(send_(SCI_VISIBLEFROMDOCLINE, line + 1), row + 1, end_row);
    skf_range shown = line_range(line);
    if (shown.end - shown.start > find_bar::kLongLineUnits) {
      shown = {send_(SCI_POSITIONFROMPOINT, 0, (row - first_row) * row_height),
               send_(SCI_POSITIONFROMPOINT, width, (next_row - 1 - first_row) * row_height) + 1};
    }
    find_bar::add_view(views, shown);
    row = next_row;
  }
  return views;
}

double ScintillaView::place_of(uint64_t offset) {
  const auto row_of = [&](uint64_t line) {
    return static_cast<double>(send_(SCI_VISIBLEFROMDOCLINE, line));
  };
  const uint64_t line = send_(SCI_LINEFROMPOSITION, offset);
  const skf_range whole = line_range(line);
  const double within =
      static_cast<double>(offset - whole.start) / static_cast<double>(whole.end - whole.start + 1);
  const auto page = static_cast<double>(send_(SCI_LINESONSCREEN));
  const double rows = row_of(send_(SCI_GETLINECOUNT));
  // The view may be allowed to scroll a page past the last line.
  const double scrolled_rows =
      send_(SCI_GETENDATLASTLINE) != 0 ? std::max(rows, page) : rows + page - 1;
  return (row_of(line) + within * (row_of(line + 1) - row_of(line))) / std::max(scrolled_rows, 1.0);
}

void ScintillaView::reveal(skf_range range) {
  send_(SCI_SCROLLRANGE, range.end, range.start);
  const auto rows = static_cast<int64_t>(send_(SCI_LINESONSCREEN));
  const auto row_of = [&](uint64_t offset) {
    return static_cast<int64_t>(send_(SCI_POINTYFROMPOSITION, 0, offset)) /
           static_cast<int64_t>(send_(SCI_TEXTHEIGHT));
  };
  const int64_t context = std::min<int64_t>(find_bar::kContextLines, (rows - 1) / 2);
  // Of a match taller than the view, its start wins.
  const int64_t down = std::min(std::max<int64_t>(row_of(range.end) + context + 1 - rows, 0),
                                row_of(range.start) - context);
  if (down != 0) send_(SCI_LINESCROLL, 0, static_cast<uint64_t>(down));
}

skf_range ScintillaView::selection() {
  const uint64_t main = send_(SCI_GETMAINSELECTION);
  return {send_(SCI_GETSELECTIONNSTART, main), send_(SCI_GETSELECTIONNEND, main)};
}

Ranges ScintillaView::selections() {
  Ranges ranges;
  for (uint64_t index = 0, count = send_(SCI_GETSELECTIONS); index < count; ++index) {
    const skf_range range = {send_(SCI_GETSELECTIONNSTART, index),
                             send_(SCI_GETSELECTIONNEND, index)};
    if (range.start < range.end) ranges.push_back(range);
  }
  std::ranges::sort(ranges, {}, &skf_range::start);
  return ranges;
}

void ScintillaView::select(skf_range range) {
  std::set<uint64_t> needed;
  for (const uint64_t edge : {range.start, range.end}) {
    const uint64_t line = send_(SCI_LINEFROMPOSITION, edge);
    const bool is_hidden = send_(SCI_GETLINEVISIBLE, line) == 0;
    if (!is_hidden && unfolded_.empty()) continue;
    for (uint64_t fold = line; (fold = send_(SCI_GETFOLDPARENT, fold)) != kNone;) {
      needed.insert(fold);
      if (send_(SCI_GETFOLDEXPANDED, fold) == 0) unfolded_.insert(fold);
    }
    // Unfolds, but first wraps all that is not wrapped yet.
    if (is_hidden) send_(SCI_ENSUREVISIBLE, line);
  }
  send_(SCI_SETSEL, range.start, range.end);
  for (const uint64_t fold : std::exchange(unfolded_, {})) {
    if (needed.contains(fold)) {
      unfolded_.insert(fold);
    } else {
      send_(SCI_FOLDLINE, fold, SC_FOLDACTION_CONTRACT);
    }
  }
}

void ScintillaView::select_all(std::span<const skf_range> matches) {
  const uint64_t caret = selection().start;
  unsigned message = SCI_SETSELECTION;
  for (const skf_range& match : matches) {
    send_(message, match.end, match.start);
    message = SCI_ADDSELECTION;
  }
  const auto nearest = std::ranges::lower_bound(matches, caret, {}, &skf_range::start);
  if (nearest != matches.end())
    send_(SCI_SETMAINSELECTION, static_cast<uint64_t>(nearest - matches.begin()));
  gtk_widget_grab_focus(GTK_WIDGET(widget()));  // For typing over them.
}

std::u16string_view ScintillaView::line_end() {
  const uint64_t mode = send_(SCI_GETEOLMODE);
  if (mode == SC_EOL_CRLF) return u"\r\n";
  return mode == SC_EOL_CR ? u"\r" : u"\n";
}

// Rewriting a line would take away its bookmark or open its fold, or move the caret or the view.
std::optional<std::vector<uint64_t>> ScintillaView::landmarks() {
  std::vector<uint64_t> offsets = {
      selection().start, selection().end,
      line_range(send_(SCI_DOCLINEFROMVISIBLE, send_(SCI_GETFIRSTVISIBLELINE))).start};
  for (const unsigned next : {SCI_MARKERNEXT, SCI_CONTRACTEDFOLDNEXT}) {
    for (uint64_t line = 0; (line = send_(next, line, ~uint64_t{SC_MASK_FOLDERS})) != kNone;
         ++line) {
      offsets.insert(offsets.end(), {line_range(line).start, line_range(line).end});
    }
  }
  std::ranges::sort(offsets);
  return offsets;
}

const char* ScintillaView::objection_to(skf_span new_text) {
  const std::string_view bytes(static_cast<const char*>(new_text.data), new_text.length);
  if (bytes.find('\0') == std::string_view::npos) return nullptr;
  return "Nothing was replaced: Geany would save only the text before a NUL";
}

void ScintillaView::apply(std::span<const find_bar::Change> changes) {
  send_(SCI_BEGINUNDOACTION);
  for (const auto& [range, text, groups] : changes) {
    send_(SCI_SETTARGETRANGE, range.start, range.end);
    send_(SCI_REPLACETARGET, text.length, reinterpret_cast<uintptr_t>(text.data));
  }
  send_(SCI_ENDUNDOACTION);
}

std::optional<skf_edit> edit_in(const SCNotification& event) {
  const bool inserted = (event.modificationType & SC_MOD_INSERTTEXT) != 0;
  const bool removed = (event.modificationType & SC_MOD_DELETETEXT) != 0;
  if (event.nmhdr.code != SCN_MODIFIED || !(inserted || removed)) return std::nullopt;
  const auto length = static_cast<uint64_t>(event.length);
  return skf_edit{static_cast<uint64_t>(event.position), removed ? length : 0,
                  inserted ? length : 0};
}

void pass_on(const SCNotification& event, find_bar::Session& session) {
  if (const auto edit = edit_in(event)) {
    session.edited(*edit);
  } else if (event.nmhdr.code == SCN_UPDATEUI) {
    session.selection_changed();
  } else if (event.nmhdr.code == SCN_PAINTED) {
    session.view_changed();  // Whatever scrolls, folds or resizes the text also paints it.
  }
}

}  // namespace geany_host
