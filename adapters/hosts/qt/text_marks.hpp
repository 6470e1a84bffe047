// Draws a find bar's layers on one editor, and keeps the marks that outlast a search.
#pragma once

#include "editor.hpp"
#include "overlay.hpp"
#include "text_widget.hpp"

namespace skipfind {

class TextMarks {
 public:
  explicit TextMarks(TextWidget widget);
  TextMarks(const TextMarks&) = delete;
  TextMarks& operator=(const TextMarks&) = delete;
  ~TextMarks() { set_extra_selections({}); }

  void draw(uint32_t layer, std::span<const skf_range> ranges, std::span<const uint32_t> terms);
  // Replaces earlier marks.
  void mark_all(std::span<const skf_range> matches);
  // An application that sets extra selections of its own, for the current line say, drops ours.
  // So does typing over a match with its own text, of which the bar hears nothing.
  bool were_dropped() const;

 private:
  void watch_document();
  bool suit_extra_selections(std::span<const skf_range> matches) const;
  void set_extra_selections(std::span<const skf_range> matches);
  void repaint_text() const;
  void paint_text(QPainter& painter) const;
  void paint_scroll_bar(QPainter& painter) const;

  TextWidget widget_;
  QPointer<QTextDocument> document_;
  std::unique_ptr<QObject> document_listener_;
  find_bar::Ranges selected_matches_;  // Those that are extra selections.
  find_bar::Ranges scope_;
  find_bar::Ranges painted_matches_;
  std::vector<uint32_t> match_terms_;
  find_bar::Ranges current_;
  find_bar::Ranges marked_;
  find_bar::Ranges scroll_marks_;
  std::vector<uint32_t> scroll_mark_terms_;
  Overlay over_text_;
  Overlay over_scroll_bar_;
};

}  // namespace skipfind
