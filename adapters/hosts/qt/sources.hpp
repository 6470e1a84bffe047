// Which unit of the document each unit of a change's new text comes from, and what stood there.
#pragma once

#include <QTextCursor>
#include <map>

#include "differences.hpp"
#include "editor.hpp"

namespace skipfind {

// Whether a unit of new text is how the search read this one of the document.
bool is_read_as(QChar old, QChar unit);
// It moves the cursor.
QTextCharFormat format_at(QTextCursor& cursor, int position);

class Sources {
 public:
  static constexpr int kTyped = -1;

  explicit Sources(QTextCursor& cursor) : cursor_(cursor), document_(*cursor.document()) {}

  // A group in a look-ahead carries text that a later match's change may overwrite or move.
  void keep_those_after(int match_end, std::span<const skf_copy> copies);
  void trace(Span match, QStringView text, std::span<const skf_copy> copies);

  // Of the change that was traced last. The first three need it to have copies.
  int of(int at) const { return positions_[at]; }
  // Whose format it has if it is written anew. That may be known for typed text too.
  int lender_of(int at) const { return lenders_[at]; }
  bool is_typed(Span written) const;
  bool carries(int position) const { return std::ranges::binary_search(sorted_, position); }

  // Of the match or a source, as they were before any change.
  QChar old_unit(int position) const;
  QTextCharFormat old_format(int position);
  // Each line end is LF.
  QString old_text(Span old) const;

 private:
  struct Kept {
    QChar unit;
    QTextCharFormat format;
  };

  void trace_groups(std::span<const skf_copy> copies);
  int start_of(skf_range group, int first, int typed_start) const;
  std::optional<int> trace_group(skf_range group, int from, bool record);
  void trace_retyped();

  QTextCursor& cursor_;
  const QTextDocument& document_;
  std::map<int, Kept> kept_;

  Span match_{};
  QStringView text_;
  std::vector<int> positions_;  // For each unit of text_.
  std::vector<int> lenders_;
  std::vector<int> sorted_;  // The positions, to be looked up.
};

}  // namespace skipfind
