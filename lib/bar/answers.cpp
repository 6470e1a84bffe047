// What the host's answers do to the first request. The bar has checked that each fits its effect.
#include <utility>

#include "bar/commands.hpp"

namespace skf::bar {

void Commands::done() {
  const auto* asking = std::get_if<Asking>(&phase_);
  const uint32_t kind = asking != nullptr ? asking->effect.shown.kind : uint32_t{SKF_BAR_ROLL_BACK};
  const bool is_here =
      asking != nullptr && session_ && session_->document.id() == asking->effect.shown.document;
  if (kind == SKF_BAR_SELECT) {
    if (is_here) {
      // The editor may not have been able to select just that, as across table cells.
      Position& position = session_->position;
      const skf_range reported = position.selection;
      position = asking->position;
      if (asking->has_heard_selection) position.selection = reported;
      if (asking->version != session_->document.search.version())
        position.standing = Position::Standing::kUnknown;
    }
    end({});
  } else if (kind == SKF_BAR_SELECT_RANGES || kind == SKF_BAR_MARK_RANGES) {
    const size_t count = asking->effect.shown.count;
    if (is_here && kind == SKF_BAR_SELECT_RANGES)
      session_->position = Position::at(session_->position.selection);
    end({kind == SKF_BAR_SELECT_RANGES ? says::selected(count) : says::marked(count)});
  } else {
    // The user has agreed, or the changes are taken back.
    requests_.front().question = {};
    again();
  }
}

void Commands::check_left(std::span<const skf_range> left) {
  const HandOver& changes = *hand_over();
  Ranges sorted(left.begin(), left.end());
  std::ranges::sort(sorted, precedes);
  const auto is_change = [&](skf_range range) { return changes.changes().has_change_at(range); };
  if (!std::ranges::all_of(sorted, is_change) ||
      std::ranges::adjacent_find(sorted, same) != sorted.end())
    throw Problem(SKF_ERROR_ARGUMENT, {},
                  "Each range that was left must be that of a change, and come once.");
}

void Commands::applied(uint64_t left, std::string reason) {
  const HandOver& changes = *hand_over();
  if (left < changes.changes().size() && !changes.has_edited()) {
    refused({});
    throw Problem(
        SKF_ERROR_STALE, {},
        "Changes are said to be made, but no edit was reported. Call skf_bar_edited first.");
  }
  if (changes.has_edited() && session_ && session_->document.id() == changes.document())
    ++replace_count_;
  finish_replacing(changes.changes().matches() - left, left, std::move(reason));
}

void Commands::refused(const std::string& reason) {
  const Request& request = requests_.front();
  const auto* asking = std::get_if<Asking>(&phase_);
  if (request.dropped) return again();
  if (asking == nullptr)
    return fail(says::refused(hand_over()->changes().matches(), reason), false);
  fail(asking->effect.shown.kind == SKF_BAR_CONFIRM ? says::cancelled() : says::not_done(reason),
       false);
}

void Commands::again() {
  phase_ = NotBegun{};
  Request& request = requests_.front();
  if (!request.dropped) return;
  end_dropped(request, *request.dropped);
  requests_.pop_front();
}

}  // namespace skf::bar
