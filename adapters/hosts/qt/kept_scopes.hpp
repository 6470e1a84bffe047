// The scopes of the documents that a bar is not searching just now. Qt moves a cursor with every
// edit, so each is kept as one.
#pragma once

#include <QPointer>
#include <QTextDocument>

#include "ranges.hpp"
#include "text_widget.hpp"

namespace skipfind {

class KeptScopes {
 public:
  // A scope is as in skf_bar_state.
  void keep(QTextDocument* document, const find_bar::Ranges& scope) {
    std::erase_if(kept_, [](const Kept& kept) { return kept.document.isNull(); });
    if (document == nullptr) return;
    for (const skf_range& range : scope) {
      kept_.push_back({document, cursor_over(document, {range.start, range.start}),
                       cursor_over(document, {range.end, range.end})});
      // Text that is inserted at either edge stays outside.
      kept_.back().end.setKeepPositionOnInsert(true);
    }
  }

  find_bar::Ranges take(const QTextDocument* document) {
    find_bar::Ranges scope;
    for (const Kept& kept : kept_) {
      if (kept.document != document) continue;
      const uint64_t start =
          std::max(range_of(kept.start).start, scope.empty() ? 0 : scope.back().end);
      scope.push_back({start, std::max(start, range_of(kept.end).end)});
    }
    std::erase_if(kept_, [&](const Kept& kept) { return kept.document == document; });
    return scope;
  }

 private:
  // A cursor for each end, since one selection would be widened to whole cells in a table.
  struct Kept {
    QPointer<QTextDocument> document;
    QTextCursor start, end;
  };

  std::vector<Kept> kept_;
};

}  // namespace skipfind
