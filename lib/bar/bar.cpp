#include "bar/bar.hpp"

#include <utility>

#include "bar/excerpt.hpp"
#include "bar/reading.hpp"

namespace skf::bar {

Bar::Bar(uint32_t encoding, search::Clock clock) : encoding_(encoding), clock_(clock) {
  update_form(Author::kCode);
}

const char* Bar::save() {
  saved_ = stored_form(settings_);
  return saved_.c_str();
}

void Bar::restore(std::string_view saved) {
  std::optional<Settings> settings = read_settings(saved);
  if (!settings) throw Problem(SKF_ERROR_UNSUPPORTED, {}, "No bar up to this version saved that.");
  settings_ = std::move(*settings);
  update_form(Author::kCode);
}

Session& Bar::session() {
  require_of_host(session_.has_value(), "There is no document. Call skf_bar_set_document first.");
  return *session_;
}

std::u16string Bar::checked_text(skf_span span) const {
  std::optional<std::u16string> text = to_utf16(span, encoding_);
  require_of_host(text.has_value(), "A span is not well-formed UTF-8.");
  return std::move(*text);
}

bool Bar::is_on(uint32_t option) const {
  return (options_on_and_in_use().first & bit_of(option)) != 0;
}

void Bar::user_acted() {
  commands_.outcome = {};
  replace_all_count_ = commands_.replace_all_count();
  ignores_replace_all_until_ = 0;
}

void Bar::set_text(uint32_t field, skf_span text, bool is_typed) {
  std::u16string typed = checked_text(text);
  if (field == SKF_BAR_NEEDLE && (is_typed || typed != fields_[field])) {
    for (Request& request : commands_.waiting()) {
      if (request.selection) request.selection->keeps_needle = true;
    }
  }
  // A host that keeps the fields in a state of its own may well send back what it was told.
  if (typed == fields_[field]) {
    if (is_typed && field == SKF_BAR_NEEDLE && !typed.empty()) search_afresh();
    return;
  }
  history(field).stop_browsing();
  is_field_due_[field] = false;
  set_field(field, std::move(typed), is_typed ? Author::kUser : Author::kCode);
}

void Bar::set_field(uint32_t field, std::u16string text, Author author) {
  fields_[field] = std::move(text);
  replace_count_at_typing_ = commands_.replace_count();
  update_form(author);
}

void Bar::recall(uint32_t field, bool older) {
  std::optional<std::u16string> entry =
      older ? history(field).older(fields_[field]) : history(field).newer();
  if (!entry) return;
  is_field_due_[field] = true;
  set_field(field, std::move(*entry), Author::kUser);
}

void Bar::set_option(uint32_t option, bool on, bool is_typed) {
  shown_options_.reset();  // The host's toggle may have changed where ours will not.
  if (on == is_on(option)) return;
  if (option == SKF_BAR_IN_SELECTION) return set_in_selection(on);
  settings_.choices.set(option, on);
  // Otherwise a replace would write every style as the one that was typed.
  if (option == SKF_BAR_ANY_STYLE && on) settings_.choices.set(SKF_BAR_KEEP_CASE, true);
  update_form(is_typed ? Author::kUser : Author::kCode);
}

void Bar::update_form(Author author) {
  const Form& before = documents_.form();
  Form form(settings_.choices, documents_.abilities(), fields_[SKF_BAR_NEEDLE],
            fields_[SKF_BAR_REPLACEMENT]);
  // The limit on work stays lifted for as long as the needle stays.
  form.has_no_work_limit = before.has_no_work_limit && form.has_needle_of(before);
  if (form == before) return;
  const bool is_new_search = !form.has_search_of(before);
  // The key that cancels a job is seldom the last, and the next must not hide that.
  const Message aside = commands_.outcome.aside;
  user_acted();
  if (aside.code == SKF_BAR_SAYS_CANCELLED) commands_.outcome.aside = aside;
  // What was asked for was meant for the old form, unless it keeps that, and then only the user can
  // call it off.
  commands_.drop([&](const Request& one) {
    if (one.command == Command::kTakeSelection || author == Author::kSelection) return false;
    if (one.form && author == Author::kCode) return false;
    return is_new_search || one.command == Command::kReplaceAll;
  });
  // A request that keeps the old form keeps what the user chose under it too.
  if (!commands_.has([](const Request& one) { return one.form.has_value(); })) {
    if (form.needle != before.needle) documents_.forget_ticks_and_runs();
    if (session_) commands_.restart_in(session_->document.id());
    if (session_ && ((is_new_search && author == Author::kUser) || session_->has_finished_run()))
      session_->end_run();
  }
  if (is_new_search && session_ && session_->position.is_ours())
    session_->position.chosen = Position::Chosen::kAsMatch;
  if (is_new_search) list_.set_current(followed_match_ = std::nullopt);
  if (is_new_search && session_) session_->position.wrapped = false;
  // A needle that is cleared takes the caret back. With none before either, it has not been moved.
  const bool jumps =
      is_new_search && author == Author::kUser && !(form.needle.empty() && before.needle.empty());
  documents_.set_form(std::move(form));
  if (jumps) search_afresh();
}

void Bar::search_afresh() {
  if (!session_ ||
      commands_.has([](const Request& one) { return one.command != Command::kTakeSelection; }))
    return;
  if (!commands_.is_busy()) session_->end_run();
  commands_.add({Command::kJumpFromOrigin});
}

void Bar::set_in_selection(bool on) {
  if (!session_) return;
  const Ranges ranges = on ? session_->user_selections().ranges() : Ranges{};
  if (on && ranges.empty()) {
    commands_.outcome = {says::select_first()};
  } else {
    set_scope(ranges);
  }
}

void Bar::set_scope(std::span<const skf_range> ranges) {
  session();
  user_acted();
  commands_.drop(
      [](const Request& one) { return one.is_job() || one.command >= Command::kGoToRow; });
  change_scope(ranges);
}

void Bar::change_scope(std::span<const skf_range> ranges) {
  commands_.restart_in(session_->document.id());
  session_->document.set_scope(ranges);
  session_->end_run();
}

void Bar::open(uint32_t panels) {
  if (!is_open_ && !commands_.is_busy()) user_acted();
  is_open_ = true;
  panels_ = panels;
  if (!shows(SKF_BAR_LIST_PANEL)) list_.clear();
}

void Bar::close() {
  if (!std::exchange(is_open_, false)) return;
  settings_.needles.add(fields_[SKF_BAR_NEEDLE]);
  list_.clear();
  if (!session_) return;
  if (session_->is_searching_without_limit()) cancel();
  if (!commands_.is_busy() && session_->has_finished_run()) session_->end_run();
  session_->survey.clear();
}

void Bar::take_selection(bool lines_as_needle, bool focuses_needle) {
  if (!session_) return;
  const SelectionToTake selection = {session_->position, session_->user_selections(),
                                     lines_as_needle, focuses_needle};
  commands_.add({.command = Command::kTakeSelection, .selection = selection});
}

void Bar::take_selection_now(const SelectionToTake& selection, const skf_text& text) {
  // Enough to judge any match that could become a needle.
  constexpr uint64_t kUnitsOnEachSide = 4096;
  Document& document = session_->document;
  skf_range taken = clipped(selection.position.selection, text.length);
  const skf_range around = clipped(
      {saturating_sub(taken.start, kUnitsOnEachSide), taken.start + kUnitsOnEachSide}, text.length);
  const std::string bytes = bytes_of(text, around);
  const Excerpt excerpt(span_of(bytes, encoding_), encoding_, around.start);
  const search::PatternRef& pattern = document.compiled()->pattern;
  if (is_empty(taken)) {
    if (!fields_[SKF_BAR_NEEDLE].empty()) return;
    taken = excerpt.word_at(taken.start, document.facts().word_characters);
  } else {
    const auto is_selection = [&](skf_range range) { return same(range, taken); };
    // A needle such as smart-case `foo`, or a regex, says more than the text that it found.
    if (selection.position.is_ours() ||
        std::ranges::any_of(document.scope().ranges(), is_selection) ||
        (!selection.keeps_needle && excerpt.is_match(pattern, taken)))
      return;
    if (!selection.lines_as_needle &&
        (length_of(taken) > kLongestTakenUnits || excerpt.holds_line_end(taken))) {
      const Ranges ranges = selection.all.ranges();
      return change_scope(ranges.empty() ? Ranges{taken} : ranges);
    }
  }
  const std::optional<std::u16string> needle = excerpt.text_of(taken);
  if (!needle || selection.keeps_needle) return;
  // Where it stands it may be no whole word, and yet be the very needle.
  if (pattern && !pattern->has(SKF_REGEX) &&
      Excerpt({needle->data(), needle->size()}, SKF_UTF16, 0)
          .is_match(pattern, {0, needle->size()}))
    return;
  settings_.needles.add(fields_[SKF_BAR_NEEDLE]);
  is_field_due_[SKF_BAR_NEEDLE] = true;
  if (selection.focuses_needle && is_open_) focus(SKF_BAR_NEEDLE);
  set_field(SKF_BAR_NEEDLE, field_for_text(*needle, settings_.choices.flags()), Author::kSelection);
  for (Request& later : commands_.waiting()) {
    if (later.form) later.form->needle = fields_[SKF_BAR_NEEDLE];
  }
}

void Bar::command(Command command, bool is_from_code) {
  if (!session_) return;
  if (command == Command::kNext && search_anyway()) return;
  const Form& form = documents_.form();
  Request request = {command};
  request.in_all_documents =
      form.in_all_documents && (command == Command::kReplaceAll || request.copies());
  if (is_from_code && !request.is_jump() && !request.in_all_documents) request.form = form;
  settings_.needles.add(form.needle);
  if (request.replaces()) settings_.replacements.add(form.replacement);
  commands_.outcome.aside = {};
  commands_.add(std::move(request));
}

void Bar::set_work_limit(bool has_limit) {
  Form form = documents_.form();
  form.has_no_work_limit = !has_limit;
  documents_.set_form(std::move(form));
  documents_.update_query(session_->document);
}

bool Bar::search_anyway() {
  if (!session_ || (session_->document.search.failure().flags & SKF_BAR_OFFERS_SEARCH_ANYWAY) == 0)
    return false;
  user_acted();
  commands_.restart_in(session_->document.id());
  set_work_limit(false);
  search_afresh();
  return true;
}

bool Bar::accept_near_miss() {
  const Suggestion* const found =
      session_ && is_open_ && finds_nothing() ? session_->suggestion() : nullptr;
  if (found == nullptr) return false;
  if (found->drops_scope) {
    set_scope({});
    search_afresh();
    return true;
  }
  const bool adds_style = found->choices.is_on(SKF_BAR_ANY_STYLE) && !is_on(SKF_BAR_ANY_STYLE);
  settings_.choices = found->choices;
  if (adds_style) settings_.choices.set(SKF_BAR_KEEP_CASE, true);
  update_form(Author::kUser);
  return true;
}

bool Bar::cancel() {
  const auto is_any = [](const Request&) { return true; };
  if (session_ && session_->is_searching_without_limit()) {
    commands_.drop(is_any);
    set_work_limit(true);
    session_->document.fail(
        says::cancelled(SKF_BAR_NEEDLE_AT_FAULT | SKF_BAR_OFFERS_SEARCH_ANYWAY));
    return true;
  }
  if (!commands_.has(&Request::is_job)) return false;
  commands_.drop(is_any, {says::cancelled()});
  return true;
}

bool Bar::go_to_row(uint64_t index) {
  const std::optional<RowPlace> place = list_.place_of(index);
  if (!place) return false;
  list_.set_current(place);
  // While an arrow key is held, only the last row matters.
  commands_.drop([](const Request& one) { return one.command == Command::kGoToRow; });
  if (place->match_index)
    commands_.add({.command = Command::kGoToRow,
                   .match_index = *place->match_index,
                   .documents = {{place->document}}});
  return true;
}

bool Bar::tick_row(uint64_t index, std::optional<bool> ticked) {
  if (!list_.tick(index, ticked)) return false;
  drop_what_ticks_change();
  return true;
}

// Keys can come faster than rows are shown, and a Replace all typed ahead must wait for this.
void Bar::tick_current_row() {
  const std::optional<RowPlace> place = list_.place_of(list_.current_row());
  if (!place || tick_row(list_.current_row(), std::nullopt)) return;
  drop_what_ticks_change();
  if (place->match_index) {
    commands_.add({.command = Command::kTickRow,
                   .match_index = *place->match_index,
                   .documents = {{place->document}}});
  } else {
    Ticks& ticks = documents_.find(place->document)->ticks;
    ticks = Ticks(ticks.has_none());
  }
}

void Bar::drop_what_ticks_change() {
  user_acted();
  commands_.drop(
      [](const Request& one) { return one.command == Command::kReplaceAll || one.copies(); });
}

}  // namespace skf::bar
