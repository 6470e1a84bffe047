// Keeps a bar attached to the pane that the user is working in, and passes on that pane's events.
#pragma once

#include "folder_row.hpp"

namespace geany_host {

class Panes final : public find_bar::Workspace {
 public:
  Panes(GeanyData& geany, find_bar::Bar& bar, Documents& documents, FolderRow& folder);
  Panes(const Panes&) = delete;
  Panes& operator=(const Panes&) = delete;
  ~Panes();

  void follow_user() override;
  void report_edits() override { documents_.report_edits(); }
  std::shared_ptr<find_bar::Editor> editor_of(uint64_t document, bool opens_it) override {
    return documents_.editor_of(document, opens_it);
  }
  void go_to(uint64_t document) override;
  bool is_listing() override { return folder_.is_listing(); }

  // The current document's own, or the other pane of a split window if that had the focus last.
  ScintillaObject* active() const;

 private:
  GeanyDocument* document_in(ScintillaObject* pane) const;
  void focus_moved(GtkWidget* widget);
  void attach_active();
  void detach();

  GeanyData& geany_;
  find_bar::Bar& bar_;
  Documents& documents_;
  FolderRow& folder_;
  Held<ScintillaObject> last_focused_{nullptr, g_object_unref};
  std::shared_ptr<ScintillaView> view_;
  std::optional<Connections> view_connections_;
  Connections connections_;
};

}  // namespace geany_host
