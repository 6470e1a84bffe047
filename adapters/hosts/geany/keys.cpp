#include "keys.hpp"

#include <skipfind/bar.h>

#include <span>

namespace geany_host {
namespace {

guint latin_letter_on(const GdkEventKey& event) {
  guint* values = nullptr;
  gint count = 0;
  gdk_keymap_get_entries_for_keycode(gdk_keymap_get_for_display(gdk_display_get_default()),
                                     event.hardware_keycode, nullptr, &values, &count);
  guint letter = 0;
  for (const guint value : std::span(values, static_cast<size_t>(count))) {
    if (letter == 0 && value >= GDK_KEY_a && value <= GDK_KEY_z) letter = value;
  }
  g_free(values);
  return letter;
}

}  // namespace

Key::Key(const GdkEventKey& event)
    : value(gdk_keyval_to_lower(event.keyval)),
      modifiers(keybindings_get_modifiers(static_cast<GdkModifierType>(event.state))) {
  constexpr gunichar kPastLatin = 0x250;
  if ((modifiers & ~GDK_SHIFT_MASK) == 0 || gdk_keyval_to_unicode(value) < kPastLatin) return;
  if (const guint letter = latin_letter_on(event)) value = letter;
}

uint32_t Key::bar_code() const {
  constexpr std::pair<guint, uint32_t> kNamed[] = {{GDK_KEY_Return, SKF_BAR_KEY_ENTER},
                                                   {GDK_KEY_KP_Enter, SKF_BAR_KEY_ENTER},
                                                   {GDK_KEY_ISO_Enter, SKF_BAR_KEY_ENTER},
                                                   {GDK_KEY_Escape, SKF_BAR_KEY_ESCAPE},
                                                   {GDK_KEY_Up, SKF_BAR_KEY_UP},
                                                   {GDK_KEY_Down, SKF_BAR_KEY_DOWN},
                                                   {GDK_KEY_Page_Up, SKF_BAR_KEY_PAGE_UP},
                                                   {GDK_KEY_Page_Down, SKF_BAR_KEY_PAGE_DOWN},
                                                   {GDK_KEY_Home, SKF_BAR_KEY_HOME},
                                                   {GDK_KEY_End, SKF_BAR_KEY_END},
                                                   {GDK_KEY_F3, SKF_BAR_KEY_F3}};
  if ((modifiers & ~(GDK_SHIFT_MASK | GEANY_PRIMARY_MOD_MASK | GDK_MOD1_MASK)) != 0) return 0;
  for (const auto& [key, code] : kNamed) {
    if (value == key) return code;
  }
  return gdk_keyval_to_unicode(value);
}

uint32_t Key::bar_modifiers() const {
  const auto flag_if = [&](guint mask, uint32_t flag) {
    return (modifiers & mask) != 0 ? flag : 0;
  };
  return flag_if(GDK_SHIFT_MASK, SKF_BAR_SHIFT) | flag_if(GEANY_PRIMARY_MOD_MASK, SKF_BAR_CONTROL) |
         flag_if(GDK_MOD1_MASK, SKF_BAR_ALT);
}

bool is_terminal(GtkWidget* widget) {
  return widget != nullptr && g_strcmp0(G_OBJECT_TYPE_NAME(widget), "VteTerminal") == 0;
}

SignalWatch::SignalWatch(GType type, const char* signal, std::function<void(GObject*)> heard)
    : heard_(std::move(heard)),
      class_(g_type_class_ref(type)),  // Its signals exist only once its class does.
      signal_(g_signal_lookup(signal, type)),
      hook_(g_signal_add_emission_hook(
          signal_, 0,
          [](GSignalInvocationHint*, guint, const GValue* values, gpointer self) -> gboolean {
            static_cast<SignalWatch*>(self)->heard_(G_OBJECT(g_value_get_object(values)));
            return TRUE;
          },
          this, nullptr)) {}

SignalWatch::~SignalWatch() {
  g_signal_remove_emission_hook(signal_, hook_);
  g_type_class_unref(class_);
}

Composition::Composition(GtkWidget* window)
    : watch_(GTK_TYPE_IM_CONTEXT, "preedit-changed", [this](GObject* context) {
        gchar* text = nullptr;
        gtk_im_context_get_preedit_string(GTK_IM_CONTEXT(context), &text, nullptr, nullptr);
        under_way_ = text != nullptr && *text != '\0';
        g_free(text);
      }) {
  connections_.add<GtkWidget*>(window, "set-focus", [this](GtkWidget*) { under_way_ = false; });
}

}  // namespace geany_host
