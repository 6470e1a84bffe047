// The widgets of the bar, with no behaviour of their own.
#pragma once

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <vector>

#include "session.hpp"

namespace skipfind {

struct Controls {
  // The widgets belong to `bar`.
  explicit Controls(QWidget* bar);

  uint32_t flags() const;
  void show(const find_bar::Status& shown) const;

  QLineEdit* needle;
  QLabel* status;
  QAction* previous;
  QAction* next;
  QAction* in_selection;
  QAction* close;
  std::vector<QAction*> options;  // One for each of find_bar::options().
};

}  // namespace skipfind
