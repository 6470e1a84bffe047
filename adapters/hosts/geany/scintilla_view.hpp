// One Scintilla widget, in the terms of a find bar.
#pragma once

#include <functional>
#include <set>

#include "bar.hpp"
#include "scintilla_marks.hpp"
#include "scintilla_syntax.hpp"

namespace geany_host {

class ScintillaView final : public find_bar::Editor {
 public:
  // Geany gives no language any word characters of its own, so the function tells of the commonest.
  explicit ScintillaView(ScintillaObject* widget, std::function<bool()> names_have_dollars = {})
      : send_{widget},
        document_(send_(SCI_GETDOCPOINTER)),
        marks_(widget, *this),
        syntax_(widget),
        names_have_dollars_(std::move(names_have_dollars)) {}

  ScintillaObject* widget() const { return send_.widget; }
  // The other pane of a split window can be given another document without notice.
  bool shows_its_document() const { return send_(SCI_GETDOCPOINTER) == document_; }

  skf_bar_document describe() override;
  // Scintilla's own gap buffer, in place. Many harmless-looking messages move its gap.
  skf_text text() override;
  std::string excerpt(skf_range range) override;
  uint64_t syntax_id() override { return syntax_.id(); }
  find_bar::Stretches syntax_from(uint64_t offset) override { return syntax_.from(offset); }

  find_bar::Ranges views() override;
  double place_of(uint64_t offset) override;
  void reveal(skf_range range) override;
  void draw(find_bar::Layer layer, std::span<const skf_range> ranges,
            std::span<const uint32_t> terms) override {
    marks_.draw(layer, ranges, terms);
  }

  skf_range selection() override;
  find_bar::Ranges selections() override;
  void select(skf_range range) override;
  void keep_unfolded() override { unfolded_.clear(); }
  void select_all(std::span<const skf_range> matches) override;
  void mark_all(std::span<const skf_range> matches) override { marks_.mark_all(matches); }

  find_bar::Ranges landmarks() override;
  find_bar::Refused apply(std::span<const skf_bar_change> changes) override;

 private:
  skf_span span(uint64_t start, uint64_t length) const;
  skf_range line_range(uint64_t line) const;

  Sender send_;
  uint64_t document_;
  ScintillaMarks marks_;
  ScintillaSyntax syntax_;
  std::function<bool()> names_have_dollars_;
  std::string word_characters_;
  skf_gap_buffer halves_{};
  std::set<uint64_t, std::greater<>> unfolded_;  // The folds' first lines, inner ones first.
};

// These tell a bar what a notification means. Every pane on a document hears of its edits, so pass
// those on from only one.
void pass_on_edit(ScintillaObject* pane, const SCNotification& event, find_bar::Bar& bar);
void pass_on_view(const SCNotification& event, find_bar::Bar& bar);

}  // namespace geany_host
