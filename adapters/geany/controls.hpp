// The widgets of the bar, with no behaviour of their own, and their place in Geany's window.
#pragma once

#include <gtk/gtk.h>

#include "session.hpp"

namespace geany_host {

class Controls {
 public:
  // Puts the bar, hidden, under `above`, which is the first child of a GtkPaned.
  explicit Controls(GtkWidget* above);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  // Leaves the window as it was.
  ~Controls();

  uint32_t flags() const;
  void show(const find_bar::Status& shown) const;

  GtkWidget* bar;
  GtkWidget* needle;
  GtkWidget* status;
  GtkWidget* previous;
  GtkWidget* next;
  GtkWidget* in_selection;
  GtkWidget* close;
  std::vector<GtkWidget*> options;  // One for each of find_bar::options().

 private:
  GtkWidget* add(GtkWidget* widget, const char* tooltip) const;
  void add_options();

  GtkWidget* above_;
  GtkWidget* column_;
};

}  // namespace geany_host
