#include "controls.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QStyle>

#include "conversions.hpp"
#include "toggle_fit.hpp"

namespace skipfind {
namespace {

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

// In a menu or on a button, a single & would mark a key.
QString as_label(const char* words) { return QString(words).replace('&', "&&"); }

template <class Described>
QString tip_of(Described described) {
#ifdef Q_OS_MACOS
  described.keys = described.mac_keys;
#endif
  return QString::fromStdString(find_bar::tip_of(described));
}

}  // namespace

Controls::Controls(QWidget* owner, TextWidget editor, find_bar::Bar& bar)
    : owner_(owner), editor_(std::move(editor)), bar_(bar), rows_(new QVBoxLayout(owner)) {
  rows_->setContentsMargins(4, 3, 4, 3);
  rows_->setSpacing(kSpacing);
  make_options();
  build_find_row();
  build_replace_row();
  rows_->addWidget(list_);
  list_->hide();
  QWidget::setTabOrder(needle_, replacement_);
  QWidget::setTabOrder(replacement_, list_);
  for (const uint32_t place : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT}) {
    field(place)->on_typed = [this, place] {
      const std::u16string value = field(place)->value();
      bar_.typed(place, {value.data(), value.size()});
    };
  }
  // The toggles and the needle give way in a narrow window, so they must not hold it open.
  owner->setMinimumWidth(300);
  bar.set_form(*this);
}

// The widgets outlive the bar, and an input method may commit text as a field loses the focus.
Controls::~Controls() {
  needle_->on_typed = replacement_->on_typed = nullptr;
  delete list_;
}

void Controls::make_options() {
  for (const skf_bar_option* option : find_bar::options()) {
    auto* action = actions_[option->number] = new QAction(as_label(option->description), owner_);
    action->setObjectName(option->label != nullptr ? option->label : option->description);
    action->setIconText(action->objectName());
    action->setToolTip(tip_of(*option));
    action->setCheckable(true);
    action->setVisible(option->number != SKF_BAR_ALL_DOCUMENTS);  // An editor shows only one.
    QObject::connect(action, &QAction::toggled, &listener_, [this, option](bool on) {
      if (!showing_choices_) bar_.choose(option->number, on);
    });
  }
}

QAction* Controls::action_for(uint32_t control) {
  QAction*& action = actions_[control];
  if (action != nullptr) return action;
  const skf_bar_control& words = find_bar::control(control);
  action = new QAction(as_label(words.label), owner_);
  action->setObjectName(words.label);
  action->setIconText(action->text());
  action->setToolTip(tip_of(words));
  if (control != SKF_BAR_MENU) {
    QObject::connect(action, &QAction::triggered, &listener_,
                     [this, control] { bar_.press(control); });
  }
  return action;
}

void Controls::build_find_row() {
  const auto add_fixed = [&](uint32_t control) {
    return fixed_buttons_.emplace_back(add_button(find_row_, action_for(control)));
  };
  const auto add_icon = [&](uint32_t control, QStyle::StandardPixmap icon) {
    add_fixed(control)->defaultAction()->setIcon(owner_->style()->standardIcon(icon));
  };
  rows_->addLayout(find_row_);
  find_row_->setSpacing(kSpacing);
  replace_row_button_ = add_fixed(SKF_BAR_TOGGLE_REPLACE_ROW);
  replace_row_button_->setArrowType(Qt::RightArrow);
  find_row_->addWidget(needle_);
  add_icon(SKF_BAR_PREVIOUS, QStyle::SP_ArrowUp);
  add_icon(SKF_BAR_NEXT, QStyle::SP_ArrowDown);
  find_row_->addWidget(status_, 1);
  for (uint32_t option = 0; option < find_bar::kRowToggles; ++option)
    toggles_.push_back(add_button(find_row_, actions_[option]));
  action_for(SKF_BAR_MENU)->setIconText("More");
  more_ = add_fixed(SKF_BAR_MENU);
  more_->setMenu(build_menu());
  more_->setPopupMode(QToolButton::InstantPopup);
  // Wide enough for its count too.
  more_->setFixedWidth(more_->sizeHint().width() + more_->fontMetrics().horizontalAdvance(" (8)"));
  add_icon(SKF_BAR_CLOSE, QStyle::SP_TitleBarCloseButton);
}

void Controls::build_replace_row() {
  rows_->addWidget(replace_row_);
  auto* row = new QHBoxLayout(replace_row_);
  row->setContentsMargins({});
  row->setSpacing(kSpacing);
  row->addSpacing(replace_row_button_->sizeHint().width() + kSpacing);
  row->addWidget(replacement_);
  add_button(row, action_for(SKF_BAR_REPLACE));
  action_for(SKF_BAR_REPLACE_ALL)->setIconText("All");
  add_button(row, action_for(SKF_BAR_REPLACE_ALL));
  add_button(row, actions_[SKF_BAR_KEEP_CASE]);
  preview_->setObjectName("skipfind-preview");
  preview_->setTextFormat(Qt::PlainText);
  preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  row->addWidget(preview_, 1);
  replace_row_->hide();
}

QMenu* Controls::build_menu() {
  auto* menu = new QMenu(owner_);
  QMenu* filling = menu;
  QString group;
  for (const skf_bar_option* option : find_bar::options()) {
    if (option->group != group) {
      if (group.isEmpty()) menu->addSeparator();
      group = option->group;
      filling = group.isEmpty() ? menu : menu->addMenu(as_label(option->group));
    }
    filling->addAction(actions_[option->number]);
  }
  menu->addSeparator();
  for (const uint32_t control : {SKF_BAR_TOGGLE_REPLACE_ROW, SKF_BAR_TOGGLE_LIST,
                                 SKF_BAR_COPY_MATCHES, SKF_BAR_COPY_LINES, SKF_BAR_MARK_ALL})
    menu->addAction(action_for(control));
  menu->addAction("Clear marks", &listener_, [this] { on_clear_marks(); })
      ->setObjectName("Clear marks");
  reminder_ = menu->addMenu(find_bar::control(SKF_BAR_REMINDER).label);
  QObject::connect(reminder_, &QMenu::aboutToShow, &listener_, [this] { fill_reminder(); });
  return menu;
}

void Controls::fill_reminder() {
  reminder_->clear();
  uint32_t is_for_replacement = 0;
  for (size_t index = 0; const auto* line = skf_bar_reminder_at(choices_.query_flags, index);
       ++index) {
    if (std::exchange(is_for_replacement, line->is_for_replacement) != line->is_for_replacement)
      reminder_->addSeparator();
    reminder_->addAction(as_label(line->syntax) + '\t' + line->meaning);
  }
}

void Controls::set_text(uint32_t place, skf_span text) { field(place)->set_value(to_qt(text)); }

void Controls::show_choices(const find_bar::Choices& choices) {
  const find_bar::Raised showing(showing_choices_);
  for (const skf_bar_option* option : find_bar::options()) {
    actions_[option->number]->setChecked(choices.is_on(option->number));
    actions_[option->number]->setEnabled(choices.applies(option->number));
  }
  for (const uint32_t place : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT})
    field(place)->set_regex(choices.is_regex());
  choices_ = choices;
  fit_to_width();
}

void Controls::show_status(const find_bar::Status& status) {
  for (const uint32_t place : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT})
    field(place)->set_failed(status.is_at_fault(place));
  QAction* offer = status.has(SKF_BAR_OFFERS_SEARCH_ANYWAY) ? action_for(SKF_BAR_SEARCH_ANYWAY)
                   : status.has(SKF_BAR_OFFERS_NEAR_MISS)   ? action_for(SKF_BAR_ACCEPT_NEAR_MISS)
                                                            : nullptr;
  status_->set_status(QString::fromStdString(status.text), offer);
  // The mark keeps the arrow before Arabic text too.
  preview_->setText(status.has(SKF_BAR_HAS_PREVIEW) ? "\u200E → " + to_qt(status.preview)
                                                    : QString());
}

void Controls::show_panels(uint32_t flags) {
  const bool is_replacing = (flags & SKF_BAR_REPLACE_ROW) != 0;
  replace_row_->setVisible(is_replacing);
  replace_row_button_->setArrowType(is_replacing ? Qt::DownArrow : Qt::RightArrow);
  fit_to_height();
  list_->setVisible((flags & SKF_BAR_LIST_PANEL) != 0);
  owner_->setVisible((flags & SKF_BAR_IS_OPEN) != 0);
  // The editor gives up its room now, and not after a match has been scrolled to.
  for (QWidget* around = owner_; around != nullptr; around = around->parentWidget()) {
    if (around->layout() != nullptr) around->layout()->activate();
  }
}

void Controls::focus(uint32_t place) {
  if (place == SKF_BAR_NEEDLE || place == SKF_BAR_REPLACEMENT) {
    field(place)->selectAll();
    field(place)->setFocus(Qt::ShortcutFocusReason);
  } else if (QWidget* widget = place == SKF_BAR_LIST ? list() : editor_.get()) {
    widget->setFocus();
  }
}

void Controls::copy(skf_span text) { QGuiApplication::clipboard()->setText(to_qt(text)); }

void Controls::fit_to_height() {
  if (const QWidget* editor = editor_.get()) list_->fit_into(editor->window()->height());
}

// It depends on the width and the options alone, so that no status moves a button.
void Controls::fit_to_width() {
  int room = owner_->width() - rows_->contentsMargins().left() - rows_->contentsMargins().right() -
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
