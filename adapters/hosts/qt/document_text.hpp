// A QTextDocument as an skf_text. Qt gives no access to a document's memory, and copying the text
// out takes far longer than searching it, so this keeps a mirror in a gap buffer. Offsets are the
// document's own positions, and every line ends in LF, be it a paragraph or a <br>.
//
// The mirror is filled in slices, and patched at each edit that Qt announces. One made while
// signals are blocked, or inside another's signal, only raises the document's revision, as do
// things that are no edit at all. So a rise that no signal accounts for leaves the mirror in use
// but in doubt, until it has been compared with the document, in slices again.
#pragma once

#include <QPointer>
#include <QTextDocument>
#include <functional>
#include <utility>

#include <skipfind/skipfind.hpp>

#include "editor.hpp"
#include "gap_buffer.hpp"
#include "plain_spaces.hpp"

namespace skipfind {

// Frames and table cells are delimited by two noncharacters.
inline bool is_line_end(QChar unit) {
  return unit == QChar::ParagraphSeparator || unit == QChar::LineSeparator || unit == u'\uFDD0' ||
         unit == u'\uFDD1';
}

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

  // As in find_bar::Editor.
  find_bar::Readiness catch_up();
  bool is_behind() const { return behind_ && is_filled(); }
  bool confirm(skf_range range);

  // Whether a no-break space is to be read as a space. Returns whether that is a change.
  bool read_plain_spaces(bool plain) { return std::exchange(reads_plain_spaces_, plain) != plain; }

  // Makes up for all that is known to have changed, however long that takes.
  void mend();
  // The mirror as it stands or, until it is first filled, the document itself. Good until the
  // document next changes.
  skf_text held_text();
  // The same, once it is sure, however long that takes.
  skf_text text();

 private:
  skf_text exact_text();
  size_t document_length() const;
  // Up to a paragraph's edge, at least `wanted` units from `start` if the range holds them.
  std::u16string_view read(size_t start, size_t wanted, size_t limit);

  bool is_filled() const { return reported_length_.has_value(); }
  bool is_sure();
  void notice_silent_changes();
  void follow_change(int position, int removed, int added);
  void fall_behind(size_t same_at_start, size_t same_at_end);
  void mend_a_piece();
  void check_a_piece();
  bool compare(size_t start, std::u16string_view units);

  QPointer<QTextDocument> document_;
  std::function<void(const skf_edit&)> edited_;
  QMetaObject::Connection connection_;
  GapBuffer units_;
  std::u16string piece_;
  int revision_;
  size_t known_length_;  // The document's, when we last looked.

  PlainSpaces plain_spaces_;
  bool reads_plain_spaces_ = false;
  bool may_hold_no_break_space_ = false;

  // While behind, only so many units at each end are known to be right.
  bool behind_ = true;
  size_t right_at_start_ = 0;
  size_t right_at_end_ = 0;
  bool differs_after_start_ = false;
  size_t setbacks_ = 0;

  // What the last edit that was reported left, and how much of each end of that still stands.
  std::optional<size_t> reported_length_;
  size_t kept_at_start_ = SIZE_MAX;
  size_t kept_at_end_ = SIZE_MAX;

  // The comparison goes round and round, so that doubts that keep coming starve no part of it.
  size_t units_in_doubt_ = 0;
  size_t check_from_ = 0;
};

}  // namespace skipfind
