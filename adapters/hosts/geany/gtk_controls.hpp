// The widgets of the bar, and their place in Geany's window.
#pragma once

#include "bar.hpp"
#include "entry.hpp"

namespace geany_host {

class Controls final : public find_bar::Form {
 public:
  // Puts the bar, hidden, under `above`, which is the first child of a GtkPaned.
  explicit Controls(GtkWidget* above);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  // Leaves the window as it was.
  ~Controls();

  std::u16string text(find_bar::Field field) const override;
  void set_text(find_bar::Field field, const std::u16string& text) override {
    entry(field).set_text(text);
  }
  void show_choices(const find_bar::Choices& choices) override;
  void show_status(const find_bar::Status& status) override;

  Entry& entry(find_bar::Field field) {
    return field == find_bar::Field::kNeedle ? needle_ : replacement_;
  }
  bool is_open() const { return gtk_widget_get_visible(bar_) != FALSE; }
  bool holds(GtkWidget* widget) const {
    return widget != nullptr && gtk_widget_is_ancestor(widget, bar_) != FALSE;
  }
  // The editor has its new size when this returns.
  void open(bool with_replace_row);
  void close() { gtk_widget_hide(bar_); }

  std::function<void(size_t option, bool on)> on_choice;
  std::function<void(find_bar::Action)> on_action;
  std::function<void()> on_replace_row;
  std::function<void()> on_close;

 private:
  void build_find_row();
  void build_replace_row();
  GtkWidget* build_menu();
  void add_action(GtkWidget* row, GtkWidget* button, find_bar::Words words,
                  find_bar::Action action);
  GtkWidget* make_toggle(size_t option);
  void connect_option(GtkWidget* widget, size_t option);
  void fit_to_width();

  GtkWidget* above_;
  GtkWidget* column_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget* bar_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget* find_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget* replace_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget* status_slot_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget* status_ = gtk_label_new("");
  GtkWidget* toggles_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  Entry needle_{gtk_search_entry_new(), "Find"};
  Entry replacement_{gtk_entry_new(), "Replace with"};
  std::vector<std::pair<GtkWidget*, size_t>> option_widgets_;
  bool showing_choices_ = false;
  IdleTask fitting_;
  Connections connections_;
};

}  // namespace geany_host
