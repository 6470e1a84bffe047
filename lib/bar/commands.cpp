// How a session runs its requests. The first stays in the queue until its action is under way, so
// that an edit in the meantime only has to drop the work that was done for it.
#include <utility>

#include "bar/session.hpp"
#include "compile.hpp"

namespace skf::bar {

using Chosen = Position::Chosen;
using Standing = Position::Standing;

void Session::run(const Request& request, const Slice& slice) {
  if (request.is_jump()) return jump(request.kind, slice);
  const bool replaces = request.kind == SKF_BAR_REPLACE || request.kind == SKF_BAR_REPLACE_ALL;
  if (replaces && document_.has(SKF_BAR_READ_ONLY)) throw Refusal{says::read_only()};
  // A run has the area that it began with. Anything else must wait, and not act on a guess.
  const bool goes_on = request.kind == SKF_BAR_REPLACE && run_ && run_->query() == request.query;
  if (!goes_on && (document_.has(SKF_BAR_SLOW) || area_known_until_ != UINT64_MAX)) return;
  request.kind == SKF_BAR_REPLACE ? replace_one(request, slice) : run_job(request, slice);
}

Hit Session::find_for(uint32_t kind, const Slice& slice) {
  if (kind == kJumpAfterReplacing && run_ && !run_->is_over()) {
    // Once it is over, a match that the new text has made is shown, but is not replaced.
    if (const Hit hit = run_->advance(slice); !run_->is_over()) return hit;
  }
  const skf_range from = clipped(position_.current, slice.text.length);
  // From a match, one unit on is enough, and does not pass a match that overlaps it.
  const uint64_t inward = is_empty(from) ? 0 : 1;
  const uint32_t how = SKF_WRAP | (is_empty(from) ? uint32_t{SKF_SKIP_EMPTY} : 0);
  const Hit hit = kind == SKF_BAR_NEXT ? survey_.next(slice, from.start + inward, how)
                  : kind == SKF_BAR_PREVIOUS
                      ? survey_.next(slice, from.end - inward, how | SKF_BACKWARD)
                      : survey_.next(slice, position_.origin, SKF_WRAP);
  if (area_known_until_ == UINT64_MAX || !pattern_) return hit;
  // A nearer match may lie where the syntax is not known yet.
  const bool is_sure = hit.is_found() && !hit.wrapped && area_ &&
                       (kind != SKF_BAR_PREVIOUS || from.end <= area_->back().end);
  return is_sure ? hit : Hit{SKF_PENDING};
}

void Session::jump(uint32_t kind, const Slice& slice) {
  const Hit hit = find_for(kind, slice);
  if (hit.is_pending()) return;
  outcome_ = {};
  if (kind == SKF_BAR_NEXT || kind == SKF_BAR_PREVIOUS) {
    run_.reset();
    if (!hit.is_found()) return requests_.pop_front();
  }
  const uint64_t origin = std::min(position_.origin, slice.text.length);
  const skf_range target = hit.is_found() ? hit.match : skf_range{origin, origin};
  const bool is_typed = kind == kJumpFromOrigin;
  const Chosen chosen = kind == kJumpAfterReplacing && run_ && !run_->is_over() ? Chosen::kToReplace
                                                                                : Chosen::kAsMatch;
  const Standing standing = hit.index ? Standing::kOnMatch : Standing::kOnMatchOfUnknownIndex;
  due_ = std::make_shared<Action>(
      Action{.kind = SKF_BAR_SELECT,
             .value = is_typed && position_.is_tentative ? 1U : 0U,
             .ranges = {target},
             .position = {.origin = is_typed ? origin : target.start,
                          .selection = target,
                          .current = target,
                          .chosen = hit.is_found() ? chosen : Chosen::kByUser,
                          .standing = hit.is_found() ? standing : Standing::kOffMatch,
                          .index = hit.index,
                          .wrapped = hit.wrapped,
                          .is_tentative = is_typed}});
}

search::PatternRef Session::pattern_for(const Query& query) const {
  return query == query_ && pattern_ ? pattern_ : skf::compile(query.for_library());
}

void Session::replace_one(const Request& request, const Slice& slice) {
  if (!run_ || run_->query() != request.query)
    run_.emplace(request.query, pattern_for(request.query), area_,
                 clipped(position_.current, slice.text.length));
  if (run_->is_over()) {
    outcome_ = says::replaced(run_->replaced_count());
    return requests_.pop_front();
  }
  std::optional<ChangeList> changes = run_->change(
      slice, request.new_text.for_library(replaced_singly_), document_.has(SKF_BAR_WANTS_COPIES));
  if (!changes) return;
  if (changes->matches() != 0) return apply(std::move(*changes), false);
  // Where no match was selected, the first press only shows what the second would replace.
  run_.reset();
  position_.origin = position_.current.start;
  requests_.front().kind = kJumpFromOrigin;
}

void Session::run_job(const Request& request, const Slice& slice) {
  if (!job_) {
    job_.emplace(request.kind, pattern_for(request.query), request.new_text, area_, document_);
    if (job_->replaces() && document_.most_separate_changes != 0) {
      job_->changes.add_landmarks(scope_.ranges());
      due_ = std::make_shared<Action>(Action{SKF_BAR_ASK_LANDMARKS});
      return;
    }
  }
  if (!job_->work({slice.text, 4 * slice.budget_us, slice.clock})) return;
  ChangeList changes = std::move(job_->changes);
  Ranges matches = std::move(job_->matches);
  job_.reset();
  if (changes.matches() != 0) return apply(std::move(changes), true);
  outcome_ = {};
  if (matches.empty()) return requests_.pop_front();
  const uint32_t kind =
      request.kind == SKF_BAR_SELECT_ALL ? SKF_BAR_SELECT_RANGES : SKF_BAR_MARK_RANGES;
  due_ = std::make_shared<Action>(Action{.kind = kind, .ranges = std::move(matches)});
}

void Session::add_landmarks(std::span<const skf_range> ranges) {
  if (job_ && under_way_ && under_way_->kind == SKF_BAR_ASK_LANDMARKS)
    job_->changes.add_landmarks(ranges);
}

void Session::apply(ChangeList changes, bool is_on_all) {
  const bool alters_nothing = changes.empty();
  due_ = std::make_shared<Action>(
      Action{.kind = SKF_BAR_APPLY, .value = is_on_all ? 1U : 0U, .changes = std::move(changes)});
  if (!alters_nothing) return;
  begin_action();
  finish_action();
}

std::shared_ptr<const Action> Session::begin_action() {
  under_way_ = std::move(due_);
  if (!under_way_ || under_way_->kind == SKF_BAR_ASK_SYNTAX ||
      under_way_->kind == SKF_BAR_ASK_LANDMARKS)
    return under_way_;
  under_way_->request = std::move(requests_.front());
  requests_.pop_front();
  if (under_way_->kind == SKF_BAR_SELECT) std::swap(position_, under_way_->position);
  return under_way_;
}

void Session::repeat_action() {
  if (!under_way_ || !under_way_->request || under_way_->edit) return;
  const std::shared_ptr<Action> action = std::move(under_way_);
  if (action->kind == SKF_BAR_SELECT) position_ = action->position;
  interrupt();
  run_.reset();
  requests_.push_front(std::move(*action->request));
}

void Session::leave_changes(std::span<const skf_range> ranges, std::string reason) {
  if (!under_way_ || under_way_->kind != SKF_BAR_APPLY) return;
  under_way_->left += under_way_->changes.leave(ranges);
  under_way_->reason = std::move(reason);
}

void Session::refuse_changes(const std::string& reason) {
  if (!under_way_ || under_way_->kind != SKF_BAR_APPLY || under_way_->edit) return;
  outcome_ = says::refused(under_way_->left + under_way_->changes.matches(), reason);
  under_way_.reset();
}

void Session::finish_action() {
  const std::shared_ptr<Action> action = std::move(under_way_);
  if (!action) return;
  if (action->kind == SKF_BAR_APPLY) finish_replacing(*action);
  if (action->kind == SKF_BAR_MARK_RANGES) outcome_ = says::marked(action->ranges.size());
  if (action->kind != SKF_BAR_SELECT_RANGES) return;
  outcome_ = says::selected(action->ranges.size());
  position_ = Position::at(position_.selection);
  run_.reset();
}

void Session::finish_replacing(Action& action) {
  const skf_edit edit = action.edit.value_or(skf_edit{});
  // The application's own code may have made more changes, or others.
  const bool went_as_planned = edit.inserted - edit.removed == action.changes.growth();
  if (action.edit) {
    went_as_planned ? scope_.replaced(edit, action.changes.moved(scope_.ranges()))
                    : scope_.follow({&edit, 1}, 0);
    if (scope_.is_set()) user_selections_ = scope_.ranges();
    ++replace_count_;
  }
  const bool is_on_all = action.value != 0;
  if (is_on_all || action.left != 0)
    outcome_ = says::replaced(action.changes.matches(), action.left, action.reason);
  if (!is_on_all && action.left != 0) return;

  position_ = Position::at(position_.selection);
  if (is_on_all) {
    ignores_replace_all_until_ = UINT64_MAX;
    run_.reset();
    return;
  }
  ++replaced_singly_;
  position_.origin = run_ ? run_->replaced() : position_.selection.end;
  if (!went_as_planned) run_.reset();
  interrupt();
  requests_.push_front({kJumpAfterReplacing, action.request && action.request->is_from_code});
}

}  // namespace skf::bar
