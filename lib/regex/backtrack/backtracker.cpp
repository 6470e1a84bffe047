#include "regex/backtrack/backtracker.hpp"

namespace skf::regex {
namespace {

// A search that may be refused earns this for each unit that it passes, which is about 4 µs.
constexpr Ticks kEarnedPerUnit = 10000;

// The memo pays only where each unit is gone over several times. A quick search earns this much for
// each unit that it passes, and one tick for each instruction,
constexpr Ticks kEarnedQuickly = 200;
// and may be in debt by this much for each unit that it has looked at.
constexpr Ticks kOwedPerUnitInView = 60;

}  // namespace

void Backtracker::restart() {
  machine_.clear_stacks();
  std::ranges::fill(machine_.slots, kUnset);
  std::fill(&machine_.slots[kBadStartSlot], &machine_.slots[kCallsHereSlot] + 1, 0);
  has_matched_ = false;
}

void Backtracker::forget() {
  restart();
  machine_.remembers_to = 0;
  machine_.last_run = kFailAddress;
  machine_.paid_to = kUnset;
}

uint64_t Backtracker::take_looked_from() {
  // What the memo or a paused attempt has seen will have a say in later answers too.
  const bool still_matters = remembers_ || (machine_.is_under_way && !has_matched_);
  return still_matters ? machine_.looked_from : std::exchange(machine_.looked_from, kUnset);
}

void Backtracker::trim() {
  constexpr size_t kKeptBytes = 262144;
  if ((machine_.is_under_way && !has_matched_) || machine_.arena.size_bytes() <= kKeptBytes) return;
  machine_.release_stacks();
}

void Backtracker::settle_debt(const Regex& regex, uint64_t start, uint64_t looked_to,
                              bool wants_groups) {
  const bool may_remember = regex.remembering.has_value() && !remembers_;
  const Ticks rate =
      may_remember ? kEarnedQuickly + regex.backtracking.code.size() : kEarnedPerUnit;
  const uint64_t passed = std::min<uint64_t>(saturating_sub(start, machine_.paid_to), UINT32_MAX);
  machine_.paid_to = start;
  machine_.debt =
      saturating_sub(machine_.debt + std::exchange(machine_.unbilled, 0), passed * rate);
  if (!may_remember) {
    const bool is_linear =
        remembers_ && !(wants_groups && regex.facts.has_captures_in_look_around());
    if (is_linear || !regex.limits_work) machine_.debt = 0;
    return require(machine_.debt <= regex.tuning.most_debt, SKF_ERROR_TOO_COSTLY);
  }
  const uint64_t in_view = Range{std::min(start, machine_.looked_from), looked_to}.length();
  const Ticks waste = regex.tuning.waste_before_memo;
  if (waste != 0 && machine_.debt <= waste + kOwedPerUnitInView * in_view) return;
  // Each stretch is as long as all that was in view, so starting afresh in the next is cheap.
  machine_.remembers_to = start + in_view + 1;
  machine_.memo.reset(regex.memo_rows());
  machine_.debt = 0;
  machine_.last_run = kFailAddress;
  remembers_ = true;
  restart();
}

template <class Unit>
Outcome Backtracker::run(const Regex& regex, const Surroundings<Unit>& around, Attempts& attempts,
                         uint64_t end) {
  if (end != machine_.end) {
    forget();
    machine_.end = end;
  } else if (has_matched_) {
    // Behind a match's end, \G can change what any earlier offset comes to.
    if (regex.facts.last_match_reach() != 0) forget_match();
    // The match's own path is not dead, and the next attempt begins on it.
    if (remembers_) machine_.memo.forget_offset(machine_.offset);
    restart();
  }
  if (machine_.paid_to == kUnset) machine_.paid_to = attempts.starts.start;
  for (;;) {
    if (remembers_ && !machine_.is_under_way && attempts.starts.start >= machine_.remembers_to) {
      remembers_ = false;
      machine_.memo.reset(0);
      machine_.last_run = kFailAddress;
    }
    if (machine_.unbilled >= regex.tuning.slice || regex.tuning.waste_before_memo == 0)
      settle_debt(regex, attempts.starts.start, around.haystack.looked_to(), attempts.wants_groups);
    const uint64_t starts_end = attempts.starts.end;
    if (remembers_) attempts.starts.end = std::min(starts_end, machine_.remembers_to);
    const Ticks spent = around.meter.spent();
    const Outcome outcome =
        interpret(remembers_ ? *regex.remembering : regex.backtracking, around, machine_, attempts);
    machine_.unbilled += around.meter.spent() - spent;
    attempts.starts.end = starts_end;
    has_matched_ = outcome == Outcome::kMatch;
    if (has_matched_) return outcome;
    if (attempts.starts.empty()) return Outcome::kNoMatch;
    if (around.meter.is_out_of_time()) return Outcome::kPaused;
  }
}

template Outcome Backtracker::run(const Regex&, const Surroundings<char8_t>&, Attempts&, uint64_t);
template Outcome Backtracker::run(const Regex&, const Surroundings<char16_t>&, Attempts&, uint64_t);

}  // namespace skf::regex
