// The Geany plugin: joins Geany's documents and keys, the bar's widgets and the find session.
#include <geanyplugin.h>

#include <memory>

#include "controls.hpp"
#include "scintilla_view.hpp"

namespace geany_host {
namespace {

class FindBar final : public find_bar::Editor {
 public:
  explicit FindBar(GeanyPlugin* plugin)
      : controls_(ui_lookup_widget(plugin->geany_data->main_widgets->window, "hpaned1")) {
    open_key_ = keybindings_set_item_full(plugin_set_key_group(plugin, "skipfind", 1, nullptr), 0,
                                          GDK_KEY_f, GEANY_PRIMARY_MOD_MASK, "open",
                                          "Open the find bar", nullptr, nullptr, nullptr, nullptr);
    connect_controls();
    // Geany disconnects these itself when it unloads the plugin.
    const auto listen = [&](const char* signal, auto handler) {
      plugin_signal_connect(plugin, nullptr, signal, FALSE, reinterpret_cast<GCallback>(+handler),
                            this);
    };
    listen("key-press", [](GObject*, GdkEventKey* key, FindBar* self) -> gboolean {
      return self->on_key(*key) ? TRUE : FALSE;
    });
    listen("editor-notify",
           [](GObject*, GeanyEditor* editor, SCNotification* event, FindBar* self) -> gboolean {
             if (self->is_showing(editor)) self->on_notification(*event);
             return FALSE;
           });
    listen("document-activate", [](GObject*, GeanyDocument* document, FindBar* self) {
      if (self->is_open()) self->attach(document);
    });
    listen("document-close", [](GObject*, GeanyDocument* document, FindBar* self) {
      if (self->is_showing(document->editor)) self->detach();
    });
  }

  FindBar(const FindBar&) = delete;
  FindBar& operator=(const FindBar&) = delete;
  ~FindBar() {
    detach();
    g_signal_handlers_disconnect_by_data(controls_.needle, this);
  }

 private:
  skf_text text() override { return view_->text(); }
  std::vector<skf_range> views() override { return view_->views(); }
  skf_range selection() override { return view_->selection(); }
  void select(skf_range range) override { view_->select(range); }
  void highlight(std::span<const skf_range> matches) override { view_->highlight(matches); }
  void show(const find_bar::Status& status) override { controls_.show(status); }
  void selected_by_user() override { user_selections_ = view_->selections(); }

  void request_work() override {
    if (idle_source_ != 0) return;
    idle_source_ = g_idle_add(
        [](gpointer data) -> gboolean {
          auto* self = static_cast<FindBar*>(data);
          if (self->session_.work()) return G_SOURCE_CONTINUE;
          self->idle_source_ = 0;
          return G_SOURCE_REMOVE;
        },
        this);
  }

  bool is_open() const { return gtk_widget_get_visible(controls_.bar) != FALSE; }
  bool is_showing(const GeanyEditor* editor) const {
    return view_ && view_->widget() == editor->sci;
  }
  GtkToggleButton* in_selection() const { return GTK_TOGGLE_BUTTON(controls_.in_selection); }

  template <void (FindBar::*kHandler)()>
  void connect(GtkWidget* widget, const char* signal) {
    g_signal_connect_swapped(widget, signal,
                             G_CALLBACK(+[](FindBar* self) { (self->*kHandler)(); }), this);
  }

  void connect_controls() {
    connect<&FindBar::search>(controls_.needle, "changed");
    for (GtkWidget* option : controls_.options) connect<&FindBar::search>(option, "toggled");
    connect<&FindBar::update_scope>(controls_.in_selection, "toggled");
    connect<&FindBar::step<true>>(controls_.previous, "clicked");
    connect<&FindBar::step<false>>(controls_.next, "clicked");
    connect<&FindBar::dismiss>(controls_.close, "clicked");
  }

  // This comes before Geany's own bindings, so Ctrl+F opens the bar and not the dialog.
  bool on_key(const GdkEventKey& event) {
    const guint key = gdk_keyval_to_lower(event.keyval);
    const guint modifiers = keybindings_get_modifiers(static_cast<GdkModifierType>(event.state));
    const bool enter = (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) &&
                       gtk_widget_is_focus(controls_.needle) != FALSE;
    if (key == open_key_->key && modifiers == open_key_->mods) {
      open();
    } else if ((enter || key == GDK_KEY_F3) && (modifiers & ~GDK_SHIFT_MASK) == 0) {
      modifiers != 0 ? step<true>() : step<false>();
    } else if (key == GDK_KEY_Escape && is_open() && !is_completing()) {
      dismiss();
    } else {
      return false;
    }
    return true;
  }

  bool is_completing() const {
    return view_ && scintilla_send_message(view_->widget(), SCI_AUTOCACTIVE, 0, 0) != 0;
  }

  void on_notification(const SCNotification& event) {
    const bool inserted = (event.modificationType & SC_MOD_INSERTTEXT) != 0;
    const bool removed = (event.modificationType & SC_MOD_DELETETEXT) != 0;
    if (event.nmhdr.code == SCN_MODIFIED && (inserted || removed)) {
      const auto length = static_cast<uint64_t>(event.length);
      user_selections_.clear();
      session_.edited(
          {static_cast<uint64_t>(event.position), removed ? length : 0, inserted ? length : 0});
    } else if (event.nmhdr.code == SCN_UPDATEUI) {
      session_.selection_changed();
    } else if (event.nmhdr.code == SCN_PAINTED) {
      session_.view_changed();  // Whatever scrolls, folds or resizes the text also paints it.
    }
  }

  void attach(GeanyDocument* document) {
    if (document == nullptr || is_showing(document->editor)) return;
    detach();
    view_.emplace(document->editor->sci);
    session_.text_replaced();
    session_.set_query(query());
  }

  void detach() {
    if (!view_) return;
    session_.stop();
    view_.reset();
    gtk_toggle_button_set_active(in_selection(), FALSE);
    controls_.show({});
    if (idle_source_ != 0) g_source_remove(idle_source_);
    idle_source_ = 0;
  }

  void reveal() {
    gtk_widget_show(controls_.bar);
    attach(document_get_current());
  }

  void open() {
    reveal();
    if (view_) take_selection_as_needle();
    gtk_widget_grab_focus(controls_.needle);
  }

  void take_selection_as_needle() {
    session_.selection_changed();
    const skf_range range = view_->selection();
    // A selected match keeps the needle that found it.
    if (session_.is_on_match() || range.start == range.end ||
        range.end - range.start > find_bar::kLongLineUnits)
      return;
    const std::string selected = view_->selected_text();
    if (g_utf8_validate_len(selected.data(), selected.size(), nullptr) == FALSE) return;
    filling_needle_ = true;
    gtk_entry_set_text(GTK_ENTRY(controls_.needle), selected.c_str());
    filling_needle_ = false;
    session_.set_query(query());
  }

  void dismiss() {
    if (view_) gtk_widget_grab_focus(GTK_WIDGET(view_->widget()));
    detach();
    gtk_widget_hide(controls_.bar);
  }

  skf_query query() const {
    return skipfind::make_query(gtk_entry_get_text(GTK_ENTRY(controls_.needle)), controls_.flags());
  }

  void search() {
    if (view_ && !filling_needle_) session_.search(query());
  }

  template <bool kBackward>
  void step() {
    reveal();
    if (view_) session_.step(kBackward);
  }

  void update_scope() {
    if (!view_) return;
    session_.selection_changed();
    if (gtk_toggle_button_get_active(in_selection()) == FALSE) {
      session_.set_scope({});
    } else if (user_selections_.empty()) {
      gtk_toggle_button_set_active(in_selection(), FALSE);
    } else {
      session_.set_scope(user_selections_);
    }
  }

  Controls controls_;
  GeanyKeyBinding* open_key_;
  std::optional<ScintillaView> view_;  // Only while the bar is open on a document.
  find_bar::Session session_{*this};
  std::vector<skf_range> user_selections_;  // The last that were not a match selected by the bar.
  guint idle_source_ = 0;
  bool filling_needle_ = false;
};

std::unique_ptr<FindBar> bar;

}  // namespace
}  // namespace geany_host

extern "C" G_MODULE_EXPORT __attribute__((visibility("default"))) void geany_load_module(
    GeanyPlugin* plugin) {
  plugin->info->name = "skipfind";
  plugin->info->description = "A find bar that searches as you type, in any script";
  plugin->info->version = skf_get_info()->version;
  plugin->info->author = "The skipfind project";
  plugin->funcs->init = [](GeanyPlugin* loaded, gpointer) -> gboolean {
    try {
      geany_host::bar = std::make_unique<geany_host::FindBar>(loaded);
      return TRUE;
    } catch (const std::exception&) {
      return FALSE;
    }
  };
  plugin->funcs->cleanup = [](GeanyPlugin*, gpointer) { geany_host::bar.reset(); };
  constexpr int kApiWithKeyPress = 238;
  GEANY_PLUGIN_REGISTER(plugin, kApiWithKeyPress);
}
