#include "document_text.hpp"

#include <QElapsedTimer>
#include <QTextBlock>
#include <utility>

namespace skipfind {
namespace {

using find_bar::Readiness;

// Under a millisecond's reading, even in short lines.
constexpr size_t kPieceUnits = 1 << 14;
// Qt gives a whole text six times as fast as its paragraphs, and this much in about a slice.
constexpr size_t kMostUnitsAtOnce = 1 << 20;
constexpr qint64 kSliceMs = 2;

size_t start_of(const QTextBlock& block) { return static_cast<size_t>(block.position()); }

}  // namespace

QString with_plain_line_ends(QString text) {
  if (std::any_of(text.cbegin(), text.cend(), is_line_end))
    std::replace_if(text.begin(), text.end(), is_line_end, u'\n');
  return text;
}

DocumentText::DocumentText(QTextDocument* document, std::function<void(const skf_edit&)> edited)
    : document_(document),
      edited_(std::move(edited)),
      revision_(document->revision()),
      known_length_(document_length()) {
  document->documentLayout();  // A document without a layout does not signal its changes.
  connection_ = QObject::connect(
      document, &QTextDocument::contentsChange,
      [this](int position, int removed, int added) { follow_change(position, removed, added); });
}

DocumentText::~DocumentText() { QObject::disconnect(connection_); }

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
  for (size_t skipped = start - start_of(block);
       block.isValid() && piece_.size() < std::min(wanted, limit - start);
       block = block.next(), skipped = 0) {
    const QString text = with_plain_line_ends(block.text());
    const std::u16string_view units(QStringView(text).utf16(), static_cast<size_t>(text.size()));
    piece_.append(units.substr(skipped, limit - start - piece_.size())).push_back(u'\n');
  }
  return std::u16string_view(piece_).substr(0, limit - start);
}

void DocumentText::notice_silent_changes() {
  if (known_length_ != document_length()) fall_behind(0, 0);
  if (!document_ || revision_ == document_->revision()) return;
  revision_ = document_->revision();
  units_in_doubt_ = known_length_;
}

// The signal gives a range that covers the change, at times with that last separator in it, and
// covers changes of format too. So only what lies outside the range is taken on trust.
void DocumentText::follow_change(int position, int removed, int added) {
  const auto after = [&](size_t total, int changed) {
    return total - std::min(total, static_cast<size_t>(position) + static_cast<size_t>(changed));
  };
  const size_t same_at_end = after(known_length_, removed);
  const size_t shorter = std::min(known_length_, document_length());
  if (same_at_end == after(document_length(), added)) {
    fall_behind(std::min(static_cast<size_t>(position), shorter - same_at_end), same_at_end);
  } else {
    fall_behind(0, 0);
  }
  // Each edit, or block of edits, raises the revision by one.
  if (document_->revision() == revision_ + 1) ++revision_;
  // Text that has moved may have moved past the comparison.
  if (units_in_doubt_ != 0) units_in_doubt_ = known_length_;
  notice_silent_changes();
  if (std::max(known_length_, units_.length()) - right_at_start_ - right_at_end_ <= kPieceUnits)
    mend();
}

void DocumentText::fall_behind(size_t same_at_start, size_t same_at_end) {
  if (behind_ && (same_at_start < right_at_start_ || same_at_end < right_at_end_)) ++setbacks_;
  right_at_start_ = behind_ ? std::min(right_at_start_, same_at_start) : same_at_start;
  right_at_end_ = behind_ ? std::min(right_at_end_, same_at_end) : same_at_end;
  behind_ = true;
  differs_after_start_ = false;
  known_length_ = document_length();
}

// Narrows the difference from the start, then from the end, and then copies what is left of it.
void DocumentText::mend_a_piece() {
  const size_t end = known_length_ - right_at_end_;
  const size_t held_end = units_.length() - right_at_end_;
  const size_t comparable = std::min(end, held_end) - right_at_start_;
  if (comparable != 0 && !differs_after_start_) {
    for (const char16_t unit : read(right_at_start_, kPieceUnits, right_at_start_ + comparable)) {
      differs_after_start_ = unit != units_[right_at_start_];
      if (differs_after_start_) return;
      ++right_at_start_;
    }
    return;
  }
  if (comparable != 0) {
    const size_t paragraph =
        start_of(document_->findBlock(static_cast<int>(end - std::min(comparable, kPieceUnits))));
    const std::u16string_view piece = read(std::max(paragraph, end - comparable), SIZE_MAX, end);
    size_t same = 0;
    while (same < piece.size() && piece[piece.size() - 1 - same] == units_[held_end - 1 - same])
      ++same;
    right_at_end_ += same;
    if (same == piece.size()) return;
  }
  const size_t removed = units_.length() - right_at_end_ - right_at_start_;
  const std::u16string_view inserted =
      read(right_at_start_, kPieceUnits, known_length_ - right_at_end_);
  if (removed != 0 || !inserted.empty()) {
    kept_at_start_ = std::min(kept_at_start_, right_at_start_);
    kept_at_end_ = std::min(kept_at_end_, right_at_end_);
    may_hold_no_break_space_ |= inserted.find(kNoBreakSpace) != std::u16string_view::npos;
    units_.replace(right_at_start_, removed, inserted, known_length_);
    right_at_start_ += inserted.size();
  }
  if (units_.length() != known_length_) return;

  behind_ = false;
  setbacks_ = 0;
  piece_ = std::u16string();
  const std::optional<size_t> old_length = std::exchange(reported_length_, known_length_);
  const size_t start = std::exchange(kept_at_start_, SIZE_MAX);
  const size_t kept = start + std::exchange(kept_at_end_, SIZE_MAX);
  if (old_length && start != SIZE_MAX) edited_({start, *old_length - kept, known_length_ - kept});
}

bool DocumentText::compare(size_t start, std::u16string_view units) {
  for (size_t at = 0; at < units.size(); ++at) {
    if (units[at] == units_[start + at]) continue;
    fall_behind(0, 0);
    units_in_doubt_ = 0;  // Mending will look at it all.
    return false;
  }
  return true;
}

void DocumentText::check_a_piece() {
  if (check_from_ >= known_length_) check_from_ = 0;
  const std::u16string_view piece = read(check_from_, kPieceUnits, known_length_);
  units_in_doubt_ = piece.empty() ? 0 : units_in_doubt_ - std::min(units_in_doubt_, piece.size());
  compare(check_from_, piece);
  check_from_ += piece.size();
}

bool DocumentText::is_sure() {
  notice_silent_changes();
  return !behind_ && units_in_doubt_ == 0;
}

Readiness DocumentText::catch_up() {
  QElapsedTimer timer;
  timer.start();
  // A document that changes faster than it can be read gets longer slices, until one is enough.
  const qint64 slice_ms = kSliceMs << std::min<size_t>(setbacks_, 10);
  while (!is_sure()) {
    if (timer.elapsed() >= slice_ms) {
      if (!is_filled()) return Readiness::kSlow;
      return behind_ ? Readiness::kBehind : Readiness::kUnconfirmed;
    }
    behind_ ? mend_a_piece() : check_a_piece();
  }
  return Readiness::kSure;
}

bool DocumentText::confirm(skf_range range) {
  if (is_sure() || !is_filled()) return true;
  range = find_bar::clipped(range, known_length_);
  const auto start = static_cast<size_t>(range.start);
  return !behind_ && compare(start, read(start, SIZE_MAX, static_cast<size_t>(range.end)));
}

void DocumentText::mend() {
  notice_silent_changes();
  while (behind_) mend_a_piece();
}

skf_text DocumentText::held_text() {
  const skf_text text = exact_text();
  const bool differs = reads_plain_spaces_ && (may_hold_no_break_space_ || !is_filled());
  return differs ? plain_spaces_.over(text) : text;
}

skf_text DocumentText::exact_text() {
  if (is_filled()) return units_.text();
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

skf_text DocumentText::text() {
  while (!is_sure()) catch_up();
  return held_text();
}

}  // namespace skipfind
