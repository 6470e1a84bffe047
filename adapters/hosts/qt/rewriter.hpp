// Makes changes to a QTextDocument and loses nothing that the new text carries over from the old:
// formats, images, links and the kinds of its line ends.
//
// Each unit of a change's text is first traced to its source in the document, if a group carried
// it. Those that can stay where they are stay, and only the text between them is rewritten.
// For `(Fig.*)` to `($1)`, that is two insertions.
#pragma once

#include <QTextCursor>

#include "sources.hpp"

namespace skipfind {

class Rewriter {
 public:
  // The cursor is inside an edit block, where moving it lays nothing out.
  explicit Rewriter(QTextCursor& cursor)
      : cursor_(cursor), document_(*cursor.document()), sources_(cursor) {}

  // Call it for every change before the first is made. They are then made from last to first.
  void prepare(skf_range match, std::span<const skf_copy> copies) {
    sources_.keep_those_after(static_cast<int>(match.end), copies);
  }

  // Returns false, having changed nothing, if a rule, or the edge of a cell or a frame, would go.
  bool make(skf_range match, QStringView text, std::span<const skf_copy> copies);

 private:
  // All of a change's are planned first, while the formats that they carry can still be read.
  struct Splice {
    Span old;
    std::vector<std::pair<QString, QTextCharFormat>> runs;
  };

  bool can_stay(int at, int position) const;
  // The span's end if it has none.
  int next_line_end(Span old) const;
  bool breaks_structure(Span old) const;
  void plan_around_what_stays();
  void plan_with_sources(Span old, Span written);
  void plan_plainly(Span old, Span written);
  void plan_deletion(Span old);
  void apply(const Splice& splice);
  QTextCharFormat format_for(Span old, bool is_beside_group);

  QTextCursor& cursor_;
  const QTextDocument& document_;
  Sources sources_;

  // Of the change that is being made.
  Span match_{};
  QStringView text_;
  std::vector<Splice> splices_;
};

}  // namespace skipfind
