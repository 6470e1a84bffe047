// Signals and Scintilla's messages, in C++.
#pragma once

#include <gtk/gtk.h>

#include <Scintilla.h>
#include <ScintillaWidget.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace geany_host {

// Keeps an object's memory valid, even once it is destroyed.
template <class Object>
using Held = std::unique_ptr<Object, void (*)(gpointer)>;

template <class Object>
Held<Object> hold(Object* object) {
  return {static_cast<Object*>(g_object_ref(object)), g_object_unref};
}

// Takes over a reference that a call has given.
template <class Object>
Held<Object> adopt(Object* object) {
  return {object, g_object_unref};
}

// Likewise a string, which may be null.
inline std::string take_string(gchar* text) {
  const Held<gchar> held(text, g_free);
  return text != nullptr ? text : "";
}

// Handlers that are disconnected when this goes. None may outlive the plugin's code.
class Connections {
 public:
  Connections() = default;
  Connections(const Connections&) = delete;
  Connections& operator=(const Connections&) = delete;
  ~Connections() {
    for (const auto& [object, id] : handlers_) {
      if (g_signal_handler_is_connected(object.get(), id) != FALSE)
        g_signal_handler_disconnect(object.get(), id);
    }
  }

  // `Arguments` are the signal's, after the object that emits it.
  template <class... Arguments, class Handler>
  void add(gpointer object, const char* signal, Handler handler, GConnectFlags flags = {}) {
    const auto call = [](gpointer, Arguments... arguments, gpointer data) {
      return (*static_cast<Handler*>(data))(arguments...);
    };
    const gulong id = g_signal_connect_data(
        object, signal, reinterpret_cast<GCallback>(+call), new Handler(std::move(handler)),
        [](gpointer data, GClosure*) { delete static_cast<Handler*>(data); }, flags);
    handlers_.emplace_back(hold(G_OBJECT(object)), id);
  }

 private:
  std::vector<std::pair<Held<GObject>, gulong>> handlers_;
};

// Runs a task when nothing else is waiting, again and again until it returns false.
class IdleTask {
 public:
  explicit IdleTask(std::function<bool()> task) : task_(std::move(task)) {}
  IdleTask(const IdleTask&) = delete;
  IdleTask& operator=(const IdleTask&) = delete;
  ~IdleTask() {
    if (source_ != 0) g_source_remove(source_);
  }

  void start() {
    wanted_ = true;
    if (source_ == 0) source_ = g_idle_add(run, this);
    // The first run comes before the next paint, which then shows its results too.
    set_priority(GDK_PRIORITY_REDRAW - 1);
  }

 private:
  static gboolean run(gpointer data) {
    auto* self = static_cast<IdleTask*>(data);
    self->wanted_ = false;
    const bool more = self->task_() || self->wanted_;
    self->set_priority(G_PRIORITY_DEFAULT_IDLE);
    if (!more) self->source_ = 0;
    return more ? G_SOURCE_CONTINUE : G_SOURCE_REMOVE;
  }

  void set_priority(int priority) const {
    g_source_set_priority(g_main_context_find_source_by_id(nullptr, source_), priority);
  }

  std::function<bool()> task_;
  guint source_ = 0;
  bool wanted_ = false;
};

// An event source that is removed when this goes.
struct SourceRemover {
  void operator()(GSource* source) const {
    g_source_destroy(source);
    g_source_unref(source);
  }
};
using Source = std::unique_ptr<GSource, SourceRemover>;

// Calls `task` once, unless the source goes first. The task must last as long.
inline Source after_delay(guint milliseconds, std::function<void()>& task) {
  Source source(g_timeout_source_new(milliseconds));
  const auto run = [](gpointer data) -> gboolean {
    (*static_cast<std::function<void()>*>(data))();
    return G_SOURCE_REMOVE;
  };
  g_source_set_callback(source.get(), run, &task, nullptr);
  g_source_attach(source.get(), nullptr);
  return source;
}

struct Sender {
  uint64_t operator()(unsigned message, uint64_t first = 0, uint64_t second = 0) const {
    return static_cast<uint64_t>(
        scintilla_send_message(widget, message, first, static_cast<sptr_t>(second)));
  }

  ScintillaObject* widget;
};

}  // namespace geany_host
