#include "search_menu.hpp"

#include <algorithm>

namespace geany_host {
namespace {

GtkAccelLabel* label_of(GtkWidget* item) {
  return GTK_ACCEL_LABEL(gtk_bin_get_child(GTK_BIN(item)));
}

}  // namespace

SearchMenu::SearchMenu(GtkWidget* window)
    : menu_(gtk_widget_get_parent(ui_lookup_widget(window, "find1"))) {
  for (const char* name : {"find1", "replace1", "find_in_files1"})
    geanys_items_.push_back(ui_lookup_widget(window, name));
  gtk_menu_shell_prepend(GTK_MENU_SHELL(menu_), separator_);
  gtk_widget_show(separator_);
  // The keys can be changed under Preferences at any time.
  connections_.add(menu_, "show", [this] { show_keys(); });
}

SearchMenu::~SearchMenu() {
  for (const Item& item : items_) gtk_widget_destroy(item.widget);
  gtk_widget_destroy(separator_);
  for (GtkWidget* item : geanys_items_) gtk_accel_label_set_accel_widget(label_of(item), item);
}

void SearchMenu::add(const char* label, const GeanyKeyBinding* binding,
                     std::function<void()> command) {
  GtkWidget* item = gtk_menu_item_new_with_label(label);
  gtk_menu_shell_insert(GTK_MENU_SHELL(menu_), item, static_cast<gint>(items_.size()));
  gtk_widget_show(item);
  items_.push_back({item, binding});
  connections_.add(item, "activate", std::move(command));
}

bool SearchMenu::has_taken_key_of(GtkWidget* item) const {
  GList* closures = gtk_widget_list_accel_closures(item);
  auto* closure = static_cast<GClosure*>(g_list_nth_data(closures, 0));
  g_list_free(closures);
  if (closure == nullptr) return false;
  const auto is_it = [](GtkAccelKey*, GClosure* each, gpointer wanted) -> gboolean {
    return static_cast<gboolean>(each == wanted);
  };
  const GtkAccelKey* key =
      gtk_accel_group_find(gtk_accel_group_from_accel_closure(closure), is_it, closure);
  return key != nullptr && std::ranges::any_of(items_, [&](const Item& ours) {
           return ours.binding != nullptr && ours.binding->key == key->accel_key &&
                  ours.binding->mods == key->accel_mods;
         });
}

// A key shows beside the item that it really runs, and beside no other.
void SearchMenu::show_keys() {
  for (const auto& [widget, binding] : items_) {
    if (binding != nullptr)
      gtk_accel_label_set_accel(label_of(widget), binding->key, binding->mods);
  }
  for (GtkWidget* item : geanys_items_)
    gtk_accel_label_set_accel_widget(label_of(item), has_taken_key_of(item) ? nullptr : item);
}

}  // namespace geany_host
