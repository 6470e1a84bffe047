// One Qt editor showing one document, in the terms of a find bar.
#pragma once

#include <skipfind/qt/find_bar.hpp>

#include "document_text.hpp"
#include "text_marks.hpp"

namespace skipfind {

// What the application has set, and how often it has.
struct GivenSyntax {
  FindBar::Syntax of_block;
  uint64_t version = 0;
};

class TextView final : public find_bar::Editor {
 public:
  TextView(TextWidget widget, TextMarks& marks, const GivenSyntax& syntax,
           std::function<void(const skf_edit&)> edited);

  QTextDocument* document() const { return mirror_.document(); }
  // An editor gives no sign of being handed another document.
  bool is_current() const { return document() != nullptr && document() == widget_.document(); }

  skf_bar_document describe() override;
  skf_text text() override { return mirror_.held_text(); }
  find_bar::Readiness catch_up() override {
    return is_current() ? mirror_.catch_up() : find_bar::Readiness::kBehind;
  }
  bool is_behind() override { return mirror_.is_behind(); }
  bool confirm(skf_range range) override { return mirror_.confirm(range); }
  // Reports the edits that have not been yet, however long that takes.
  void report_edits() { mirror_.mend(); }
  bool fit_text_to(const std::string& needle, uint32_t flags) override;
  std::string excerpt(skf_range range) override;

  uint64_t syntax_id() override { return syntax_.of_block ? syntax_.version : 0; }
  find_bar::Stretches syntax_from(uint64_t offset) override;

  find_bar::Ranges views() override;
  double place_of(uint64_t offset) override;
  void reveal(skf_range range) override;
  void draw(find_bar::Layer layer, std::span<const skf_range> ranges,
            std::span<const uint32_t> terms) override {
    marks_.draw(layer, ranges, terms);
  }

  skf_range selection() override { return range_of(widget_.cursor()); }
  find_bar::Ranges selections() override;
  void select(skf_range range) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }

  find_bar::Refused apply(std::span<const skf_bar_change> changes) override;

 private:
  bool can_replace(skf_range range) const;

  TextWidget widget_;
  TextMarks& marks_;
  const GivenSyntax& syntax_;
  DocumentText mirror_;
};

}  // namespace skipfind
