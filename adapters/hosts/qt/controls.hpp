// The widgets of the bar.
#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>
#include <map>

#include "field.hpp"
#include "match_list.hpp"
#include "status_label.hpp"
#include "text_widget.hpp"

namespace skipfind {

class Controls final : public find_bar::Form {
 public:
  // The widgets belong to `owner`.
  Controls(QWidget* owner, TextWidget editor, find_bar::Bar& bar);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  ~Controls();

  void set_text(uint32_t place, skf_span text) override;
  void show_choices(const find_bar::Choices& choices) override;
  void show_status(const find_bar::Status& status) override;
  void show_panels(uint32_t flags) override;
  void show_rows(find_bar::Rows rows) override { list_->show_rows(std::move(rows)); }
  void focus(uint32_t place) override;
  void copy(skf_span text) override;
  void warn(const char* message) override { qWarning("skipfind: %s", message); }

  Field* field(uint32_t place) const { return place == SKF_BAR_NEEDLE ? needle_ : replacement_; }
  QWidget* list() const { return list_; }
  // Call when the bar's width changes, and the next when the editor's height does.
  void fit_to_width();
  void fit_to_height();

  std::function<void()> on_clear_marks;

 private:
  void make_options();
  void build_find_row();
  void build_replace_row();
  QMenu* build_menu();
  void fill_reminder();
  QAction* action_for(uint32_t control);

  QWidget* owner_;
  TextWidget editor_;
  find_bar::Bar& bar_;
  QObject listener_;
  QVBoxLayout* rows_;
  QHBoxLayout* find_row_ = new QHBoxLayout;
  QWidget* replace_row_ = new QWidget;
  Field* needle_ = new Field(find_bar::control(SKF_BAR_NEEDLE_FIELD).label);
  Field* replacement_ = new Field(find_bar::control(SKF_BAR_REPLACEMENT_FIELD).label);
  StatusLabel* status_ = new StatusLabel(owner_);
  QLabel* preview_ = new QLabel;
  MatchList* list_ = new MatchList(bar_);
  QToolButton* replace_row_button_ = nullptr;
  QToolButton* more_ = nullptr;
  QMenu* reminder_ = nullptr;
  find_bar::Choices choices_;
  std::map<uint32_t, QAction*> actions_;  // By the number of the option or the control.
  std::vector<QToolButton*> toggles_;
  std::vector<QToolButton*> fixed_buttons_;
  bool showing_choices_ = false;
};

}  // namespace skipfind
