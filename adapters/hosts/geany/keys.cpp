#include "keys.hpp"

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
