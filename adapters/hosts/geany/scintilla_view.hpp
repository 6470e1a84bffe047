// One Scintilla widget, in the terms of a find bar.
#pragma once

#include <set>

#include "scintilla_marks.hpp"
#include "session.hpp"

namespace geany_host {

class ScintillaView final : public find_bar::Editor {
 public:
  explicit ScintillaView(ScintillaObject* widget)
      : send_{widget}, document_(send_(SCI_GETDOCPOINTER)), marks_(widget, *this) {}

  ScintillaObject* widget() const { return send_.widget; }
  // The other pane of a split window can be given another document without notice.
  bool shows_its_document() const { return send_(SCI_GETDOCPOINTER) == document_; }

  // Scintilla's own gap buffer, in place. Many harmless-looking messages move its gap.
  skf_text text() override;
  bool holds_line_end(skf_range range) override {
    return send_(SCI_LINEFROMPOSITION, range.start) != send_(SCI_LINEFROMPOSITION, range.end);
  }
  std::optional<std::u16string> text_of(skf_range range) override;
  skf_range word_at_caret() override;

  find_bar::Ranges views() override;
  double place_of(uint64_t offset) override;
  void reveal(skf_range range) override;
  void draw(find_bar::Layer layer, std::span<const skf_range> ranges) override {
    marks_.draw(layer, ranges);
  }

  skf_range selection() override;
  find_bar::Ranges selections() override;
  void select(skf_range range) override;
  void keep_unfolded() override { unfolded_.clear(); }
  void select_all(std::span<const skf_range> matches) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }

  bool is_read_only() override { return send_(SCI_GETREADONLY) != 0; }
  std::u16string_view line_end() override;
  std::optional<std::vector<uint64_t>> landmarks() override;
  const char* objection_to(skf_span new_text) override;
  void apply(std::span<const find_bar::Change> changes) override;

 private:
  skf_span span(uint64_t start, uint64_t length) const;
  skf_range line_range(uint64_t line) const;

  Sender send_;
  uint64_t document_;
  ScintillaMarks marks_;
  skf_gap_buffer halves_{};
  std::set<uint64_t, std::greater<>> unfolded_;  // The folds' first lines, inner ones first.
};

std::optional<skf_edit> edit_in(const SCNotification& event);

// Tells a session what a notification from its widget means.
void pass_on(const SCNotification& event, find_bar::Session& session);

}  // namespace geany_host
