// One Qt editor showing one document, in the terms of a find bar.
#pragma once

#include "document_text.hpp"
#include "text_marks.hpp"

namespace skipfind {

class TextView final : public find_bar::Editor {
 public:
  TextView(TextWidget widget, TextMarks& marks, std::function<void(const skf_edit&)> edited);

  // An editor gives no sign of being handed another document.
  bool is_current() const { return document() != nullptr && document() == widget_.document(); }

  skf_text text() override { return mirror_.held_text(); }
  find_bar::Readiness catch_up() override {
    return is_current() ? mirror_.catch_up() : find_bar::Readiness::kBehind;
  }
  bool confirm(skf_range range) override { return mirror_.confirm(range); }
  std::optional<std::u16string> text_of(skf_range range) override;
  skf_range word_at_caret() override;

  find_bar::Ranges views() override;
  double place_of(uint64_t offset) override;
  void reveal(skf_range range) override;
  void draw(find_bar::Layer layer, std::span<const skf_range> ranges) override {
    marks_.draw(layer, ranges);
  }

  skf_range selection() override { return range_of(widget_.cursor()); }
  find_bar::Ranges selections() override;
  void select(skf_range range) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }

  bool is_read_only() override { return widget_.is_read_only(); }
  std::u16string_view line_end() override { return u"\n"; }
  bool can_replace(skf_range range) override;
  void apply(std::span<const find_bar::Change> changes, bool continuing) override;
  bool can_take_back() override { return document() != nullptr && document()->isUndoRedoEnabled(); }
  void take_back() override;

 private:
  QTextDocument* document() const { return mirror_.document(); }
  void replace(QTextCursor& cursor, const find_bar::Change& change) const;

  TextWidget widget_;
  TextMarks& marks_;
  DocumentText mirror_;
  int undo_steps_before_ = 0;
};

}  // namespace skipfind
