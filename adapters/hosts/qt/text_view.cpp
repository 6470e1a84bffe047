#include "text_view.hpp"

#include <QTextBlock>
#include <QTextFrame>
#include <algorithm>

#include "geometry.hpp"
#include "rewriter.hpp"

namespace skipfind {

using find_bar::Ranges;

TextView::TextView(TextWidget widget, TextMarks& marks, std::function<void(const skf_edit&)> edited)
    : widget_(std::move(widget)), marks_(marks), mirror_(widget_.document(), std::move(edited)) {}

// From the document itself, since the mirror may not be filled yet.
std::optional<std::u16string> TextView::text_of(skf_range range) {
  if (!is_current()) return std::nullopt;
  QString text;
  for (uint64_t at = range.start; at < range.end; ++at)
    text += document()->characterAt(static_cast<int>(at));
  return with_plain_line_ends(text).toStdU16String();
}

bool TextView::holds_line_end(skf_range range) {
  if (!is_current()) return false;
  const QTextBlock block = document()->findBlock(static_cast<int>(range.start));
  const qsizetype line_break =
      block.text().indexOf(QChar::LineSeparator, static_cast<int>(range.start) - block.position());
  const qsizetype line_end = block.position() + (line_break < 0 ? block.length() - 1 : line_break);
  return static_cast<uint64_t>(line_end) < range.end;
}

skf_range TextView::word_at_caret() {
  QTextCursor word = widget_.cursor();
  word.select(QTextCursor::WordUnderCursor);
  // Qt takes a run of punctuation for a word too.
  const auto is_in_word = [](char32_t point) { return QChar::isLetterOrNumber(point); };
  return std::ranges::any_of(word.selectedText().toUcs4(), is_in_word) ? range_of(word)
                                                                       : skf_range{};
}

Ranges TextView::views() { return is_current() ? views_of(widget_) : Ranges{}; }

double TextView::place_of(uint64_t offset) {
  return is_current() ? place_on_scroll_bar(widget_, offset) : 1;
}

void TextView::reveal(skf_range range) {
  if (is_current()) scroll_to_selection(widget_, range);
}

Ranges TextView::selections() {
  return find_bar::is_empty(selection()) ? Ranges{} : Ranges{selection()};
}

void TextView::select(skf_range range) {
  if (is_current()) widget_.set_cursor(cursor_over(document(), range));
}

// Qt would widen such a range to whole cells, and empty them.
bool TextView::can_replace(skf_range range) {
  if (document()->rootFrame()->childFrames().isEmpty()) return true;
  for (QTextBlock block = document()->findBlock(static_cast<int>(range.start)); block.isValid();
       block = block.next()) {
    const int separator = block.position() + block.length() - 1;
    if (static_cast<uint64_t>(separator) >= range.end) break;
    if (document()->characterAt(separator) != QChar::ParagraphSeparator) return false;
  }
  return true;
}

void TextView::apply(std::span<const find_bar::Change> changes) {
  // Undo brings the caret back to where the cursor that began the block stood.
  QTextCursor cursor = widget_.cursor();
  cursor.clearSelection();
  Rewriter rewriter(cursor);
  cursor.beginEditBlock();
  for (const find_bar::Change& change : changes) rewriter.make(change);
  cursor.endEditBlock();
  mirror_.mend();
}

}  // namespace skipfind
