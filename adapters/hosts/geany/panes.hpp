// Keeps a bar attached to the pane that the user is working in, and passes on that pane's events.
#pragma once

#include <geanyplugin.h>

#include <map>

#include "bar.hpp"
#include "scintilla_view.hpp"

namespace geany_host {

class Panes {
 public:
  Panes(GeanyPlugin* plugin, find_bar::Bar& bar);
  Panes(const Panes&) = delete;
  Panes& operator=(const Panes&) = delete;
  ~Panes() { detach(); }

  // While this is on, or the bar is busy, it is attached to the active pane, if there is one.
  void set_searching(bool searching);
  // Call before any use of the bar.
  void follow();
  // The current document's own, or the other pane of a split window if that had the focus last.
  ScintillaObject* active() const;

 private:
  void watch_edits(ScintillaObject* pane);
  void focus_moved(GtkWidget* widget);
  void detach();
  void on_notification(const SCNotification& event);

  GeanyData* geany_;
  find_bar::Bar& bar_;
  bool searching_ = false;
  Held<ScintillaObject> last_focused_{nullptr, g_object_unref};
  std::shared_ptr<ScintillaView> view_;
  std::optional<Connections> view_connections_;
  // By the document's own pane. They stay, so that its scope follows it while the bar is elsewhere.
  std::map<ScintillaObject*, Connections> edit_connections_;
  IdleTask following_;
  Connections connections_;
};

}  // namespace geany_host
