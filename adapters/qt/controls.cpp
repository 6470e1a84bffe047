#include "controls.hpp"

#include <QHBoxLayout>
#include <QMenu>
#include <QStyle>
#include <QToolButton>

namespace skipfind {
namespace {

QToolButton* add_button(QHBoxLayout* row) {
  auto* button = new QToolButton;
  button->setAutoRaise(true);
  button->setFocusPolicy(Qt::TabFocus);
  row->addWidget(button);
  return button;
}

QAction* add_command(QHBoxLayout* row, const char* name, QStyle::StandardPixmap icon) {
  QWidget* bar = row->parentWidget();
  auto* action = new QAction(bar->style()->standardIcon(icon), name, bar);
  action->setObjectName(name);
  add_button(row)->setDefaultAction(action);
  return action;
}

QAction* make_toggle(QWidget* bar, const char* label, const char* description) {
  auto* action = new QAction(label, bar);
  action->setObjectName(label);
  action->setToolTip(description);
  action->setCheckable(true);
  return action;
}

}  // namespace

Controls::Controls(QWidget* bar) : needle(new QLineEdit), status(new QLabel) {
  auto* row = new QHBoxLayout(bar);
  row->setContentsMargins(4, 3, 4, 3);
  row->setSpacing(2);
  needle->setPlaceholderText("Find");
  needle->setAccessibleName("Find");
  needle->setMaxLength(INT_MAX);  // The default would cut a long needle short without a word.
  needle->setMinimumWidth(120);
  row->addWidget(needle, 1);
  previous = add_command(row, "Previous match", QStyle::SP_ArrowUp);
  next = add_command(row, "Next match", QStyle::SP_ArrowDown);
  status->setTextFormat(Qt::PlainText);
  status->setIndent(6);
  // It takes its share of the row whatever it says, so that nothing moves as the count grows.
  status->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  status->setMinimumWidth(status->fontMetrics().horizontalAdvance("000 of 0,000, wrapped"));
  row->addWidget(status, 1);

  auto* menu = new QMenu(bar);
  for (const find_bar::Option& option : find_bar::options()) {
    QAction* toggle = make_toggle(bar, option.label != nullptr ? option.label : option.description,
                                  option.description);
    toggle->setChecked(option.initially_on);
    option.label != nullptr ? add_button(row)->setDefaultAction(toggle) : menu->addAction(toggle);
    options.push_back(toggle);
  }
  in_selection = make_toggle(bar, "Selection", "Search in the selection only");
  add_button(row)->setDefaultAction(in_selection);
  QToolButton* more = add_button(row);
  more->setText("More");
  more->setMenu(menu);
  more->setPopupMode(QToolButton::InstantPopup);
  close = add_command(row, "Close", QStyle::SP_TitleBarCloseButton);
}

uint32_t Controls::flags() const {
  uint32_t flags = 0;
  for (size_t index = 0; index < options.size(); ++index) {
    flags |= find_bar::options()[index].flags_if(options[index]->isChecked());
  }
  return flags;
}

void Controls::show(const find_bar::Status& shown) const {
  status->setText(QString::fromStdString(shown.text));
  QPalette palette;
  if (shown.failed) {
    const QColor base = status->palette().color(QPalette::Base);
    palette.setColor(QPalette::Base,
                     base.lightness() > 127 ? QColor(255, 215, 215) : QColor(100, 30, 30));
  }
  needle->setPalette(palette);
}

}  // namespace skipfind
