// Short ways to make and measure GTK's widgets.
#pragma once

#include "gtk_support.hpp"

namespace geany_host {

inline constexpr int kSpacing = 2;

inline GtkWidget* icon_button(const char* icon) {
  return gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_MENU);
}

inline GtkWidget* described(GtkWidget* button, const char* name, const std::string& tip) {
  gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
  gtk_widget_set_focus_on_click(button, FALSE);
  gtk_widget_set_tooltip_text(button, tip.c_str());
  atk_object_set_name(gtk_widget_get_accessible(button), name);
  return button;
}

inline GtkWidget* pack(GtkWidget* box, GtkWidget* widget, gboolean expand = FALSE) {
  gtk_box_pack_start(GTK_BOX(box), widget, expand, TRUE, 0);
  return widget;
}

inline GtkWidget* append(GtkWidget* menu, GtkWidget* item) {
  gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
  return item;
}

inline int text_width(GtkWidget* widget, const char* text) {
  PangoLayout* layout = gtk_widget_create_pango_layout(widget, text);
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, nullptr);
  g_object_unref(layout);
  return width;
}

inline int natural_width(GtkWidget* widget) {
  int width = 0;
  gtk_widget_get_preferred_width(widget, nullptr, &width);
  return width;
}

// In a scrolled window a widget needs no room, so it never keeps the window from shrinking.
inline GtkWidget* shrinkable(GtkWidget* widget) {
  GtkWidget* strip = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(strip), GTK_POLICY_EXTERNAL, GTK_POLICY_NEVER);
  gtk_container_add(GTK_CONTAINER(strip), widget);
  return strip;
}

// A label whose text never moves its neighbours.
inline GtkWidget* message_label(const char* name) {
  GtkWidget* label = gtk_label_new("");
  gtk_widget_set_name(label, name);
  gtk_label_set_xalign(GTK_LABEL(label), 0);
  gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
  return label;
}

inline void set_visible(GtkWidget* widget, bool is_visible) {
  gtk_widget_set_visible(widget, static_cast<gboolean>(is_visible));
}

}  // namespace geany_host
