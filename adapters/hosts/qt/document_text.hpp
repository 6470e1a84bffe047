// A QTextDocument as an skf_text. Qt gives no access to a document's memory, and copying the text
// out takes far longer than searching it, so this keeps a mirror in an skf_buffer. Offsets are the
// document's own positions, and every line ends in LF, be it a paragraph or a <br>.
//
// The mirror is filled in slices, and patched at each edit that Qt announces. An edit that is made
// while signals are blocked, or inside another's signal, only raises the document's revision. So
// does a highlighter, which changes nothing. After such a rise the mirror is compared with the
// document, and if they differ it is copied afresh.
#pragma once

#include <QPointer>
#include <QTextDocument>
#include <functional>
#include <skipfind/bar.hpp>
#include <utility>

namespace skipfind {

// Frames and table cells are delimited by two noncharacters.
inline bool is_frame_edge(QChar unit) { return unit == u'\uFDD0' || unit == u'\uFDD1'; }

inline bool is_line_end(QChar unit) {
  return unit == QChar::ParagraphSeparator || unit == QChar::LineSeparator || is_frame_edge(unit);
}

// What QTextCursor::selectedText() gives, with the document's separators turned into LF.
QString with_plain_line_ends(QString text);

class DocumentText {
 public:
  // Its arguments are those of skf_bar_edited.
  using Edited = std::function<void(const std::vector<skf_edit>&, uint32_t flags)>;

  DocumentText(QTextDocument* document, Edited edited);

  QTextDocument* document() const { return document_; }

  // A slice of copying or comparing. Returns whether there is more.
  bool catch_up();
  // All of it, however long that takes.
  void make_sure();
  // Gives the mirror's memory back, until the next of those two.
  void release();
  bool is_filled() const { return held_ == length_; }

  // Whether the text has changed in a way that `edited` could not be told, since take_reload().
  bool was_reloaded() const { return was_reloaded_; }
  bool take_reload();

  // Closes the cursor's edit block, in which just these edits were made, from the text's end toward
  // its start. Qt would announce them as one, with all that lies between them.
  void end_edit_block(QTextCursor& cursor, const std::vector<skf_edit>& edits);

  // If the next change moves the text at `from` to `to`, `moved` is told in the place of `edited`.
  void expect_move(skf_range from, uint64_t to, std::function<void()> moved);

  // The mirror or, until it is filled, the document itself. Good until the document next changes.
  skf_text text();

 private:
  struct Move {
    skf_range from;
    uint64_t to;
    std::function<void()> moved;
  };

  size_t document_length() const;
  // Up to a paragraph's edge, at least `wanted` units from `start` if the range holds them.
  std::u16string_view read(size_t start, size_t wanted, size_t limit);
  std::u16string held(size_t start, size_t length) const;

  uint32_t kind_of_step();
  void follow_change(int position, int removed, int added);
  std::optional<skf_edit> without_changes_of_format(skf_edit edit);
  bool amounts_to(const skf_edit& edit, const Move& move);
  void patch(const skf_edit& edit);
  void notice_silent_changes();
  void copy_afresh();
  void truncate(size_t length);
  bool do_a_piece();

  QPointer<QTextDocument> document_;
  Edited edited_;
  QObject listener_;
  Buffer buffer_{SKF_UTF16};
  std::u16string piece_;
  size_t length_;    // The document's, as far as it has been reported.
  size_t held_ = 0;  // The mirror has this much of its start.
  bool is_wanted_ = false;
  bool was_reloaded_ = false;
  bool skips_signal_ = false;
  std::optional<Move> expected_move_;

  int revision_;
  int undo_steps_;
  bool could_redo_;
  bool has_new_step_ = false;

  // The comparison goes round and round, so that doubts that keep coming starve no part of it.
  size_t units_in_doubt_ = 0;
  size_t check_from_ = 0;
};

}  // namespace skipfind
