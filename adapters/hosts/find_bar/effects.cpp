// Carries out the effects of the library's bar.
#include <utility>

#include "bar.hpp"

namespace find_bar {

bool Bar::take_effects() {
  // Taking another would end the one that is under way.
  if (is_taking_effects_) return false;
  const Raised taking(is_taking_effects_);
  bool has_acted = false;
  while (const std::optional<skf_bar_effect> effect = bar_.take()) {
    const bool is_change = effect->kind == SKF_BAR_BEGIN_CHANGES || effect->kind == SKF_BAR_APPLY;
    const bool is_action = is_change || effect->needs_answer != 0;
    is_action ? act(*effect) : show(*effect);
    has_acted |= is_action;
  }
  return has_acted;
}

std::string Bar::bytes_of(skf_span span) const {
  if (span.length == 0) return {};
  return {static_cast<const char*>(span.data), span.length * unit_bytes_};
}

void Bar::show(const skf_bar_effect& effect) {
  const skf_bar_state& now = state();
  switch (effect.kind) {
    case SKF_BAR_SHOW_TEXT:
      return form_->set_text(effect.place, effect.text);
    case SKF_BAR_SHOW_OPTIONS:
      return form_->show_choices({{now.options, now.options + now.option_count}, now.query_flags});
    case SKF_BAR_SHOW_STATUS:
      return form_->show_status({now.text, now.flags, bytes_of(now.preview)});
    case SKF_BAR_SHOW_PANELS:
      return show_panels();
    case SKF_BAR_SHOW_ROWS:
      return show_rows(effect);
    case SKF_BAR_FOCUS:
      return form_->focus(effect.place);
    case SKF_BAR_COPY:
      return form_->copy(effect.text);
    case SKF_BAR_DRAW:
      return draw(effect);
    case SKF_BAR_UNDO_DOCUMENT:
    case SKF_BAR_REDO_DOCUMENT:
      if (const std::shared_ptr<Editor> editor = editor_)
        effect.kind == SKF_BAR_UNDO_DOCUMENT ? editor->undo() : editor->redo();
      return;
    default:
      return;
  }
}

// A panel takes some of the editor's room, and must not push a match that was in view out of it.
void Bar::show_panels() {
  const skf_range selection = editor_ ? editor_->selection() : skf_range{};
  const auto shows_it = [&](skf_range view) {
    return view.start <= selection.start && selection.start <= view.end;
  };
  const bool was_in_view = !is_empty(selection) && std::ranges::any_of(editor_->views(), shows_it);
  form_->show_panels(state().flags);
  if (was_in_view && editor_ && has(SKF_BAR_IS_OPEN)) editor_->reveal(selection);
  is_view_due_ = true;
}

void Bar::show_rows(const skf_bar_effect& effect) {
  Rows rows = {state().row_count, state().current_row, {}};
  for (const skf_bar_row& row : std::span(effect.rows, effect.count)) {
    const std::string place = (row.flags & SKF_BAR_HEADING) != 0
                                  ? std::to_string(row.matches)
                                  : std::to_string(row.line) + ":" + std::to_string(row.column);
    rows.shown.push_back({row.index, row.flags, row.term, place, bytes_of(row.before),
                          bytes_of(row.match_text), bytes_of(row.new_text), bytes_of(row.after)});
  }
  form_->show_rows(std::move(rows));
}

void Bar::draw(const skf_bar_effect& effect) {
  if (!editor_ || editor_->id() != effect.document) return;
  const std::span ranges(effect.ranges, effect.count);
  const std::span terms(effect.terms, effect.terms != nullptr ? effect.count : 0);
  if (effect.layer == SKF_BAR_MATCHES) {
    matches_.assign(ranges.begin(), ranges.end());
    terms_.assign(terms.begin(), terms.end());
  }
  editor_->draw(effect.layer, ranges, terms);
}

std::shared_ptr<Editor> Bar::editor_of(uint64_t document, bool opens_it) {
  if (editor_ && editor_->id() == document) return editor_;
  return workspace_ != nullptr ? workspace_->editor_of(document, opens_it) : nullptr;
}

void Bar::act(const skf_bar_effect& effect) {
  if (effect.kind == SKF_BAR_CONFIRM)
    return form_->confirm(effect.text) ? bar_.done() : bar_.refused();
  if (effect.kind == SKF_BAR_APPLY || effect.kind == SKF_BAR_COMMIT ||
      effect.kind == SKF_BAR_ROLL_BACK)
    return change(effect);

  const bool only_reads =
      effect.kind == SKF_BAR_ASK_SYNTAX ||
      (effect.kind == SKF_BAR_ASK_TEXT && (effect.flags & SKF_BAR_OPEN_IT) == 0);
  const std::shared_ptr<Editor> editor = editor_of(effect.document, !only_reads);
  if (!editor) return bar_.refused();
  switch (effect.kind) {
    case SKF_BAR_SELECT:
    case SKF_BAR_SELECT_RANGES:
      return select(effect, *editor);
    case SKF_BAR_MARK_RANGES:
      editor->mark_all({effect.ranges, effect.count});
      return bar_.done();
    case SKF_BAR_BEGIN_CHANGES:
      if (!editor->begin_changes()) {
        bar_.again();
        return report_edits();
      }
      changing_ = editor;
      change_count_ = effect.total;
      return;
    case SKF_BAR_ASK_SYNTAX: {
      const Syntax syntax = editor->syntax_from(effect.offset);
      return bar_.syntax(syntax.covered, syntax.ranges, syntax.tags);
    }
    case SKF_BAR_ASK_TEXT:
      return bar_.lend(editor->text(), kSliceUs);
    default:
      return bar_.refused();
  }
}

void Bar::select(const skf_bar_effect& effect, Editor& editor) {
  if (&editor != editor_.get()) workspace_->go_to(effect.document);
  const std::shared_ptr<Editor> shown = editor_;
  if (!shown || shown->id() != effect.document) return bar_.refused();
  if (effect.kind == SKF_BAR_SELECT) {
    shown->select(effect.ranges[0], (effect.flags & SKF_BAR_SUPERSEDES) != 0);
    shown->reveal(effect.ranges[0]);
  } else {
    shown->select_all({effect.ranges, effect.count});
  }
  is_view_due_ = true;
  told_selection_.reset();
  send_selection();
  bar_.done();
}

void Bar::change(const skf_bar_effect& effect) {
  const std::shared_ptr<Editor> editor = changing_;
  if (effect.kind == SKF_BAR_ROLL_BACK) {
    if (editor) roll_back();
    return bar_.done();
  }
  if (!editor) return bar_.refused();
  const Raised editing(is_editing_);
  if (effect.kind == SKF_BAR_COMMIT) {
    const Unchanged unchanged = editor->commit();
    report_edits();
    changing_.reset();
    send_selection();
    return bar_.applied(unchanged.ranges, unchanged.reason);
  }
  if (const std::optional<skf_span> refusal = editor->apply({effect.changes, effect.count})) {
    roll_back();
    return bar_.refused(*refusal);
  }
  report_edits();
  send_selection();
}

void Bar::roll_back() {
  const Raised editing(is_editing_);
  std::exchange(changing_, nullptr)->roll_back();
  report_edits();
  send_selection();
}

}  // namespace find_bar
