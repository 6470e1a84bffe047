#include "panes.hpp"

namespace geany_host {

Panes::Panes(GeanyData& geany, find_bar::Bar& bar, Documents& documents, FolderRow& folder)
    : geany_(geany), bar_(bar), documents_(documents), folder_(folder) {
  connections_.add<GeanyDocument*>(geany.object, "document-activate", [this](GeanyDocument*) {
    last_focused_.reset();
    bar_.view_changed();
  });
  connections_.add<GeanyDocument*>(geany.object, "document-close", [this](GeanyDocument* document) {
    if (view_ && document_in(view_->widget()) == document) detach();
  });
  connections_.add<GtkWidget*>(geany.main_widgets->window, "set-focus",
                               [this](GtkWidget* widget) { focus_moved(widget); });
  bar.set_workspace(this);
}

Panes::~Panes() {
  bar_.restart_changes();
  detach();
  bar_.set_workspace(nullptr);
}

// The other pane of a split window can be given another document without notice.
GeanyDocument* Panes::document_in(ScintillaObject* pane) const {
  const uint64_t text = Sender{pane}(SCI_GETDOCPOINTER);
  for (gpointer entry : std::span(geany_.documents_array->pdata, geany_.documents_array->len)) {
    auto* document = static_cast<GeanyDocument*>(entry);
    if (document->is_valid != FALSE && Sender{document->editor->sci}(SCI_GETDOCPOINTER) == text)
      return document;
  }
  return nullptr;
}

void Panes::focus_moved(GtkWidget* widget) {
  if (widget == nullptr || !IS_SCINTILLA(widget)) return;
  last_focused_.reset();
  const GeanyDocument* document = document_in(SCINTILLA(widget));
  if (document != nullptr && document->editor->sci != SCINTILLA(widget))
    last_focused_ = hold(SCINTILLA(widget));
  bar_.view_changed();
}

ScintillaObject* Panes::active() const {
  if (last_focused_ && gtk_widget_get_mapped(GTK_WIDGET(last_focused_.get())) != FALSE)
    return last_focused_.get();
  const GeanyDocument* document = document_get_current();
  return document != nullptr ? document->editor->sci : nullptr;
}

void Panes::follow_user() {
  folder_.follow_query();
  documents_.offer_if_changed();
  attach_active();
}

void Panes::go_to(uint64_t document) {
  GeanyDocument* wanted = documents_.find(document);
  if (wanted == nullptr) return;
  GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(geany_.main_widgets->window));
  gtk_notebook_set_current_page(GTK_NOTEBOOK(geany_.main_widgets->notebook),
                                document_get_notebook_page(wanted));
  if (focus != nullptr && !IS_SCINTILLA(focus) && gtk_widget_is_focus(focus) == FALSE)
    gtk_widget_grab_focus(focus);
  last_focused_.reset();
  attach_active();
}

void Panes::attach_active() {
  ScintillaObject* pane = active();
  GeanyDocument* document = pane != nullptr ? document_in(pane) : nullptr;
  if (document == nullptr) return detach();
  const Documents::Open& open = documents_.of(document);
  // Only a pane that records names its commands, and a plugin for macros may have stopped that.
  Sender{pane}(SCI_STARTRECORD);
  if (view_ && view_->widget() == pane && view_->id() == open.view->id()) return;

  const bool is_own = pane == open.view->widget();
  // Indicators belong to the document, so the other pane shows them too.
  if (!is_own) define_indicators(pane);
  view_ = is_own ? open.view : std::make_shared<ScintillaView>(pane, open.shared);
  view_connections_.emplace();
  view_connections_->add<gint, SCNotification*>(
      pane, SCINTILLA_NOTIFY,
      [this, pane, is_own, shared = open.shared](gint, SCNotification* event) {
        if (may_change_view(*event)) bar_.view_changed();
        if (!is_own && shared->edits) shared->edits->notice_command(pane, *event);
      });
  if (!is_own) {
    view_connections_->add(pane, "unmap", [this] { detach(); });
    if (auto& edits = open.shared->edits) edits->follow_drags(pane, *view_connections_);
  }
  bar_.attach(view_);
}

void Panes::detach() {
  if (!view_) return;
  view_connections_.reset();
  bar_.attach(nullptr);
  view_.reset();
}

}  // namespace geany_host
