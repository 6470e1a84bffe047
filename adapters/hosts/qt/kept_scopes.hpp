// The scopes of the documents that a bar is not searching just now. Qt moves a cursor with every
// edit, so each is kept as one.
#pragma once

#include <QPointer>
#include <QTextDocument>

#include "scope.hpp"
#include "text_widget.hpp"

namespace skipfind {

class KeptScopes {
 public:
  void keep(QTextDocument* document, const find_bar::Scope& scope) {
    std::erase_if(kept_, [](const Kept& kept) { return kept.document.isNull(); });
    if (document == nullptr || !scope.is_set()) return;
    // A Qt editor has one selection, and so a scope has one range.
    const skf_range range = scope.ranges().empty() ? skf_range{} : scope.ranges().front();
    kept_.push_back({document, cursor_over(document, {range.start, range.start}),
                     cursor_over(document, {range.end, range.end})});
  }

  find_bar::Scope take(const QTextDocument* document) {
    const auto kept =
        std::ranges::find_if(kept_, [&](const Kept& one) { return one.document == document; });
    if (kept == kept_.end()) return {};
    const skf_range range = {range_of(kept->start).start, range_of(kept->end).end};
    kept_.erase(kept);
    find_bar::Scope scope(find_bar::Ranges{range});
    if (range.start >= range.end) scope.lose();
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
