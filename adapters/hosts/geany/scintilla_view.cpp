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

skf_bar_document ScintillaView::describe() {
  std::array<char, 257> all{};
  const std::span bytes(all.data(),
                        send_(SCI_GETWORDCHARS, 0, reinterpret_cast<uintptr_t>(all.data())));
  word_characters_.clear();
  std::ranges::copy_if(bytes, std::back_inserter(word_characters_),
                       [](char byte) { return g_ascii_ispunct(byte) && byte != '_'; });
  if (names_have_dollars_ && names_have_dollars_()) word_characters_ += '$';
  const uint64_t mode = send_(SCI_GETEOLMODE);
  const std::string_view line_end = mode == SC_EOL_CRLF ? "\r\n" : mode == SC_EOL_CR ? "\r" : "\n";
  return {.size = sizeof(skf_bar_document),
          .flags = send_(SCI_GETREADONLY) != 0 ? uint32_t{SKF_BAR_READ_ONLY} : 0,
          .id = document_,
          .line_end = {line_end.data(), line_end.size()},
          .word_characters = {word_characters_.data(), word_characters_.size()},
          // Scintilla compares each selection that is added with all the others.
          .most_selections = 5000,
          .most_separate_changes = 1000,
          // With the old text, this keeps within the 2 GiB that it can address.
          .most_new_units = uint64_t{1} << 30};
}

std::string ScintillaView::excerpt(skf_range range) {
  text();
  std::string bytes;
  uint64_t start = 0;
  for (const skf_span& half : {halves_.before, halves_.after}) {
    const skf_range part = find_bar::clipped(
        {range.start - std::min(range.start, start), range.end - std::min(range.end, start)},
        half.length);
    if (!find_bar::is_empty(part))
      bytes.append(static_cast<const char*>(half.data) + part.start, part.end - part.start);
    start += half.length;
  }
  return bytes;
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

// Rewriting a line would take away its bookmark or open its fold, or move the caret or the view.
Ranges ScintillaView::landmarks() {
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
  Ranges points;
  for (const uint64_t offset : offsets) points.push_back({offset, offset});
  return points;
}

find_bar::Refused ScintillaView::apply(std::span<const skf_bar_change> changes) {
  const auto holds_nul = [](const skf_bar_change& change) {
    return std::string_view(static_cast<const char*>(change.text.data), change.text.length)
               .find('\0') != std::string_view::npos;
  };
  if (std::ranges::any_of(changes, holds_nul)) {
    constexpr std::string_view kReason = "Geany would save only the text before a NUL";
    return {.reason = {kReason.data(), kReason.size()}};
  }
  send_(SCI_BEGINUNDOACTION);
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    send_(SCI_SETTARGETRANGE, change->range.start, change->range.end);
    send_(SCI_REPLACETARGET, change->text.length, reinterpret_cast<uintptr_t>(change->text.data));
  }
  send_(SCI_ENDUNDOACTION);
  return {};
}

void pass_on_edit(ScintillaObject* pane, const SCNotification& event, find_bar::Bar& bar) {
  const auto has = [&](int type) { return (event.modificationType & type) != 0; };
  if (event.nmhdr.code != SCN_MODIFIED || !has(SC_MOD_INSERTTEXT | SC_MOD_DELETETEXT)) return;
  const auto length = static_cast<uint64_t>(event.length);
  bar.edited(Sender{pane}(SCI_GETDOCPOINTER),
             {static_cast<uint64_t>(event.position), has(SC_MOD_DELETETEXT) ? length : 0,
              has(SC_MOD_INSERTTEXT) ? length : 0},
             has(SC_PERFORMED_UNDO));
}

void pass_on_view(const SCNotification& event, find_bar::Bar& bar) {
  // Whatever scrolls, folds or resizes the text also paints it.
  if (event.nmhdr.code == SCN_UPDATEUI || event.nmhdr.code == SCN_PAINTED) bar.view_changed();
}

}  // namespace geany_host
