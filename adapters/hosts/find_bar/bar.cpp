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

void Bar::attach(std::shared_ptr<Editor> editor, std::shared_ptr<Scope> scope) {
  leave_session();
  if (const std::shared_ptr<Session> old = std::exchange(session_, nullptr)) old->stop();
  if (editor)
    session_ = std::make_shared<Session>(std::move(editor), std::move(scope), request_work_);
  show_choices();
  form_.show_status(notice_);
  if (!session_) return;
  session_->set_query(query());
  pass_on(Field::kReplacement);
}

void Bar::leave_session() {
  if (!session_) return;
  if (session_->is_replacing_all())
    notice_ = {"Replace all was cancelled on leaving the document, which is unchanged"};
  session_->cancel();
  session_->selection_changed();
  if (!session_->is_selection_ours()) return;
  left_at_ = session_->editor().selection();
  left_on_ = short_text_of(session_->editor(), left_at_);
}

void Bar::show_choices() {
  settings_.choices.set(kInSelection, session_ && session_->scope().is_set());
  form_.show_choices(settings_.choices);
}

bool Bar::work() {
  // Working runs the application's code, which may close the bar.
  const std::shared_ptr<Session> session = session_;
  if (!session) return false;
  const bool more = session->work();
  if (session == session_) form_.show_status(notice_.text.empty() ? session->status() : notice_);
  return more || session != session_;
}

Query Bar::query() const {
  const uint32_t flags = settings_.choices.flags();
  // A field holds each line end as LF, which only these flags take for the document's own.
  if (!session_ || (flags & (SKF_ANY_NEWLINE | SKF_REGEX)) != 0)
    return {form_.text(Field::kNeedle), flags};
  std::u16string needle;
  for (const char16_t& unit : form_.text(Field::kNeedle))
    needle += unit == u'\n' ? session_->editor().line_end() : std::u16string_view(&unit, 1);
  return {needle, flags};
}

History& Bar::history(Field field) {
  return field == Field::kNeedle ? settings_.needles : settings_.replacements;
}

bool Bar::is_our_match(skf_range selection) const {
  return session_->is_selection_ours() ||
         (same(selection, left_at_) && short_text_of(session_->editor(), selection) == left_on_);
}

// A needle such as smart-case `foo`, or a regex, says more than the text that it found.
bool Bar::needle_matches(const std::u16string& selected) const {
  if (session_->is_selection_a_match()) return true;
  // Where it stands it may be no whole word, and yet it is the very needle.
  const auto [needle, flags] = query();
  if ((flags & SKF_REGEX) != 0 || skipfind::problem_with(skipfind::make_query(needle, flags)))
    return false;
  const auto match = skipfind::Pattern(needle, flags).find(skipfind::FlatText(selected));
  return match && same(*match, {0, selected.size()});
}

void Bar::take_selection(Lines lines) {
  if (!session_) return;
  session_->selection_changed();
  Editor& editor = session_->editor();
  const skf_range selection = editor.selection();
  if (is_empty(selection)) {
    if (!form_.text(Field::kNeedle).empty()) return;
    if (const auto word = short_text_of(editor, editor.word_at_caret())) take_needle(*word);
    return;
  }
  const auto is_selection = [&](skf_range range) { return same(range, selection); };
  if (session_->is_selection_ours() ||
      std::ranges::any_of(session_->scope().ranges(), is_selection))
    return;
  if (is_our_match(selection) && session_->is_selection_a_match()) return;
  if (lines == Lines::kScope && editor.holds_line_end(selection)) return choose(kInSelection, true);
  const auto text = short_text_of(editor, selection);
  if (text && !is_our_match(selection) && !needle_matches(*text)) take_needle(*text);
}

void Bar::take_needle(const std::u16string& text) {
  notice_ = {};
  settings_.needles.add(form_.text(Field::kNeedle));
  form_.set_text(Field::kNeedle, needle_for(text, settings_.choices.flags()));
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
  notice_ = {};
  history(field).stop_browsing();
  pass_on(field);
}

void Bar::recall(Field field, bool older) {
  const auto entry = older ? history(field).older(form_.text(field)) : history(field).newer();
  if (!entry) return;
  notice_ = {};
  form_.set_text(field, *entry);
  pass_on(field);
}

void Bar::choose(size_t option, bool on) {
  notice_ = {};
  if (option == kInSelection && session_) session_->set_in_selection(on);
  if (settings_.choices.applies(option)) settings_.choices.set(option, on);
  show_choices();
  if (option == kInSelection) return;
  pass_on(Field::kReplacement);
  if (option != kKeepCase) pass_on(Field::kNeedle);
}

void Bar::act(Action action) {
  const bool replaces = action == Action::kReplace || action == Action::kReplaceAll;
  // With the row hidden, the user cannot see what the new text would be.
  if (!session_ || (replaces && !replacing_)) return;
  notice_ = {};
  settings_.needles.add(form_.text(Field::kNeedle));
  if (replaces) settings_.replacements.add(form_.text(Field::kReplacement));
  switch (action) {
    case Action::kPrevious:
      return session_->step(true);
    case Action::kNext:
      return session_->status().offers_search_anyway ? session_->search_anyway()
                                                     : session_->step(false);
    case Action::kReplace:
      return session_->start(Job::Kind::kReplaceOne);
    case Action::kReplaceAll:
      return session_->start(Job::Kind::kReplaceAll);
    case Action::kSelectAll:
      return session_->start(Job::Kind::kSelectAll);
    case Action::kMarkAll:
      return session_->start(Job::Kind::kMarkAll);
    case Action::kSearchAnyway:
      return session_->search_anyway();
  }
}

bool Bar::cancel() { return session_ && session_->cancel(); }

void Bar::wind_up() {
  settings_.needles.add(form_.text(Field::kNeedle));
  leave_session();
  constexpr int kMostSlices = 8;
  for (int slice = 0; slice < kMostSlices && session_ && session_->has_requests(); ++slice) work();
}

void Bar::restore(Settings settings) {
  settings_ = std::move(settings);
  show_choices();
  if (session_) session_->set_query(query());
  pass_on(Field::kReplacement);
}

}  // namespace find_bar
