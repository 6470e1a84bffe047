#include "document_text.hpp"

#include <QElapsedTimer>
#include <QTextBlock>
#include <QTextCursor>

namespace skipfind {
namespace {

// Under a millisecond's reading, even in short lines.
constexpr size_t kPieceUnits = 1 << 14;
// Qt gives a whole text six times as fast as its paragraphs, and this much in about a slice.
constexpr size_t kMostUnitsAtOnce = 1 << 20;
constexpr qint64 kSliceMs = 2;

}  // namespace

QString with_plain_line_ends(QString text) {
  if (std::any_of(text.cbegin(), text.cend(), is_line_end))
    std::replace_if(text.begin(), text.end(), is_line_end, u'\n');
  return text;
}

DocumentText::DocumentText(QTextDocument* document, Edited edited)
    : document_(document),
      edited_(std::move(edited)),
      length_(document_length()),
      revision_(document->revision()),
      undo_steps_(document->availableUndoSteps()),
      could_redo_(document->isRedoAvailable()) {
  document->documentLayout();  // A document without a layout does not signal its changes.
  QObject::connect(document, &QTextDocument::undoCommandAdded, &listener_,
                   [this] { has_new_step_ = true; });
  QObject::connect(
      document, &QTextDocument::contentsChange, &listener_,
      [this](int position, int removed, int added) { follow_change(position, removed, added); });
}

size_t DocumentText::document_length() const {
  // Qt counts a separator after the last paragraph, which no cursor can select.
  return document_ ? static_cast<size_t>(std::max(document_->characterCount() - 1, 0)) : 0;
}

// By paragraphs, since placing a cursor has Qt lay out the text, and in a table widens its range.
std::u16string_view DocumentText::read(size_t start, size_t wanted, size_t limit) {
  piece_.clear();
  if (start >= limit) return piece_;
  if (start == 0 && limit == document_length() && limit <= kMostUnitsAtOnce) {
    return piece_ = with_plain_line_ends(document_->toRawText()).toStdU16String();
  }
  QTextBlock block = document_->findBlock(static_cast<int>(start));
  for (size_t skipped = start - static_cast<size_t>(block.position());
       block.isValid() && piece_.size() < std::min(wanted, limit - start);
       block = block.next(), skipped = 0) {
    const QString text = with_plain_line_ends(block.text());
    const std::u16string_view units(QStringView(text).utf16(), static_cast<size_t>(text.size()));
    piece_.append(units.substr(skipped, limit - start - piece_.size())).push_back(u'\n');
  }
  return std::u16string_view(piece_).substr(0, limit - start);
}

std::u16string DocumentText::held(size_t start, size_t length) const {
  std::u16string units(length, u'\0');
  buffer_.read({start, start + length}, units.data());
  return units;
}

// Qt has no signal for undo or redo. Undo lowers its place in the stack, and redo raises it without
// adding a step.
uint32_t DocumentText::kind_of_step() {
  const int steps_before = std::exchange(undo_steps_, document_->availableUndoSteps());
  const bool could_redo = std::exchange(could_redo_, document_->isRedoAvailable());
  if (std::exchange(has_new_step_, false)) return 0;
  if (undo_steps_ < steps_before && could_redo_) return SKF_BAR_UNDO;
  return undo_steps_ > steps_before && could_redo ? uint32_t{SKF_BAR_REDO} : 0;
}

void DocumentText::follow_change(int position, int removed, int added) {
  const uint32_t flags = kind_of_step();
  // Each edit, or block of edits, raises the revision by one.
  if (document_->revision() == revision_ + 1) ++revision_;
  const std::optional<Move> move = std::exchange(expected_move_, std::nullopt);
  if (std::exchange(skips_signal_, false)) return;

  // The signal's range at times takes in the last separator.
  const auto after = [&](size_t total, int changed) {
    return total - std::min(total, static_cast<size_t>(position) + static_cast<size_t>(changed));
  };
  const size_t same_at_end = after(length_, removed);
  const bool is_new_text = position == 0 && removed != 0 && same_at_end == 0 && removed != added &&
                           !document_->isUndoAvailable() && !could_redo_;
  if (is_new_text || same_at_end != after(document_length(), added)) return copy_afresh();
  const size_t start =
      std::min(static_cast<size_t>(position), std::min(length_, document_length()) - same_at_end);
  const std::optional<skf_edit> edit = without_changes_of_format(
      {start, length_ - same_at_end - start, document_length() - same_at_end - start});
  if (!edit) return;
  const bool is_move = move && flags == 0 && amounts_to(*edit, *move);
  patch(*edit);
  if (!was_reloaded_) is_move ? move->moved() : edited_({*edit}, flags);
}

void DocumentText::expect_move(skf_range from, uint64_t to, std::function<void()> moved) {
  expected_move_.reset();
  if (from.start < from.end && (to < from.start || from.end < to))
    expected_move_ = {from, to, std::move(moved)};
}

// Before the mirror is patched. The text may have been copied, or reshaped as rich text.
bool DocumentText::amounts_to(const skf_edit& edit, const Move& move) {
  const auto& [from, to, moved] = move;
  const uint64_t start = std::min({edit.offset, from.start, to});
  const uint64_t end = std::max({edit.offset + edit.removed, from.end, to});
  if (edit.removed != edit.inserted || end > held_) return false;
  std::u16string units = held(start, end - start);
  const auto at = [&](uint64_t offset) {
    return units.begin() + static_cast<ptrdiff_t>(offset - start);
  };
  to < from.start ? std::rotate(at(to), at(from.start), at(from.end))
                  : std::rotate(at(from.start), at(from.end), at(to));
  return units == read(start, SIZE_MAX, end);
}

// The signal's range also covers what has only changed its format, as a whole paragraph does when
// something is pasted at its start.
std::optional<skf_edit> DocumentText::without_changes_of_format(skf_edit edit) {
  if (edit.removed == 0 && edit.inserted == 0) return std::nullopt;
  if (edit.removed == 0 || edit.inserted == 0 || edit.offset + edit.removed > held_) return edit;
  const std::u16string old = held(edit.offset, edit.removed);
  const std::u16string_view now = read(edit.offset, SIZE_MAX, edit.offset + edit.inserted);
  if (old == now) return std::nullopt;
  if (!old.ends_with(u'\n') && edit.offset + edit.removed != length_) return edit;
  const auto at_end = static_cast<size_t>(
      std::mismatch(old.rbegin(), old.rend(), now.rbegin(), now.rend()).first - old.rbegin());
  if (at_end == 0) return edit;
  const auto left = static_cast<ptrdiff_t>(std::min(old.size(), now.size()) - at_end);
  const auto at_start = static_cast<size_t>(
      std::mismatch(old.begin(), old.begin() + left, now.begin()).first - old.begin());
  return skf_edit{edit.offset + at_start, edit.removed - at_start - at_end,
                  edit.inserted - at_start - at_end};
}

void DocumentText::patch(const skf_edit& edit) {
  length_ = document_length();
  if (!is_wanted_ || edit.offset + edit.removed > held_) return truncate(edit.offset);
  const std::u16string_view units = read(edit.offset, SIZE_MAX, edit.offset + edit.inserted);
  buffer_.edit(edit.offset, edit.removed, {units.data(), units.size()});
  held_ = held_ - edit.removed + units.size();
  piece_ = std::u16string();
  // Text that has moved may have moved past the comparison.
  if (units_in_doubt_ != 0) units_in_doubt_ = held_;
}

void DocumentText::end_edit_block(QTextCursor& cursor, const std::vector<skf_edit>& edits) {
  if (!edits.empty()) {
    const uint64_t start = edits.back().offset;
    const uint64_t removed = edits.front().offset + edits.front().removed - start;
    patch({start, removed, removed + document_length() - length_});
    edited_(edits, 0);
  }
  skips_signal_ = !edits.empty();
  cursor.endEditBlock();
  skips_signal_ = false;
}

void DocumentText::truncate(size_t length) {
  if (length >= held_) return;
  buffer_.edit(length, held_ - length, {});
  held_ = length;
}

void DocumentText::copy_afresh() {
  truncate(0);
  length_ = document_length();
  was_reloaded_ = true;
  units_in_doubt_ = 0;
}

void DocumentText::notice_silent_changes() {
  if (length_ != document_length()) copy_afresh();
  if (!document_ || std::exchange(revision_, document_->revision()) == document_->revision())
    return;
  // With no mirror there is nothing to compare.
  was_reloaded_ |= !is_wanted_;
  units_in_doubt_ = held_;
}

bool DocumentText::take_reload() {
  notice_silent_changes();
  return std::exchange(was_reloaded_, false);
}

// Returns false if there was nothing to do.
bool DocumentText::do_a_piece() {
  notice_silent_changes();
  is_wanted_ = true;
  if (units_in_doubt_ != 0 && held_ != 0) {
    if (check_from_ >= held_) check_from_ = 0;
    const std::u16string_view piece = read(check_from_, kPieceUnits, held_);
    units_in_doubt_ -= std::min(units_in_doubt_, piece.size());
    if (piece != held(check_from_, piece.size())) copy_afresh();
    check_from_ += piece.size();
  } else if (!is_filled()) {
    const std::u16string_view piece = read(held_, kPieceUnits, length_);
    buffer_.edit(held_, 0, {piece.data(), piece.size()});
    held_ += piece.size();
  } else {
    piece_ = std::u16string();
    return false;
  }
  return true;
}

bool DocumentText::catch_up() {
  QElapsedTimer timer;
  timer.start();
  while (do_a_piece()) {
    if (timer.elapsed() >= kSliceMs) return true;
  }
  return false;
}

void DocumentText::make_sure() {
  while (do_a_piece()) {
  }
}

void DocumentText::release() {
  truncate(0);
  is_wanted_ = false;
  units_in_doubt_ = 0;
}

skf_text DocumentText::text() {
  if (is_filled()) return buffer_.text();
  const auto read_document = [](void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                                uint32_t /*capacity*/) -> int32_t {
    constexpr size_t kWanted = 4096;
    auto& self = *static_cast<DocumentText*>(host);
    const auto at = static_cast<size_t>(offset);
    try {
      const std::u16string_view units = direction == SKF_FORWARD
                                            ? self.read(at, kWanted, self.document_length())
                                            : self.read(at - std::min(at, kWanted), kWanted, at);
      spans[0] = {units.data(), units.size()};
      return 1;
    } catch (const std::bad_alloc&) {
      return -1;
    }
  };
  return {sizeof(skf_text), SKF_UTF16, document_length(), this, read_document};
}

}  // namespace skipfind
