#include "controls.hpp"

#include <QMenu>
#include <QStyle>

#include "reminder.hpp"
#include "toggle_fit.hpp"

namespace skipfind {
namespace {

using find_bar::Action;
using find_bar::Words;

constexpr int kSpacing = 2;
constexpr int kLeastFieldWidth = 100;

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
    action->setToolTip(QString::fromStdString(find_bar::tip_of(option)));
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
  find_row_->setSpacing(kSpacing);
  replace_row_button_ = fixed_buttons_.emplace_back(
      add_button(find_row_, make_command(find_bar::kReplaceRowWords,
                                         [this] { on_replace_row(replace_row_->isHidden()); })));
  replace_row_button_->setArrowType(Qt::RightArrow);
  find_row_->addWidget(needle_);
  add_icon(make_command(find_bar::kPreviousWords, Action::kPrevious), QStyle::SP_ArrowUp);
  add_icon(make_command(find_bar::kNextWords, Action::kNext), QStyle::SP_ArrowDown);
  // The offer takes its room from the status, so that nothing else moves when it appears.
  auto* slot = new QWidget;
  slot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  auto* in_slot = new QHBoxLayout(slot);
  in_slot->setContentsMargins({});
  in_slot->setSizeConstraint(QLayout::SetNoConstraint);
  in_slot->addWidget(status_, 1);
  search_anyway_ =
      add_button(in_slot, make_command(find_bar::kSearchAnywayWords, Action::kSearchAnyway));
  search_anyway_->setAutoRaise(false);
  search_anyway_->hide();
  find_row_->addWidget(slot, 1);
  for (size_t option = 0; option <= find_bar::kInSelection; ++option)
    toggles_.push_back(add_toggle(find_row_, option));
  QAction* more = make_command(find_bar::kMenuWords, [] {});
  more->setIconText("More");
  more_ = fixed_buttons_.emplace_back(add_button(find_row_, more));
  more_->setMenu(build_menu());
  more_->setPopupMode(QToolButton::InstantPopup);
  // Wide enough for its count too.
  more_->setFixedWidth(more_->sizeHint().width() + more_->fontMetrics().horizontalAdvance(" (8)"));
  add_icon(make_command(find_bar::kCloseWords, [this] { on_close(); }),
           QStyle::SP_TitleBarCloseButton);
}

void Controls::build_replace_row() {
  rows_->addWidget(replace_row_);
  auto* row = new QHBoxLayout(replace_row_);
  row->setContentsMargins({});
  row->setSpacing(kSpacing);
  row->addSpacing(replace_row_button_->sizeHint().width() + kSpacing);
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
  menu->addAction(make_command({"Replace…", "Show the replace row (Ctrl+H)"},
                               [this] { on_replace_row(true); }));
  menu->addAction(
      make_command({"Mark all matches", "Mark all matches (Alt+Enter)"}, Action::kMarkAll));
  menu->addAction(make_command({"Clear marks", "Clear marks"}, [this] { on_clear_marks(); }));
  QMenu* reminder = menu->addMenu(find_bar::kReminderTitle);
  for (const auto& [syntax, meaning] : find_bar::kReminder) {
    syntax == nullptr ? reminder->addSeparator()
                      : reminder->addAction(QString(syntax) + '\t' + meaning);
  }
  return menu;
}

void Controls::show_choices(const find_bar::Choices& choices) {
  showing_choices_ = true;
  for (size_t option = 0; option < options_.size(); ++option) {
    options_[option]->setChecked(choices.is_on(option));
    options_[option]->setEnabled(choices.applies(option));
  }
  showing_choices_ = false;
  choices_ = choices;
  fit_to_width();
}

void Controls::show_replace_row(bool shown) const {
  replace_row_->setVisible(shown);
  replace_row_button_->setArrowType(shown ? Qt::DownArrow : Qt::RightArrow);
}

void Controls::show_status(const find_bar::Status& status) {
  for (const auto which : {find_bar::Field::kNeedle, find_bar::Field::kReplacement}) {
    field(which)->set_failed(status.is_at_fault(which));
  }
  search_anyway_->setVisible(status.offers_search_anyway());
  status_->set_status(QString::fromStdString(status.text));
}

// It depends on the width and the options alone, so that no status moves a button.
void Controls::fit_to_width() {
  int room = bar_->width() - rows_->contentsMargins().left() - rows_->contentsMargins().right() -
             kLeastFieldWidth - kSpacing;
  for (const QToolButton* button : fixed_buttons_)
    room -= std::max(button->sizeHint().width(), button->minimumWidth()) + kSpacing;
  std::array<int, find_bar::kRowToggles> widths{};
  for (size_t option = 0; option < widths.size(); ++option)
    widths[option] = toggles_[option]->sizeHint().width() + kSpacing;
  const int status_width = status_->fontMetrics().horizontalAdvance("00,000 of 00,000");
  const find_bar::ToggleFit fit =
      find_bar::fit_toggles(choices_, widths, room, status_width + kLeastFieldWidth / 2);
  for (size_t option = 0; option < widths.size(); ++option) {
    toggles_[option]->setVisible(fit.is_shown[option]);
    room -= fit.is_shown[option] ? widths[option] : 0;
  }
  more_->defaultAction()->setIconText(fit.in_menu == 0 ? "More"
                                                       : QString("More (%1)").arg(fit.in_menu));
  more_->defaultAction()->setToolTip(QString::fromStdString(fit.menu_tip));
  // The fields and the status share what is left.
  const int growth = std::max(room - status_width, 0) * 2 / 3;
  for (Field* each : {needle_, replacement_}) each->setFixedWidth(kLeastFieldWidth + growth);
}

}  // namespace skipfind
