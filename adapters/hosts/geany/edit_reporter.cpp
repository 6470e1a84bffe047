#include "edit_reporter.hpp"

#include <utility>

namespace geany_host {

EditReporter::EditReporter(ScintillaObject* pane, uint64_t document, find_bar::Bar& bar)
    : document_(document), bar_(bar) {
  connections_.add<gint, SCNotification*>(pane, SCINTILLA_NOTIFY,
                                          [this, pane](gint, SCNotification* event) {
                                            notice_command(pane, *event);
                                            notice_edit(*event);
                                          });
  follow_drags(pane, connections_);
}

void EditReporter::flush() {
  std::vector<Move> moves = std::exchange(moves_, {});
  const std::vector<skf_edit> edits = std::exchange(edits_, {});
  if (std::exchange(is_dropping_, false) && edits.size() == 2 && edits[0].inserted == 0 &&
      edits[1].removed == 0) {
    const auto [start, length, none] = edits[0];
    const uint64_t to = edits[1].offset;
    moves = {{{start, start + length}, to < start ? to : to + length}};
  }
  if (edits.empty()) return;
  // Scintilla may also have changed a line end of another kind than the document's.
  uint64_t growth = 0;
  for (const skf_edit& edit : edits) growth += edit.inserted - edit.removed;
  if (moves.empty() || growth != 0) return bar_.edited(document_, edits, flags_);
  for (const auto& [from, to] : moves) bar_.moved(document_, from, to);
}

void EditReporter::make_as_one(const skf_edit& edit, const std::function<void()>& make) {
  if (flags_ != 0 || !moves_.empty()) flush();
  flags_ = 0;
  const find_bar::Raised muted(is_muted_);
  make();
  edits_.push_back(edit);
}

void EditReporter::notice_edit(const SCNotification& event) {
  const auto has = [&](int type) { return (event.modificationType & type) != 0; };
  if (is_muted_ || event.nmhdr.code != SCN_MODIFIED || !has(SC_MOD_INSERTTEXT | SC_MOD_DELETETEXT))
    return;
  const uint32_t flags = has(SC_PERFORMED_UNDO)   ? uint32_t{SKF_BAR_UNDO}
                         : has(SC_PERFORMED_REDO) ? uint32_t{SKF_BAR_REDO}
                                                  : 0;
  const auto offset = static_cast<uint64_t>(event.position);
  const auto length = static_cast<uint64_t>(event.length);
  if (!edits_.empty() && (flags != flags_ || (has(SC_STARTACTION) && !is_dropping_))) flush();
  flags_ = flags;
  if (has(SC_MOD_DELETETEXT)) {
    edits_.push_back({offset, length, 0});
  } else if (!edits_.empty() && edits_.back().offset == offset && edits_.back().inserted == 0) {
    edits_.back().inserted = length;
  } else {
    edits_.push_back({offset, 0, length});
  }
  if (has(SC_LASTSTEPINUNDOREDO)) flush();
  bar_.view_changed();
}

// Dragged text is deleted as it is handed over, and inserted in the same turn if it is dropped
// here.
void EditReporter::follow_drags(ScintillaObject* pane, Connections& connections) {
  connections.add<GdkDragContext*, GtkSelectionData*, guint, guint>(
      pane, "drag-data-get", [this](GdkDragContext*, GtkSelectionData*, guint, guint) {
        flush();
        is_dropping_ = true;
      });
  connections.add<GdkDragContext*>(pane, "drag-end", [this](GdkDragContext*) { flush(); });
}

// A pane that is recording a macro names each command just before it runs.
void EditReporter::notice_command(ScintillaObject* pane, const SCNotification& event) {
  if (event.nmhdr.code != SCN_MACRORECORD || is_muted_) return;
  const bool is_upward = event.message == SCI_MOVESELECTEDLINESUP;
  if (!is_upward && event.message != SCI_MOVESELECTEDLINESDOWN) {
    if (!moves_.empty()) flush();
    return;
  }
  flush();
  expect_move({pane}, is_upward);
}

void EditReporter::expect_move(Sender send, bool is_upward) {
  const auto start_of = [&](uint64_t line) { return send(SCI_POSITIONFROMLINE, line); };
  const uint64_t first = send(SCI_LINEFROMPOSITION, send(SCI_GETSELECTIONSTART));
  uint64_t last = send(SCI_LINEFROMPOSITION, send(SCI_GETSELECTIONEND));
  if (last > first && send(SCI_GETSELECTIONEND) == start_of(last)) --last;
  const uint64_t lines = send(SCI_GETLINECOUNT);
  if (is_upward ? first == 0 : last + 1 == lines) return;

  // Two runs of lines change places.
  const uint64_t lower_first = is_upward ? first : last + 1;
  const uint64_t lower_last = is_upward ? last : last + 1;
  const skf_range upper = {start_of(is_upward ? first - 1 : first), start_of(lower_first)};
  const skf_range lower = {upper.end, start_of(lower_last + 1)};
  if (lower_last + 1 < lines) {
    moves_ = {is_upward ? Move{lower, upper.start} : Move{upper, lower.end}};
    return;
  }
  // The last line has no line end, so the upper run's must come to lie between the two.
  const uint64_t line_end = upper.end - send(SCI_GETLINEENDPOSITION, lower_first - 1);
  const uint64_t between = upper.start + lower.end - lower.start;
  if (is_upward) {
    moves_ = {{lower, upper.start}, {{lower.end - line_end, lower.end}, between}};
  } else {
    moves_ = {{{upper.start, upper.end - line_end}, lower.end},
              {{upper.start, upper.start + line_end}, between + line_end}};
  }
}

}  // namespace geany_host
