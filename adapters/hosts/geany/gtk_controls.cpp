#include "gtk_controls.hpp"

#include "reminder.hpp"

namespace geany_host {
namespace {

using find_bar::Action;
using find_bar::Field;
using find_bar::Words;

constexpr int kSpacing = 2;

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

int natural_width(GtkWidget* widget) {
  int width = 0;
  gtk_widget_get_preferred_width(widget, nullptr, &width);
  return width;
}

// In a scrolled window a widget needs no room, so it never keeps the window from shrinking.
GtkWidget* shrinkable(GtkWidget* widget) {
  GtkWidget* strip = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(strip), GTK_POLICY_EXTERNAL, GTK_POLICY_NEVER);
  gtk_container_add(GTK_CONTAINER(strip), widget);
  return strip;
}

GtkWidget* reminder_menu() {
  GtkWidget* menu = gtk_menu_new();
  for (const auto& [syntax, meaning] : find_bar::kReminder) {
    if (syntax == nullptr) {
      append(menu, gtk_separator_menu_item_new());
      continue;
    }
    GtkWidget* line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 24);
    gtk_style_context_add_class(gtk_widget_get_style_context(pack(line, gtk_label_new(syntax))),
                                GTK_STYLE_CLASS_MONOSPACE);
    gtk_label_set_xalign(GTK_LABEL(pack(line, gtk_label_new(meaning), TRUE)), 1);
    gtk_container_add(GTK_CONTAINER(append(menu, gtk_menu_item_new())), line);
  }
  return menu;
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
  pack(bar_, grid_);
  gtk_grid_set_row_spacing(GTK_GRID(grid_), kSpacing);
  gtk_grid_set_column_spacing(GTK_GRID(grid_), kSpacing);
  build_find_row();
  build_replace_row();
  gtk_widget_show_all(bar_);
  gtk_widget_hide(search_anyway_);
  gtk_widget_hide(bar_);
  gtk_widget_set_no_show_all(bar_, TRUE);
  connections_.add<GdkRectangle*>(bar_, "size-allocate",
                                  [this](GdkRectangle*) { fitting_.start(); });

  swap_in_paned(above_, column_);
  gtk_container_add(GTK_CONTAINER(overlay_), above_);
  build_note();
  pack(column_, overlay_, TRUE);
  pack(column_, bar_);
  gtk_widget_show(overlay_);
  gtk_widget_show(column_);
}

Controls::~Controls() {
  gtk_widget_destroy(bar_);
  gtk_container_remove(GTK_CONTAINER(overlay_), above_);
  swap_in_paned(column_, above_);
  g_object_unref(above_);
}

void Controls::build_note() {
  gtk_widget_set_name(note_, "skipfind-note");
  gtk_label_set_line_wrap(GTK_LABEL(note_), TRUE);
  gtk_label_set_line_wrap_mode(GTK_LABEL(note_), PANGO_WRAP_WORD_CHAR);
  gtk_widget_set_halign(note_, GTK_ALIGN_START);
  gtk_widget_set_valign(note_, GTK_ALIGN_END);
  gtk_widget_set_no_show_all(note_, TRUE);
  GtkCssProvider* style = gtk_css_provider_new();
  gtk_css_provider_load_from_data(style,
                                  "label { background: @theme_bg_color; padding: 4px 8px;"
                                  " margin: 0 6px; border: 1px solid alpha(currentColor, 0.4) }",
                                  -1, nullptr);
  gtk_style_context_add_provider(gtk_widget_get_style_context(note_), GTK_STYLE_PROVIDER(style),
                                 GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_unref(style);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay_), note_);
  gtk_overlay_set_overlay_pass_through(GTK_OVERLAY(overlay_), note_, TRUE);
}

// The fields share a column of the grid, which shares spare room with the status.
void Controls::build_find_row() {
  replace_row_button_ = described(icon_button("pan-end-symbolic"), find_bar::kReplaceRowWords);
  connections_.add(replace_row_button_, "clicked",
                   [this] { on_replace_row(gtk_widget_get_visible(replace_row_) == FALSE); });
  gtk_grid_attach(GTK_GRID(grid_), replace_row_button_, 0, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), needle_.widget(), 1, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), find_row_, 2, 0, 1, 1);
  gtk_widget_set_hexpand(find_row_, TRUE);
  GtkWidget* previous = icon_button("go-up-symbolic");
  GtkWidget* next = icon_button("go-down-symbolic");
  add_action(find_row_, previous, find_bar::kPreviousWords, Action::kPrevious);
  add_action(find_row_, next, find_bar::kNextWords, Action::kNext);

  gtk_widget_set_name(status_, "skipfind-status");
  atk_object_set_role(gtk_widget_get_accessible(status_), ATK_ROLE_STATUSBAR);
  gtk_label_set_xalign(GTK_LABEL(status_), 0);
  gtk_label_set_ellipsize(GTK_LABEL(status_), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(status_), 1);  // Its text must not move its neighbours.
  pack(status_slot_, status_, TRUE);
  // The offer takes its room from the status, so that nothing else moves when it appears.
  add_action(status_slot_, search_anyway_, find_bar::kSearchAnywayWords, Action::kSearchAnyway);
  gtk_button_set_relief(GTK_BUTTON(search_anyway_), GTK_RELIEF_NORMAL);
  pack(find_row_, shrinkable(status_slot_), TRUE);

  GtkWidget* strip = pack(find_row_, shrinkable(toggles_));
  gtk_scrolled_window_set_propagate_natural_width(GTK_SCROLLED_WINDOW(strip), TRUE);
  for (size_t option = 0; option < find_bar::kRowToggles; ++option)
    pack(toggles_, make_toggle(option));

  pack(find_row_, described(more_, find_bar::kMenuWords));
  gtk_button_set_image(GTK_BUTTON(more_),
                       gtk_image_new_from_icon_name("open-menu-symbolic", GTK_ICON_SIZE_MENU));
  gtk_button_set_always_show_image(GTK_BUTTON(more_), TRUE);
  gtk_menu_button_set_popup(GTK_MENU_BUTTON(more_), build_menu());
  GtkWidget* close =
      pack(find_row_, described(icon_button("window-close-symbolic"), find_bar::kCloseWords));
  connections_.add(close, "clicked", [this] { on_close(); });
  fixed_buttons_ = {replace_row_button_, previous, next, more_, close};
}

void Controls::build_replace_row() {
  gtk_grid_attach(GTK_GRID(grid_), replacement_.widget(), 1, 1, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), replace_row_, 2, 1, 1, 1);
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
  for (size_t index = 0; index < find_bar::options().size(); ++index) {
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
  add_command("Replace…", [this] { on_replace_row(true); });
  add_command("Select all matches", [this] { on_action(Action::kSelectAll); });
  add_command("Mark all matches", [this] { on_action(Action::kMarkAll); });
  gtk_menu_item_set_submenu(
      GTK_MENU_ITEM(append(menu, gtk_menu_item_new_with_label(find_bar::kReminderTitle))),
      reminder_menu());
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
                                {about.description, find_bar::tip_of(about).c_str()});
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

std::string Controls::text(Field field) const {
  return (field == Field::kNeedle ? needle_ : replacement_).text();
}

void Controls::show_choices(const find_bar::Choices& choices) {
  showing_choices_ = true;
  for (const auto& [widget, option] : option_widgets_) {
    g_object_set(widget, "active", static_cast<gboolean>(choices.is_on(option)), "sensitive",
                 static_cast<gboolean>(choices.applies(option)), nullptr);
  }
  showing_choices_ = false;
  choices_ = choices;
  fitting_.start();
}

void Controls::show_status(const find_bar::Status& status) {
  for (const Field field : {Field::kNeedle, Field::kReplacement}) {
    entry(field).set_failed(status.is_at_fault(field));
  }
  gtk_widget_set_visible(search_anyway_, static_cast<gboolean>(status.offers_search_anyway()));
  if (status.text == gtk_label_get_text(GTK_LABEL(status_))) return;
  gtk_label_set_text(GTK_LABEL(status_), status.text.c_str());
  show_note();
}

void Controls::move_focus(GtkWidget* focus, bool backward) const {
  std::array parts = {needle_.widget(), replacement_.widget(), replace_row_, find_row_,
                      replace_row_button_};
  if (backward) std::ranges::reverse(parts);
  const auto holds_focus = [&](GtkWidget* part) {
    return part == focus || gtk_widget_is_ancestor(focus, part) != FALSE;
  };
  std::rotate(parts.begin(), std::ranges::find_if(parts, holds_focus), parts.end());
  for (GtkWidget* part : parts) {
    if (gtk_widget_child_focus(part, backward ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD) !=
        FALSE)
      return;
  }
}

void Controls::open(bool with_replace_row) {
  for (GtkWidget* part : {replacement_.widget(), replace_row_})
    gtk_widget_set_visible(part, static_cast<gboolean>(with_replace_row));
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_button_get_image(GTK_BUTTON(replace_row_button_))),
                               with_replace_row ? "pan-down-symbolic" : "pan-end-symbolic",
                               GTK_ICON_SIZE_MENU);
  gtk_widget_show(bar_);
  gtk_container_check_resize(GTK_CONTAINER(gtk_widget_get_toplevel(bar_)));
}

void Controls::close() {
  gtk_widget_hide(bar_);
  gtk_widget_hide(note_);
}

// It depends on the width and the options alone, so that no status moves a button.
void Controls::fit_to_width() {
  if (!is_open()) return;
  int room = gtk_widget_get_allocated_width(grid_) - natural_width(needle_.widget()) - 3 * kSpacing;
  for (GtkWidget* button : fixed_buttons_) room -= natural_width(button) + kSpacing;
  std::array<GtkWidget*, find_bar::kRowToggles> toggles{};
  for (const auto& [widget, option] : option_widgets_) {
    if (gtk_widget_get_parent(widget) != toggles_) continue;
    toggles[option] = widget;
    // A hidden widget has no width, so the last that it had stands.
    if (gtk_widget_get_visible(widget) != FALSE)
      toggle_widths_[option] = natural_width(widget) + kSpacing;
  }
  const find_bar::ToggleFit fit = find_bar::fit_toggles(choices_, toggle_widths_, room,
                                                        2 * text_width(status_, "0,000 of 0,000"));
  for (size_t option = 0; option < toggles.size(); ++option)
    gtk_widget_set_visible(toggles[option], static_cast<gboolean>(fit.is_shown[option]));
  // Never empty, so that the count's coming and going cannot change what fits.
  const std::string count = fit.in_menu == 0 ? "\u2007" : std::to_string(fit.in_menu);
  if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(more_)), count.c_str()) != 0)
    gtk_button_set_label(GTK_BUTTON(more_), count.c_str());
  gtk_widget_set_tooltip_text(more_, fit.menu_tip.c_str());
  show_note();
}

void Controls::show_note() {
  const char* text = gtk_label_get_text(GTK_LABEL(status_));
  const int room = gtk_widget_get_allocated_width(gtk_widget_get_parent(status_slot_)) -
                   natural_width(search_anyway_);
  const bool is_cut = is_open() && *text != '\0' && text_width(status_, text) > room;
  if (is_cut && g_strcmp0(gtk_label_get_text(GTK_LABEL(note_)), text) != 0)
    gtk_label_set_text(GTK_LABEL(note_), text);
  gtk_widget_set_visible(note_, static_cast<gboolean>(is_cut));
}

}  // namespace geany_host
