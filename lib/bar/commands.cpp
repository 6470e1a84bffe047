#include "bar/commands.hpp"

#include <utility>

namespace skf::bar {

const Form& Commands::form() const {
  return requests_.front().form ? *requests_.front().form : documents_.form();
}

bool Commands::has(const Test& test) const {
  return std::ranges::any_of(requests_,
                             [&](const Request& one) { return !one.dropped && test(one); });
}

std::optional<Request> Commands::pop_take_selection() {
  if (!is_busy() || requests_.front().command != Command::kTakeSelection) return std::nullopt;
  Request request = std::move(requests_.front());
  requests_.pop_front();
  return request;
}

HandOver* Commands::hand_over() {
  HandOver* const changes = std::get_if<HandOver>(&phase_);
  return changes != nullptr && changes->has_begun() ? changes : nullptr;
}

// Then the request cannot end until the host has answered.
bool Commands::is_with_host() const {
  const auto* asking = std::get_if<Asking>(&phase_);
  const auto* changes = std::get_if<HandOver>(&phase_);
  return (asking != nullptr && asking->is_asked) || (changes != nullptr && changes->has_begun());
}

bool Commands::claim_selection_in(uint64_t document) {
  if (const HandOver* changes = hand_over()) return changes->document() == document;
  auto* const asking = std::get_if<Asking>(&phase_);
  if (asking == nullptr || !asking->is_asked || asking->effect.shown.document != document)
    return false;
  return asking->has_heard_selection = true;
}

bool Commands::takes_all_time() const {
  return std::holds_alternative<Job>(phase_) || std::holds_alternative<HandOver>(phase_) ||
         (std::holds_alternative<Asking>(phase_) && !is_with_host());
}

void Commands::end(Outcome how) {
  phase_ = NotBegun{};
  requests_.pop_front();
  outcome.status = std::move(how.status);
  if (how.aside) outcome.aside = std::move(how.aside);
}

void Commands::end_dropped(Request& request, const Outcome& why) {
  if (!request.is_job()) return;
  const bool replaces = request.command == Command::kReplaceAll;
  if (replaces && request.totals.done != 0) {
    outcome = {says::replaced(request.totals.done), says::rest_cancelled()};
  } else {
    outcome = why != Outcome{}
                  ? why
                  : Outcome{{}, replaces ? says::replace_all_cancelled() : says::cancelled()};
  }
}

void Commands::drop(const Test& test, const Outcome& why) {
  // A job that was asked for after a tick counted on it.
  const auto lost_tick = static_cast<size_t>(
      std::ranges::find_if(
          requests_,
          [&](const Request& one) { return one.command == Command::kTickRow && test(one); }) -
      requests_.begin());
  for (size_t index = requests_.size(); index-- > 0;) {
    Request& request = requests_[index];
    if (request.dropped || !(test(request) || (index > lost_tick && request.is_job()))) continue;
    if (index == 0 && is_with_host()) {
      request.dropped = why;
      if (HandOver* changes = hand_over()) changes->roll_back();
      continue;
    }
    if (index == 0) phase_ = NotBegun{};
    end_dropped(request, why);
    requests_.erase(requests_.begin() + static_cast<ptrdiff_t>(index));
  }
}

void Commands::restart_in(uint64_t document) {
  if (!is_busy() || is_with_host()) return;
  const std::optional<std::vector<uint64_t>>& documents = requests_.front().documents;
  const bool is_elsewhere = documents && !documents->empty()
                                ? documents->back() != document
                                : !session_ || session_->document.id() != document;
  if (!is_elsewhere) phase_ = NotBegun{};
}

void Commands::abandon_changes_to(uint64_t document) {
  restart_in(document);
  HandOver* const changes = hand_over();
  if (changes == nullptr || changes->document() != document) return;
  // The answer that is on its way will say how it ended.
  if (changes->stage() == HandOver::Stage::kCommitted) return changes->edited();
  if (changes->stage() == HandOver::Stage::kRolledBack) return;
  phase_ = NotBegun{};
  end_dropped(requests_.front(), {});
  requests_.pop_front();
}

void Commands::follow(uint64_t document, const Edits& edits) {
  restart_in(document);
  auto* const asking = std::get_if<Asking>(&phase_);
  if (asking == nullptr || asking->effect.shown.document != document) return;
  for (const skf_edit& edit : edits.list) asking->position.follow(edit);
}

// Whatever was asked for next counted on this, and so is dropped too.
void Commands::fail(const Message& why, bool is_of_search) {
  const Request& request = requests_.front();
  const uint64_t replaced = request.replaces() ? request.totals.done : 0;
  // The search's own failure stays in the status, and may offer to search anyway.
  const bool is_shown = is_of_search && session_ && !request.is_in_any_document() &&
                        form().has_search_of(documents_.form());
  if (is_shown) session_->document.fail(why);
  outcome =
      replaced != 0 ? Outcome{says::replaced(replaced), why} : Outcome{is_shown ? Message{} : why};
  phase_ = NotBegun{};
  requests_.clear();
}

Need Commands::work(const Turn& turn) {
  if (HandOver* changes = hand_over()) changes->go_on();
  while (is_busy() && requests_.front().command != Command::kTakeSelection) {
    if (std::holds_alternative<Asking>(phase_) || std::holds_alternative<HandOver>(phase_))
      return Need::time();
    try {
      if (const Need need = run(requests_.front(), turn)) return need;
    } catch (const Refusal& refusal) {
      fail(refusal.why, false);
    } catch (const Error& error) {
      fail(says::failure(error.status, !form().has_no_work_limit), true);
    } catch (const std::bad_alloc&) {
      fail(says::error(SKF_ERROR_MEMORY), true);
    }
    // Each request has a slice of its own.
    if (turn.slice != nullptr && turn.slice->budget_us != 0) break;
  }
  return is_busy() ? Need::time() : Need{};
}

// Gives no need once the request has ended, or gone on to another phase.
Need Commands::run(Request& request, const Turn& turn) {
  if (request.is_for_row()) return take_row(request, turn);
  if (request.question) return confirm(request);
  if (request.is_job()) return request.documents ? run_job(request, turn) : plan_job(request, turn);
  if (!turn.has(session_->document)) return Need::text_of(session_->document);
  return request.is_jump() ? jump(request, *turn.slice) : replace_one(request, *turn.slice);
}

std::optional<Effect> Commands::take(bool may_ask) {
  if (copy_) return std::exchange(copy_, std::nullopt);
  if (!may_ask) return std::nullopt;
  if (auto* changes = std::get_if<HandOver>(&phase_)) return changes->take();
  auto* const asking = std::get_if<Asking>(&phase_);
  if (asking == nullptr || std::exchange(asking->is_asked, true)) return std::nullopt;
  return asking->effect.as_question();
}

Message Commands::progress() const {
  if (!is_busy() || !requests_.front().is_job()) return {};
  const bool replaces = requests_.front().replaces();
  // Making the changes counts for the second half.
  if (const auto* job = std::get_if<Job>(&phase_))
    return says::collecting(job->percent() / (replaces ? 2 : 1), replaces);
  const auto* changes = std::get_if<HandOver>(&phase_);
  if (changes != nullptr) return says::collecting(50 + changes->percent() / 2, true);
  return requests_.front().documents ? says::collecting(0, replaces) : Message{};
}

}  // namespace skf::bar
