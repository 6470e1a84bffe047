/* A second Geany plugin, for the test. It writes what the window shows to the file that
 * SKIPFIND_PROBE names, as JSON, and F12 switches skipfind on or off in the Plugin Manager. */
#include <geanyplugin.h>

enum { INDICATOR = 21 };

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

static void describe_editor(GString* json, ScintillaObject* sci) {
  g_string_append_printf(
      json, ", \"selection\": [%d, %d], \"gap\": %ld, \"length\": %d, \"highlights\": [",
      sci_get_selection_start(sci), sci_get_selection_end(sci),
      (long)scintilla_send_message(sci, SCI_GETGAPPOSITION, 0, 0), sci_get_length(sci));
  const char* separator = "";
  for (long at = 0, end = 0;
       (end = scintilla_send_message(sci, SCI_INDICATOREND, INDICATOR, at)) > at; at = end) {
    if (scintilla_send_message(sci, SCI_INDICATORVALUEAT, INDICATOR, at) == 0) continue;
    g_string_append_printf(json, "%s[%ld, %ld]", separator, at, end);
    separator = ", ";
  }
  g_string_append(json, "]");
}

static void describe_bar(GString* json, GtkWidget* bar) {
  g_string_append_printf(json, ", \"open\": %d, \"status\": \"%s\"", gtk_widget_get_visible(bar),
                         gtk_label_get_text(GTK_LABEL(find(bar, GTK_TYPE_LABEL, NULL))));
  const char* toggles[] = {"Case", "Word", "Accents", "Selection"};
  for (size_t index = 0; index < G_N_ELEMENTS(toggles); ++index) {
    int x = 0;
    int y = 0;
    gtk_widget_translate_coordinates(find(bar, GTK_TYPE_LABEL, toggles[index]), window, 4, 4, &x,
                                     &y);
    g_string_append_printf(json, ", \"%s\": [%d, %d]", toggles[index], x, y);
  }
}

static gboolean report(gpointer unused) {
  (void)unused;
  GtkWidget* bar = find(window, GTK_TYPE_BOX, "skipfind-bar");
  GeanyDocument* document = document_get_current();
  GString* json = g_string_new(NULL);
  g_string_append_printf(json, "{\"loaded\": %d", bar != NULL);
  if (bar != NULL) describe_bar(json, bar);
  if (document != NULL) describe_editor(json, document->editor->sci);
  g_string_append(json, "}");
  g_file_set_contents_full(g_getenv("SKIPFIND_PROBE"), json->str, -1,
                           G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
  g_string_free(json, TRUE);
  return G_SOURCE_CONTINUE;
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

static gboolean on_key(GObject* geany, GdkEventKey* key, gpointer tools_menu) {
  (void)geany;
  if (key->keyval == GDK_KEY_F12) g_timeout_add(0, toggle_skipfind, tools_menu);
  return key->keyval == GDK_KEY_F12;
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
