// The Geany plugin: joins Geany's keys and menus, the bar's widgets and the pane that is searched.
#include "gtk_controls.hpp"
#include "keys.hpp"
#include "panes.hpp"
#include "settings_file.hpp"

namespace geany_host {
namespace {

using find_bar::Action;
using find_bar::Field;

constexpr guint kControl = GEANY_PRIMARY_MOD_MASK;

enum Binding : uint8_t { kOpen, kOpenReplace, kNext, kPrevious, kBindingCount };

class FindBar {
 public:
  explicit FindBar(GeanyPlugin* plugin)
      : window_(plugin->geany_data->main_widgets->window),
        controls_(ui_lookup_widget(window_, "hpaned1")),
        panes_(plugin, bar_),
        file_(plugin->geany_data->app->configdir) {
    file_.load(bar_);
    add_bindings(plugin);
    add_menu_items();
    connect_controls();
    // This comes before Geany's own bindings, so Ctrl+F opens the bar and not the dialog.
    connections_.add<GdkEventKey*>(
        plugin->geany_data->object, "key-press",
        [this](GdkEventKey* event) { return static_cast<gboolean>(on_key(event)); });
    // The Edit menu's keys act on the document, wherever the focus is.
    GtkWidget* edit = ui_lookup_widget(window_, "edit1");
    connections_.add<guint>(edit, "can-activate-accel", [this, edit](guint) -> gboolean {
      if (controls_.holds(focus())) g_signal_stop_emission_by_name(edit, "can-activate-accel");
      return FALSE;
    });
  }

  FindBar(const FindBar&) = delete;
  FindBar& operator=(const FindBar&) = delete;
  ~FindBar() {
    bar_.close();
    file_.save(bar_);
    for (GtkWidget* item : menu_items_) gtk_widget_destroy(item);
  }

 private:
  GtkWidget* focus() const { return gtk_window_get_focus(GTK_WINDOW(window_)); }

  void add_bindings(GeanyPlugin* plugin) {
    // on_key() has the first refusal, so a press that reaches this callback is someone else's.
    GeanyKeyGroup* group = plugin_set_key_group(plugin, "skipfind", kBindingCount,
                                                [](guint) -> gboolean { return FALSE; });
    const auto add = [&](Binding id, guint key, guint modifiers, const char* name,
                         const char* label) {
      bindings_[id] = keybindings_set_item(
          group, id, nullptr, key, static_cast<GdkModifierType>(modifiers), name, label, nullptr);
    };
    add(kOpen, GDK_KEY_f, kControl, "open", "Open the find bar");
    add(kOpenReplace, GDK_KEY_h, kControl, "replace", "Open the find bar to replace");
    add(kNext, GDK_KEY_g, kControl, "next", "Next match");
    add(kPrevious, GDK_KEY_g, kControl | GDK_SHIFT_MASK, "previous", "Previous match");
  }

  void add_menu_items() {
    GtkWidget* menu = gtk_widget_get_parent(ui_lookup_widget(window_, "find1"));
    const auto insert = [&](GtkWidget* item) {
      gtk_menu_shell_insert(GTK_MENU_SHELL(menu), item, static_cast<gint>(menu_items_.size()));
      gtk_widget_show(item);
      return menu_items_.emplace_back(item);
    };
    const auto add = [&](const char* label, auto handler) {
      connections_.add(insert(gtk_menu_item_new_with_label(label)), "activate", handler);
    };
    add("Find in the Bar", [this] { open(false); });
    add("Replace in the Bar", [this] { open(true); });
    for (const Action action : {Action::kSelectAll, Action::kMarkAll}) {
      add(action == Action::kSelectAll ? "Select All Matches" : "Mark All Matches", [this, action] {
        if (!controls_.is_open()) open(false);
        act(action);
      });
    }
    insert(gtk_separator_menu_item_new());
    // The keys can be changed under Preferences at any time.
    connections_.add(menu, "show", [this] {
      for (const Binding id : {kOpen, kOpenReplace}) {
        gtk_accel_label_set_accel(GTK_ACCEL_LABEL(gtk_bin_get_child(GTK_BIN(menu_items_[id]))),
                                  bindings_[id]->key, bindings_[id]->mods);
      }
    });
  }

  void connect_controls() {
    for (const Field field : {Field::kNeedle, Field::kReplacement}) {
      controls_.entry(field).on_typed = [this, field] { bar_.typed(field); };
    }
    controls_.on_choice = [this](size_t option, bool on) { bar_.choose(option, on); };
    controls_.on_action = [this](Action action) { act(action); };
    controls_.on_replace_row = [this](bool shown) {
      show(shown);
      gtk_widget_grab_focus(controls_.entry(shown ? Field::kReplacement : Field::kNeedle).widget());
    };
    controls_.on_close = [this] { dismiss(); };
  }

  bool on_key(GdkEventKey* event) {
    if (is_terminal(focus())) return false;
    const bool in_bar = controls_.holds(focus());
    if (composition_.is_under_way()) return in_bar && give_to_focus(event);
    panes_.follow();
    const Key key(*event);
    if (on_key_anywhere(key)) return true;
    if (!controls_.is_open() || !(in_bar || is_editing())) return false;
    if (on_key_while_open(key)) return true;
    if (in_bar && (key.is(GDK_KEY_Tab) || key.is(GDK_KEY_ISO_Left_Tab, GDK_SHIFT_MASK))) {
      controls_.move_focus(focus(), !key.is(GDK_KEY_Tab));
      return true;
    }
    for (const Field field : {Field::kNeedle, Field::kReplacement}) {
      if (focus() == controls_.entry(field).widget())
        return on_key_in(field, key) || give_to_focus(event);
    }
    return false;
  }

  bool give_to_focus(GdkEventKey* event) const {
    return gtk_widget_event(focus(), reinterpret_cast<GdkEvent*>(event)) != FALSE;
  }

  // A list of completions or a call tip has its own use for Escape.
  bool is_editing() const {
    if (focus() == nullptr || focus() != GTK_WIDGET(panes_.active())) return false;
    const Sender send{panes_.active()};
    return send(SCI_AUTOCACTIVE) == 0 && send(SCI_CALLTIPACTIVE) == 0;
  }

  bool on_key_anywhere(const Key& key) {
    // Geany's own keys for the next match go on with whichever search was the last.
    const bool ours_is_last = !dialog_is_last_ && !controls_.text(Field::kNeedle).empty();
    if (key.is(bindings_[kOpen]) || key.is(bindings_[kOpenReplace])) {
      open(key.is(bindings_[kOpenReplace]));
    } else if (key.is(GDK_KEY_F3) || (ours_is_last && key.is(bindings_[kNext]))) {
      act(Action::kNext);
    } else if (key.is(GDK_KEY_F3, GDK_SHIFT_MASK) ||
               (ours_is_last && key.is(bindings_[kPrevious]))) {
      act(Action::kPrevious);
    } else {
      return false;
    }
    return true;
  }

  bool on_key_while_open(const Key& key) {
    if (key.is(GDK_KEY_Escape)) {
      if (!bar_.cancel()) dismiss();
      return true;
    }
    if (key.is_enter() && key.modifiers == (kControl | GDK_MOD1_MASK) && bar_.is_replacing()) {
      act(Action::kReplaceAll);
      return true;
    }
    for (size_t option = 0; option < find_bar::options().size(); ++option) {
      const guint letter = find_bar::options()[option].letter;
      if (letter == 0 || !key.is(gdk_keyval_to_lower(letter), GDK_MOD1_MASK)) continue;
      bar_.toggle(option);
      return true;
    }
    return false;
  }

  bool on_key_in(Field field, const Key& key) {
    const Sender document{bar_.undoes_in_document() ? panes_.active() : nullptr};
    if (key.is_enter()) {
      act(find_bar::action_of_enter(
          field, {(key.modifiers & GDK_SHIFT_MASK) != 0, (key.modifiers & kControl) != 0,
                  (key.modifiers & GDK_MOD1_MASK) != 0}));
    } else if (key.is(GDK_KEY_Up) || key.is(GDK_KEY_Down)) {
      bar_.recall(field, key.is(GDK_KEY_Up));
    } else if (key.is(GDK_KEY_z, kControl)) {
      document.widget != nullptr ? static_cast<void>(document(SCI_UNDO))
                                 : controls_.entry(field).undo();
    } else if (key.is(GDK_KEY_y, kControl) || key.is(GDK_KEY_z, kControl | GDK_SHIFT_MASK)) {
      document.widget != nullptr ? static_cast<void>(document(SCI_REDO))
                                 : controls_.entry(field).redo();
    } else {
      return false;
    }
    return true;
  }

  void show(bool replacing) {
    dialog_is_last_ = false;
    panes_.set_searching(true);
    if (controls_.is_open() && replacing == bar_.is_replacing()) return;
    const find_bar::Ranges views = bar_.views();
    bar_.open(replacing);
    controls_.open(replacing);
    bar_.keep_selection_in_view(views);
  }

  void open(bool replacing) {
    show(replacing);
    bar_.take_selection();
    GtkWidget* needle = controls_.entry(Field::kNeedle).widget();
    gtk_widget_grab_focus(needle);
    gtk_editable_select_region(GTK_EDITABLE(needle), 0, -1);
  }

  void act(Action action) {
    if (controls_.text(Field::kNeedle).empty() && !controls_.is_open()) return open(false);
    show(controls_.is_open() && bar_.is_replacing());
    bar_.act(action);
  }

  void dismiss() {
    bar_.close();
    if (ScintillaObject* pane = panes_.active()) gtk_widget_grab_focus(GTK_WIDGET(pane));
    panes_.set_searching(false);
    controls_.close();
    file_.save(bar_);
  }

  GtkWidget* window_;
  Controls controls_;
  IdleTask working_{[this] {
    const FieldSelectionKeeper keeper(focus());
    panes_.follow();
    const bool has_more = bar_.work();
    panes_.follow();
    return has_more;
  }};
  find_bar::Bar bar_{SKF_UTF8, controls_, [this] { working_.start(); }};
  Panes panes_;
  SettingsFile file_;
  std::array<GeanyKeyBinding*, kBindingCount> bindings_{};
  std::vector<GtkWidget*> menu_items_;
  Composition composition_{window_};
  bool dialog_is_last_ = false;
  SignalWatch dialogs_{GTK_TYPE_DIALOG, "response", [this](GObject* dialog) {
                         dialog_is_last_ |= g_strcmp0(gtk_widget_get_name(GTK_WIDGET(dialog)),
                                                      "GeanyDialogSearch") == 0;
                       }};
  Connections connections_;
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
