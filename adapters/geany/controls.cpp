#include "controls.hpp"

namespace geany_host {
namespace {

GtkWidget* icon_button(const char* icon) {
  return gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_MENU);
}

// Puts `incoming` where `outgoing` is, as the first child of a GtkPaned.
void swap_in_paned(GtkWidget* outgoing, GtkWidget* incoming) {
  GtkWidget* paned = gtk_widget_get_parent(outgoing);
  gboolean resize = TRUE;
  gboolean shrink = TRUE;
  gtk_container_child_get(GTK_CONTAINER(paned), outgoing, "resize", &resize, "shrink", &shrink,
                          nullptr);
  gtk_container_remove(GTK_CONTAINER(paned), outgoing);
  gtk_paned_pack1(GTK_PANED(paned), incoming, resize, shrink);
}

}  // namespace

Controls::Controls(GtkWidget* above)
    : bar(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2)),
      needle(add(gtk_search_entry_new(), nullptr)),
      status(gtk_label_new("")),
      previous(add(icon_button("go-up-symbolic"), "Previous match (Shift+Enter)")),
      next(add(icon_button("go-down-symbolic"), "Next match (Enter)")),
      above_(GTK_WIDGET(g_object_ref(above))),
      column_(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0)) {
  gtk_widget_set_name(bar, "skipfind-bar");
  gtk_container_set_border_width(GTK_CONTAINER(bar), 3);
  gtk_entry_set_placeholder_text(GTK_ENTRY(needle), "Find");
  gtk_entry_set_width_chars(GTK_ENTRY(needle), 16);
  gtk_entry_set_max_width_chars(GTK_ENTRY(needle), 30);
  gtk_label_set_xalign(GTK_LABEL(status), 0);
  gtk_label_set_ellipsize(GTK_LABEL(status), PANGO_ELLIPSIZE_END);
  gtk_box_pack_start(GTK_BOX(bar), status, TRUE, TRUE, 6);
  add_options();
  close = add(icon_button("window-close-symbolic"), "Close (Escape)");
  gtk_widget_show_all(bar);
  gtk_widget_hide(bar);
  gtk_widget_set_no_show_all(bar, TRUE);

  swap_in_paned(above_, column_);
  gtk_box_pack_start(GTK_BOX(column_), above_, TRUE, TRUE, 0);
  gtk_box_pack_start(GTK_BOX(column_), bar, FALSE, FALSE, 0);
  gtk_widget_show(column_);
}

Controls::~Controls() {
  gtk_widget_destroy(bar);
  gtk_container_remove(GTK_CONTAINER(column_), above_);
  swap_in_paned(column_, above_);
  g_object_unref(above_);
}

GtkWidget* Controls::add(GtkWidget* widget, const char* tooltip) const {
  if (GTK_IS_BUTTON(widget)) {
    gtk_button_set_relief(GTK_BUTTON(widget), GTK_RELIEF_NONE);
    gtk_widget_set_focus_on_click(widget, FALSE);
  }
  gtk_widget_set_tooltip_text(widget, tooltip);
  gtk_box_pack_start(GTK_BOX(bar), widget, FALSE, FALSE, 0);
  return widget;
}

void Controls::add_options() {
  GtkWidget* menu = gtk_menu_new();
  for (const find_bar::Option& option : find_bar::options()) {
    if (option.label != nullptr) {
      options.push_back(add(gtk_toggle_button_new_with_label(option.label), option.description));
    } else {
      options.push_back(gtk_check_menu_item_new_with_label(option.description));
      gtk_menu_shell_append(GTK_MENU_SHELL(menu), options.back());
    }
    g_object_set(options.back(), "active", static_cast<gboolean>(option.initially_on), nullptr);
  }
  in_selection = add(gtk_toggle_button_new_with_label("Selection"), "Search in the selection only");
  GtkWidget* more = add(gtk_menu_button_new(), "More options");
  gtk_button_set_image(GTK_BUTTON(more),
                       gtk_image_new_from_icon_name("open-menu-symbolic", GTK_ICON_SIZE_MENU));
  gtk_widget_show_all(menu);
  gtk_menu_button_set_popup(GTK_MENU_BUTTON(more), menu);
}

uint32_t Controls::flags() const {
  uint32_t flags = 0;
  for (size_t index = 0; index < options.size(); ++index) {
    gboolean active = FALSE;
    g_object_get(options[index], "active", &active, nullptr);
    flags |= find_bar::options()[index].flags_if(active != FALSE);
  }
  return flags;
}

void Controls::show(const find_bar::Status& shown) const {
  gtk_label_set_text(GTK_LABEL(status), shown.text.c_str());
  const auto change = shown.failed ? gtk_style_context_add_class : gtk_style_context_remove_class;
  change(gtk_widget_get_style_context(needle), GTK_STYLE_CLASS_ERROR);
}

}  // namespace geany_host
