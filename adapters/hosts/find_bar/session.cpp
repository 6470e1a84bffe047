#include "session.hpp"

#include <algorithm>
#include <utility>

namespace find_bar {

Session::Session(std::shared_ptr<Editor> editor, std::function<void()> request_work)
    : editor_(std::move(editor)), request_work_(std::move(request_work)) {
  accept_selection();
  user_selections_ = editor_->selections();
}

void Session::set_query(Query query) {
  cancel();
  job_.reset();
  selection_changed();
  requests_.clear();
  query_ = std::move(query);
  query_problem_ = outcome_ = {};
  wrapped_ = after_new_text_ = false;
  pattern_.reset();
  finder_.clear_pattern();
  const skf_query compiled = skipfind::make_query(query_.needle, query_.flags);
  try {
    if (!query_.needle.empty()) finder_.set_pattern(pattern_.emplace(compiled));
  } catch (const skipfind::Error& error) {
    const auto problem =
        error.status() == SKF_ERROR_MEMORY ? std::nullopt : skipfind::problem_with(compiled);
    fail(problem ? status_for(*problem, query_.needle, Field::kNeedle)
                 : Status{error.what(), true});
  }
  check_new_text();
  start_over();
}

void Session::search(Query query) {
  set_query(std::move(query));
  // A regex is often wrong while it is half typed, and the view should not jump back and forth.
  if (!query_problem_.failed) requests_.emplace_back(Jump::kFromOrigin);
}

void Session::set_new_text(NewText new_text) {
  new_text_ = std::move(new_text);
  outcome_ = {};
  check_new_text();
  request_work_();
}

void Session::check_new_text() {
  new_text_problem_ = {};
  if (!pattern_) return;
  const auto problem =
      pattern_->problem_with(skipfind::make_replacement(new_text_.text, new_text_.flags));
  // A job leaves overlapping out, which is all that can be unsupported here.
  if (problem && problem->status != SKF_ERROR_UNSUPPORTED)
    new_text_problem_ = status_for(*problem, new_text_.text, Field::kReplacement);
}

bool Session::set_in_selection(bool on) {
  cancel();
  selection_changed();
  if (on && std::ranges::all_of(user_selections_, is_empty)) {
    outcome_ = {"Select some text first"};
    request_work_();
    return false;
  }
  outcome_ = {};
  set_scope(on ? user_selections_ : Ranges{});
  return true;
}

// The finder hears of it in work(), once the editor has reported the edits that it reflects.
void Session::set_scope(Ranges scope) {
  scope_ = std::move(scope);
  scope_due_ = shading_due_ = true;
  start_over();
}

void Session::step(bool backward) {
  if (!pattern_) return;
  requests_.emplace_back(backward ? Jump::kPrevious : Jump::kNext);
  request_work_();
}

void Session::start(Job::Kind kind) {
  const bool replaces = kind == Job::Kind::kReplaceOne || kind == Job::Kind::kReplaceAll;
  // A key pressed again out of impatience must not replace in the new text.
  const bool is_busy = job_ && job_->kind() != Job::Kind::kReplaceOne;
  if (!pattern_ || is_busy || (replaces && new_text_problem_.failed)) return;
  requests_.emplace_back(JobRequest{kind, new_text_});
  request_work_();
}

bool Session::cancel() {
  const bool on_all = (job_ && job_->kind() != Job::Kind::kReplaceOne) ||
                      std::ranges::any_of(requests_, [](const Request& request) {
                        const auto* job = std::get_if<JobRequest>(&request);
                        return job != nullptr && job->kind != Job::Kind::kReplaceOne;
                      });
  if (!on_all) return false;
  requests_.clear();
  if (const std::shared_ptr<Job> job = std::exchange(job_, nullptr)) job->cancel();
  accept_selection();
  outcome_ = {"Cancelled"};
  start_over();
  return true;
}

void Session::stop() {
  cancel();
  stopped_ = true;
  for (const Layer layer : {Layer::kScope, Layer::kMatches, Layer::kCurrent, Layer::kScrollBar}) {
    editor_->draw(layer, {});
  }
}

void Session::fail(Status why) {
  cancel();
  query_problem_ = std::move(why);
  requests_.clear();
  job_.reset();
  pattern_.reset();
  finder_.clear_pattern();
  start_over();
}

void Session::edited(const skf_edit& edit) {
  // If an earlier edit went unreported, this one may seem out of bounds.
  if (skf_finder_edited(finder_.get(), &edit, 1) != SKF_OK) finder_.reset();
  if (origin_ > edit.offset) {
    origin_ = std::max(origin_, edit.offset + edit.removed) - edit.removed + edit.inserted;
  }
  follow_edit(user_selections_, edit);
  follow_edit(scope_, edit);
  if (job_) job_->edited(edit);
  // The editor moves its selection too, which is no choice of the user's.
  if (selected_match_ && edit.offset + edit.removed <= selection_.start) {
    selection_ = {selection_.start - edit.removed + edit.inserted,
                  selection_.end - edit.removed + edit.inserted};
  }
  current_ = selection_;
  outcome_ = {};
  wrapped_ = false;
  shading_due_ = shading_due_ || !scope_.empty();
  start_over();
}

void Session::accept_selection() {
  current_ = selection_ = editor_->selection();
  origin_ = selection_.start;
  selected_match_ = after_new_text_ = wrapped_ = on_match_ = false;
  locating_ = true;
}

void Session::selection_changed() {
  if (stopped_ || job_ || same(editor_->selection(), selection_)) return;
  accept_selection();
  outcome_ = {};
  if (Ranges selected = editor_->selections(); !selected.empty()) {
    user_selections_ = std::move(selected);
    if (!scope_.empty()) set_scope(user_selections_);
  }
  // The user has moved on, and must not be pulled back by a search that was slow to finish.
  std::erase_if(requests_, [](const Request& request) {
    const Jump* jump = std::get_if<Jump>(&request);
    return jump != nullptr && *jump == Jump::kFromOrigin;
  });
  request_work_();
}

void Session::view_changed() {
  if (pattern_ && !highlights_.is_for(editor_->views())) highlight_again();
}

void Session::highlight_again() {
  highlights_.start_over();
  request_work_();
}

void Session::start_over() {
  locating_ = true;
  on_match_ = false;
  count_ = {};
  scroll_marks_.start_over();
  highlight_again();
}

bool Session::has_work() const {
  return !stopped_ && (readiness_ != Readiness::kSure || has_requests() || highlights_.is_due() ||
                       locating_ || !count_.done || scroll_marks_.is_due());
}

void Session::catch_up() {
  const bool was_slow = readiness_ == Readiness::kSlow;
  readiness_ = editor_->catch_up();
  if (!was_slow || readiness_ == Readiness::kSlow) return;
  finder_.reset();
  start_over();
}

bool Session::work() {
  if (stopped_) return false;
  try {
    catch_up();
    if (readiness_ != Readiness::kBehind) work_a_slice();
  } catch (const skipfind::Error& error) {
    if (error.status() == SKF_ERROR_STALE) {
      cancel();
      job_.reset();
      finder_.reset();
      start_over();
    } else {
      const bool costly = error.status() == SKF_ERROR_TOO_COSTLY;
      fail({costly ? "This regex is too costly on this text" : error.what(), true});
    }
  } catch (const std::bad_alloc&) {
    fail({skf_status_message(SKF_ERROR_MEMORY), true});
  }
  return has_work();
}

void Session::work_a_slice() {
  selection_changed();
  if (job_) return run_job();
  if (std::exchange(scope_due_, false)) {
    for (skf_range& range : scope_) range = clipped(range, editor_->text().length);
    finder_.set_scope(scope_);
  }
  if (std::exchange(shading_due_, false)) editor_->draw(Layer::kScope, scope_);
  if (!requests_.empty()) {
    if (const Jump* kind = std::get_if<Jump>(&requests_.front())) {
      jump(*kind);
    } else if (readiness_ != Readiness::kSlow) {
      JobRequest request = std::get<JobRequest>(std::move(requests_.front()));
      requests_.pop_front();
      job_ = std::make_shared<Job>(*editor_, request.kind, query_, std::move(request.new_text),
                                   scope_, clipped(current_, editor_->text().length));
      return run_job();
    }
  }
  // Selecting runs the application's code, which may have edited the text or closed the bar.
  if (stopped_) return;
  catch_up();
  if (readiness_ == Readiness::kBehind) return;
  if (highlights_.is_due()) highlights_.work(*editor_, finder_);
  if (!count_.done && readiness_ != Readiness::kSlow) {
    count_ = finder_.count(editor_->text(), kBudgetUs);
    locating_ = locating_ || (on_match_ && !index_);
  }
  if (locating_ && requests_.empty()) locate_selection();
  if (count_.done && scroll_marks_.is_due()) scroll_marks_.work(*editor_, finder_);
  draw_current();
}

skipfind::Finder::Next Session::find_for(Jump kind) {
  const skf_text text = editor_->text();
  const skf_range from = clipped(current_, text.length);
  // From a match, one unit on is enough, and does not pass a match that overlaps it.
  const uint64_t inward = is_empty(from) ? 0 : 1;
  const uint32_t how = SKF_WRAP | (is_empty(from) ? uint32_t{SKF_SKIP_EMPTY} : 0);
  origin_ = std::min(origin_, text.length);
  switch (kind) {
    case Jump::kNext:
      return finder_.next(text, from.start + inward, how, kBudgetUs);
    case Jump::kPrevious:
      return finder_.next(text, from.end - inward, how | SKF_BACKWARD, kBudgetUs);
    case Jump::kAfterNewText:
      return finder_.next(text, origin_, SKF_WRAP | SKF_SKIP_EMPTY | SKF_ANY_OCCURRENCE, kBudgetUs);
    case Jump::kFromOrigin:
      break;
  }
  return finder_.next(text, origin_, SKF_WRAP, kBudgetUs);
}

void Session::jump(Jump kind) {
  const skipfind::Finder::Next next = find_for(kind);
  const bool found = next.status == SKF_OK;
  if (next.status == SKF_PENDING || (found && !editor_->confirm(next.match))) return;
  requests_.pop_front();
  outcome_ = {};
  if (!found && (kind == Jump::kNext || kind == Jump::kPrevious)) return;
  const skf_range target = found ? next.match : skf_range{origin_, origin_};
  if (kind != Jump::kFromOrigin) origin_ = target.start;
  selected_match_ = on_match_ = found;
  after_new_text_ = kind == Jump::kAfterNewText;
  wrapped_ = next.wrapped;
  index_ = next.index;
  current_ = selection_ = target;
  editor_->select(target);
  selection_ = editor_->selection();
  editor_->reveal(target);
  view_changed();
}

void Session::run_job() {
  const std::shared_ptr<Job> job = job_;  // The application's code may cancel it from inside.
  if (job->kind() == Job::Kind::kReplaceAll) {
    for (const Layer layer : {Layer::kMatches, Layer::kScrollBar}) editor_->draw(layer, {});
    start_over();
    draw_current();
  }
  job->work();
  if (job != job_ || !job->is_done()) return;
  job_.reset();
  if (job->is_outdated()) return requests_.push_front(JobRequest{job->kind(), job->new_text()});
  outcome_ = job->status();
  if (job->new_scope()) set_scope(user_selections_ = *job->new_scope());
  if (job->kind() != Job::Kind::kReplaceOne || job->replaced_until()) accept_selection();
  if (outcome_.failed) return requests_.clear();
  if (job->kind() != Job::Kind::kReplaceOne) return;
  // Where no match was selected, the first press only shows what the second would replace.
  origin_ = job->replaced_until().value_or(current_.start);
  requests_.emplace_front(job->replaced_until() ? Jump::kAfterNewText : Jump::kFromOrigin);
}

void Session::locate_selection() {
  const skf_text text = editor_->text();
  const uint32_t how = after_new_text_ ? SKF_ANY_OCCURRENCE : SKF_FORWARD;
  if (!is_empty(current_) || (query_.flags & SKF_REGEX) != 0) {
    const auto next = finder_.next(text, std::min(current_.start, text.length), how, kBudgetUs);
    if (next.status == SKF_PENDING) return;
    on_match_ = next.status == SKF_OK && same(next.match, current_);
    index_ = next.index;
  }
  locating_ = false;
}

void Session::draw_current() {
  const Ranges current = on_match_ ? Ranges{current_} : Ranges{};
  if (same_ranges(current, drawn_current_)) return;
  drawn_current_ = current;
  editor_->draw(Layer::kCurrent, current);
}

Status Session::status() const {
  if (job_ && !job_->status().text.empty()) return job_->status();
  if (query_problem_.failed) return query_problem_;
  if (!outcome_.text.empty() || !pattern_) return outcome_;
  if (!new_text_problem_.failed) return count_status();
  return {count_status().text + ". " + new_text_problem_.text, true, Field::kReplacement};
}

Status Session::count_status() const {
  if (count_.done && count_.matches == 0) return {"No matches", true};
  const std::string total = with_commas(count_.matches) + (count_.done ? "" : "…");
  if (on_match_ && (index_ || !count_.done)) {
    return {(index_ ? with_commas(*index_ + 1) : "?") + " of " + total +
            (wrapped_ ? ", wrapped" : "")};
  }
  return {count_.done ? so_many_matches(count_.matches) : total + " matches"};
}

}  // namespace find_bar
