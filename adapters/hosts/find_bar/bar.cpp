#include "bar.hpp"

#include <algorithm>
#include <utility>

namespace find_bar {
namespace {

std::optional<std::u16string> short_text_of(Editor& editor, skf_range range) {
  if (is_empty(range) || range.end - range.start > kLongLineUnits) return std::nullopt;
  return editor.text_of(range);
}

}  // namespace

Bar::Bar(Form& form, std::function<void()> request_work)
    : form_(form), request_work_(std::move(request_work)) {
  form_.show_choices(settings_.choices);
}

void Bar::attach(std::shared_ptr<Editor> editor) {
  if (const std::shared_ptr<Session> old = std::exchange(session_, nullptr)) old->stop();
  settings_.choices.set(kInSelection, false);
  form_.show_choices(settings_.choices);
  form_.show_status({});
  if (!editor) return;
  session_ = std::make_shared<Session>(std::move(editor), request_work_);
  session_->set_query(query());
  pass_on(Field::kReplacement);
}

bool Bar::work() {
  // Working runs the application's code, which may close the bar.
  const std::shared_ptr<Session> session = session_;
  if (!session) return false;
  const bool more = session->work();
  if (session == session_) form_.show_status(session->status());
  return more || session != session_;
}

Query Bar::query() const { return {form_.text(Field::kNeedle), settings_.choices.flags()}; }

History& Bar::history(Field field) {
  return field == Field::kNeedle ? settings_.needles : settings_.replacements;
}

// A needle such as smart-case `foo`, or a regex, says more than the text that it found.
bool Bar::found_already(const std::u16string& selected) const {
  if (session_->is_selection_ours()) return true;
  if (same(session_->editor().selection(), left_at_) && selected == left_on_) return true;
  const auto [needle, flags] = query();
  if ((flags & SKF_REGEX) != 0 || skipfind::problem_with(skipfind::make_query(needle, flags)))
    return false;
  const auto match = skipfind::Pattern(needle, flags).find(skipfind::FlatText(selected));
  return match && same(*match, {0, selected.size()});
}

void Bar::take_needle() {
  if (!session_) return;
  session_->selection_changed();
  Editor& editor = session_->editor();
  const skf_range selection = editor.selection();
  std::optional<std::u16string> text;
  if (is_empty(selection)) {
    if (form_.text(Field::kNeedle).empty()) text = short_text_of(editor, editor.word_at_caret());
  } else if (!settings_.choices.is_on(kInSelection)) {
    text = short_text_of(editor, selection);
    if (text && found_already(*text)) return;
  }
  if (!text) return;
  form_.set_text(Field::kNeedle, needle_for(*text, settings_.choices.flags()));
  settings_.needles.stop_browsing();
  session_->set_query(query());
}

void Bar::keep_selection_in_view(const Ranges& views_before) {
  if (!session_) return;
  Editor& editor = session_->editor();
  const skf_range selection = editor.selection();
  const auto shows_it = [&](skf_range view) {
    return view.start <= selection.start && selection.end <= view.end;
  };
  if (!is_empty(selection) && std::ranges::any_of(views_before, shows_it)) editor.reveal(selection);
}

void Bar::set_replacing(bool replacing) {
  replacing_ = replacing;
  pass_on(Field::kReplacement);
}

void Bar::pass_on(Field field) {
  if (!session_) return;
  if (field == Field::kNeedle) return session_->search(query());
  session_->set_new_text(new_text_for(replacing_ ? form_.text(field) : u"",
                                      settings_.choices.flags(),
                                      settings_.choices.is_on(kKeepCase)));
}

void Bar::typed(Field field) {
  history(field).stop_browsing();
  pass_on(field);
}

void Bar::recall(Field field, bool older) {
  const auto entry = older ? history(field).older(form_.text(field)) : history(field).newer();
  if (!entry) return;
  form_.set_text(field, *entry);
  pass_on(field);
}

void Bar::choose(size_t option, bool on) {
  if (option == kInSelection) on = session_ && session_->set_in_selection(on) && on;
  if (settings_.choices.applies(option)) settings_.choices.set(option, on);
  form_.show_choices(settings_.choices);
  if (option == kInSelection) return;
  pass_on(Field::kReplacement);
  if (option != kKeepCase) pass_on(Field::kNeedle);
}

void Bar::act(Action action) {
  const bool replaces = action == Action::kReplace || action == Action::kReplaceAll;
  // With the row hidden, the user cannot see what the new text would be.
  if (!session_ || (replaces && !replacing_)) return;
  settings_.needles.add(form_.text(Field::kNeedle));
  if (replaces) settings_.replacements.add(form_.text(Field::kReplacement));
  switch (action) {
    case Action::kPrevious:
      return session_->step(true);
    case Action::kNext:
      return session_->step(false);
    case Action::kReplace:
      return session_->start(Job::Kind::kReplaceOne);
    case Action::kReplaceAll:
      return session_->start(Job::Kind::kReplaceAll);
    case Action::kSelectAll:
      return session_->start(Job::Kind::kSelectAll);
    case Action::kMarkAll:
      return session_->start(Job::Kind::kMarkAll);
  }
}

bool Bar::cancel() { return session_ && session_->cancel(); }

void Bar::wind_up() {
  settings_.needles.add(form_.text(Field::kNeedle));
  cancel();
  constexpr int kMostSlices = 8;
  for (int slice = 0; slice < kMostSlices && session_ && session_->has_requests(); ++slice) work();
  if (!session_) return;
  session_->selection_changed();
  if (!session_->is_selection_ours()) return;
  left_at_ = session_->editor().selection();
  left_on_ = short_text_of(session_->editor(), left_at_);
}

void Bar::restore(Settings settings) {
  settings.choices.set(kInSelection, settings_.choices.is_on(kInSelection));
  settings_ = std::move(settings);
  form_.show_choices(settings_.choices);
  if (session_) session_->set_query(query());
  pass_on(Field::kReplacement);
}

}  // namespace find_bar
