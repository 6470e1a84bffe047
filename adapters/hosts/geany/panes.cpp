#include "panes.hpp"

#include <algorithm>

namespace geany_host {
namespace {

std::vector<ScintillaObject*> own_panes(const GeanyData& geany) {
  std::vector<ScintillaObject*> panes;
  for (gpointer entry : std::span(geany.documents_array->pdata, geany.documents_array->len)) {
    const auto* document = static_cast<const GeanyDocument*>(entry);
    if (document->is_valid != FALSE) panes.push_back(document->editor->sci);
  }
  return panes;
}

}  // namespace

Panes::Panes(GeanyPlugin* plugin, find_bar::Bar& bar)
    : geany_(plugin->geany_data), bar_(bar), following_([this] {
        follow();
        return false;
      }) {
  for (ScintillaObject* pane : own_panes(*geany_)) define_indicators(pane);
  GObject* events = geany_->object;
  // Geany has just set its own styles, so ours cost nothing more.
  connections_.add<GeanyDocument*, GeanyFiletype*>(
      events, "document-filetype-set",
      [](GeanyDocument* document, GeanyFiletype*) { define_indicators(document->editor->sci); });
  connections_.add<GeanyDocument*>(events, "document-activate", [this](GeanyDocument*) {
    last_focused_.reset();
    follow();
  });
  connections_.add<GeanyDocument*>(events, "document-close", [this](GeanyDocument* document) {
    if (view_ && Sender{view_->widget()}(SCI_GETDOCPOINTER) ==
                     Sender{document->editor->sci}(SCI_GETDOCPOINTER)) {
      detach();
      following_.start();
    }
    scopes_.erase(document->editor->sci);
  });
  connections_.add<GtkWidget*>(geany_->main_widgets->window, "set-focus",
                               [this](GtkWidget* widget) { focus_moved(widget); });
}

std::shared_ptr<find_bar::Scope> Panes::scope_of(ScintillaObject* pane) {
  for (ScintillaObject* own : own_panes(*geany_)) {
    if (Sender{own}(SCI_GETDOCPOINTER) == Sender{pane}(SCI_GETDOCPOINTER)) pane = own;
  }
  const auto [kept, is_new] = scopes_.try_emplace(pane);
  find_bar::Scope* scope = kept->second.scope.get();
  if (is_new) {
    kept->second.connections.add<gint, SCNotification*>(
        pane, SCINTILLA_NOTIFY, [this, scope](gint, SCNotification* event) {
          const find_bar::Session* session = bar_.session();
          const bool session_moves_it =
              session != nullptr && &session->scope() == scope && view_->shows_its_document();
          const std::optional<skf_edit> edit = edit_in(*event);
          if (edit && !session_moves_it) scope->follow(*edit);
        });
  }
  return kept->second.scope;
}

void Panes::focus_moved(GtkWidget* widget) {
  if (widget == nullptr || !IS_SCINTILLA(widget)) return;
  last_focused_.reset();
  const std::vector<ScintillaObject*> panes = own_panes(*geany_);
  const auto shows_the_same = [&](ScintillaObject* pane) {
    return Sender{pane}(SCI_GETDOCPOINTER) == Sender{SCINTILLA(widget)}(SCI_GETDOCPOINTER);
  };
  if (std::ranges::count(panes, SCINTILLA(widget)) == 0 &&
      std::ranges::any_of(panes, shows_the_same)) {
    last_focused_ = hold(SCINTILLA(widget));
  }
  following_.start();
}

ScintillaObject* Panes::active() const {
  if (last_focused_ && gtk_widget_get_mapped(GTK_WIDGET(last_focused_.get())) != FALSE)
    return last_focused_.get();
  const GeanyDocument* document = document_get_current();
  return document != nullptr ? document->editor->sci : nullptr;
}

void Panes::set_searching(bool searching) {
  searching_ = searching;
  follow();
}

void Panes::follow() {
  ScintillaObject* pane = searching_ ? active() : nullptr;
  if (view_ && view_->widget() == pane && view_->shows_its_document()) return;
  detach();
  if (pane == nullptr) return;
  // Indicators belong to the document, so the other pane shows them too.
  if (last_focused_) define_indicators(last_focused_.get());
  view_ = std::make_shared<ScintillaView>(pane);
  view_connections_.emplace();
  view_connections_->add<gint, SCNotification*>(
      pane, SCINTILLA_NOTIFY, [this](gint, SCNotification* event) { on_notification(*event); });
  view_connections_->add(pane, "unmap", [this] {
    detach();
    following_.start();
  });
  bar_.attach(view_, scope_of(pane));
}

void Panes::detach() {
  if (!view_) return;
  view_connections_.reset();
  bar_.attach(nullptr);
  view_.reset();
}

void Panes::on_notification(const SCNotification& event) {
  if (!view_->shows_its_document()) return following_.start();
  pass_on(event, *bar_.session());
}

}  // namespace geany_host
