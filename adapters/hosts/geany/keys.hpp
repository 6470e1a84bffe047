// Whose key a key press is, and what it says.
#pragma once

#include "geany_api.hpp"
#include "gtk_support.hpp"

namespace geany_host {

struct Key {
  // On a Greek or Cyrillic layout, a letter pressed with Ctrl or Alt is the Latin one on its key.
  explicit Key(const GdkEventKey& event);

  bool is(guint wanted, guint wanted_modifiers = 0) const {
    return value == wanted && modifiers == wanted_modifiers;
  }
  bool is(const GeanyKeyBinding* binding) const { return is(binding->key, binding->mods); }
  // As skf_bar_key takes them. The code is 0 for a key that it has no name for.
  uint32_t bar_code() const;
  uint32_t bar_modifiers() const;

  guint value;
  guint modifiers;
};

bool is_terminal(GtkWidget* widget);

// Hears a signal from every object of a type.
class SignalWatch {
 public:
  SignalWatch(GType type, const char* signal, std::function<void(GObject*)> heard);
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;
  ~SignalWatch();

 private:
  std::function<void(GObject*)> heard_;
  gpointer class_;
  guint signal_;
  gulong hook_;
};

// Whether an input method is composing in the widget that has the focus. Neither Scintilla nor a
// GtkEntry gives access to its own, so this listens to all.
class Composition {
 public:
  explicit Composition(GtkWidget* window);
  bool is_under_way() const { return under_way_; }

 private:
  bool under_way_ = false;
  SignalWatch watch_;
  Connections connections_;
};

}  // namespace geany_host
