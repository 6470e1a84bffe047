// QPlainTextEdit and QTextEdit have the same calls and no common base. This gives them one face,
// which stays safe to use after the widget is gone.
#pragma once

#include <QPlainTextEdit>
#include <QPointer>
#include <QTextEdit>
#include <span>
#include <vector>

#include "session.hpp"

namespace skipfind {

class TextWidget {
 public:
  explicit TextWidget(QAbstractScrollArea* widget) : widget_(widget) {}

  // Null once the widget is being destroyed.
  QAbstractScrollArea* get() const;
  QTextDocument* document() const;
  QTextCursor cursor() const;

  std::vector<skf_range> views() const;
  void select(skf_range range) const;
  // Keeps the application's own extra selections.
  void highlight(std::span<const skf_range> matches) const;
  bool has_highlights() const;

 private:
  template <class Result, class Call>
  Result visit(Call call) const;

  QPointer<QAbstractScrollArea> widget_;
};

}  // namespace skipfind
