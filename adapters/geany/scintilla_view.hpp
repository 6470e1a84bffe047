// One Scintilla widget, in the terms of a find bar.
#pragma once

#include <gtk/gtk.h>

#include <Scintilla.h>
#include <ScintillaWidget.h>

#include "session.hpp"

namespace geany_host {

class ScintillaView {
 public:
  explicit ScintillaView(ScintillaObject* widget) : widget_(widget) {}

  ScintillaObject* widget() const { return widget_; }

  // Scintilla's own gap buffer, in place. Good until the document changes or its gap moves, which
  // many harmless-looking messages make it do, so take it anew for each piece of work.
  skf_text text();

  std::vector<skf_range> views() const;
  skf_range selection() const;
  // The selections that are not empty, sorted.
  std::vector<skf_range> selections() const;
  std::string selected_text() const;
  void select(skf_range range) const;
  void highlight(std::span<const skf_range> matches) const;

 private:
  uint64_t send(unsigned message, uint64_t first = 0, uint64_t second = 0) const {
    return static_cast<uint64_t>(
        scintilla_send_message(widget_, message, first, static_cast<sptr_t>(second)));
  }
  skf_span span(uint64_t start, uint64_t length) const;

  ScintillaObject* widget_;
  skf_gap_buffer halves_{};
};

}  // namespace geany_host
