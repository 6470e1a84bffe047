#include "document_text.hpp"

#include <QTextCursor>
#include <algorithm>

namespace skipfind {

QString with_plain_line_ends(QString text) {
  // Frames and table cells are delimited by two noncharacters.
  const auto is_separator = [](QChar unit) {
    return unit == QChar::ParagraphSeparator || unit == u'\uFDD0' || unit == u'\uFDD1';
  };
  std::replace_if(text.begin(), text.end(), is_separator, u'\n');
  return text;
}

DocumentText::DocumentText(QTextDocument* document, std::function<void(const skf_edit&)> edited)
    : document_(document) {
  document->documentLayout();  // A document without a layout does not signal its changes.
  refresh(0, 0);
  edited_ = std::move(edited);
  connection_ = QObject::connect(
      document, &QTextDocument::contentsChange,
      [this](int position, int removed, int added) { follow_change(position, removed, added); });
}

DocumentText::~DocumentText() { QObject::disconnect(connection_); }

size_t DocumentText::document_length() const {
  // Qt counts a separator after the last paragraph, which no cursor can select.
  return document_ ? static_cast<size_t>(std::max(document_->characterCount() - 1, 0)) : 0;
}

skf_text DocumentText::text() {
  // An edit made inside another's signal, or while signals are blocked, is never announced.
  if (length() != document_length() || (document_ && document_->revision() != revision_))
    refresh(0, 0);
  halves_ = {{units_.data(), gap_}, {units_.data() + gap_ + gap_length_, length() - gap_}};
  skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
  skf_gap_text(&halves_, SKF_UTF16, &text);
  return text;
}

// The signal gives a range that covers the change, at times with that last separator in it, and
// covers changes of format too. So only what lies outside the range is taken on trust.
void DocumentText::follow_change(int position, int removed, int added) {
  const auto after = [&](size_t total, int changed) {
    return total - std::min(total, static_cast<size_t>(position) + static_cast<size_t>(changed));
  };
  const size_t same_at_end = after(length(), removed);
  const size_t shorter = std::min(length(), document_length());
  if (same_at_end != after(document_length(), added)) return refresh(0, 0);
  refresh(std::min(static_cast<size_t>(position), shorter - same_at_end), same_at_end);
}

void DocumentText::refresh(size_t same_at_start, size_t same_at_end) {
  QString fetched;
  if (document_ && same_at_start + same_at_end == 0) {
    fetched = document_->toRawText();
  } else if (document_) {
    QTextCursor cursor(document_);
    cursor.setPosition(static_cast<int>(same_at_start));
    cursor.setPosition(static_cast<int>(document_length() - same_at_end), QTextCursor::KeepAnchor);
    fetched = cursor.selectedText();
    // A cursor widens a selection that cuts through a table.
    if (cursor.hasComplexSelection() ||
        same_at_start + static_cast<size_t>(fetched.size()) + same_at_end != document_length()) {
      return refresh(0, 0);
    }
  }
  revision_ = document_ ? document_->revision() : 0;
  fetched = with_plain_line_ends(std::move(fetched));

  std::u16string_view inserted(QStringView(fetched).utf16(), static_cast<size_t>(fetched.size()));
  size_t start = same_at_start;
  size_t end = length() - same_at_end;
  for (; start < end && !inserted.empty() && at(start) == inserted.front(); ++start)
    inserted.remove_prefix(1);
  for (; start < end && !inserted.empty() && at(end - 1) == inserted.back(); --end)
    inserted.remove_suffix(1);
  if (start == end && inserted.empty()) return;
  replace(start, end - start, inserted);
  if (edited_) edited_({start, end - start, inserted.size()});
}

void DocumentText::replace(size_t offset, size_t removed, std::u16string_view inserted) {
  char16_t* units = units_.data();
  if (offset < gap_) {
    std::copy_backward(units + offset, units + gap_, units + gap_ + gap_length_);
  } else {
    std::copy(units + gap_ + gap_length_, units + offset + gap_length_, units + gap_);
  }
  gap_ = offset;
  gap_length_ += removed;
  if (gap_length_ < inserted.size()) {
    // Room in proportion to the text keeps growth cheap, and the waste small.
    const size_t more = inserted.size() + (length() + inserted.size()) / 64 + 256;
    units_.reserve(units_.size() + more);
    units_.insert(units_.begin() + static_cast<ptrdiff_t>(gap_), more, u'\0');
    gap_length_ += more;
  }
  std::ranges::copy(inserted, units_.data() + gap_);
  gap_ += inserted.size();
  gap_length_ -= inserted.size();
}

}  // namespace skipfind
