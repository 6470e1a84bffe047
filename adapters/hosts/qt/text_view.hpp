// One Qt editor showing one document, in the terms of a find bar.
#pragma once

#include "document_text.hpp"
#include "text_marks.hpp"

namespace skipfind {

class TextView final : public find_bar::Editor {
 public:
  TextView(TextWidget widget, TextMarks& marks, std::function<void(const skf_edit&)> edited);

  QTextDocument* document() const { return mirror_.document(); }
  // An editor gives no sign of being handed another document.
  bool is_current() const { return document() != nullptr && document() == widget_.document(); }

  skf_text text() override { return mirror_.held_text(); }
  find_bar::Readiness catch_up() override {
    return is_current() ? mirror_.catch_up() : find_bar::Readiness::kBehind;
  }
  bool confirm(skf_range range) override { return mirror_.confirm(range); }
  // Reports the edits that have not been yet, however long that takes.
  void report_edits() { mirror_.mend(); }
  bool fit_text_to(const find_bar::Query& query) override {
    return mirror_.read_plain_spaces(wants_plain_spaces(query));
  }
  bool holds_line_end(skf_range range) override;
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
  bool wants_copies() override { return true; }
  void apply(std::span<const find_bar::Change> changes) override;

 private:
  TextWidget widget_;
  TextMarks& marks_;
  DocumentText mirror_;
};

}  // namespace skipfind
