#include "entry.hpp"

namespace geany_host {

Entry::Entry(GtkWidget* widget, const char* name) : widget_(widget) {
  gtk_entry_set_placeholder_text(GTK_ENTRY(widget), name);
  gtk_entry_set_width_chars(GTK_ENTRY(widget), 6);
  gtk_entry_set_max_width_chars(GTK_ENTRY(widget), 28);
  atk_object_set_name(gtk_widget_get_accessible(widget), name);
  // GTK takes an entry with icons to reach the window's top, and would repaint the editor at each
  // blink of the caret. That takes Scintilla a good part of a second on a very long line.
  connections_.add<GdkRectangle*>(
      widget, "size-allocate",
      [widget](GdkRectangle* place) { gtk_widget_set_clip(widget, place); }, G_CONNECT_AFTER);
  // Unlike "changed", this comes once when typing replaces a selection.
  connections_.add<GParamSpec*>(widget, "notify::text", [this](GParamSpec*) { changed(); });
}

std::u16string Entry::text() const {
  return to_utf16(gtk_entry_get_text(GTK_ENTRY(widget_))).value_or(u"");
}

void Entry::set_text(const std::u16string& text) {
  filling_ = true;
  gtk_entry_set_text(GTK_ENTRY(widget_), to_utf8(text).c_str());
  filling_ = false;
  gtk_editable_set_position(GTK_EDITABLE(widget_), -1);
}

void Entry::set_failed(bool failed) const {
  const auto change = failed ? gtk_style_context_add_class : gtk_style_context_remove_class;
  change(gtk_widget_get_style_context(widget_), GTK_STYLE_CLASS_ERROR);
}

void Entry::changed() {
  constexpr size_t kMostStates = 200;
  const char* text = gtk_entry_get_text(GTK_ENTRY(widget_));
  if (states_[state_] != text) {
    states_.resize(state_ + 1);
    if (states_.size() == kMostStates) states_.erase(states_.begin());
    states_.emplace_back(text);
    state_ = states_.size() - 1;
  }
  if (!filling_ && on_typed) on_typed();
}

void Entry::go_to(size_t state) {
  if (state >= states_.size()) return;
  state_ = state;
  gtk_entry_set_text(GTK_ENTRY(widget_), states_[state].c_str());
  gtk_editable_set_position(GTK_EDITABLE(widget_), -1);
}

}  // namespace geany_host
