// The Geany plugin: joins Geany's keys and menus, the bar's widgets and the pane that is searched.
#include "gtk_controls.hpp"
#include "keys.hpp"
#include "panes.hpp"
#include "search_menu.hpp"
#include "settings_file.hpp"

namespace geany_host {
namespace {

constexpr guint kControl = GEANY_PRIMARY_MOD_MASK;

enum Binding : uint8_t { kOpen, kOpenReplace, kNext, kPrevious, kFolder, kBindingCount };

struct DefaultKey {
  guint key, modifiers;
  const char* name;
  const char* label;
};

// The user can change these under Preferences, so the bar never hears of them as keys.
constexpr std::array<DefaultKey, kBindingCount> kDefaultKeys = {{
    {GDK_KEY_f, kControl, "open", "Open the find bar"},
    {GDK_KEY_h, kControl, "replace", "Open the find bar to replace"},
    {GDK_KEY_g, kControl, "next", "Next match"},
    {GDK_KEY_g, kControl | GDK_SHIFT_MASK, "previous", "Previous match"},
    {GDK_KEY_f, kControl | GDK_SHIFT_MASK, "folder", "Find in a folder or the project"},
}};

// The project's, or else the current document's.
std::string default_folder(const GeanyProject* project) {
  const GeanyDocument* document = document_get_current();
  std::string folder = ".";
  if (project != nullptr && project->base_path != nullptr) {
    const std::string around = take_string(g_path_get_dirname(project->file_name));
    folder = take_string(g_canonicalize_filename(project->base_path, around.c_str()));
  } else if (document != nullptr && document->real_path != nullptr) {
    return take_string(g_path_get_dirname(document->real_path));
  }
  return take_string(utils_get_locale_from_utf8(folder.c_str()));
}

class FindBar {
 public:
  explicit FindBar(GeanyPlugin* plugin)
      : geany_(*plugin->geany_data),
        window_(geany_.main_widgets->window),
        file_(geany_.app->configdir) {
    controls_.add_row(folder_.widget());
    controls_.focus_editor = [this] {
      if (ScintillaObject* pane = panes_.active()) gtk_widget_grab_focus(GTK_WIDGET(pane));
    };
    controls_.on_panels = [this] {
      dialog_is_last_ = false;
      if (!bar_.has(SKF_BAR_IS_OPEN)) file_.save(bar_);
    };
    file_.load(bar_);
    add_bindings(plugin);
    add_menu_items();
    // This comes before Geany's own bindings, so Ctrl+F opens the bar and not the dialog.
    connections_.add<GdkEventKey*>(geany_.object, "key-press", [this](GdkEventKey* event) {
      return static_cast<gboolean>(on_key(event));
    });
    // The Edit menu's keys act on the document, wherever the focus is.
    GtkWidget* edit = ui_lookup_widget(window_, "edit1");
    connections_.add<guint>(edit, "can-activate-accel", [this, edit](guint) -> gboolean {
      if (controls_.place_of(focus())) g_signal_stop_emission_by_name(edit, "can-activate-accel");
      return FALSE;
    });
  }

  FindBar(const FindBar&) = delete;
  FindBar& operator=(const FindBar&) = delete;
  ~FindBar() {
    bar_.command([](skipfind::Bar& bar) { bar.close(); });
    file_.save(bar_);
  }

 private:
  GtkWidget* focus() const { return gtk_window_get_focus(GTK_WINDOW(window_)); }

  void add_bindings(GeanyPlugin* plugin) {
    // on_key() has the first refusal, so a press that reaches this callback is someone else's.
    GeanyKeyGroup* group = plugin_set_key_group(plugin, "skipfind", kBindingCount,
                                                [](guint) -> gboolean { return FALSE; });
    for (size_t id = 0; id < kBindingCount; ++id) {
      const auto& [key, modifiers, name, label] = kDefaultKeys[id];
      bindings_[id] = keybindings_set_item(
          group, id, nullptr, key, static_cast<GdkModifierType>(modifiers), name, label, nullptr);
    }
  }

  void add_menu_items() {
    const auto add = [&](const char* label, Binding id) {
      menu_.add(label, bindings_[id], [this, id] { run(id); });
    };
    add("Find in the Bar", kOpen);
    add("Replace in the Bar", kOpenReplace);
    add("Find in a Folder", kFolder);
    const auto add_on_all = [&](const char* label, uint32_t control) {
      menu_.add(label, nullptr, [this, control] {
        if (!bar_.has(SKF_BAR_IS_OPEN)) bar_.press(SKF_BAR_FIND);
        bar_.press(control);
      });
    };
    add_on_all("List All Matches", SKF_BAR_TOGGLE_LIST);
    add_on_all("Select All Matches", SKF_BAR_SELECT_ALL);
    add_on_all("Mark All Matches", SKF_BAR_MARK_ALL);
  }

  void run(Binding id) {
    dialog_is_last_ = false;
    if (id == kOpen || id == kOpenReplace)
      return bar_.press(id == kOpen ? SKF_BAR_FIND : SKF_BAR_FIND_AND_REPLACE);
    if (id == kNext || id == kPrevious)
      return bar_.step(id == kNext ? SKF_BAR_NEXT : SKF_BAR_PREVIOUS);
    bar_.open(SKF_BAR_LIST_PANEL);
    bar_.command([](skipfind::Bar& bar) { bar.take_selection(SKF_BAR_LINES_AS_NEEDLE); });
    bar_.finish_short_work();
    folder_.show(folder_.is_shown() ? folder_.folder() : default_folder(geany_.app->project));
    bar_.choose(SKF_BAR_ALL_DOCUMENTS, true);
    controls_.focus(SKF_BAR_NEEDLE);
  }

  // The folder is left with the bar, so that the next Replace all is of one document again.
  void leave_folder_if_done() {
    if (!folder_.is_shown() || bar_.has(SKF_BAR_BUSY)) return;
    if (bar_.has(SKF_BAR_IS_OPEN) && bar_.state().options[SKF_BAR_ALL_DOCUMENTS].on != 0) return;
    bar_.command([](skipfind::Bar& bar) {
      bar.set_option(SKF_BAR_ALL_DOCUMENTS, false, SKF_BAR_FROM_CODE);
    });
    folder_.hide();
  }

  bool on_key(GdkEventKey* event) {
    if (is_terminal(focus())) return false;
    const std::optional<uint32_t> place = controls_.place_of(focus());
    if (composition_.is_under_way()) return place && give_to_focus(event);
    const Key key(*event);
    if (run_binding(key) || give_to_bar(key, place)) return true;
    if (!place) return false;
    if (key.is(GDK_KEY_Tab) || key.is(GDK_KEY_ISO_Left_Tab, GDK_SHIFT_MASK)) {
      controls_.move_focus(focus(), !key.is(GDK_KEY_Tab));
    } else if (*place <= SKF_BAR_REPLACEMENT && key.is(GDK_KEY_z, kControl)) {
      controls_.entry(*place).undo();
    } else if (*place <= SKF_BAR_REPLACEMENT &&
               (key.is(GDK_KEY_y, kControl) || key.is(GDK_KEY_z, kControl | GDK_SHIFT_MASK))) {
      controls_.entry(*place).redo();
    } else {
      return GTK_IS_ENTRY(focus()) && give_to_focus(event);
    }
    return true;
  }

  bool run_binding(const Key& key) {
    // Geany's own keys for the next match go on with whichever search was the last.
    const bool ours_is_last = !dialog_is_last_ && !controls_.entry(SKF_BAR_NEEDLE).text().empty();
    for (const Binding id : {kOpen, kOpenReplace, kNext, kPrevious, kFolder}) {
      if (!key.is(bindings_[id]) || ((id == kNext || id == kPrevious) && !ours_is_last)) continue;
      run(id);
      return true;
    }
    return false;
  }

  bool give_to_bar(const Key& key, std::optional<uint32_t> place) {
    const uint32_t code = key.bar_code();
    const auto is_it = [&](const DefaultKey& each) { return key.is(each.key, each.modifiers); };
    if (code == 0 || std::ranges::any_of(kDefaultKeys, is_it)) return false;
    if (!place && !is_editing() && code != SKF_BAR_KEY_F3) return false;
    if (key.is(GDK_KEY_Escape) && folder_.stop()) return true;
    return bar_.key(place.value_or(SKF_BAR_EDITOR), code, key.bar_modifiers());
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

  GeanyData& geany_;
  GtkWidget* window_;
  IdleTask working_{[this] {
    const bool has_more = bar_.work();
    leave_folder_if_done();
    return has_more;
  }};
  find_bar::Bar bar_{SKF_UTF8, [this] { working_.start(); }};
  Controls controls_{ui_lookup_widget(window_, "hpaned1"), bar_};
  Documents documents_{geany_, bar_};
  FolderRow folder_{bar_, documents_};
  Panes panes_{geany_, bar_, documents_, folder_};
  SettingsFile file_;
  std::array<GeanyKeyBinding*, kBindingCount> bindings_{};
  SearchMenu menu_{window_};
  Composition composition_{window_};
  bool dialog_is_last_ = false;
  SignalWatch dialogs_{GTK_TYPE_DIALOG, "response", [this](GObject* dialog) {
                         dialog_is_last_ |= g_strcmp0(gtk_widget_get_name(GTK_WIDGET(dialog)),
                                                      "GeanyDialogSearch") == 0;
                       }};
  Connections connections_;
};

std::unique_ptr<FindBar> loaded_bar;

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
      geany_host::loaded_bar = std::make_unique<geany_host::FindBar>(loaded);
      return TRUE;
    } catch (const std::exception&) {
      return FALSE;
    }
  };
  plugin->funcs->cleanup = [](GeanyPlugin*, gpointer) { geany_host::loaded_bar.reset(); };
  constexpr int kApiWithKeyPress = 238;
  GEANY_PLUGIN_REGISTER(plugin, kApiWithKeyPress);
}
