#include "options_menu.hpp"

#include <utility>

#include "widgets.hpp"

namespace geany_host {
namespace {

GtkWidget* reminder_menu(uint32_t query_flags) {
  GtkWidget* menu = gtk_menu_new();
  uint32_t is_for_replacement = 0;
  for (size_t index = 0; const auto* line = skf_bar_reminder_at(query_flags, index); ++index) {
    if (std::exchange(is_for_replacement, line->is_for_replacement) != line->is_for_replacement)
      append(menu, gtk_separator_menu_item_new());
    GtkWidget* box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 24);
    gtk_style_context_add_class(
        gtk_widget_get_style_context(pack(box, gtk_label_new(line->syntax))),
        GTK_STYLE_CLASS_MONOSPACE);
    gtk_label_set_xalign(GTK_LABEL(pack(box, gtk_label_new(line->meaning), TRUE)), 1);
    gtk_container_add(GTK_CONTAINER(append(menu, gtk_menu_item_new())), box);
  }
  gtk_widget_show_all(menu);
  return menu;
}

}  // namespace

OptionsMenu::OptionsMenu(find_bar::Bar& bar) : bar_(bar) {
  const auto add_item = [&](const char* label) {
    return append(menu_, gtk_menu_item_new_with_label(label));
  };
  GtkWidget* filling = menu_;
  const char* group = nullptr;
  for (const skf_bar_option* option : find_bar::options()) {
    if (g_strcmp0(option->group, group) != 0) {
      if (group == nullptr) append(menu_, gtk_separator_menu_item_new());
      group = option->group;
      filling = group != nullptr ? gtk_menu_new() : menu_;
      if (group != nullptr) gtk_menu_item_set_submenu(GTK_MENU_ITEM(add_item(group)), filling);
    }
    connect_option(append(filling, gtk_check_menu_item_new_with_label(option->description)),
                   option->number);
  }
  append(menu_, gtk_separator_menu_item_new());
  for (const uint32_t control :
       {SKF_BAR_TOGGLE_REPLACE_ROW, SKF_BAR_TOGGLE_LIST, SKF_BAR_COPY_MATCHES, SKF_BAR_COPY_LINES,
        SKF_BAR_SELECT_ALL, SKF_BAR_MARK_ALL}) {
    connections_.add(add_item(find_bar::control(control).label), "activate",
                     [this, control] { bar_.press(control); });
  }
  reminder_ = add_item(find_bar::control(SKF_BAR_REMINDER).label);
  gtk_widget_show_all(menu_);
}

GtkWidget* OptionsMenu::make_toggle(uint32_t option) {
  const std::vector<const skf_bar_option*> all = find_bar::options();
  const skf_bar_option& about = **std::ranges::find(all, option, &skf_bar_option::number);
  GtkWidget* toggle = described(gtk_toggle_button_new_with_label(about.label), about.description,
                                find_bar::tip_of(about));
  connect_option(toggle, option);
  return toggle;
}

void OptionsMenu::connect_option(GtkWidget* widget, uint32_t option) {
  option_widgets_.emplace_back(widget, option);
  connections_.add(widget, "toggled", [this, widget, option] {
    gboolean active = FALSE;
    g_object_get(widget, "active", &active, nullptr);
    if (!is_showing_) bar_.choose(option, active != FALSE);
  });
}

void OptionsMenu::show(const find_bar::Choices& choices) {
  const find_bar::Raised showing(is_showing_);
  for (const auto& [widget, option] : option_widgets_) {
    g_object_set(widget, "active", static_cast<gboolean>(choices.is_on(option)), "sensitive",
                 static_cast<gboolean>(choices.applies(option)), nullptr);
  }
  const bool is_vim = (choices.query_flags & SKF_VIM) != 0;
  if (std::exchange(reminds_of_vim_, is_vim) != is_vim)
    gtk_menu_item_set_submenu(GTK_MENU_ITEM(reminder_), reminder_menu(choices.query_flags));
}

}  // namespace geany_host
