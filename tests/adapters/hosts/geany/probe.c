/* A second Geany plugin, for the tests. It writes what the window shows to the file that
 * SKIPFIND_PROBE names, as JSON, and carries out the commands that appear in a file beside it. F12
 * switches skipfind on or off in the Plugin Manager, and F10 is counted once Geany is next idle. */
#include <geanyplugin.h>
#include <glib/gstdio.h>

enum { MARKED = 8, SCOPE = 20, MATCH = 21, CURRENT = 22, EMPTY = 24, LONGEST_TEXT = 4096 };

static int terminal_keys;
static int syncs;
static gboolean is_dragged_over;
static GtkWidget* window;
static guint timer;

/* The first widget of a type at or under `root`, with this name or label if one is given. */
static GtkWidget* find(GtkWidget* root, GType type, const char* name) {
  if (G_TYPE_CHECK_INSTANCE_TYPE(root, type) &&
      (name == NULL || g_strcmp0(gtk_widget_get_name(root), name) == 0 ||
       (GTK_IS_LABEL(root) && g_strcmp0(gtk_label_get_text(GTK_LABEL(root)), name) == 0))) {
    return root;
  }
  GList* children = GTK_IS_CONTAINER(root) ? gtk_container_get_children(GTK_CONTAINER(root)) : NULL;
  GtkWidget* found = NULL;
  for (GList* child = children; child != NULL && found == NULL; child = child->next) {
    found = find(child->data, type, name);
  }
  g_list_free(children);
  return found;
}

static void add_string(GString* json, const char* key, const char* text) {
  g_string_append_printf(json, ", \"%s\": \"", key);
  for (; *text != '\0'; ++text) {
    const gboolean plain = (guchar)*text >= ' ' && *text != '"' && *text != '\\';
    g_string_append_printf(json, plain ? "%c" : "\\u%04x", *text);
  }
  g_string_append(json, "\"");
}

static void add_number(GString* json, const char* key, long number) {
  g_string_append_printf(json, ", \"%s\": %ld", key, number);
}

static void add_indicator(GString* json, const char* key, ScintillaObject* sci, int indicator) {
  g_string_append_printf(json, ", \"%s\": [", key);
  const char* separator = "";
  for (long at = 0, end = 0;
       (end = scintilla_send_message(sci, SCI_INDICATOREND, indicator, at)) > at; at = end) {
    if (scintilla_send_message(sci, SCI_INDICATORVALUEAT, indicator, at) == 0) continue;
    g_string_append_printf(json, "%s[%ld, %ld]", separator, at, end);
    separator = ", ";
  }
  g_string_append(json, "]");
}

/* Empty for a long document. Unlike sci_get_contents, this leaves the gap where it is. */
static void add_text(GString* json, ScintillaObject* sci) {
  char text[LONGEST_TEXT + 1] = "";
  const int length = sci_get_length(sci);
  for (int at = 0; length <= LONGEST_TEXT && at < length; ++at) text[at] = sci_get_char_at(sci, at);
  add_string(json, "text", text);
}

static void note_answer(GdkDragContext* drag) {
  is_dragged_over = gdk_drag_context_get_selected_action(drag) == GDK_ACTION_MOVE;
}

/* Text can be dropped only once the editor has answered that it would take it. */
static void note_drag(GtkWidget* editor, GdkDragContext* drag) {
  (void)editor;
  g_signal_connect(drag, "action-changed", G_CALLBACK(note_answer), NULL);
}

static void describe_editor(GString* json, ScintillaObject* sci) {
  if (g_signal_handler_find(sci, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, &is_dragged_over) == 0)
    g_signal_connect(sci, "drag-begin", G_CALLBACK(note_drag), &is_dragged_over);
  add_number(json, "dragged_over", is_dragged_over);
  g_string_append_printf(json, ", \"selection\": [%d, %d]", sci_get_selection_start(sci),
                         sci_get_selection_end(sci));
  add_number(json, "selections", scintilla_send_message(sci, SCI_GETSELECTIONS, 0, 0));
  add_number(json, "gap", scintilla_send_message(sci, SCI_GETGAPPOSITION, 0, 0));
  add_number(json, "length", sci_get_length(sci));
  add_number(json, "read_only", scintilla_send_message(sci, SCI_GETREADONLY, 0, 0));
  add_number(json, "on_screen", gtk_widget_get_mapped(GTK_WIDGET(sci)));
  add_number(json, "top", scintilla_send_message(sci, SCI_GETFIRSTVISIBLELINE, 0, 0));
  add_number(json, "rows", scintilla_send_message(sci, SCI_LINESONSCREEN, 0, 0));
  int top = 0;
  gtk_widget_translate_coordinates(GTK_WIDGET(sci), window, 0, 0, NULL, &top);
  g_string_append_printf(json, ", \"view\": [%d, %d]", top,
                         gtk_widget_get_allocated_height(GTK_WIDGET(sci)));
  const long caret = sci_get_current_position(sci);
  int x = (int)scintilla_send_message(sci, SCI_POINTXFROMPOSITION, 0, caret);
  int y = (int)scintilla_send_message(sci, SCI_POINTYFROMPOSITION, 0, caret);
  gtk_widget_translate_coordinates(GTK_WIDGET(sci), window, x, y + 5, &x, &y);
  g_string_append_printf(json, ", \"caret\": [%d, %d]", x, y);
  add_number(json, "bookmark", scintilla_send_message(sci, SCI_MARKERNEXT, 0, 2));
  add_number(json, "first_folded", scintilla_send_message(sci, SCI_CONTRACTEDFOLDNEXT, 0, 0));
  add_number(json, "alpha", scintilla_send_message(sci, SCI_INDICGETALPHA, MATCH, 0));
  add_text(json, sci);
  add_indicator(json, "highlights", sci, MATCH);
  add_indicator(json, "current", sci, CURRENT);
  add_indicator(json, "empty", sci, EMPTY);
  add_indicator(json, "scope", sci, SCOPE);
  add_indicator(json, "marked", sci, MARKED);
}

static void add_label(GString* json, const char* key, GtkWidget* bar, const char* name) {
  GtkWidget* label = find(bar, GTK_TYPE_LABEL, name);
  add_string(json, key, gtk_widget_get_mapped(label) ? gtk_label_get_text(GTK_LABEL(label)) : "");
}

static void add_place(GString* json, const char* key, GtkWidget* widget) {
  int x = 0;
  int y = 0;
  gtk_widget_translate_coordinates(widget, window, 4, 4, &x, &y);
  g_string_append_printf(json, ", \"%s\": [%d, %d]", key, x, y);
}

/* Where each character of a field is drawn, from the left. */
static void add_glyphs(GString* json, GtkEntry* field) {
  const char* text = gtk_entry_get_text(field);
  g_string_append(json, ", \"glyphs\": [");
  for (const char* at = text; *at != '\0' && at - text < 100; at = g_utf8_next_char(at)) {
    PangoRectangle place;
    pango_layout_index_to_pos(gtk_entry_get_layout(field), (int)(at - text), &place);
    g_string_append_printf(json, "%s%d", at == text ? "" : ", ", place.x + place.width / 2);
  }
  g_string_append(json, "]");
}

static void describe_bar(GString* json, GtkWidget* bar) {
  add_label(json, "preview", bar, "skipfind-preview");
  add_label(json, "progress", bar, "skipfind-progress");
  GtkWidget* list = find(bar, GTK_TYPE_DRAWING_AREA, "skipfind-list");
  const char* rows = atk_object_get_description(gtk_widget_get_accessible(list));
  add_string(json, "list", rows != NULL && gtk_widget_get_mapped(list) ? rows : "");
  add_place(json, "first_row", list);
  add_number(json, "open", gtk_widget_get_visible(bar));
  GtkWidget* status = find(bar, GTK_TYPE_LABEL, "skipfind-status");
  add_string(json, "status", gtk_label_get_text(GTK_LABEL(status)));
  add_label(json, "note", window, "skipfind-note");
  add_place(json, "Show them", find(window, GTK_TYPE_LABEL, "Show them"));
  GtkWidget* needle = find(bar, GTK_TYPE_SEARCH_ENTRY, NULL);
  add_string(json, "needle", gtk_entry_get_text(GTK_ENTRY(needle)));
  add_glyphs(json, GTK_ENTRY(needle));
  add_string(json, "folder",
             gtk_entry_get_text(GTK_ENTRY(find(bar, GTK_TYPE_ENTRY, "skipfind-folder"))));
  add_number(json, "needle_selected",
             gtk_editable_get_selection_bounds(GTK_EDITABLE(needle), NULL, NULL));
  add_number(json, "accents_apply", gtk_widget_is_sensitive(find(bar, GTK_TYPE_LABEL, "Accents")));
  const char* toggles[] = {"Case", "Word", "Accents", "Selection"};
  for (size_t index = 0; index < G_N_ELEMENTS(toggles); ++index)
    add_place(json, toggles[index], find(bar, GTK_TYPE_LABEL, toggles[index]));
}

static gboolean count_terminal_key(GtkWidget* terminal, GdkEvent* event, gpointer unused) {
  (void)terminal;
  (void)unused;
  const guint key = event->type == GDK_KEY_PRESS ? event->key.keyval : 0;
  terminal_keys += key == GDK_KEY_f || key == GDK_KEY_F3 || key == GDK_KEY_Escape;
  return FALSE;
}

/* The key that a menu's item shows, be it its own or that of its accelerator. */
static void note_key_shown(GtkWidget* item, gpointer keys) {
  GtkWidget* label = gtk_bin_get_child(GTK_BIN(item));
  if (label == NULL || !GTK_IS_ACCEL_LABEL(label) || !gtk_widget_get_mapped(label)) return;
  if (gtk_accel_label_get_accel_width(GTK_ACCEL_LABEL(label)) != 0)
    g_string_append_printf(keys, "%s;", gtk_label_get_text(GTK_LABEL(label)));
}

static void describe_window(GString* json) {
  GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(window));
  add_string(json, "focus", focus == NULL ? "" : G_OBJECT_TYPE_NAME(focus));
  add_number(json, "width", gtk_widget_get_allocated_width(window));
  add_number(json, "terminal_keys", terminal_keys);
  int dialogs = 0;
  GList* windows = gtk_window_list_toplevels();
  for (GList* each = windows; each != NULL; each = each->next) {
    dialogs += GTK_IS_DIALOG(each->data) && gtk_widget_get_visible(each->data);
  }
  g_list_free(windows);
  add_number(json, "dialogs", dialogs);
  int unsaved = 0;
  const int tabs = gtk_notebook_get_n_pages(GTK_NOTEBOOK(ui_lookup_widget(window, "notebook1")));
  for (int page = 0; page < tabs; ++page) unsaved += document_get_from_page(page)->changed;
  add_number(json, "tabs", tabs);
  add_number(json, "syncs", syncs);
  add_number(json, "unsaved", unsaved);
  GString* keys = g_string_new(NULL);
  GtkWidget* menu = gtk_widget_get_parent(ui_lookup_widget(window, "find1"));
  gtk_container_foreach(GTK_CONTAINER(menu), note_key_shown, keys);
  add_string(json, "menu_keys", keys->str);
  g_string_free(keys, TRUE);
}

static void activate_menu_item(const char* text) {
  GList* windows = gtk_window_list_toplevels();
  GtkWidget* item = NULL;
  for (GList* each = windows; each != NULL && item == NULL; each = each->next) {
    GtkWidget* label = each->data == window ? NULL : find(each->data, GTK_TYPE_LABEL, text);
    if (label != NULL) item = gtk_widget_get_ancestor(label, GTK_TYPE_MENU_ITEM);
  }
  g_list_free(windows);
  gtk_menu_item_activate(GTK_MENU_ITEM(item));
}

static void save_screenshot(const char* path) {
  GdkWindow* shown = gtk_widget_get_window(window);
  const int width = gdk_window_get_width(shown);
  const int height = gdk_window_get_height(shown);
  GdkPixbuf* pixels = gdk_pixbuf_get_from_window(shown, 0, 0, width, height);
  GString* ppm = g_string_new(NULL);
  g_string_printf(ppm, "P6\n%d %d\n255\n", width, height);
  for (gssize row = 0; row < height; ++row) {
    g_string_append_len(
        ppm, (const char*)gdk_pixbuf_get_pixels(pixels) + row * gdk_pixbuf_get_rowstride(pixels),
        (gssize)width * 3);
  }
  g_file_set_contents(path, ppm->str, (gssize)ppm->len, NULL);
  g_string_free(ppm, TRUE);
  g_object_unref(pixels);
}

static void answer_dialog(int response) {
  GList* windows = gtk_window_list_toplevels();
  for (GList* each = windows; each != NULL; each = each->next) {
    if (GTK_IS_MESSAGE_DIALOG(each->data)) gtk_dialog_response(each->data, response);
  }
  g_list_free(windows);
}

/* "menu LABEL", "screenshot PATH", "send MESSAGE FIRST SECOND" to Scintilla, "insert OFFSET TEXT",
 * "press BUTTON", "open PATH", "reload it", "close TAB", "answer RESPONSE" to a dialog, or "focus
 * terminal". */
static void carry_out(char* command) {
  char* rest = strchr(command, ' ') + 1;
  if (g_str_has_prefix(command, "menu ")) activate_menu_item(rest);
  if (g_str_has_prefix(command, "screenshot ")) save_screenshot(rest);
  if (g_str_has_prefix(command, "press ")) {
    GtkWidget* label = find(find(window, GTK_TYPE_BOX, "skipfind-bar"), GTK_TYPE_LABEL, rest);
    gtk_button_clicked(GTK_BUTTON(gtk_widget_get_ancestor(label, GTK_TYPE_BUTTON)));
  }
  if (g_str_has_prefix(command, "open ")) document_open_file(rest, FALSE, NULL, NULL);
  if (g_str_has_prefix(command, "reload ")) document_reload_force(document_get_current(), NULL);
  if (g_str_has_prefix(command, "close ")) document_remove_page((guint)strtol(rest, NULL, 10));
  if (g_str_has_prefix(command, "answer ")) answer_dialog((int)strtol(rest, NULL, 10));
  if (g_str_has_prefix(command, "insert ")) {
    const long offset = strtol(rest, &rest, 10);
    sci_insert_text(document_get_current()->editor->sci, (gint)offset, rest + 1);
  }
  if (g_str_has_prefix(command, "send ")) {
    const long message = strtol(rest, &rest, 10);
    const long first = strtol(rest, &rest, 10);
    scintilla_send_message(document_get_current()->editor->sci, message, first,
                           strtol(rest, NULL, 10));
  }
  if (g_str_has_prefix(command, "focus ")) {
    keybindings_send_command(GEANY_KEY_GROUP_FOCUS, GEANY_KEYS_FOCUS_VTE);
    g_signal_connect(gtk_window_get_focus(GTK_WINDOW(window)), "event",
                     G_CALLBACK(count_terminal_key), NULL);
  }
}

static gboolean report(gpointer unused) {
  (void)unused;
  gchar* folder = g_path_get_dirname(g_getenv("SKIPFIND_PROBE"));
  gchar* command_path = g_build_filename(folder, "report.command", NULL);
  gchar* command = NULL;
  if (g_file_get_contents(command_path, &command, NULL, NULL)) carry_out(command);

  GtkWidget* bar = find(window, GTK_TYPE_BOX, "skipfind-bar");
  GeanyDocument* document = document_get_current();
  GString* json = g_string_new(NULL);
  g_string_append_printf(json, "{\"loaded\": %d", bar != NULL);
  describe_window(json);
  if (bar != NULL) describe_bar(json, bar);
  if (document != NULL) describe_editor(json, document->editor->sci);
  g_string_append(json, "}");
  g_file_set_contents_full(g_getenv("SKIPFIND_PROBE"), json->str, -1,
                           G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
  if (command != NULL) g_remove(command_path);
  g_string_free(json, TRUE);
  g_free(command);
  g_free(command_path);
  g_free(folder);
  /* Counted from now, so that a slow report leaves the bar its idle time. */
  timer = g_timeout_add(15, report, NULL);
  return G_SOURCE_REMOVE;
}

static gboolean toggle_if_skipfind(GtkTreeModel* model, GtkTreePath* path, GtkTreeIter* row,
                                   gpointer view) {
  GtkTreeViewColumn* names = gtk_tree_view_get_column(view, 1);
  GList* name_cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(names));
  gchar* text = NULL;
  gtk_tree_view_column_cell_set_cell_data(names, model, row, FALSE, FALSE);
  g_object_get(name_cells->data, "text", &text, NULL);
  const gboolean found = g_str_has_prefix(text, "skipfind");
  g_free(text);
  g_list_free(name_cells);
  if (!found) return FALSE;
  GList* boxes = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(gtk_tree_view_get_column(view, 0)));
  gchar* place = gtk_tree_path_to_string(path);
  g_signal_emit_by_name(boxes->data, "toggled", place);
  g_free(place);
  g_list_free(boxes);
  return TRUE;
}

static gboolean toggle_skipfind(gpointer tools_menu) {
  GtkWidget* label = find(tools_menu, GTK_TYPE_LABEL, "Plugin Manager");
  gtk_menu_item_activate(GTK_MENU_ITEM(gtk_widget_get_parent(label)));
  GList* windows = gtk_window_list_toplevels();
  for (GList* each = windows; each != NULL; each = each->next) {
    if (g_strcmp0(gtk_window_get_title(each->data), "Plugins") != 0) continue;
    GtkWidget* view = find(each->data, GTK_TYPE_TREE_VIEW, NULL);
    gtk_tree_model_foreach(gtk_tree_view_get_model(GTK_TREE_VIEW(view)), toggle_if_skipfind, view);
    gtk_dialog_response(each->data, GTK_RESPONSE_CLOSE);
    break;
  }
  g_list_free(windows);
  return G_SOURCE_REMOVE;
}

static gboolean count_sync(gpointer unused) {
  (void)unused;
  ++syncs;
  return G_SOURCE_REMOVE;
}

static gboolean on_key(GObject* geany, GdkEventKey* key, gpointer tools_menu) {
  (void)geany;
  if (key->keyval == GDK_KEY_F12) g_timeout_add(0, toggle_skipfind, tools_menu);
  /* After the next frame, since it is painting that tells the bar of a new view. */
  if (key->keyval == GDK_KEY_F10) g_timeout_add_full(G_PRIORITY_LOW, 40, count_sync, NULL, NULL);
  return key->keyval == GDK_KEY_F12 || key->keyval == GDK_KEY_F10;
}

static gboolean init(GeanyPlugin* plugin, gpointer unused) {
  (void)unused;
  window = plugin->geany_data->main_widgets->window;
  timer = g_timeout_add(15, report, NULL);
  plugin_signal_connect(plugin, NULL, "key-press", FALSE, G_CALLBACK(on_key),
                        plugin->geany_data->main_widgets->tools_menu);
  return TRUE;
}

static void cleanup(GeanyPlugin* plugin, gpointer unused) {
  (void)plugin;
  (void)unused;
  g_source_remove(timer);
}

G_MODULE_EXPORT void geany_load_module(GeanyPlugin* plugin) {
  plugin->info->name = "probe";
  plugin->info->description = plugin->info->version = plugin->info->author = "test";
  plugin->funcs->init = init;
  plugin->funcs->cleanup = cleanup;
  GEANY_PLUGIN_REGISTER(plugin, GEANY_API_VERSION);
}
