#include "gtk_controls.hpp"

#include "widgets.hpp"

namespace geany_host {
namespace {

using find_bar::control;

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

Controls::Controls(GtkWidget* above, find_bar::Bar& bar)
    : above_(GTK_WIDGET(g_object_ref(above))), bar_(bar), fitting_([this] {
        fit_to_window();
        return false;
      }) {
  gtk_widget_set_name(rows_, "skipfind-bar");
  gtk_container_set_border_width(GTK_CONTAINER(rows_), 3);
  pack(rows_, grid_);
  gtk_box_pack_end(GTK_BOX(rows_), list_.widget(), FALSE, TRUE, 0);
  gtk_grid_set_row_spacing(GTK_GRID(grid_), kSpacing);
  gtk_grid_set_column_spacing(GTK_GRID(grid_), kSpacing);
  build_find_row();
  build_replace_row();
  gtk_widget_show_all(rows_);
  gtk_widget_hide(rows_);
  gtk_widget_set_no_show_all(rows_, TRUE);
  connections_.add<GdkRectangle*>(rows_, "size-allocate",
                                  [this](GdkRectangle*) { fitting_.start(); });
  for (const uint32_t field : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT}) {
    entry(field).on_typed = [this, field] {
      const std::string text = entry(field).text();
      bar_.typed(field, {text.data(), text.size()});
    };
  }

  swap_in_paned(above_, column_);
  gtk_container_add(GTK_CONTAINER(overlay_), above_);
  build_note();
  pack(column_, overlay_, TRUE);
  pack(column_, rows_);
  gtk_widget_show(overlay_);
  gtk_widget_show(column_);
  bar.set_form(*this);
}

Controls::~Controls() {
  gtk_widget_destroy(rows_);
  gtk_container_remove(GTK_CONTAINER(overlay_), above_);
  swap_in_paned(column_, above_);
  g_object_unref(above_);
}

// An offer is made here, where there is room for it and it moves no other button.
void Controls::build_note() {
  gtk_widget_set_name(pack(note_, note_text_), "skipfind-note");
  gtk_label_set_line_wrap(GTK_LABEL(note_text_), TRUE);
  gtk_label_set_line_wrap_mode(GTK_LABEL(note_text_), PANGO_WRAP_WORD_CHAR);
  gtk_widget_show(note_text_);
  search_anyway_ = pack(note_, button_for(SKF_BAR_SEARCH_ANYWAY));
  near_miss_ = pack(note_, button_for(SKF_BAR_ACCEPT_NEAR_MISS));
  for (GtkWidget* offer : {search_anyway_, near_miss_})
    gtk_button_set_relief(GTK_BUTTON(offer), GTK_RELIEF_NORMAL);
  gtk_widget_set_halign(note_, GTK_ALIGN_START);
  gtk_widget_set_valign(note_, GTK_ALIGN_END);
  gtk_widget_set_no_show_all(note_, TRUE);
  GtkCssProvider* style = gtk_css_provider_new();
  gtk_css_provider_load_from_data(style,
                                  "box { background: @theme_bg_color; padding: 4px 8px;"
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
  replace_row_button_ = button_for(SKF_BAR_TOGGLE_REPLACE_ROW, icon_button("pan-end-symbolic"));
  gtk_grid_attach(GTK_GRID(grid_), replace_row_button_, 0, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), needle_.widget(), 1, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), find_row_, 2, 0, 1, 1);
  gtk_widget_set_hexpand(find_row_, TRUE);
  GtkWidget* previous =
      pack(find_row_, button_for(SKF_BAR_PREVIOUS, icon_button("go-up-symbolic")));
  GtkWidget* next = pack(find_row_, button_for(SKF_BAR_NEXT, icon_button("go-down-symbolic")));

  atk_object_set_role(gtk_widget_get_accessible(status_), ATK_ROLE_STATUSBAR);
  pack(find_row_, shrinkable(status_), TRUE);

  GtkWidget* toggles = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, kSpacing);
  GtkWidget* strip = pack(find_row_, shrinkable(toggles));
  gtk_scrolled_window_set_propagate_natural_width(GTK_SCROLLED_WINDOW(strip), TRUE);
  for (uint32_t option = 0; option < find_bar::kRowToggles; ++option)
    toggles_[option] = pack(toggles, menu_.make_toggle(option));

  const skf_bar_control& menu = control(SKF_BAR_MENU);
  pack(find_row_, described(more_, menu.label, find_bar::tip_of(menu)));
  gtk_button_set_image(GTK_BUTTON(more_),
                       gtk_image_new_from_icon_name("open-menu-symbolic", GTK_ICON_SIZE_MENU));
  gtk_button_set_always_show_image(GTK_BUTTON(more_), TRUE);
  gtk_menu_button_set_popup(GTK_MENU_BUTTON(more_), menu_.widget());
  GtkWidget* close =
      pack(find_row_, button_for(SKF_BAR_CLOSE, icon_button("window-close-symbolic")));
  fixed_buttons_ = {replace_row_button_, previous, next, more_, close};
}

void Controls::build_replace_row() {
  gtk_grid_attach(GTK_GRID(grid_), replacement_.widget(), 1, 1, 1, 1);
  gtk_grid_attach(GTK_GRID(grid_), replace_row_, 2, 1, 1, 1);
  pack(replace_row_, button_for(SKF_BAR_REPLACE));
  pack(replace_row_, button_for(SKF_BAR_REPLACE_ALL, gtk_button_new_with_label("All")));
  GtkWidget* rest = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 3 * kSpacing);
  pack(rest, menu_.make_toggle(SKF_BAR_KEEP_CASE));
  pack(rest, preview_, TRUE);
  pack(replace_row_, shrinkable(rest), TRUE);
}

GtkWidget* Controls::button_for(uint32_t number, GtkWidget* button) {
  const skf_bar_control& words = control(number);
  if (button == nullptr) button = gtk_button_new_with_label(words.label);
  connections_.add(button, "clicked", [this, number] { bar_.press(number); });
  return described(button, words.label, find_bar::tip_of(words));
}

void Controls::add_row(GtkWidget* row) { more_rows_.push_back(pack(rows_, row)); }

void Controls::set_text(uint32_t field, skf_span text) {
  entry(field).set_text(std::string(static_cast<const char*>(text.data), text.length));
}

void Controls::show_choices(const find_bar::Choices& choices) {
  menu_.show(choices);
  for (const uint32_t field : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT})
    entry(field).set_regex(choices.is_regex());
  choices_ = choices;
  fitting_.start();
}

void Controls::show_status(const find_bar::Status& status) {
  for (const uint32_t field : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT})
    entry(field).set_failed(status.is_at_fault(field));
  set_visible(search_anyway_, status.has(SKF_BAR_OFFERS_SEARCH_ANYWAY));
  set_visible(near_miss_, status.has(SKF_BAR_OFFERS_NEAR_MISS));
  const auto show = [](GtkWidget* label, const std::string& text) {
    if (text != gtk_label_get_text(GTK_LABEL(label)))
      gtk_label_set_text(GTK_LABEL(label), text.c_str());
  };
  // The mark keeps the arrow before Arabic text too.
  show(preview_, status.has(SKF_BAR_HAS_PREVIEW) ? "\u200E→ " + status.preview : "");
  show(status_, status.text);
  show_note();
}

void Controls::show_panels(uint32_t flags) {
  const bool is_replacing = (flags & SKF_BAR_REPLACE_ROW) != 0;
  for (GtkWidget* part : {replacement_.widget(), replace_row_}) set_visible(part, is_replacing);
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_button_get_image(GTK_BUTTON(replace_row_button_))),
                               is_replacing ? "pan-down-symbolic" : "pan-end-symbolic",
                               GTK_ICON_SIZE_MENU);
  list_.fit_into(gtk_widget_get_allocated_height(column_));
  set_visible(list_.widget(), (flags & SKF_BAR_LIST_PANEL) != 0);
  set_visible(rows_, (flags & SKF_BAR_IS_OPEN) != 0);
  show_note();
  gtk_container_check_resize(GTK_CONTAINER(gtk_widget_get_toplevel(rows_)));
  if (on_panels) on_panels();
}

void Controls::focus(uint32_t place) {
  if (place == SKF_BAR_NEEDLE || place == SKF_BAR_REPLACEMENT) {
    gtk_widget_grab_focus(entry(place).widget());
    gtk_editable_select_region(GTK_EDITABLE(entry(place).widget()), 0, -1);
  } else if (place == SKF_BAR_LIST) {
    gtk_widget_grab_focus(list_.sheet());
  } else if (focus_editor) {
    focus_editor();
  }
}

void Controls::copy(skf_span text) {
  gtk_clipboard_set_text(gtk_widget_get_clipboard(rows_, GDK_SELECTION_CLIPBOARD),
                         text.length != 0 ? static_cast<const char*>(text.data) : "",
                         static_cast<gint>(text.length));
}

bool Controls::confirm(skf_span question) {
  const std::string text(static_cast<const char*>(question.data), question.length);
  GtkWidget* dialog =
      gtk_message_dialog_new(GTK_WINDOW(gtk_widget_get_toplevel(rows_)), GTK_DIALOG_MODAL,
                             GTK_MESSAGE_QUESTION, GTK_BUTTONS_OK_CANCEL, "%s", text.c_str());
  const bool is_agreed = gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_OK;
  gtk_widget_destroy(dialog);
  return is_agreed;
}

std::optional<uint32_t> Controls::place_of(GtkWidget* widget) const {
  if (widget == nullptr || gtk_widget_is_ancestor(widget, rows_) == FALSE) return std::nullopt;
  if (widget == needle_.widget()) return SKF_BAR_NEEDLE;
  if (widget == replacement_.widget()) return SKF_BAR_REPLACEMENT;
  return widget == list_.sheet() ? SKF_BAR_LIST : SKF_BAR_BUTTONS;
}

void Controls::move_focus(GtkWidget* focus, bool backward) const {
  std::vector parts = {needle_.widget(), replacement_.widget(), list_.widget()};
  parts.insert(parts.end(), more_rows_.begin(), more_rows_.end());
  parts.insert(parts.end(), {replace_row_, find_row_, replace_row_button_});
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

// It depends on the width and the options alone, so that no status moves a button.
void Controls::fit_to_window() {
  if (!is_open()) return;
  list_.fit_into(gtk_widget_get_allocated_height(column_));
  int room = gtk_widget_get_allocated_width(grid_) - natural_width(needle_.widget()) - 3 * kSpacing;
  for (GtkWidget* button : fixed_buttons_) room -= natural_width(button) + kSpacing;
  for (size_t option = 0; option < toggles_.size(); ++option) {
    // A hidden widget has no width, so the last that it had stands.
    if (gtk_widget_get_visible(toggles_[option]) != FALSE)
      toggle_widths_[option] = natural_width(toggles_[option]) + kSpacing;
  }
  const find_bar::ToggleFit fit = find_bar::fit_toggles(choices_, toggle_widths_, room,
                                                        2 * text_width(status_, "0,000 of 0,000"));
  for (size_t option = 0; option < toggles_.size(); ++option)
    set_visible(toggles_[option], fit.is_shown[option]);
  // Never empty, so that the count's coming and going cannot change what fits.
  const std::string count = fit.in_menu == 0 ? "\u2007" : std::to_string(fit.in_menu);
  if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(more_)), count.c_str()) != 0)
    gtk_button_set_label(GTK_BUTTON(more_), count.c_str());
  gtk_widget_set_tooltip_text(more_, fit.menu_tip.c_str());
  show_note();
}

void Controls::show_note() {
  const char* text = gtk_label_get_text(GTK_LABEL(status_));
  const int room = gtk_widget_get_allocated_width(gtk_widget_get_parent(status_));
  const bool has_offer = gtk_widget_get_visible(search_anyway_) != FALSE ||
                         gtk_widget_get_visible(near_miss_) != FALSE;
  const bool is_needed =
      is_open() && (has_offer || (*text != '\0' && text_width(status_, text) > room));
  if (is_needed && g_strcmp0(gtk_label_get_text(GTK_LABEL(note_text_)), text) != 0)
    gtk_label_set_text(GTK_LABEL(note_text_), text);
  set_visible(note_, is_needed);
}

}  // namespace geany_host
