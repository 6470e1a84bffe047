#include "scintilla_view.hpp"

#include <algorithm>
#include <utility>

#include "entry.hpp"

#include "gap_text.hpp"

namespace geany_host {
namespace {

using find_bar::Ranges;

constexpr uint64_t kNone = UINT64_MAX;  // Scintilla's -1.

}  // namespace

skf_range ScintillaView::line_range(uint64_t line) const {
  const uint64_t start = send_(SCI_POSITIONFROMLINE, line);
  return {start, start + send_(SCI_LINELENGTH, line)};
}

skf_text ScintillaView::text() {
  const auto [before, after] = GapText(send_);
  halves_ = {{before.data(), before.size()}, {after.data(), after.size()}};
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
  word_characters_ += more_word_characters(document_->syntax.language());
  const bool is_read_only = !replacing_ && send_(SCI_GETREADONLY) != 0;
  const uint64_t mode = send_(SCI_GETEOLMODE);
  const std::string_view line_end = mode == SC_EOL_CRLF ? "\r\n" : mode == SC_EOL_CR ? "\r" : "\n";
  return {.size = sizeof(skf_bar_document),
          .flags = (is_read_only ? uint32_t{SKF_BAR_READ_ONLY} : 0) |
                   (document_->syntax.has_any() ? uint32_t{SKF_BAR_HAS_SYNTAX} : 0),
          .id = document_->id,
          .name = {document_->name.data(), document_->name.size()},
          .line_end = {line_end.data(), line_end.size()},
          .word_characters = {word_characters_.data(), word_characters_.size()},
          // Scintilla compares each selection that is added with all the others.
          .most_selections = 5000,
          .most_new_units = kMostNewUnits,
          .language = document_->syntax.language().name.c_str()};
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
    // Asking costs a layout of the line, and most of a wrapped one is on the screen anyway.
    if (shown.end - shown.start > find_bar::kLongLineUnits * (next_row - row)) {
      shown = {send_(SCI_POSITIONFROMPOINT, 0, (row - first_row) * row_height),
               send_(SCI_POSITIONFROMPOINT, width, (next_row - 1 - first_row) * row_height) + 1};
    }
    find_bar::add_view(views, shown);
    row = next_row;
  }
  return views;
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

void ScintillaView::select(skf_range range, bool supersedes) {
  if (!supersedes) unfolded_.clear();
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
  GtkWidget* window = gtk_widget_get_toplevel(GTK_WIDGET(widget()));
  const FieldSelectionKeeper keeper(GTK_IS_WINDOW(window) ? gtk_window_get_focus(GTK_WINDOW(window))
                                                          : nullptr);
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

bool ScintillaView::begin_changes() {
  replacing_ = {send_(SCI_GETANCHOR), send_(SCI_GETCURRENTPOS)};
  send_(SCI_BEGINUNDOACTION);
  send_(SCI_SETREADONLY, 1);
  return true;
}

void ScintillaView::replace(skf_range range, std::string_view text) const {
  send_(SCI_SETTARGETRANGE, range.start, range.end);
  send_(SCI_REPLACETARGET, text.size(),
        reinterpret_cast<uintptr_t>(text.empty() ? "" : text.data()));
}

// Writing a line end afresh would move the next line's bookmark up, and open its fold.
void ScintillaView::replace_keeping_lines(skf_range range, std::string_view text) const {
  for (size_t kept = 0; (kept = text.find('\n')) != text.npos; text.remove_prefix(kept + 1)) {
    const uint64_t next_line = line_range(send_(SCI_LINEFROMPOSITION, range.start)).end;
    if (next_line > range.end || next_line == range.start ||
        send_(SCI_GETCHARAT, next_line - 1) != '\n')
      break;
    replace({range.start, next_line - 1}, text.substr(0, kept));
    range = {range.start + kept + 1, range.start + kept + 1 + range.end - next_line};
  }
  replace(range, text);
}

std::optional<skf_span> ScintillaView::apply(std::span<const skf_bar_change> changes) {
  const auto text_of = [](const skf_bar_change& change) {
    return std::string_view(static_cast<const char*>(change.text.data), change.text.length);
  };
  const auto holds_nul = [&](const skf_bar_change& change) {
    return text_of(change).find('\0') != std::string_view::npos;
  };
  if (std::ranges::any_of(changes, holds_nul)) {
    constexpr std::string_view kReason = "Geany would save only the text before a NUL";
    return skf_span{kReason.data(), kReason.size()};
  }
  if (!replacing_ || !document_->edits) return skf_span{};
  replacing_->has_changed = true;
  send_(SCI_SETREADONLY, 0);
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    const skf_range range = change->range;
    document_->edits->make_as_one({range.start, range.end - range.start, change->text.length},
                                  [&] { replace_keeping_lines(range, text_of(*change)); });
  }
  send_(SCI_SETREADONLY, 1);
  return std::nullopt;
}

bool ScintillaView::abandon() {
  send_(SCI_SETREADONLY, 0);
  send_(SCI_ENDUNDOACTION);
  return !std::exchange(replacing_, std::nullopt).value_or(Replacing{}).has_changed;
}

find_bar::Unchanged ScintillaView::commit() {
  abandon();
  return {};
}

void ScintillaView::roll_back() {
  const Replacing before = replacing_.value_or(Replacing{});
  if (abandon()) return;
  const uint64_t top_row = send_(SCI_GETFIRSTVISIBLELINE);
  send_(SCI_UNDO);
  // Redo would now bring back half a replace. Only another step takes its place, so this makes one
  // that changes nothing, and undoes that.
  const uint64_t events = send_(SCI_GETMODEVENTMASK);
  send_(SCI_SETMODEVENTMASK, 0);
  send_(SCI_BEGINUNDOACTION);
  replace({0, 0}, " ");
  replace({0, 1}, "");
  send_(SCI_ENDUNDOACTION);
  send_(SCI_UNDO);
  send_(SCI_SETMODEVENTMASK, events);
  send_(SCI_SETSELECTION, before.caret, before.anchor);
  send_(SCI_SETFIRSTVISIBLELINE, top_row);
}

}  // namespace geany_host
