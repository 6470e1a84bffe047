// The widgets of the bar, and their place in Geany's window.
#pragma once

#include "bar.hpp"
#include "entry.hpp"
#include "toggle_fit.hpp"

namespace geany_host {

class Controls final : public find_bar::Form {
 public:
  // Puts the bar, hidden, under `above`, which is the first child of a GtkPaned.
  explicit Controls(GtkWidget* above);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  // Leaves the window as it was.
  ~Controls();

  std::string text(find_bar::Field field) const override;
  void set_text(find_bar::Field field, skf_span text) override {
    entry(field).set_text({static_cast<const char*>(text.data), text.length});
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
  // For Tab: from field to field, then through both rows of buttons, and round again.
  void move_focus(GtkWidget* focus, bool backward) const;

  // The editor has its new size when this returns.
  void open(bool with_replace_row);
  void close();

  std::function<void(size_t option, bool on)> on_choice;
  std::function<void(find_bar::Action)> on_action;
  std::function<void(bool shown)> on_replace_row;
  std::function<void()> on_close;

 private:
  void build_find_row();
  void build_replace_row();
  GtkWidget* build_menu();
  void add_action(GtkWidget* row, GtkWidget* button, find_bar::Words words,
                  find_bar::Action action);
  GtkWidget* make_toggle(size_t option);
  void connect_option(GtkWidget* widget, size_t option);
  void build_note();
  void fit_to_width();
  void show_note();

  GtkWidget* above_;
  GtkWidget* column_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget* overlay_ = gtk_overlay_new();
  GtkWidget* note_ = gtk_label_new("");  // Floats above the bar, with a status that does not fit.
  GtkWidget* bar_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget* grid_ = gtk_grid_new();
  GtkWidget* find_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget* replace_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget* status_slot_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget* status_ = gtk_label_new("");
  GtkWidget* toggles_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget* replace_row_button_ = nullptr;
  GtkWidget* search_anyway_ = gtk_button_new_with_label(find_bar::kSearchAnywayWords.name);
  GtkWidget* more_ = gtk_menu_button_new();
  std::vector<GtkWidget*> fixed_buttons_;
  find_bar::Choices choices_;
  std::array<int, find_bar::kRowToggles> toggle_widths_{};
  Entry needle_{gtk_search_entry_new(), "Find"};
  Entry replacement_{gtk_entry_new(), "Replace with"};
  std::vector<std::pair<GtkWidget*, size_t>> option_widgets_;
  bool showing_choices_ = false;
  IdleTask fitting_;
  Connections connections_;
};

}  // namespace geany_host
