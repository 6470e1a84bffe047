#include "text_view.hpp"

#include <QTextBlock>
#include <QTextFrame>
#include <algorithm>

#include <QElapsedTimer>

#include "geometry.hpp"
#include "rewriter.hpp"

namespace skipfind {

using find_bar::Ranges;

TextView::TextView(TextWidget widget, TextMarks& marks, const GivenSyntax& syntax,
                   std::function<void(const skf_edit&)> edited)
    : widget_(std::move(widget)),
      marks_(marks),
      syntax_(syntax),
      mirror_(widget_.document(), std::move(edited)) {}

skf_bar_document TextView::describe() {
  return {
      .size = sizeof(skf_bar_document),
      .flags = SKF_BAR_WANTS_COPIES | (widget_.is_read_only() ? uint32_t{SKF_BAR_READ_ONLY} : 0),
      .id = 0,
      .line_end = {},
      .word_characters = {},
      .most_selections = 1,
      .most_separate_changes = 0,
      // With the old text, this keeps within the 2 GiB that Qt can address.
      .most_new_units = uint64_t{1} << 29};
}

bool TextView::fit_text_to(const std::string& needle, uint32_t flags) {
  std::u16string units(needle.size() / 2, u'\0');
  needle.copy(reinterpret_cast<char*>(units.data()), needle.size());
  return mirror_.read_plain_spaces(wants_plain_spaces(units, flags));
}

// From the document itself, since the mirror may not be filled yet.
std::string TextView::excerpt(skf_range range) {
  if (!is_current()) return {};
  range = find_bar::clipped(range, static_cast<uint64_t>(document()->characterCount() - 1));
  QString text;
  for (uint64_t at = range.start; at < range.end; ++at)
    text += document()->characterAt(static_cast<int>(at));
  text = with_plain_line_ends(text);
  return {reinterpret_cast<const char*>(text.utf16()), 2 * static_cast<size_t>(text.size())};
}

find_bar::Stretches TextView::syntax_from(uint64_t offset) {
  constexpr qint64 kSliceMs = 2;
  QElapsedTimer timer;
  timer.start();
  find_bar::Stretches found = {offset};
  if (!is_current() || !syntax_.of_block) return found;
  for (QTextBlock block = document()->findBlock(static_cast<int>(offset));
       block.isValid() && timer.elapsed() < kSliceMs; block = block.next()) {
    std::optional<QList<FindBar::Stretch>> stretches = syntax_.of_block(block);
    if (!stretches) break;
    std::sort(stretches->begin(), stretches->end(),
              [](const auto& a, const auto& b) { return a.start < b.start; });
    const auto position = [&](qint64 inside) {
      return static_cast<uint64_t>(block.position() +
                                   std::clamp<qint64>(inside, 0, block.length()));
    };
    for (const auto& [start, length, kind] : *stretches)
      found.add({position(start), position(qint64{start} + length)},
                kind == FindBar::Stretch::kComment ? SKF_BAR_COMMENT : SKF_BAR_STRING);
    found.until = position(block.length());
  }
  return found;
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
bool TextView::can_replace(skf_range range) const {
  if (document()->rootFrame()->childFrames().isEmpty()) return true;
  for (QTextBlock block = document()->findBlock(static_cast<int>(range.start)); block.isValid();
       block = block.next()) {
    const int separator = block.position() + block.length() - 1;
    if (static_cast<uint64_t>(separator) >= range.end) break;
    if (document()->characterAt(separator) != QChar::ParagraphSeparator) return false;
  }
  return true;
}

find_bar::Refused TextView::apply(std::span<const skf_bar_change> changes) {
  constexpr std::u16string_view kReason = u"would break a table or frame";
  find_bar::Refused refused;
  std::vector<const skf_bar_change*> allowed;
  for (const skf_bar_change& change : changes)
    can_replace(change.range) ? allowed.push_back(&change) : refused.ranges.push_back(change.range);
  if (!refused.ranges.empty()) refused.reason = {kReason.data(), kReason.size()};
  if (allowed.empty()) return refused;

  // Undo brings the caret back to where the cursor that began the block stood.
  QTextCursor cursor = widget_.cursor();
  cursor.clearSelection();
  Rewriter rewriter(cursor);
  cursor.beginEditBlock();
  for (auto change = allowed.rbegin(); change != allowed.rend(); ++change) rewriter.make(**change);
  cursor.endEditBlock();
  mirror_.mend();
  return refused;
}

}  // namespace skipfind
