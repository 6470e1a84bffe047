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

bool shows_javascript(const GeanyData& geany, ScintillaObject* pane) {
  for (guint index = 0; index < geany.documents_array->len; ++index) {
    const auto* document = static_cast<GeanyDocument*>(geany.documents_array->pdata[index]);
    if (document->is_valid != FALSE && document->file_type != nullptr &&
        Sender{document->editor->sci}(SCI_GETDOCPOINTER) == Sender{pane}(SCI_GETDOCPOINTER))
      return document->file_type->id == GEANY_FILETYPES_JS;
  }
  return false;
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
    edit_connections_.erase(document->editor->sci);
    bar_.forget(Sender{document->editor->sci}(SCI_GETDOCPOINTER));
  });
  connections_.add<GtkWidget*>(geany_->main_widgets->window, "set-focus",
                               [this](GtkWidget* widget) { focus_moved(widget); });
}

void Panes::watch_edits(ScintillaObject* pane) {
  for (ScintillaObject* own : own_panes(*geany_)) {
    if (Sender{own}(SCI_GETDOCPOINTER) == Sender{pane}(SCI_GETDOCPOINTER)) pane = own;
  }
  const auto [kept, is_new] = edit_connections_.try_emplace(pane);
  if (!is_new) return;
  kept->second.add<gint, SCNotification*>(
      pane, SCINTILLA_NOTIFY,
      [this, pane](gint, SCNotification* event) { pass_on_edit(pane, *event, bar_); });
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
  ScintillaObject* pane = searching_ || bar_.is_busy() ? active() : nullptr;
  if (view_ && view_->widget() == pane && view_->shows_its_document()) return;
  detach();
  if (pane == nullptr) return;
  // Indicators belong to the document, so the other pane shows them too.
  if (last_focused_) define_indicators(last_focused_.get());
  view_ = std::make_shared<ScintillaView>(pane,
                                          [this, pane] { return shows_javascript(*geany_, pane); });
  view_connections_.emplace();
  view_connections_->add<gint, SCNotification*>(
      pane, SCINTILLA_NOTIFY, [this](gint, SCNotification* event) { on_notification(*event); });
  view_connections_->add(pane, "unmap", [this] {
    detach();
    following_.start();
  });
  watch_edits(pane);
  bar_.attach(view_);
}

void Panes::detach() {
  if (!view_) return;
  view_connections_.reset();
  bar_.attach(nullptr);
  view_.reset();
}

void Panes::on_notification(const SCNotification& event) {
  if (!view_->shows_its_document()) return following_.start();
  pass_on_view(event, bar_);
}

}  // namespace geany_host
