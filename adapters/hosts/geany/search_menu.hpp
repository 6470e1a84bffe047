// The plugin's items at the top of Geany's Search menu.
#pragma once

#include "geany_api.hpp"
#include "gtk_support.hpp"

namespace geany_host {

class SearchMenu {
 public:
  explicit SearchMenu(GtkWidget* window);
  SearchMenu(const SearchMenu&) = delete;
  SearchMenu& operator=(const SearchMenu&) = delete;
  // Leaves the menu as it was.
  ~SearchMenu();

  // The binding may be null.
  void add(const char* label, const GeanyKeyBinding* binding, std::function<void()> command);

 private:
  struct Item {
    GtkWidget* widget;
    const GeanyKeyBinding* binding;
  };

  void show_keys();
  bool has_taken_key_of(GtkWidget* item) const;

  GtkWidget* menu_;
  GtkWidget* separator_ = gtk_separator_menu_item_new();
  std::vector<Item> items_;
  std::vector<GtkWidget*> geanys_items_;
  Connections connections_;
};

}  // namespace geany_host
