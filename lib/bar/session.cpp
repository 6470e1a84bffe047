#include "bar/session.hpp"

#include <utility>

#include "compile.hpp"
#include "regex/syntax/hints.hpp"
#include "replace/template.hpp"

namespace skf::bar {
namespace {

// Longer than a double click takes.
constexpr uint64_t kRepeatGuardUs = 500'000;

}  // namespace

void Session::set_document(DocumentFacts document) {
  const bool has_caught_up = document_.has(SKF_BAR_SLOW) && !document.has(SKF_BAR_SLOW);
  document_ = std::move(document);
  if (!has_caught_up) return;
  survey_.forget_text();
  area_changed();
}

void Session::set_open(bool is_open) {
  if (std::exchange(is_open_, is_open) == is_open) return;
  if (!is_open && is_searching_without_limit()) cancel();
  if (!is_busy()) outcome_ = notice_ = {};
  layers_.clear();
  survey_.start_over();
}

void Session::set_query(Query query, bool is_typed) {
  // The limit on work stays lifted for as long as the needle stays.
  if (query_ == Query{query.needle, query.flags | SKF_NO_WORK_LIMIT, query.word_characters}) return;
  if (query != query_) {
    user_acted();
    if (is_typed && is_replacing_all()) notice_ = says::replace_all_cancelled();
    drop_requests(
        [&](const Request& one) { return is_typed || one.is_jump() || !one.is_from_code; });
    if (query.needle != query_.needle) replaced_singly_ = 0;
    query_ = std::move(query);
    position_.wrapped = false;
    if (position_.is_ours()) position_.chosen = Position::Chosen::kAsMatch;
    compile();
  }
  // A regex is often wrong while it is half typed, and the view should not jump back and forth.
  if (is_typed && requests_.empty() && !mistake_ && !failure_ && !scope_.is_gone())
    requests_.push_back({kJumpFromOrigin});
}

void Session::compile() {
  mistake_ = failure_ = {};
  pattern_.reset();
  try {
    if (!query_.needle.empty()) pattern_ = skf::compile(query_.for_library());
  } catch (const Problem& problem) {
    mistake_ = says::problem(problem, query_.needle, SKF_BAR_NEEDLE);
  } catch (const Error& error) {
    mistake_ = says::error(error.status);
  } catch (const std::bad_alloc&) {
    mistake_ = says::error(SKF_ERROR_MEMORY);
  }
  check_new_text();
}

void Session::set_new_text(NewText new_text, bool is_typed) {
  if (new_text == new_text_) return;
  if (new_text.text != new_text_.text) replaced_singly_ = 0;
  new_text_ = std::move(new_text);
  outcome_ = {};
  ignores_replace_all_until_ = 0;
  if (is_typed && is_replacing_all()) {
    notice_ = says::replace_all_cancelled();
    drop_requests([](const Request& one) { return one.kind == SKF_BAR_REPLACE_ALL; });
  }
  check_new_text();
}

void Session::check_new_text() {
  new_text_mistake_ = {};
  try {
    if (pattern_) const replace::Template read(new_text_.for_library(), pattern_.get());
  } catch (const Problem& problem) {
    new_text_mistake_ = says::problem(problem, new_text_.text, SKF_BAR_REPLACEMENT);
  }
}

void Session::set_where(uint32_t where) {
  if (where == syntax_.where()) return;
  syntax_ = Syntax(where);
  if (is_replacing_all()) cancel();
  user_acted();
  area_changed();
}

void Session::set_scope(Ranges ranges) {
  user_acted();
  if (is_replacing_all()) notice_ = says::replace_all_cancelled();
  drop_requests([](const Request& one) { return !one.is_jump(); });
  scope_ = Scope(std::move(ranges));
  area_changed();
}

void Session::set_in_selection(bool on) {
  if (on && user_selections_.empty()) {
    outcome_ = says::select_first();
  } else {
    set_scope(on ? user_selections_ : Ranges{});
  }
}

// What failed in the old area may work in the new one.
void Session::area_changed() {
  area_known_until_.reset();
  failure_ = {};
}

void Session::command(uint32_t kind, bool is_from_code) {
  notice_ = {};
  if (kind == SKF_BAR_SEARCH_ANYWAY || kind == SKF_BAR_NEXT) {
    if ((failure_.flags & SKF_BAR_OFFERS_SEARCH_ANYWAY) != 0)
      return set_query({query_.needle, query_.flags | SKF_NO_WORK_LIMIT, query_.word_characters},
                       true);
    if (kind == SKF_BAR_SEARCH_ANYWAY) return;
  }
  const Request request = {kind, is_from_code, query_.without_overlaps(), new_text_};
  const bool replaces = kind == SKF_BAR_REPLACE || kind == SKF_BAR_REPLACE_ALL;
  if (!can_search() || (replaces && new_text_mistake_)) return;
  // A key pressed again out of impatience must not replace in the new text.
  if (!is_from_code && !request.is_jump()) {
    if (std::ranges::any_of(requests_, &Request::is_on_all) || is_replacing_all()) return;
    if (kind == SKF_BAR_REPLACE_ALL && clock_() < ignores_replace_all_until_) {
      ignores_replace_all_until_ = std::max(ignores_replace_all_until_, clock_() + kRepeatGuardUs);
      return;
    }
  }
  requests_.push_back(request);
}

bool Session::is_replacing_all() const {
  const auto replaces_all = [](const Request& one) { return one.kind == SKF_BAR_REPLACE_ALL; };
  return std::ranges::any_of(requests_, replaces_all);
}

bool Session::is_searching_without_limit() const {
  return can_search() && query_.has(SKF_NO_WORK_LIMIT) && !survey_.is_counted();
}

bool Session::cancel() {
  if (is_searching_without_limit()) {
    query_.flags &= ~uint32_t{SKF_NO_WORK_LIMIT};
    compile();
    fail(says::cancelled(SKF_BAR_NEEDLE_AT_FAULT | SKF_BAR_OFFERS_SEARCH_ANYWAY));
    return true;
  }
  if (std::ranges::none_of(requests_, &Request::is_on_all)) return false;
  drop_requests([](const Request&) { return true; });
  outcome_ = says::cancelled();
  return true;
}

void Session::fail(Message why) {
  drop_requests([](const Request&) { return true; });
  run_.reset();
  outcome_ = {};
  failure_ = std::move(why);
}

// The first request stays, and is begun again.
void Session::interrupt() {
  job_.reset();
  due_.reset();
}

template <class Test>
void Session::drop_requests(Test is_dropped) {
  if (!requests_.empty() && is_dropped(requests_.front())) interrupt();
  std::erase_if(requests_, is_dropped);
}

void Session::user_acted() {
  outcome_ = notice_ = {};
  ignores_replace_all_until_ = 0;
  if (requests_.empty() || !requests_.front().is_from_code) run_.reset();
}

void Session::user_moved(skf_range selection) {
  position_ = Position::at(selection);
  drop_requests([](const Request& one) { return !one.is_on_all() && !one.is_step(); });
  user_acted();
  run_.reset();
}

void Session::selected(std::span<const skf_range> ranges, size_t main) {
  const bool has_moved = !same(ranges[main], position_.selection);
  const bool are_the_same = !has_moved && (ranges.size() == 1 ? selections_.size() <= 1
                                                              : same_ranges(ranges, selections_));
  selections_.assign(ranges.begin(), ranges.end());
  if (under_way_ && under_way_->request) {
    position_.selection = ranges[main];
    return;
  }
  if (are_the_same) return;
  // The user must not be pulled back by a search that was slow to finish.
  drop_requests([](const Request& one) { return one.is_step(); });
  user_moved(ranges[main]);
  if (std::ranges::all_of(ranges, is_empty)) return;
  user_selections_ = selections_;
  std::erase_if(user_selections_, is_empty);
}

void Session::edited(std::span<const skf_edit> edits, uint32_t flags) {
  const bool is_ours = under_way_ && under_way_->kind == SKF_BAR_APPLY;
  bool touches_selection = false;
  for (const skf_edit& edit : edits) {
    const skf_range selection = position_.selection;
    touches_selection |=
        edit.offset <= selection.end && selection.start <= edit.offset + edit.removed;
    position_.follow(edit);
    for (skf_range& range : user_selections_) range = after_edit(range, edit);
    if (length_) *length_ += edit.inserted - edit.removed;
    if (is_ours) under_way_->edit = under_way_->edit ? composed(*under_way_->edit, edit) : edit;
  }
  std::erase_if(user_selections_, is_empty);
  if (!is_ours) {
    scope_.follow(edits, flags);
    if (touches_selection) user_moved(position_.selection);
    user_acted();
    run_.reset();
    if (position_.is_ours()) position_.chosen = Position::Chosen::kAsMatch;
  }
  text_changed();
  try {
    survey_.edited(edits);
  } catch (const Error&) {
    survey_.forget_text();  // An earlier edit went unreported.
  }
}

void Session::reloaded() {
  length_.reset();
  run_.reset();
  survey_.forget_text();
  text_changed();
  area_changed();
}

void Session::text_changed() {
  interrupt();
  layers_.edited();
  failure_ = {};
  // An opened quote changes all that comes after it, and a closed one can change what comes before.
  syntax_ = Syntax(syntax_.where());
  if (area_) area_changed();
}

void Session::add_syntax(std::span<const skf_range> ranges, const uint32_t* tags, uint64_t until) {
  if (syntax_.where() == 0) return;
  if (until >= syntax_.known_until()) return syntax_.add(ranges, tags, until);
  syntax_ = Syntax(syntax_.where());
  run_.reset();
  interrupt();
  area_changed();
}

// A new area makes the count begin again, so while the syntax comes in, it is renewed only each
// time that twice as much is known, and once the view is.
void Session::update_area(uint64_t length) {
  const uint64_t known = syntax_.is_complete(length) ? UINT64_MAX : syntax_.known_until();
  if (const std::optional<uint64_t> before = area_known_until_) {
    const bool reaches_view = *before < survey_.views_end() && known >= survey_.views_end();
    if (known == *before || (known != UINT64_MAX && known / 2 < *before && !reaches_view)) return;
  }
  area_.reset();
  if (syntax_.where() != 0) area_ = syntax_.stretches(length);
  if (scope_.is_set()) area_ = intersection(scope_.ranges(), area_.value_or(Ranges{{0, length}}));
  survey_.set_area(area_);
  area_known_until_ = known;
}

bool Session::has_work() const {
  if (!requests_.empty() || due_ || under_way_) return true;
  return is_open_ &&
         (!has_text_ || !survey_.is_done() || (can_search() && area_known_until_ != UINT64_MAX));
}

bool Session::work(const skf_text* text, uint32_t budget_us) {
  finish_action();
  has_text_ = text != nullptr;
  try {
    if (text != nullptr && !due_) work_on(*text, budget_us);
  } catch (const Refusal& refusal) {
    drop_requests([](const Request&) { return true; });
    outcome_ = refusal.why;
  } catch (const Error& error) {
    fail(error.status == SKF_ERROR_TOO_COSTLY ? says::too_costly(!query_.has(SKF_NO_WORK_LIMIT))
                                              : says::error(error.status));
    survey_.forget_text();
  } catch (const std::bad_alloc&) {
    fail(says::error(SKF_ERROR_MEMORY));
  }
  if (has_work()) return true;
  // Only now can the page have become free to pass on a click that was made long ago.
  if (ignores_replace_all_until_ == UINT64_MAX)
    ignores_replace_all_until_ = clock_() + kRepeatGuardUs;
  if (!is_open_) {
    survey_.set_pattern(nullptr);
    survey_.forget_text();
  }
  return false;
}

void Session::work_on(const skf_text& text, uint32_t budget_us) {
  if (length_.value_or(text.length) != text.length) reloaded();
  length_ = text.length;
  survey_.set_pattern(can_search() ? pattern_ : nullptr);
  update_area(text.length);
  if (is_open_)
    layers_.draw(SKF_BAR_SCOPE, {intersection(scope_.ranges(), Ranges{{0, text.length}})});

  // A jump and the survey's parts share the budget. A job has it all.
  const Slice slice = {text, budget_us - budget_us / 4 * 3, clock_};
  if (!requests_.empty()) run(requests_.front(), slice);
  if (job_ || due_) return;
  if (is_open_) {
    survey_.work(slice, {.is_jumping = !requests_.empty() && requests_.front().is_jump(),
                         .can_count = !document_.has(SKF_BAR_SLOW),
                         .known_until = can_search() ? *area_known_until_ : UINT64_MAX});
  }
  if (!syntax_.is_complete(text.length) && pattern_ && has_work())
    due_ = std::make_shared<Action>(Action{SKF_BAR_ASK_SYNTAX, syntax_.known_until()});
}

std::pair<Message, Message> Session::messages() const {
  if (job_) return {says::collecting(job_->percent(), job_->replaces()), {}};
  // A host may take seconds to make the changes, and shows this status meanwhile.
  if (due_ && due_->kind == SKF_BAR_APPLY && due_->value != 0)
    return {says::collecting(100, true), {}};
  if (scope_.is_gone()) return {says::scope_gone(), {}};
  if (mistake_ || failure_) return {mistake_ ? mistake_ : failure_, notice_};
  if (outcome_ || !pattern_) return {outcome_, notice_};
  if (!has_text_) return {says::loading(), notice_};
  if (is_searching_without_limit()) {
    const uint64_t length = length_.value_or(0);
    return {
        says::searching(100 * saturating_sub(length, survey_.count().units_left) / (length + 1)),
        {}};
  }
  const Message count = count_message();
  if (new_text_mistake_ || notice_) return {count, notice_ ? notice_ : new_text_mistake_};
  const char* hint =
      count.code == SKF_BAR_SAYS_NO_MATCHES ? regex::hint_for(query_.for_library()) : nullptr;
  return {count, hint != nullptr ? says::hint(hint) : Message{}};
}

Message Session::count_message() const {
  const bool is_done = survey_.is_counted() && area_known_until_ == UINT64_MAX;
  const uint64_t matches = survey_.count().matches;
  if (!position_.is_on_match() || (is_done && !position_.index))
    return says::count(matches, is_done);
  return says::position(position_.index, matches, is_done, position_.wrapped);
}

}  // namespace skf::bar
