// The widgets of the bar.
#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

#include "bar.hpp"
#include "field.hpp"
#include "status_label.hpp"

namespace skipfind {

class Controls final : public find_bar::Form {
 public:
  // The widgets belong to `bar`.
  explicit Controls(QWidget* bar);

  std::string text(find_bar::Field which) const override {
    const std::u16string value = field(which)->value();
    return {reinterpret_cast<const char*>(value.data()), 2 * value.size()};
  }
  void set_text(find_bar::Field which, skf_span text) override {
    field(which)->set_value({static_cast<const char16_t*>(text.data), text.length});
  }
  void show_choices(const find_bar::Choices& choices) override;
  void show_status(const find_bar::Status& status) override;

  Field* field(find_bar::Field which) const {
    return which == find_bar::Field::kNeedle ? needle_ : replacement_;
  }
  void show_replace_row(bool shown) const;
  // Call when the bar's width changes.
  void fit_to_width();

  std::function<void(size_t option, bool on)> on_choice;
  std::function<void(find_bar::Action)> on_action;
  std::function<void(bool shown)> on_replace_row;
  std::function<void()> on_clear_marks;
  std::function<void()> on_close;

 private:
  void make_options();
  void build_find_row();
  void build_replace_row();
  QMenu* build_menu();
  QAction* make_command(find_bar::Words words, std::function<void()> handler);
  QAction* make_command(find_bar::Words words, find_bar::Action action);
  QToolButton* add_toggle(QBoxLayout* row, size_t option) const;

  QWidget* bar_;
  QVBoxLayout* rows_;
  QHBoxLayout* find_row_ = new QHBoxLayout;
  QWidget* replace_row_ = new QWidget;
  Field* needle_ = new Field("Find");
  Field* replacement_ = new Field("Replace with");
  StatusLabel* status_ = new StatusLabel(bar_);
  QToolButton* replace_row_button_ = nullptr;
  QToolButton* search_anyway_ = nullptr;
  QToolButton* more_ = nullptr;
  find_bar::Choices choices_;
  std::vector<QAction*> options_;  // One for each of find_bar::options().
  std::vector<QToolButton*> toggles_;
  std::vector<QToolButton*> fixed_buttons_;
  bool showing_choices_ = false;
};

}  // namespace skipfind
