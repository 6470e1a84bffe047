#include "text_view.hpp"

#include <QElapsedTimer>
#include <QTextBlock>
#include <algorithm>

#include "geometry.hpp"
#include "rewriter.hpp"

namespace skipfind {

using find_bar::Ranges;

TextView::TextView(uint64_t id, TextWidget widget, TextMarks& marks, const SyntaxSource& syntax,
                   DocumentText::Edited edited)
    : id_(id),
      widget_(std::move(widget)),
      marks_(marks),
      syntax_(syntax),
      mirror_(widget_.document(), std::move(edited)) {}

skf_bar_document TextView::describe() {
  const auto flag_if = [](bool condition, uint32_t flag) { return condition ? flag : 0; };
  return {.size = sizeof(skf_bar_document),
          .flags = SKF_BAR_WANTS_COPIES | flag_if(widget_.is_read_only(), SKF_BAR_READ_ONLY) |
                   flag_if(widget_.accepts_rich_text(), SKF_BAR_RICH_TEXT) |
                   flag_if(syntax_.of_block != nullptr, SKF_BAR_HAS_SYNTAX) |
                   flag_if(!mirror_.is_filled(), SKF_BAR_SLOW),
          .id = id_,
          .name = {},
          .line_end = {},
          .word_characters = {},
          .most_selections = 1,
          // With the old text, this keeps within the 2 GiB that Qt can address.
          .most_new_units = uint64_t{1} << 29,
          .language = syntax_.language.c_str()};
}

bool TextView::catch_up() {
  // The changes may be made in this very slice.
  if (gathered_) mirror_.make_sure();
  return mirror_.catch_up();
}

find_bar::Syntax TextView::syntax_from(uint64_t offset) {
  constexpr qint64 kSliceMs = 2;
  QElapsedTimer timer;
  timer.start();
  find_bar::Syntax found = {{offset, offset}};
  if (!is_current() || !syntax_.of_block) return found;
  for (QTextBlock block = document()->findBlock(static_cast<int>(offset)); block.isValid();
       block = block.next()) {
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
    found.covered = {std::min(found.covered.start, position(0)), position(block.length())};
    if (timer.elapsed() >= kSliceMs) break;
  }
  return found;
}

Ranges TextView::views() { return is_current() ? views_of(widget_) : Ranges{}; }

void TextView::reveal(skf_range range) {
  if (is_current()) scroll_to_selection(widget_, range);
}

Ranges TextView::selections() {
  return find_bar::is_empty(selection()) ? Ranges{} : Ranges{selection()};
}

void TextView::select(skf_range range, bool /*supersedes*/) {
  if (is_current()) widget_.set_cursor(cursor_over(document(), range));
}

bool TextView::begin_changes() {
  mirror_.make_sure();
  if (!mirror_.was_reloaded()) gathered_.emplace();
  return gathered_.has_value();
}

std::optional<skf_span> TextView::apply(std::span<const skf_bar_change> changes) {
  if (!gathered_) return skf_span{};
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    gathered_->changes.push_back({change->range, change->text.length, change->copy_count});
    gathered_->texts.append(static_cast<const char16_t*>(change->text.data), change->text.length);
    gathered_->copies.insert(gathered_->copies.end(), change->copies,
                             change->copies + change->copy_count);
  }
  return std::nullopt;
}

find_bar::Unchanged TextView::commit() {
  const Gathered gathered = std::exchange(gathered_, std::nullopt).value_or(Gathered{});
  find_bar::Unchanged unchanged;
  std::vector<skf_edit> edits;
  // Undo brings the caret back to where the cursor that began the block stood.
  QTextCursor cursor = is_current() ? widget_.cursor() : QTextCursor(document());
  cursor.clearSelection();
  Rewriter rewriter(cursor);
  cursor.beginEditBlock();
  QStringView texts(gathered.texts);
  std::span copies(gathered.copies);
  for (const auto& change : gathered.changes) {
    rewriter.prepare(change.range, copies.first(change.copy_count));
    copies = copies.subspan(change.copy_count);
  }
  copies = gathered.copies;
  for (const auto& [range, text_length, copy_count] : gathered.changes) {
    const auto length_before = static_cast<uint64_t>(document()->characterCount());
    const QStringView text = texts.first(static_cast<qsizetype>(text_length));
    if (rewriter.make(range, text, copies.first(copy_count))) {
      // Qt makes one unit of a CRLF, so the new text's length is taken from the document.
      const uint64_t removed = range.end - range.start;
      const auto length = static_cast<uint64_t>(document()->characterCount());
      edits.push_back({range.start, removed, length + removed - length_before});
    } else {
      unchanged.ranges.push_back(range);
    }
    texts = texts.sliced(text.size());
    copies = copies.subspan(copy_count);
  }
  mirror_.end_edit_block(cursor, edits);
  constexpr std::u16string_view kReason = u"would break a table, frame or rule";
  if (!unchanged.ranges.empty()) unchanged.reason = {kReason.data(), kReason.size()};
  return unchanged;
}

bool TextView::abandon() {
  gathered_.reset();
  return true;
}

}  // namespace skipfind
