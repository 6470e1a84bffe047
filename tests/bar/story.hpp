// A story of keys, edits, undo, late answers and half-finished work. Whenever the bar comes to
// rest, its text, scope, status, layers and rows are compared with the model's. It throws a
// Mismatch.
#pragma once

#include "model.hpp"

namespace test {

class BarStory {
 public:
  static constexpr int kSteps = 40;

  explicit BarStory(Choices& choices)
      : choices_(choices), editor_(made_up(choices.one_in(32) ? 1500 : 40)) {
    editor_.units_parsed_at_once = editor_.text.size() / 8 + 1;
    editor_.reports_halves = choices_.one_in(2);
    editor_.answers_late = choices_.one_in(3);
    editor_.bar.open(kPanels);
  }

  void take_a_step() {
    switch (choices_.below(14)) {
      case 0:
        toggle();
        break;
      case 1:
        type_needle();
        break;
      case 2:
        type_in_document();
        break;
      case 3:
        move_text();
        break;
      case 4:
        undo_or_redo();
        break;
      case 5:
        set_scope();
        break;
      case 6:
        scroll();
        break;
      case 7:
        step_to_a_match(choices_.one_in(2));
        break;
      case 8:
        replace_all();
        break;
      case 9:
        replace_one_by_one();
        break;
      case 10:
        editor_.bar.close();
        require_equal("highlights", editor_.settle().layers[SKF_BAR_MATCHES], {});
        editor_.bar.open(kPanels);
        break;
      case 11:
        if (choices_.one_in(3)) reload();
        break;
      default:
        editor_.work(1);
    }
    if (choices_.one_in(2)) check_what_is_shown();
  }

  std::string describe() const { return editor_.fields[0] + " in " + editor_.text.substr(0, 200); }

  uint64_t matches_checked = 0;
  uint64_t replaces_stopped = 0;

 private:
  static constexpr uint32_t kPanels = SKF_BAR_REPLACE_ROW | SKF_BAR_LIST_PANEL;
  static constexpr const char* kCharacters[] = {"a", "a", "a",  "a",  "b", "b", "A", " ",
                                                " ", " ", "\n", "\"", "#", "ж", "😀"};
  static constexpr const char* kLiterals[] = {"a", "ab", "aa", "A", "b a", "ba", "Ж"};
  static constexpr const char* kRegexes[] = {"a+",      "^ ",    "\\s*$", "a\\Kb",    "b*",
                                             "(?<=a)a", "^",     "\\ba",  "a|ab|\\n", "$",
                                             "a$",      "[^#]b", "."};
  static constexpr const char* kNewTexts[] = {"", "a", "aab", "\n", " ", "\"", "жa"};
  static constexpr uint32_t kToggled[] = {
      SKF_BAR_MATCH_CASE, SKF_BAR_WHOLE_WORD,  SKF_BAR_REGEX,     SKF_BAR_REGEX,
      SKF_BAR_IN_CODE,    SKF_BAR_IN_COMMENTS, SKF_BAR_IN_STRINGS};

  std::string made_up(uint64_t most) {
    std::string text;
    for (uint64_t left = choices_.up_to(most); left != 0; --left)
      text += choices_.among(kCharacters);
    return text;
  }

  uint64_t boundary_from(uint64_t offset) const {
    const std::string& text = editor_.text;
    while (offset < text.size() && (text[static_cast<size_t>(offset)] & 0xC0) == 0x80) ++offset;
    return std::min<uint64_t>(offset, text.size());
  }

  skf_range some_range(uint64_t most) {
    const uint64_t start = boundary_from(choices_.up_to(editor_.text.size()));
    return {start, boundary_from(start + choices_.up_to(most))};
  }

  // It is a click of the user's even if the selection is there already.
  void click(skf_range range) {
    while (editor_.answer()) continue;
    editor_.select({editor_.text.size() + 1, editor_.text.size() + 1});
    editor_.select(range);
  }

  void toggle() {
    editor_.toggle(choices_.among(kToggled));
    type_needle();
  }

  void type_needle() {
    editor_.type(editor_.is_on(SKF_BAR_REGEX) ? choices_.among(kRegexes)
                                              : choices_.among(kLiterals));
  }

  void scroll() {
    view_ = choices_.range_in(editor_.text.size());
    editor_.bar.viewed({view_});
    rows_.start = choices_.below(8);
    rows_.end = rows_.start + choices_.below(8);
    editor_.bar.viewed_rows(rows_.start, static_cast<size_t>(rows_.end - rows_.start));
  }

  void forget_history() {
    editor_.present().undo_list.clear();
    editor_.present().redo_list.clear();
    scopes_before_.clear();
    scopes_undone_.clear();
  }

  void set_scope() {
    click(some_range(editor_.text.size()));
    editor_.toggle(SKF_BAR_IN_SELECTION);
    forget_history();
  }

  void reload() {
    const bool had_scope = !editor_.settle().scope().empty();
    editor_.text = made_up(40);
    editor_.bar.reloaded(1);
    click({0, 0});
    require_equal("the scope after a reload", editor_.scope(),
                  had_scope ? Ranges{{0, 0}} : Ranges{});
    forget_history();
  }

  std::string members() const { return membership(editor_.scope(), editor_.text.size()); }

  // Call with the scope as it was before whatever steps of undo have been added.
  void remember(const Ranges& scope) {
    if (scopes_before_.size() == editor_.present().undo_list.size()) return;
    scopes_before_.push_back(scope);
    scopes_undone_.clear();
  }

  // Over a selection, and then on from there.
  void type_in_document() {
    skf_range range = some_range(5);
    click(range);
    const bool belongs = std::ranges::any_of(editor_.scope(), [&](skf_range part) {
      return range.start == range.end ? part.start < range.start && range.end < part.end
                                      : part.start <= range.start && range.end <= part.end;
    });
    for (uint64_t keys = 1 + choices_.below(3); keys != 0; --keys) {
      const std::string insert = made_up(3);
      if (insert.empty() && range.start == range.end) continue;
      const Ranges before = editor_.scope();
      const std::string expected =
          with_replaced(members(), {range}, std::string(insert.size(), belongs ? '1' : '0'));
      editor_.edit({{range, insert}});
      remember(before);
      require_equal("the scope after typing", members(), expected);
      range = editor_.selection;
    }
  }

  void move_text() {
    const skf_range from = some_range(6);
    const uint64_t to = some_range(0).start;
    if (from.start == from.end || (from.start <= to && to <= from.end)) return;
    click(from);
    const Ranges before = editor_.scope();
    const auto length = static_cast<size_t>(from.end - from.start);
    std::string carried = members().substr(static_cast<size_t>(from.start), length);
    const auto is_around = [&](skf_range part) { return part.start < to && to < part.end; };
    if (std::ranges::any_of(before, is_around)) carried.assign(length, '1');
    const uint64_t place = to < from.start ? to : to - length;
    const std::string expected =
        with_replaced(with_replaced(members(), {from}, ""), {{place, place}}, carried);
    editor_.move(from, to);
    click({place, place + length});
    remember(before);
    require_equal("the scope after a move", members(), expected);
  }

  void undo_or_redo() {
    for (uint64_t keys = 1 + choices_.below(4); keys != 0; --keys) {
      const bool undoes = !choices_.one_in(3);
      std::vector<Ranges>& from = undoes ? scopes_before_ : scopes_undone_;
      if (from.empty()) continue;
      (undoes ? scopes_undone_ : scopes_before_).push_back(editor_.scope());
      undoes ? editor_.undo() : editor_.redo();
      require_equal("the scope after undo or redo", editor_.scope(), from.back());
      from.pop_back();
    }
  }

  void step_to_a_match(bool backward) {
    editor_.settle();
    const uint64_t caret = some_range(0).start;
    click({caret, caret});
    const Ranges matches = expected_matches(editor_);
    skf_range expected = matches.empty() ? editor_.selection
                         : backward      ? matches.back()
                                         : matches[0];
    for (const skf_range match : matches) {
      if (match == editor_.selection || (backward ? match.end > caret : match.start < caret))
        continue;
      expected = match;
      if (!backward) break;
    }
    require_equal("selection", editor_.press(backward ? SKF_BAR_PREVIOUS : SKF_BAR_NEXT).selection,
                  expected);
  }

  std::string type_new_text() {
    std::string insert = editor_.text.size() > 3000 ? "" : choices_.among(kNewTexts);
    editor_.type(insert, SKF_BAR_REPLACEMENT);
    return insert;
  }

  // Returns whether it is one that may stop a job.
  bool make_any_call() {
    switch (choices_.below(16)) {
      case 0:
        return editor_.bar.cancel();
      case 1:
        toggle();
        return true;
      case 2:
        editor_.type("", SKF_BAR_NEEDLE, SKF_BAR_FROM_CODE);
        return false;
      case 3:
        scroll();
        return false;
      case 4:
        editor_.select(some_range(3));
        return false;
      case 5:
        editor_.bar.syntax_changed(1);
        return false;
      case 6:
        editor_.bar.press(SKF_BAR_REPLACE_ALL);
        return false;
      case 7:
        editor_.bar.close();
        editor_.bar.open(kPanels);
        return false;
      default:
        return false;
    }
  }

  void replace_all() {
    const std::string insert = type_new_text();
    const Ranges matches = expected_matches(editor_.settle());
    const std::string before = editor_.text;
    const Ranges scope = editor_.scope();
    const std::string new_members =
        with_replaced(members(), matches, std::string(insert.size(), '1'));
    editor_.bar.replace_all();
    bool may_stop = false;
    for (int turn = 0; turn < 50 && editor_.has(SKF_BAR_BUSY) && !may_stop; ++turn) {
      may_stop = make_any_call();
      editor_.work(1);
      if (choices_.one_in(2)) editor_.answer();
    }
    const skf_bar_state state = editor_.settle().bar.state();
    const bool is_stopped =
        state.status.code == SKF_BAR_SAYS_CANCELLED || state.aside.code == SKF_BAR_SAYS_CANCELLED;
    require_equal("it stops only if told to", is_stopped && !may_stop, false);
    require_equal("text", editor_.text,
                  is_stopped ? before : with_replaced(before, matches, insert));
    if (is_stopped) {
      require_equal("the scope after a cancel", editor_.scope(), scope);
      ++replaces_stopped;
      // The editor's own list of redo has no part in a rollback.
      editor_.present().redo_list.clear();
      scopes_undone_.clear();
    } else if (!scope.empty()) {
      require_equal("the scope after a replace", members(), new_members);
    }
    if (state.status.code == SKF_BAR_SAYS_REPLACED && !matches.empty())
      require_equal<uint64_t>("replaced", state.status.numbers[0], matches.size());
    remember(scope);
  }

  // From any match on, and so round the text's end.
  void replace_one_by_one() {
    const std::string insert = type_new_text();
    const Ranges matches = expected_matches(editor_.settle());
    if (matches.empty() || matches.size() > 30) return;
    const std::string expected = with_replaced(editor_.text, matches, insert);
    forget_history();
    click(choices_.among(matches));
    // After an undo the area is that of the text as it then is, which new text can have changed.
    const bool may_undo = where_of(editor_) == 0 && editor_.scope().empty();
    for (uint64_t presses = choices_.below(6); presses != 0; --presses) {
      editor_.press(SKF_BAR_REPLACE);
      if (choices_.one_in(3)) editor_.press(SKF_BAR_NEXT);
      if (choices_.one_in(3) && may_undo) editor_.undo();
      if (choices_.one_in(4) && may_undo) editor_.redo();
    }
    const bool is_finished_at_once =
        choices_.one_in(3) && editor_.bar.state().status.code == SKF_BAR_SAYS_POSITION && may_undo;
    if (is_finished_at_once) editor_.press(SKF_BAR_REPLACE_ALL);
    // A round stops where the run began, so what was skipped takes more.
    for (int round = 0;
         round < 8 && !is_finished_at_once && (round < 2 || editor_.text != expected); ++round) {
      for (size_t press = 0; press < matches.size() + 2; ++press) editor_.bar.replace();
      editor_.settle();
      click({0, 0});
    }
    // Nothing can be found once the last of a scope's text has been removed.
    if (editor_.scope() != Ranges{{0, 0}})
      require_equal("text, one by one", editor_.text, expected);
    forget_history();
    // Searching again ends the run.
    editor_.type(editor_.fields[0]);
  }

  void check_what_is_shown() {
    const Ranges matches = expected_matches(editor_.settle());
    const skf_range view = {std::min<uint64_t>(view_.start, editor_.text.size()), view_.end};
    Ranges in_view;
    std::ranges::copy_if(matches, std::back_inserter(in_view), [&](skf_range match) {
      return match.start == match.end ? view.start <= match.start && match.start <= view.end
                                      : match.end > view.start && match.start < view.end;
    });
    require_equal("highlights", editor_.layers[SKF_BAR_MATCHES], in_view);
    if (matches.size() <= 256)
      require_equal("marks", editor_.layers[SKF_BAR_SCROLL_BAR].empty(), matches.empty());
    check_rows(matches);
    const skf_bar_message& status = editor_.bar.state().status;
    if (status.code < SKF_BAR_SAYS_COUNT || status.code > SKF_BAR_SAYS_NO_MATCHES) return;
    require_equal<uint64_t>("count", status.numbers[0], matches.size());
    const auto selected = std::ranges::find(matches, editor_.selection);
    require_equal<uint64_t>("place", status.numbers[1],
                            selected == matches.end() ? 0 : selected - matches.begin() + 1);
    matches_checked += matches.size();
  }

  void check_rows(const Ranges& matches) {
    require_equal<uint64_t>("rows", editor_.bar.state().row_count, matches.size());
    Ranges expected, shown;
    for (uint64_t index = rows_.start; index < rows_.end && index < matches.size(); ++index)
      expected.push_back(matches[static_cast<size_t>(index)]);
    for (const ShownRow& one : editor_.rows) {
      shown.push_back(one.row.match);
      const std::string before = editor_.text_at({0, one.row.match.start});
      require_equal<uint64_t>("line", one.row.line, 1 + std::ranges::count(before, '\n'));
      require_equal<uint64_t>("column", one.row.column,
                              1 + decode(before.substr(before.rfind('\n') + 1)).size());
    }
    require_equal("the rows in view", shown, expected);
  }

  Choices& choices_;
  PlainEditor editor_;
  skf_range view_ = {0, UINT32_MAX};
  skf_range rows_{};
  // One for each of the editor's steps of undo, and of redo.
  std::vector<Ranges> scopes_before_;
  std::vector<Ranges> scopes_undone_;
};

}  // namespace test
