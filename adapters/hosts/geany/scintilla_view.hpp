// One Scintilla widget, in the terms of a find bar.
#pragma once

#include <set>

#include "edit_reporter.hpp"
#include "scintilla_marks.hpp"
#include "scintilla_syntax.hpp"

namespace geany_host {

// With the old text, this keeps within the 2 GiB that Scintilla can address.
inline constexpr uint64_t kMostNewUnits = uint64_t{1} << 30;

// What all the panes that show one document share.
struct ScintillaDocument {
  ScintillaDocument(ScintillaObject* own_pane, uint64_t number) : id(number), syntax(own_pane) {}

  uint64_t id;
  std::string name;
  ScintillaSyntax syntax;
  std::optional<EditReporter> edits;  // None if it is never changed.
};

class ScintillaView final : public find_bar::Editor {
 public:
  ScintillaView(ScintillaObject* widget, std::shared_ptr<ScintillaDocument> document)
      : send_{widget}, held_(hold(widget)), document_(std::move(document)), marks_(widget) {}

  ScintillaObject* widget() const { return send_.widget; }

  uint64_t id() const override { return document_->id; }
  skf_bar_document describe() override;
  // Scintilla's own gap buffer, in place. Many harmless-looking messages move its gap.
  skf_text text() override;
  find_bar::Syntax syntax_from(uint64_t offset) override { return document_->syntax.from(offset); }

  find_bar::Ranges views() override;
  void reveal(skf_range range) override;
  void draw(uint32_t layer, std::span<const skf_range> ranges,
            std::span<const uint32_t> terms) override {
    marks_.draw(layer, ranges, terms);
  }

  skf_range selection() override;
  find_bar::Ranges selections() override;
  void select(skf_range range, bool supersedes) override;
  void select_all(std::span<const skf_range> matches) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }
  void undo() override { send_(SCI_UNDO); }
  void redo() override { send_(SCI_REDO); }

  // Between the slices the document is read-only, which holds off the user's edits.
  bool begin_changes() override;
  std::optional<skf_span> apply(std::span<const skf_bar_change> changes) override;
  find_bar::Unchanged commit() override;
  void roll_back() override;
  bool abandon() override;

 private:
  struct Replacing {
    uint64_t anchor, caret;  // As they were at its start.
    bool has_changed = false;
  };

  skf_range line_range(uint64_t line) const;
  void replace(skf_range range, std::string_view text) const;
  void replace_keeping_lines(skf_range range, std::string_view text) const;

  Sender send_;
  Held<ScintillaObject> held_;
  std::shared_ptr<ScintillaDocument> document_;
  ScintillaMarks marks_;
  std::string word_characters_;
  skf_gap_buffer halves_{};
  std::set<uint64_t, std::greater<>> unfolded_;  // The folds' first lines, inner ones first.
  std::optional<Replacing> replacing_;
};

// Whatever scrolls, folds or resizes the text also paints it.
inline bool may_change_view(const SCNotification& event) {
  return event.nmhdr.code == SCN_UPDATEUI || event.nmhdr.code == SCN_PAINTED;
}

}  // namespace geany_host
