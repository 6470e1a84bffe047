// Makes changes to a QTextDocument and loses nothing that the new text carries over from the old:
// formats, images, links, line breaks and no-break spaces.
//
// Each unit of a change's text is first traced to its source in the document, if a group carried
// it. Those that can stay where they are stay, and only the stretches between them are rewritten.
// For `(Fig.*)` to `($1)`, that is two insertions.
#pragma once

#include <QTextCursor>

#include "editor.hpp"

namespace skipfind {

class Rewriter {
 public:
  // The cursor is inside an edit block, where moving it lays nothing out.
  explicit Rewriter(QTextCursor& cursor) : cursor_(cursor), document_(*cursor.document()) {}

  void make(const skf_bar_change& change);

 private:
  static constexpr int kNoSource = -1;

  struct Stretch {
    int start, end;
    bool empty() const { return start == end; }
  };

  void trace_sources(const skf_bar_change& change);
  std::optional<int> trace(skf_range group, int from, bool record);
  bool can_stay(int at, int position) const;
  void rewrite(Stretch old, Stretch written);
  void rewrite_with_sources(Stretch old, Stretch written);
  QTextCharFormat format_at(int position);
  QTextCharFormat format_for(Stretch old, bool is_beside_group);

  QTextCursor& cursor_;
  const QTextDocument& document_;

  // Of the change that is being made.
  Stretch match_{};
  QStringView text_;
  std::vector<int> sources_;  // A position in the document for each unit of text_.
  std::vector<std::pair<QChar, QTextCharFormat>> moved_;  // For each unit that cannot stay.
  std::vector<bool> stays_;
};

}  // namespace skipfind
