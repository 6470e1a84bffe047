// One of the bar's fields. A GtkEntry has no undo of its own, so this adds one.
#pragma once

#include "gtk_support.hpp"

namespace geany_host {

class Entry {
 public:
  Entry(GtkWidget* widget, const char* name);

  GtkWidget* widget() const { return widget_; }
  std::u16string text() const;
  // It does not count as typed.
  void set_text(const std::u16string& text);
  void set_failed(bool failed) const;
  void undo() { go_to(state_ - 1); }
  void redo() { go_to(state_ + 1); }

  std::function<void()> on_typed;

 private:
  void changed();
  void go_to(size_t state);

  GtkWidget* widget_;
  std::vector<std::string> states_{""};
  size_t state_ = 0;
  bool filling_ = false;
  Connections connections_;
};

}  // namespace geany_host
