// One of the bar's fields. A GtkEntry has no undo of its own, so this adds one. It draws a CR or
// an LF as a box, so this puts a sign in place of each line end. Its direction is that of its first
// letter and cannot be set, so this puts an unseen left-to-right mark before a regex that needs
// one.
#pragma once

#include "gtk_support.hpp"

namespace geany_host {

class Entry {
 public:
  Entry(GtkWidget* widget, const char* name);

  GtkWidget* widget() const { return widget_; }
  std::string text() const;
  // It does not count as typed.
  void set_text(const std::string& text);
  void set_failed(bool failed) const;
  void set_regex(bool is_regex);
  void undo() { go_to(state_ - 1); }
  void redo() { go_to(state_ + 1); }

  std::function<void()> on_typed;

 private:
  struct State {
    std::string shown;
    bool signs_are_line_ends = false;
  };

  // Without the mark.
  std::string shown() const;
  void set_direction();
  void keep_caret_off_mark();
  void inserting(std::string_view text, gint* position);
  void changed();
  void go_to(size_t state);

  GtkWidget* widget_;
  std::vector<State> states_{State{}};
  bool signs_are_line_ends_ = false;
  size_t state_ = 0;
  bool filling_ = false;
  bool is_regex_ = false;
  bool has_mark_ = false;
  // Not at once, since GTK counts on the text to stay while it inserts.
  IdleTask directing_{[this] {
    set_direction();
    return false;
  }};
  Connections connections_;
};

// X has one primary selection, so a field loses its own when the editor selects a match.
class FieldSelectionKeeper {
 public:
  explicit FieldSelectionKeeper(GtkWidget* focus) {
    if (GTK_IS_ENTRY(focus) &&
        gtk_editable_get_selection_bounds(GTK_EDITABLE(focus), &start_, &end_) != FALSE) {
      field_ = GTK_EDITABLE(focus);
    }
  }
  FieldSelectionKeeper(const FieldSelectionKeeper&) = delete;
  FieldSelectionKeeper& operator=(const FieldSelectionKeeper&) = delete;
  ~FieldSelectionKeeper() {
    if (field_ == nullptr || gtk_widget_is_focus(GTK_WIDGET(field_)) == FALSE) return;
    if (gtk_editable_get_selection_bounds(field_, nullptr, nullptr) == FALSE)
      gtk_editable_select_region(field_, start_, end_);
  }

 private:
  GtkEditable* field_ = nullptr;
  gint start_ = 0;
  gint end_ = 0;
};

}  // namespace geany_host
