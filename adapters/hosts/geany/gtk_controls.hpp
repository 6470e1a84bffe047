// The widgets of the bar, and their place in Geany's window.
#pragma once

#include "entry.hpp"
#include "match_list.hpp"
#include "options_menu.hpp"
#include "toggle_fit.hpp"
#include "widgets.hpp"

namespace geany_host {

class Controls final : public find_bar::Form {
 public:
  // Puts the bar, hidden, under `above`, which is the first child of a GtkPaned.
  Controls(GtkWidget* above, find_bar::Bar& bar);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  // Leaves the window as it was.
  ~Controls();

  void set_text(uint32_t field, skf_span text) override;
  void show_choices(const find_bar::Choices& choices) override;
  void show_status(const find_bar::Status& status) override;
  void show_panels(uint32_t flags) override;
  void show_rows(find_bar::Rows rows) override { list_.show_rows(std::move(rows)); }
  void focus(uint32_t place) override;
  void copy(skf_span text) override;
  bool confirm(skf_span question) override;
  void warn(const char* message) override { g_critical("skipfind: %s", message); }

  Entry& entry(uint32_t field) { return field == SKF_BAR_NEEDLE ? needle_ : replacement_; }
  // Above the list.
  void add_row(GtkWidget* row);
  // As the focus of skf_bar_key; nothing for a widget outside the bar.
  std::optional<uint32_t> place_of(GtkWidget* widget) const;
  // For Tab: the fields, the list, then the rows of buttons, and round again.
  void move_focus(GtkWidget* focus, bool backward) const;

  std::function<void()> focus_editor;
  std::function<void()> on_panels;

 private:
  bool is_open() const { return gtk_widget_get_visible(rows_) != FALSE; }
  void build_find_row();
  void build_replace_row();
  // With the control's label, unless a button is given.
  GtkWidget* button_for(uint32_t number, GtkWidget* button = nullptr);
  void build_note();
  void fit_to_window();
  void show_note();

  GtkWidget* above_;
  find_bar::Bar& bar_;
  GtkWidget* column_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget* overlay_ = gtk_overlay_new();
  // Floats above the bar, with an offer or a status that does not fit.
  GtkWidget* note_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4 * kSpacing);
  GtkWidget* note_text_ = gtk_label_new("");
  GtkWidget* rows_ = gtk_box_new(GTK_ORIENTATION_VERTICAL, kSpacing);
  GtkWidget* grid_ = gtk_grid_new();
  GtkWidget* find_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, kSpacing);
  GtkWidget* replace_row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, kSpacing);
  GtkWidget* status_ = message_label("skipfind-status");
  GtkWidget* preview_ = message_label("skipfind-preview");
  GtkWidget* replace_row_button_ = nullptr;
  GtkWidget* search_anyway_ = nullptr;
  GtkWidget* near_miss_ = nullptr;
  GtkWidget* more_ = gtk_menu_button_new();
  std::vector<GtkWidget*> fixed_buttons_;
  std::vector<GtkWidget*> more_rows_;
  find_bar::Choices choices_;
  std::array<GtkWidget*, find_bar::kRowToggles> toggles_{};
  std::array<int, find_bar::kRowToggles> toggle_widths_{};
  Entry needle_{gtk_search_entry_new(), find_bar::control(SKF_BAR_NEEDLE_FIELD).label};
  Entry replacement_{gtk_entry_new(), find_bar::control(SKF_BAR_REPLACEMENT_FIELD).label};
  OptionsMenu menu_{bar_};
  MatchList list_{bar_};
  IdleTask fitting_;
  Connections connections_;
};

}  // namespace geany_host
