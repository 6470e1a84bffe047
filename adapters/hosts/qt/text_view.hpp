// One Qt editor showing one document, in the terms of a find bar.
#pragma once

#include <skipfind/qt/find_bar.hpp>

#include "document_text.hpp"
#include "text_marks.hpp"

namespace skipfind {

// What the application has said of its comments and strings.
struct SyntaxSource {
  std::string language;
  FindBar::Syntax of_block;
};

class TextView final : public find_bar::Editor {
 public:
  TextView(uint64_t id, TextWidget widget, TextMarks& marks, const SyntaxSource& syntax,
           DocumentText::Edited edited);

  DocumentText& mirror() { return mirror_; }
  QTextDocument* document() const { return mirror_.document(); }
  // An editor gives no sign of being handed another document.
  bool is_current() const { return document() != nullptr && document() == widget_.document(); }

  uint64_t id() const override { return id_; }
  skf_bar_document describe() override;
  skf_text text() override { return mirror_.text(); }
  bool catch_up() override;
  find_bar::Syntax syntax_from(uint64_t offset) override;

  find_bar::Ranges views() override;
  void reveal(skf_range range) override;
  void draw(uint32_t layer, std::span<const skf_range> ranges,
            std::span<const uint32_t> terms) override {
    marks_.draw(layer, ranges, terms);
  }

  skf_range selection() override { return range_of(widget_.cursor()); }
  find_bar::Ranges selections() override;
  void select(skf_range range, bool supersedes) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }
  void undo() override { widget_.undo(); }
  void redo() override { widget_.redo(); }

  // The changes are gathered, and all made at commit(). An application may read, save or edit its
  // document at any turn of the event loop, or have turned undo off, so it is never half replaced.
  bool begin_changes() override;
  std::optional<skf_span> apply(std::span<const skf_bar_change> changes) override;
  find_bar::Unchanged commit() override;
  void roll_back() override { gathered_.reset(); }
  bool abandon() override;

 private:
  struct Change {
    skf_range range;
    size_t text_length, copy_count;
  };
  // From the text's end toward its start.
  struct Gathered {
    std::vector<Change> changes;
    std::u16string texts;
    std::vector<skf_copy> copies;
  };

  uint64_t id_;
  TextWidget widget_;
  TextMarks& marks_;
  const SyntaxSource& syntax_;
  DocumentText mirror_;
  std::optional<Gathered> gathered_;
};

}  // namespace skipfind
