// A QTextDocument as an skf_text. Qt gives no access to a document's memory, and copying the text
// out takes far longer than searching it, so this keeps a mirror in a gap buffer and patches it at
// each edit. Offsets are the document's own positions, and every paragraph ends in LF.
#pragma once

#include <skipfind/skipfind.h>

#include <QPointer>
#include <QTextDocument>
#include <functional>
#include <vector>

namespace skipfind {

// What QTextCursor::selectedText() gives, with the document's separators turned into LF.
QString with_plain_line_ends(QString text);

class DocumentText {
 public:
  // `edited` hears of each change to the text, exactly, and of none to formats alone.
  DocumentText(QTextDocument* document, std::function<void(const skf_edit&)> edited);
  DocumentText(const DocumentText&) = delete;
  DocumentText& operator=(const DocumentText&) = delete;
  ~DocumentText();

  QTextDocument* document() const { return document_; }

  // Good until the document next changes.
  skf_text text();

 private:
  size_t length() const { return units_.size() - gap_length_; }
  size_t document_length() const;
  char16_t at(size_t offset) const { return units_[offset < gap_ ? offset : offset + gap_length_]; }

  void follow_change(int position, int removed, int added);
  void refresh(size_t same_at_start, size_t same_at_end);
  void replace(size_t offset, size_t removed, std::u16string_view inserted);

  QPointer<QTextDocument> document_;
  std::function<void(const skf_edit&)> edited_;
  QMetaObject::Connection connection_;
  int revision_ = 0;
  std::vector<char16_t> units_;
  size_t gap_ = 0;
  size_t gap_length_ = 0;
  skf_gap_buffer halves_{};
};

}  // namespace skipfind
