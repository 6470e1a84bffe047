#include "session.hpp"

#include <algorithm>
#include <utility>

namespace find_bar {
namespace {

using Chosen = Position::Chosen;
using Standing = Position::Standing;

Status too_costly(bool can_lift_limit) {
  return {.text = "This regex is too costly on this text",
          .failed = true,
          .offers_search_anyway = can_lift_limit};
}

}  // namespace

Session::Session(std::shared_ptr<Editor> editor, std::shared_ptr<Scope> scope,
                 std::function<void()> request_work)
    : editor_(std::move(editor)), request_work_(std::move(request_work)), scope_(std::move(scope)) {
  accept_selection();
  user_selections_ = editor_->selections();
}

void Session::set_query(Query query) {
  cancel_job_on_all();
  job_.reset();
  selection_changed();
  requests_.clear();
  if (query.needle != query_.needle) replaced_singly_ = 0;
  query_ = std::move(query);
  query_problem_ = outcome_ = {};
  position_.wrapped = false;
  if (position_.is_ours()) position_.chosen = Chosen::kAsMatch;
  state_ = State::kNoNeedle;
  pattern_.reset();
  finder_.clear_pattern();
  if (editor_->fit_text_to(query_)) finder_.reset();
  const skf_query compiled = skipfind::make_query(query_.needle, query_.flags);
  try {
    if (scope_->state() == Scope::State::kLost) {
      fail({"The text that was selected is gone. Select some, or turn Selection off", true});
    } else if (!query_.needle.empty()) {
      finder_.set_pattern(pattern_.emplace(compiled));
      state_ = State::kSearching;
    }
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
  if (state_ != State::kFailed) requests_.emplace_back(Jump::kFromOrigin);
}

void Session::search_anyway() {
  if (query_problem_.offers_search_anyway)
    search({query_.needle, query_.flags | SKF_NO_WORK_LIMIT});
}

void Session::set_new_text(NewText new_text) {
  if (new_text.text != new_text_.text) replaced_singly_ = 0;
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

void Session::set_in_selection(bool on) {
  cancel_job_on_all();
  selection_changed();
  if (on && std::ranges::all_of(user_selections_, is_empty)) {
    outcome_ = {"Select some text first"};
    return request_work_();
  }
  outcome_ = {};
  set_scope(Scope(on ? user_selections_ : Ranges{}));
  // What failed in the old scope may work in the new one.
  if (state_ == State::kFailed) set_query(query_);
}

// The finder hears of it in work(), once the editor has reported the edits that it reflects.
void Session::set_scope(Scope scope) {
  *scope_ = std::move(scope);
  scope_due_ = ScopeDue::kInFinderAndShading;
  start_over();
}

void Session::pass_on_scope() {
  const ScopeDue due = std::exchange(scope_due_, ScopeDue::kNowhere);
  if (due == ScopeDue::kNowhere) return;
  Ranges ranges = scope_->ranges();
  for (skf_range& range : ranges) range = clipped(range, editor_->text().length);
  if (scope_->state() == Scope::State::kRanges) *scope_ = Scope(ranges);
  if (due == ScopeDue::kInFinderAndShading) finder_.set_scope(ranges);
  editor_->draw(Layer::kScope, ranges);
  if (scope_->state() == Scope::State::kLost) set_query(query_);
}

void Session::step(bool backward) {
  if (state_ != State::kSearching) return;
  requests_.emplace_back(backward ? Jump::kPrevious : Jump::kNext);
  request_work_();
}

void Session::start(Job::Kind kind) {
  const bool replaces = kind == Job::Kind::kReplaceOne || kind == Job::Kind::kReplaceAll;
  // A key pressed again out of impatience must not replace in the new text.
  const bool is_busy = job_ && job_->kind() != Job::Kind::kReplaceOne;
  if (state_ != State::kSearching || is_busy || (replaces && new_text_problem_.failed)) return;
  requests_.emplace_back(JobRequest{kind, new_text_});
  request_work_();
}

bool Session::has_job(Job::Kind kind) const {
  return (job_ && job_->kind() == kind) ||
         std::ranges::any_of(requests_, [&](const Request& request) {
           const auto* job = std::get_if<JobRequest>(&request);
           return job != nullptr && job->kind == kind;
         });
}

bool Session::is_searching_without_limit() const {
  return state_ == State::kSearching && (query_.flags & SKF_NO_WORK_LIMIT) != 0 && !count_.done;
}

bool Session::may_be_refused() const {
  return pattern_ && (pattern_->traits().flags & SKF_TRAIT_LINEAR) == 0 &&
         (query_.flags & SKF_NO_WORK_LIMIT) == 0;
}

bool Session::cancel() {
  if (cancel_job_on_all()) return true;
  if (!is_searching_without_limit()) return false;
  query_.flags &= ~uint32_t{SKF_NO_WORK_LIMIT};
  fail({.text = "Cancelled", .failed = true, .offers_search_anyway = true});
  return true;
}

bool Session::cancel_job_on_all() {
  if (!is_replacing_all() && !has_job(Job::Kind::kSelectAll) && !has_job(Job::Kind::kMarkAll))
    return false;
  requests_.clear();
  if (const std::shared_ptr<Job> job = std::exchange(job_, nullptr)) job->cancel();
  outcome_ = {"Cancelled"};
  start_over();
  return true;
}

void Session::stop() {
  cancel_job_on_all();
  state_ = State::kStopped;
  for (const Layer layer : {Layer::kScope, Layer::kMatches, Layer::kCurrent, Layer::kScrollBar}) {
    editor_->draw(layer, {});
  }
}

void Session::fail(Status why) {
  cancel_job_on_all();
  if (state_ != State::kStopped) state_ = State::kFailed;
  outcome_ = {};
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
  position_.follow(edit);
  follow_edit(user_selections_, edit);
  scope_->follow(edit);
  if (scope_->is_set()) scope_due_ = std::max(scope_due_, ScopeDue::kInShading);
  if (job_) job_->edited();
  editor_->keep_unfolded();
  outcome_ = {};
  start_over();
}

void Session::accept_selection() {
  position_ = Position::at(editor_->selection());
  editor_->keep_unfolded();
}

void Session::selection_changed() {
  if (state_ == State::kStopped || job_ || same(editor_->selection(), position_.selection)) return;
  accept_selection();
  outcome_ = {};
  if (Ranges selected = editor_->selections(); !selected.empty())
    user_selections_ = std::move(selected);
  // The user has moved on, and must not be pulled back by a search that was slow to finish.
  std::erase_if(requests_, [](const Request& request) {
    const Jump* jump = std::get_if<Jump>(&request);
    return jump != nullptr && *jump == Jump::kFromOrigin;
  });
  request_work_();
}

bool Session::is_selection_a_match() try {
  catch_up();
  if (readiness_ == Readiness::kBehind || query_.needle.empty()) return false;
  const skf_text text = editor_->text();
  const skf_range selected = clipped(editor_->selection(), text.length);
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(query_.needle, query_.flags & ~uint32_t{SKF_OVERLAPPING}));
  finder.set_scope({{selected.start, text.length}});
  skf_range starts = {selected.start, selected.start + 1};
  const auto first = finder.changes(text, std::nullopt, starts, 10 * kBudgetUs);
  return first.count != 0 && same(first.first->match, selected);
} catch (const skipfind::Error&) {
  return false;
}

void Session::view_changed() {
  if (pattern_ && !highlights_.is_for(editor_->views())) highlight_again();
}

void Session::highlight_again() {
  highlights_.start_over();
  request_work_();
}

void Session::start_over() {
  position_.standing = Standing::kUnknown;
  count_ = {};
  scroll_marks_.start_over();
  highlight_again();
}

bool Session::has_work() const {
  return state_ != State::kStopped &&
         (readiness_ != Readiness::kSure || has_requests() || highlights_.is_due() ||
          position_.needs_locating() || !count_.done || scroll_marks_.is_due());
}

void Session::catch_up() {
  const bool was_slow = readiness_ == Readiness::kSlow;
  readiness_ = editor_->catch_up();
  if (!was_slow || readiness_ == Readiness::kSlow) return;
  finder_.reset();
  start_over();
}

bool Session::work() {
  if (state_ == State::kStopped) return false;
  try {
    catch_up();
    if (readiness_ != Readiness::kBehind) work_a_slice();
  } catch (const skipfind::Error& error) {
    if (error.status() == SKF_ERROR_STALE) {
      cancel_job_on_all();
      job_.reset();
      finder_.reset();
      start_over();
    } else if (error.status() == SKF_ERROR_TOO_COSTLY) {
      fail(too_costly((query_.flags & SKF_NO_WORK_LIMIT) == 0));
    } else {
      fail({error.what(), true});
    }
  } catch (const std::bad_alloc&) {
    fail({skf_status_message(SKF_ERROR_MEMORY), true});
  }
  return has_work();
}

void Session::work_a_slice() {
  selection_changed();
  if (job_) return run_job();
  pass_on_scope();
  if (!requests_.empty()) {
    if (const Jump* kind = std::get_if<Jump>(&requests_.front())) {
      jump(*kind);
    } else if (readiness_ != Readiness::kSlow) {
      JobRequest request = std::get<JobRequest>(std::move(requests_.front()));
      requests_.pop_front();
      if (request.kind == Job::Kind::kReplaceOne) request.new_text.numbered = replaced_singly_;
      job_ = std::make_shared<Job>(*editor_, request.kind, query_, std::move(request.new_text),
                                   scope_->ranges(),
                                   clipped(position_.current, editor_->text().length));
      return run_job();
    }
  }
  // Selecting runs the application's code, which may have edited the text or closed the bar.
  if (state_ == State::kStopped) return;
  catch_up();
  if (readiness_ == Readiness::kBehind) return;
  // Each question has its own limit on work, so a refusal comes soonest if they take turns.
  const bool takes_turns = may_be_refused() && readiness_ != Readiness::kSlow;
  if (takes_turns && !requests_.empty()) return;
  if (highlights_.is_due()) highlights_.work(*editor_, finder_);
  if (takes_turns && highlights_.is_due()) return;
  if (!count_.done && readiness_ != Readiness::kSlow) {
    count_ = finder_.count(editor_->text(), kBudgetUs);
    if (position_.is_on_match() && !position_.index)
      position_.standing = Standing::kOnMatchOfUnknownIndex;
  }
  const bool can_locate = requests_.empty() && (!takes_turns || count_.done || count_.matches != 0);
  if (position_.needs_locating() && can_locate) locate_selection();
  if (count_.done && scroll_marks_.is_due()) scroll_marks_.work(*editor_, finder_);
  draw_current();
}

skipfind::Finder::Next Session::find_for(Jump kind) {
  const skf_text text = editor_->text();
  const skf_range from = clipped(position_.current, text.length);
  // From a match, one unit on is enough, and does not pass a match that overlaps it.
  const uint64_t inward = is_empty(from) ? 0 : 1;
  const uint32_t how = SKF_WRAP | (is_empty(from) ? uint32_t{SKF_SKIP_EMPTY} : 0);
  position_.origin = std::min(position_.origin, text.length);
  switch (kind) {
    case Jump::kNext:
      return finder_.next(text, from.start + inward, how, kBudgetUs);
    case Jump::kPrevious:
      return finder_.next(text, from.end - inward, how | SKF_BACKWARD, kBudgetUs);
    case Jump::kAfterNewText:
      return finder_.next(text, position_.origin, SKF_WRAP | SKF_SKIP_EMPTY | SKF_ANY_OCCURRENCE,
                          kBudgetUs);
    case Jump::kFromOrigin:
      break;
  }
  return finder_.next(text, position_.origin, SKF_WRAP, kBudgetUs);
}

void Session::jump(Jump kind) {
  const skipfind::Finder::Next next = find_for(kind);
  const bool found = next.status == SKF_OK;
  if (next.status == SKF_PENDING || (found && !editor_->confirm(next.match))) return;
  requests_.pop_front();
  outcome_ = {};
  if (!found && (kind == Jump::kNext || kind == Jump::kPrevious)) return;
  const skf_range target = found ? next.match : skf_range{position_.origin, position_.origin};
  const Chosen chosen = kind == Jump::kAfterNewText ? Chosen::kAfterNewText : Chosen::kAsMatch;
  position_ = {.origin = kind == Jump::kFromOrigin ? position_.origin : target.start,
               .selection = target,
               .current = target,
               .chosen = found ? chosen : Chosen::kByUser,
               .standing = found ? Standing::kOnMatch : Standing::kOffMatch,
               .index = next.index,
               .wrapped = next.wrapped};
  if (kind != Jump::kFromOrigin) editor_->keep_unfolded();
  editor_->select(target);
  position_.selection = editor_->selection();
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
  if (job->new_scope()) set_scope(Scope(user_selections_ = *job->new_scope()));
  if (job->kind() != Job::Kind::kReplaceOne || job->replaced_until()) accept_selection();
  if (outcome_.failed) return requests_.clear();
  if (job->kind() != Job::Kind::kReplaceOne) return;
  if (job->replaced_until()) ++replaced_singly_;
  // Where no match was selected, the first press only shows what the second would replace.
  position_.origin = job->replaced_until().value_or(position_.current.start);
  requests_.emplace_front(job->replaced_until() ? Jump::kAfterNewText : Jump::kFromOrigin);
}

void Session::locate_selection() {
  const skf_text text = editor_->text();
  const skf_range current = position_.current;
  const uint32_t how = position_.chosen == Chosen::kAfterNewText ? SKF_ANY_OCCURRENCE : SKF_FORWARD;
  bool is_on_match = false;
  if (!is_empty(current) || (query_.flags & SKF_REGEX) != 0) {
    const auto next = finder_.next(text, std::min(current.start, text.length), how, kBudgetUs);
    if (next.status == SKF_PENDING) return;
    is_on_match = next.status == SKF_OK && same(next.match, current);
    position_.index = next.index;
  }
  position_.standing = is_on_match ? Standing::kOnMatch : Standing::kOffMatch;
}

void Session::draw_current() {
  const Ranges current = position_.is_on_match() ? Ranges{position_.current} : Ranges{};
  if (same_ranges(current, drawn_current_)) return;
  drawn_current_ = current;
  editor_->draw(Layer::kCurrent, current);
}

Status Session::status() const {
  if (job_ && !job_->status().text.empty()) return job_->status();
  if (state_ == State::kFailed) return query_problem_;
  if (!outcome_.text.empty() || state_ != State::kSearching) return outcome_;
  if (is_searching_without_limit()) {
    const uint64_t length = editor_->text().length;
    const uint64_t passed =
        count_.units_left == 0 ? 0 : length - std::min(count_.units_left, length);
    return {"Searching… " + std::to_string(100 * passed / (length + 1)) + "%. Escape stops"};
  }
  if (!new_text_problem_.failed) return count_status();
  return {count_status().text + ". " + new_text_problem_.text, true, Field::kReplacement};
}

Status Session::count_status() const {
  if (count_.done && count_.matches == 0) return {"No matches", true};
  const std::string total = with_commas(count_.matches) + (count_.done ? "" : "…");
  if (position_.is_on_match() && (position_.index || !count_.done)) {
    return {(position_.index ? with_commas(*position_.index + 1) : "?") + " of " + total +
            (position_.wrapped ? ", wrapped" : "")};
  }
  return {count_.done ? so_many_matches(count_.matches) : total + " matches"};
}

}  // namespace find_bar
