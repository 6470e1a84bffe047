#include "entry.hpp"

#include <algorithm>
#include <utility>

#include "form.hpp"

namespace geany_host {
namespace {

constexpr std::string_view kLineEndSign = "↵";
constexpr std::string_view kLeftToRightMark = "\u200E";

std::string replaced(std::string_view text, std::string_view old, std::string_view with) {
  std::string result;
  for (size_t at = 0; (at = text.find(old)) != text.npos; text.remove_prefix(at + old.size()))
    result.append(text.substr(0, at)).append(with);
  return result.append(text);
}

bool has_sign(std::string_view text) { return text.find(kLineEndSign) != text.npos; }

bool has_right_to_left(const std::string& text) {
  for (const char* at = text.c_str(); *at != '\0'; at = g_utf8_find_next_char(at, nullptr)) {
    // Pango names nothing in its place, short of linking FriBidi.
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    if (pango_unichar_direction(g_utf8_get_char(at)) == PANGO_DIRECTION_RTL) return true;
    G_GNUC_END_IGNORE_DEPRECATIONS
  }
  return false;
}

}  // namespace

Entry::Entry(GtkWidget* widget, const char* name) : widget_(widget) {
  gtk_entry_set_placeholder_text(GTK_ENTRY(widget), name);
  gtk_entry_set_width_chars(GTK_ENTRY(widget), 12);
  gtk_entry_set_max_width_chars(GTK_ENTRY(widget), 12);
  gtk_widget_set_hexpand(widget, TRUE);
  atk_object_set_name(gtk_widget_get_accessible(widget), name);
  // GTK takes an entry with icons to reach the window's top, and would repaint the editor at each
  // blink of the caret. That takes Scintilla a good part of a second on a very long line.
  connections_.add<GdkRectangle*>(
      widget, "size-allocate",
      [widget](GdkRectangle* place) { gtk_widget_set_clip(widget, place); }, G_CONNECT_AFTER);
  // Unlike "changed", this comes once when typing replaces a selection.
  connections_.add<GParamSpec*>(widget, "notify::text", [this](GParamSpec*) { changed(); });
  connections_.add<gchar*, gint, gint*>(
      widget, "insert-text", [this](gchar* text, gint length, gint* position) {
        inserting(length < 0 ? text : std::string_view(text, static_cast<size_t>(length)),
                  position);
      });
  connections_.add<gint, gint>(widget, "delete-text", [this](gint start, gint end) {
    if (start == 0 && end != 0) has_mark_ = false;
  });
  for (const char* signal : {"notify::cursor-position", "notify::selection-bound"})
    connections_.add<GParamSpec*>(widget, signal, [this](GParamSpec*) { keep_caret_off_mark(); });
}

std::string Entry::shown() const {
  return gtk_entry_get_text(GTK_ENTRY(widget_)) + (has_mark_ ? kLeftToRightMark.size() : 0);
}

void Entry::set_text(const std::string& text) {
  filling_ = true;
  has_mark_ = false;
  gtk_entry_set_text(GTK_ENTRY(widget_), text.c_str());
  filling_ = false;
  gtk_editable_set_position(GTK_EDITABLE(widget_), -1);
}

void Entry::set_regex(bool is_regex) {
  if (std::exchange(is_regex_, is_regex) != is_regex) directing_.start();
}

void Entry::set_direction() {
  const std::string text = shown();
  const bool needs_mark = is_regex_ && text.find_first_of(find_bar::kRegexSigns) != text.npos &&
                          has_right_to_left(text);
  if (std::exchange(has_mark_, needs_mark) == needs_mark) return;
  GtkEntryBuffer* buffer = gtk_entry_get_buffer(GTK_ENTRY(widget_));
  filling_ = true;
  needs_mark ? gtk_entry_buffer_insert_text(buffer, 0, kLeftToRightMark.data(), 1)
             : gtk_entry_buffer_delete_text(buffer, 0, 1);
  filling_ = false;
  keep_caret_off_mark();
}

// So that it is never copied, nor typed in front of.
void Entry::keep_caret_off_mark() {
  gint caret = 0;
  gint anchor = 0;
  g_object_get(widget_, "cursor-position", &caret, "selection-bound", &anchor, nullptr);
  if (has_mark_ && (caret == 0 || anchor == 0))
    gtk_editable_select_region(GTK_EDITABLE(widget_), std::max(anchor, 1), std::max(caret, 1));
}

// A text that has the sign itself keeps its line ends, so that the sign can be searched for.
void Entry::inserting(std::string_view text, gint* position) {
  if (has_mark_ && *position == 0) *position = 1;
  const bool had_sign = has_sign(gtk_entry_get_text(GTK_ENTRY(widget_)));
  if (!had_sign) signs_are_line_ends_ = false;
  if (text.find_first_of("\r\n") == text.npos) return;
  std::string lines = replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
  if (!has_sign(text) && (!had_sign || signs_are_line_ends_)) {
    lines = replaced(lines, "\n", kLineEndSign);
    signs_are_line_ends_ = true;
  }
  g_signal_stop_emission_by_name(widget_, "insert-text");
  *position += static_cast<gint>(gtk_entry_buffer_insert_text(
      gtk_entry_get_buffer(GTK_ENTRY(widget_)), static_cast<guint>(*position), lines.c_str(), -1));
}

std::string Entry::text() const {
  return signs_are_line_ends_ ? replaced(shown(), kLineEndSign, "\n") : shown();
}

void Entry::set_failed(bool failed) const {
  const auto change = failed ? gtk_style_context_add_class : gtk_style_context_remove_class;
  change(gtk_widget_get_style_context(widget_), GTK_STYLE_CLASS_ERROR);
}

void Entry::changed() {
  constexpr size_t kMostStates = 200;
  const std::string text = shown();
  directing_.start();
  if (states_[state_].shown != text) {
    states_.resize(state_ + 1);
    if (states_.size() == kMostStates) states_.erase(states_.begin());
    states_.push_back({text, signs_are_line_ends_});
    state_ = states_.size() - 1;
  }
  if (!filling_ && on_typed) on_typed();
}

void Entry::go_to(size_t state) {
  if (state >= states_.size()) return;
  state_ = state;
  set_text(std::string(states_[state].shown));
  signs_are_line_ends_ = states_[state].signs_are_line_ends;
  if (on_typed) on_typed();
}

}  // namespace geany_host
