#include "gtk_controls.hpp"

namespace geany_host {
namespace {

using find_bar::Action;
using find_bar::Field;
using find_bar::Words;

GtkWidget* icon_button(const char* icon) {
  return gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_MENU);
}

GtkWidget* described(GtkWidget* button, Words words) {
  gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
  gtk_widget_set_focus_on_click(button, FALSE);
  gtk_widget_set_tooltip_text(button, words.tip);
  atk_object_set_name(gtk_widget_get_accessible(button), words.name);
  return button;
}

GtkWidget* pack(GtkWidget* box, GtkWidget* widget, gboolean expand = FALSE) {
  gtk_box_pack_start(GTK_BOX(box), widget, expand, TRUE, 0);
  return widget;
}

GtkWidget* append(GtkWidget* menu, GtkWidget* item) {
  gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
  return item;
}

int text_width(GtkWidget* widget, const char* text) {
  PangoLayout* layout = gtk_widget_create_pango_layout(widget, text);
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, nullptr);
  g_object_unref(layout);
  return width;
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
    : above_(GTK_WIDGET(g_object_ref(above))), fitting_([this] {
        fit_to_width();
        return false;
      }) {
  gtk_widget_set_name(bar_, "skipfind-bar");
  gtk_container_set_border_width(GTK_CONTAINER(bar_), 3);
  build_find_row();
  build_replace_row();
  GtkSizeGroup* fields = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  for (const Entry* field : {&needle_, &replacement_})
    gtk_size_group_add_widget(fields, field->widget());
  g_object_unref(fields);
  gtk_widget_show_all(bar_);
  gtk_widget_hide(bar_);
  gtk_widget_set_no_show_all(bar_, TRUE);
  connections_.add<GdkRectangle*>(bar_, "size-allocate",
                                  [this](GdkRectangle*) { fitting_.start(); });

  swap_in_paned(above_, column_);
  pack(column_, above_, TRUE);
  pack(column_, bar_);
  gtk_widget_show(column_);
}

Controls::~Controls() {
  gtk_widget_destroy(bar_);
  gtk_container_remove(GTK_CONTAINER(column_), above_);
  swap_in_paned(column_, above_);
  g_object_unref(above_);
}

void Controls::build_find_row() {
  pack(bar_, find_row_);
  pack(find_row_, needle_.widget());
  add_action(find_row_, icon_button("go-up-symbolic"), find_bar::kPreviousWords, Action::kPrevious);
  add_action(find_row_, icon_button("go-down-symbolic"), find_bar::kNextWords, Action::kNext);
  gtk_widget_set_name(status_, "skipfind-status");
  gtk_label_set_xalign(GTK_LABEL(status_), 0);
  gtk_label_set_line_wrap_mode(GTK_LABEL(status_), PANGO_WRAP_WORD_CHAR);
  gtk_label_set_ellipsize(GTK_LABEL(status_), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(status_), 1);  // Its text must not move its neighbours.
  gtk_widget_set_size_request(status_slot_, text_width(status_, "0,000 of 0,000"), -1);
  pack(status_slot_, status_, TRUE);
  pack(find_row_, status_slot_, TRUE);

  // In a scrolled window the toggles need no room, so they never keep the window from shrinking.
  GtkWidget* strip = pack(find_row_, gtk_scrolled_window_new(nullptr, nullptr));
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(strip), GTK_POLICY_EXTERNAL, GTK_POLICY_NEVER);
  gtk_scrolled_window_set_propagate_natural_width(GTK_SCROLLED_WINDOW(strip), TRUE);
  gtk_container_add(GTK_CONTAINER(strip), toggles_);
  for (size_t option = 0; option <= find_bar::kInSelection; ++option)
    pack(toggles_, make_toggle(option));

  GtkWidget* more = pack(find_row_, described(gtk_menu_button_new(), find_bar::kMenuWords));
  gtk_button_set_image(GTK_BUTTON(more),
                       gtk_image_new_from_icon_name("open-menu-symbolic", GTK_ICON_SIZE_MENU));
  gtk_menu_button_set_popup(GTK_MENU_BUTTON(more), build_menu());
  GtkWidget* close =
      pack(find_row_, described(icon_button("window-close-symbolic"), find_bar::kCloseWords));
  connections_.add(close, "clicked", [this] { on_close(); });
}

void Controls::build_replace_row() {
  pack(bar_, replace_row_);
  pack(replace_row_, replacement_.widget());
  add_action(replace_row_, gtk_button_new_with_label("Replace"), find_bar::kReplaceWords,
             Action::kReplace);
  add_action(replace_row_, gtk_button_new_with_label("All"), find_bar::kReplaceAllWords,
             Action::kReplaceAll);
  pack(replace_row_, make_toggle(find_bar::kKeepCase));
}

GtkWidget* Controls::build_menu() {
  GtkWidget* menu = gtk_menu_new();
  GtkWidget* filling = menu;
  const char* group = nullptr;
  for (size_t index = 0; index < find_bar::kOptionCount; ++index) {
    const find_bar::Option& option = find_bar::options()[index];
    if (option.group != group) {
      if (group == nullptr) append(menu, gtk_separator_menu_item_new());
      group = option.group;
      filling = gtk_menu_new();
      gtk_menu_item_set_submenu(GTK_MENU_ITEM(append(menu, gtk_menu_item_new_with_label(group))),
                                filling);
    }
    connect_option(append(filling, gtk_check_menu_item_new_with_label(option.description)), index);
  }
  append(menu, gtk_separator_menu_item_new());
  const auto add_command = [&](const char* label, auto handler) {
    connections_.add(append(menu, gtk_menu_item_new_with_label(label)), "activate", handler);
  };
  add_command("Replace…", [this] { on_replace_row(); });
  add_command("Select all matches", [this] { on_action(Action::kSelectAll); });
  add_command("Mark all matches", [this] { on_action(Action::kMarkAll); });
  gtk_widget_show_all(menu);
  return menu;
}

void Controls::add_action(GtkWidget* row, GtkWidget* button, Words words, Action action) {
  connections_.add(pack(row, described(button, words)), "clicked",
                   [this, action] { on_action(action); });
}

GtkWidget* Controls::make_toggle(size_t option) {
  const find_bar::Option& about = find_bar::options()[option];
  GtkWidget* toggle = described(gtk_toggle_button_new_with_label(about.label),
                                {about.description, about.tip().c_str()});
  connect_option(toggle, option);
  return toggle;
}

void Controls::connect_option(GtkWidget* widget, size_t option) {
  option_widgets_.emplace_back(widget, option);
  connections_.add(widget, "toggled", [this, widget, option] {
    gboolean active = FALSE;
    g_object_get(widget, "active", &active, nullptr);
    if (!showing_choices_) on_choice(option, active != FALSE);
  });
}

std::u16string Controls::text(Field field) const {
  return (field == Field::kNeedle ? needle_ : replacement_).text();
}

void Controls::show_choices(const find_bar::Choices& choices) {
  showing_choices_ = true;
  for (const auto& [widget, option] : option_widgets_) {
    g_object_set(widget, "active", static_cast<gboolean>(choices.is_on(option)), "sensitive",
                 static_cast<gboolean>(choices.applies(option)), nullptr);
  }
  showing_choices_ = false;
}

void Controls::show_status(const find_bar::Status& status) {
  for (const Field field : {Field::kNeedle, Field::kReplacement}) {
    entry(field).set_failed(status.failed && status.at_fault == field);
  }
  if (status.text == gtk_label_get_text(GTK_LABEL(status_))) return;
  gtk_label_set_text(GTK_LABEL(status_), status.text.c_str());
  fit_to_width();
}

void Controls::open(bool with_replace_row) {
  gtk_widget_set_visible(replace_row_, static_cast<gboolean>(with_replace_row));
  gtk_widget_show(bar_);
  gtk_container_check_resize(GTK_CONTAINER(gtk_widget_get_toplevel(bar_)));
}

// Toggles that do not fit are left to the menu, and a status that does not gets a row of its own.
void Controls::fit_to_width() {
  int room = gtk_widget_get_allocated_width(gtk_widget_get_parent(toggles_));
  for (const auto& [widget, option] : option_widgets_) {
    if (gtk_widget_get_parent(widget) != toggles_) continue;
    int width = 0;
    gtk_widget_get_preferred_width(widget, nullptr, &width);
    gtk_widget_set_child_visible(widget, static_cast<gboolean>(width <= room));
    room -= width + gtk_box_get_spacing(GTK_BOX(toggles_));
  }
  const bool below = text_width(status_, gtk_label_get_text(GTK_LABEL(status_))) >
                     gtk_widget_get_allocated_width(status_slot_);
  GtkWidget* home = below ? bar_ : status_slot_;
  if (gtk_widget_get_parent(status_) == home) return;
  const Held<GtkWidget> held = hold(status_);
  gtk_container_remove(GTK_CONTAINER(gtk_widget_get_parent(status_)), status_);
  gtk_label_set_line_wrap(GTK_LABEL(status_), static_cast<gboolean>(below));
  gtk_label_set_lines(GTK_LABEL(status_), below ? 4 : -1);
  pack(home, status_, TRUE);
}

}  // namespace geany_host
