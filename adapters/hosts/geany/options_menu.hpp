// The bar's menu, and the buttons that stand for some of its options.
#pragma once

#include "bar.hpp"
#include "gtk_support.hpp"

namespace geany_host {

class OptionsMenu {
 public:
  explicit OptionsMenu(find_bar::Bar& bar);

  GtkWidget* widget() const { return menu_; }
  GtkWidget* make_toggle(uint32_t option);
  void show(const find_bar::Choices& choices);

 private:
  void connect_option(GtkWidget* widget, uint32_t option);

  find_bar::Bar& bar_;
  GtkWidget* menu_ = gtk_menu_new();
  GtkWidget* reminder_ = nullptr;
  std::optional<bool> reminds_of_vim_;
  std::vector<std::pair<GtkWidget*, uint32_t>> option_widgets_;
  bool is_showing_ = false;
  Connections connections_;
};

}  // namespace geany_host
