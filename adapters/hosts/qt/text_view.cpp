#include "text_view.hpp"

#include <QTextBlock>
#include <QTextFrame>
#include <algorithm>

#include "geometry.hpp"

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

// What both texts start or end with is left alone, and so keeps its formats and its images. The
// rest takes the format of the first character that it replaces.
void TextView::replace(QTextCursor& cursor, const find_bar::Change& change) const {
  QStringView text(static_cast<const char16_t*>(change.text.data),
                   static_cast<qsizetype>(change.text.length));
  auto start = static_cast<int>(change.range.start);
  auto end = static_cast<int>(change.range.end);
  const int last = end - 1;
  const auto is_kept = [&](QChar unit, int position) {
    const QChar old = document()->characterAt(position);
    return !unit.isSurrogate() && unit == (old == QChar::ParagraphSeparator ? u'\n' : old);
  };
  for (; start < end && !text.isEmpty() && is_kept(text.front(), start); ++start)
    text = text.mid(1);
  for (; start < end && !text.isEmpty() && is_kept(text.back(), end - 1); --end) text.chop(1);
  if (start == end && text.isEmpty()) return;

  // A cursor has the format of the character before it, or at a paragraph's start the one after.
  const int model = std::min(start, last);
  const bool has_model = !find_bar::is_empty(change.range) &&
                         document()->characterAt(model) != QChar::ParagraphSeparator;
  cursor.setPosition(has_model ? model + 1 : start);
  QTextCharFormat format = cursor.charFormat();
  format.clearProperty(QTextFormat::ObjectType);
  cursor.setPosition(start);
  cursor.setPosition(end, QTextCursor::KeepAnchor);
  cursor.insertText(text.toString(), format);
}

void TextView::apply(std::span<const find_bar::Change> changes, bool continuing) {
  QTextCursor cursor(document());
  // Joining when we have changed nothing yet would join the user's own last edit.
  if (continuing && document()->availableUndoSteps() != undo_steps_before_) {
    cursor.joinPreviousEditBlock();
  } else {
    undo_steps_before_ = document()->availableUndoSteps();
    cursor.beginEditBlock();
  }
  for (const find_bar::Change& change : changes) replace(cursor, change);
  cursor.endEditBlock();
  mirror_.mend();
}

void TextView::take_back() {
  if (!can_take_back() || document()->availableUndoSteps() <= undo_steps_before_) return;
  while (document()->availableUndoSteps() > undo_steps_before_) document()->undo();
  document()->clearUndoRedoStacks(QTextDocument::RedoStack);
}

}  // namespace skipfind
