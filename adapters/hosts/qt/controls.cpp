#include "controls.hpp"

#include <QMenu>
#include <QStyle>

namespace skipfind {
namespace {

using find_bar::Action;
using find_bar::Words;

constexpr int kSpacing = 2;
constexpr int kStatusIndent = 6;

QToolButton* add_button(QBoxLayout* row, QAction* action) {
  auto* button = new QToolButton;
  button->setAutoRaise(true);
  button->setFocusPolicy(Qt::TabFocus);
  button->setDefaultAction(action);
  button->setAccessibleName(action->text());
  row->addWidget(button);
  return button;
}

}  // namespace

Controls::Controls(QWidget* bar) : bar_(bar), rows_(new QVBoxLayout(bar)) {
  rows_->setContentsMargins(4, 3, 4, 3);
  rows_->setSpacing(kSpacing);
  make_options();
  build_find_row();
  build_replace_row();
  QWidget::setTabOrder(needle_, replacement_);
  // The toggles and the needle give way in a narrow window, so they must not hold it open.
  bar->setMinimumWidth(300);
  fit_to_width();
}

void Controls::make_options() {
  for (const find_bar::Option& option : find_bar::options()) {
    auto* action = new QAction(option.description, bar_);
    action->setObjectName(option.label != nullptr ? option.label : option.description);
    action->setIconText(action->objectName());
    action->setToolTip(QString::fromStdString(option.tip()));
    action->setCheckable(true);
    QObject::connect(action, &QAction::toggled, bar_, [this, index = options_.size()](bool on) {
      if (!showing_choices_) on_choice(index, on);
    });
    options_.push_back(action);
  }
}

QAction* Controls::make_command(Words words, std::function<void()> handler) {
  auto* action = new QAction(words.name, bar_);
  action->setObjectName(words.name);
  action->setToolTip(words.tip);
  QObject::connect(action, &QAction::triggered, bar_, std::move(handler));
  return action;
}

QAction* Controls::make_command(Words words, Action action) {
  return make_command(words, [this, action] { on_action(action); });
}

QToolButton* Controls::add_toggle(QBoxLayout* row, size_t option) const {
  return add_button(row, options_[option]);
}

void Controls::build_find_row() {
  const auto add_icon = [&](QAction* action, QStyle::StandardPixmap icon) {
    action->setIcon(bar_->style()->standardIcon(icon));
    fixed_buttons_.push_back(add_button(find_row_, action));
  };
  rows_->addLayout(find_row_);
  find_row_->addWidget(needle_);
  add_icon(make_command(find_bar::kPreviousWords, Action::kPrevious), QStyle::SP_ArrowUp);
  add_icon(make_command(find_bar::kNextWords, Action::kNext), QStyle::SP_ArrowDown);
  status_->setTextFormat(Qt::PlainText);
  status_->setIndent(kStatusIndent);
  status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);  // Its text moves nothing.
  find_row_->addLayout(status_slot_, 1);
  status_slot_->addStretch();
  status_slot_->insertWidget(0, status_, 1);
  for (size_t option = 0; option <= find_bar::kInSelection; ++option)
    toggles_.push_back(add_toggle(find_row_, option));
  QAction* more = make_command(find_bar::kMenuWords, [] {});
  more->setIconText("More");
  QToolButton* button = fixed_buttons_.emplace_back(add_button(find_row_, more));
  button->setMenu(build_menu());
  button->setPopupMode(QToolButton::InstantPopup);
  add_icon(make_command(find_bar::kCloseWords, [this] { on_close(); }),
           QStyle::SP_TitleBarCloseButton);
}

void Controls::build_replace_row() {
  rows_->addWidget(replace_row_);
  auto* row = new QHBoxLayout(replace_row_);
  row->setContentsMargins({});
  row->setSpacing(kSpacing);
  row->addWidget(replacement_);
  add_button(row, make_command(find_bar::kReplaceWords, Action::kReplace));
  QAction* all = make_command(find_bar::kReplaceAllWords, Action::kReplaceAll);
  all->setIconText("All");
  add_button(row, all);
  add_toggle(row, find_bar::kKeepCase);
  row->addStretch(1);
  replace_row_->hide();
}

QMenu* Controls::build_menu() {
  auto* menu = new QMenu(bar_);
  QMenu* filling = menu;
  const char* group = nullptr;
  for (size_t option = 0; option < options_.size(); ++option) {
    if (find_bar::options()[option].group != group) {
      if (group == nullptr) menu->addSeparator();
      group = find_bar::options()[option].group;
      filling = menu->addMenu(group);
    }
    filling->addAction(options_[option]);
  }
  menu->addSeparator();
  menu->addAction(
      make_command({"Replace…", "Show the replace row (Ctrl+H)"}, [this] { on_replace_row(); }));
  menu->addAction(
      make_command({"Mark all matches", "Mark all matches (Alt+Enter)"}, Action::kMarkAll));
  menu->addAction(make_command({"Clear marks", "Clear marks"}, [this] { on_clear_marks(); }));
  return menu;
}

void Controls::show_choices(const find_bar::Choices& choices) {
  showing_choices_ = true;
  for (size_t option = 0; option < options_.size(); ++option) {
    options_[option]->setChecked(choices.is_on(option));
    options_[option]->setEnabled(choices.applies(option));
  }
  showing_choices_ = false;
}

void Controls::show_status(const find_bar::Status& status) {
  for (const auto which : {find_bar::Field::kNeedle, find_bar::Field::kReplacement}) {
    field(which)->set_failed(status.failed && status.at_fault == which);
  }
  const QString text = QString::fromStdString(status.text);
  if (text == status_->text()) return;
  status_->setText(text);
  fit_to_width();
}

// Toggles that do not fit are left to the menu, and a status that does not gets a row of its own.
void Controls::fit_to_width() {
  const QFontMetrics font = status_->fontMetrics();
  const int inside =
      bar_->width() - rows_->contentsMargins().left() - rows_->contentsMargins().right();
  const int field_width = std::min(inside * 3 / 10, 50 * font.averageCharWidth());
  for (Field* each : {needle_, replacement_}) each->setFixedWidth(field_width);
  int room = inside - field_width - kSpacing - kStatusIndent;
  for (const QToolButton* button : fixed_buttons_) room -= button->sizeHint().width() + kSpacing;
  bool fits = true;
  for (QToolButton* toggle : toggles_) {
    const int width = toggle->sizeHint().width() + kSpacing;
    fits = fits && room - width >= font.horizontalAdvance("0,000 of 0,000");
    toggle->setVisible(fits);
    room -= fits ? width : 0;
  }
  const bool below = font.horizontalAdvance(status_->text()) >= room;
  if (below != status_->wordWrap()) {
    status_->setWordWrap(below);
    (below ? static_cast<QBoxLayout*>(status_slot_) : rows_)->removeWidget(status_);
    below ? rows_->addWidget(status_) : status_slot_->insertWidget(0, status_, 1);
  }
  status_->setFixedHeight(
      below ? font.boundingRect(0, 0, inside - kStatusIndent, 0, Qt::TextWordWrap, status_->text())
                  .height()
            : font.height());
}

}  // namespace skipfind
