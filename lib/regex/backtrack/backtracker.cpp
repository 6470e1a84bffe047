#include "regex/backtrack/backtracker.hpp"

#include "regex/cache.hpp"

namespace skf::regex {
namespace {

// The memo slows every step, and pays only where each unit is gone over several times. Work counts
// as waste beyond this much for each unit passed, plus a tick for each of the program's
// instructions.
constexpr Ticks kEarnedPerUnit = 200;
// The memo is switched on once the waste is more than this for each unit that has been read.
constexpr Ticks kAllowedPerUnitRead = 60;

Memo::Key key_for(const Regex& regex, const Input& input) {
  // With \G in a look-behind, the result at any offset can depend on where the last match ended.
  return {input.end, regex.properties.last_match_reach() != 0 ? input.last_end : 0};
}

std::shared_ptr<Memo>& memo_slot(Cache& cache, const Input& input) {
  return cache.memos[input.want == Input::Want::kGroupsAlone ? 2 : input.wants_groups() ? 1 : 0];
}

}  // namespace

// For the attempts from `start` on, of which none is under way.
void Backtracker::choose_memo(const Regex& regex, Cache& cache, const Input& input,
                              uint64_t start) {
  std::shared_ptr<Memo>& latest = memo_slot(cache, input);
  if (regex.tuning.waste_before_memo == 0 && regex.properties.is_linear() && !latest)
    latest =
        std::make_shared<Memo>(cache.scrap, regex, Range{0, UINT64_MAX}, key_for(regex, input));
  if (!latest || !latest->starts().contains(start)) return machine_->memo.reset();
  if (latest->key != key_for(regex, input) || latest->has_open_attempt)
    latest = std::make_shared<Memo>(cache.scrap, regex, latest->starts(), key_for(regex, input));
  machine_->memo = latest;
}

// Charges for the work just done. Too much switches the memo on, or else refuses the search.
void Backtracker::charge(const Regex& regex, Cache& cache, const Input& input, Ticks spent,
                         Range passed, Range examined) {
  if (machine_->memo) machine_->memo->depend_on(examined);
  if (machine_->memo || !regex.properties.is_linear()) {
    const bool is_linear =
        machine_->memo && !(input.wants_groups() && regex.properties.has_captures_in_look_around());
    if (is_linear || !regex.limits_work) return;
    input.debt = debt_after_passing(input.debt + spent, passed.length());
    return require(input.debt <= regex.tuning.most_debt, SKF_ERROR_TOO_COSTLY);
  }
  const Ticks rate = kEarnedPerUnit + regex.backtracking().code.size();
  cache.waste =
      saturating_sub(cache.waste + spent, std::min<uint64_t>(passed.length(), UINT32_MAX) * rate);
  if (cache.waste == 0) {
    cache.wasted_on = kNoRange;
    return;
  }
  const uint64_t behind = regex.tree.units_for<char8_t>(regex.properties.looks_behind());
  const Range read = cache.wasted_on = cache.wasted_on.joined_with(
      examined.clipped_to({saturating_sub(passed.start, behind), UINT64_MAX}));
  if (cache.waste <= regex.tuning.waste_before_memo + kAllowedPerUnitRead * read.length()) return;
  // The stretch is longer than all that was read, so starting afresh beyond it is cheap.
  const Range starts = read.joined_with({passed.start, passed.end + 1}).widened_by(read.length());
  memo_slot(cache, input) =
      std::make_shared<Memo>(cache.scrap, regex, starts, key_for(regex, input));
  cache.waste = 0;
  cache.wasted_on = kNoRange;
  if (machine_->address != kMatchedAddress) machine_->is_under_way = false;
}

Outcome Backtracker::take_match() {
  Machine& machine = *machine_;
  machine.is_under_way = false;
  const uint64_t kept_from = machine.slots[kMatchStartSlot];
  // A \K that a call reaches from inside look-around can put the start anywhere.
  const uint64_t start = kept_from == kUnset ? machine.start
                                             : std::clamp(kept_from, machine.start,
                                                          std::max(machine.start, machine.offset));
  return {Outcome::Kind::kMatch, machine.start, {start, machine.offset}};
}

template <class Unit>
Outcome Backtracker::search(Resources<Unit>& resources, const Input& input) {
  const Regex& regex = resources.regex;
  if (!machine_) [[unlikely]] {
    machine_ = std::make_unique<Machine>(resources.cache.scrap, regex.backtracking().slot_count);
  }
  Machine& machine = *machine_;
  const bool wants_groups = input.wants_groups();
  for (Range starts = {input.starts.start, input.promising_end};;) {
    if (!machine.is_under_way) {
      choose_memo(regex, resources.cache, input, starts.start);
      machine.begin_search(input.end);
    }
    Memo* const memo = machine.memo.get();
    Attempts attempts = {starts, input.last_end, wants_groups};
    if (memo != nullptr) {
      attempts.starts.end = std::min(starts.end, memo->starts().end);
      resources.haystack.depend_on(memo->examined());
      memo->has_open_attempt = wants_groups;
    }
    const Ticks spent = resources.fuel.spent();
    const bool matched = interpret(memo != nullptr ? regex.memoizing() : regex.backtracking(),
                                   resources, machine, attempts);
    const Range passed = {std::exchange(starts.start, attempts.starts.start),
                          matched ? machine.offset : attempts.starts.start};
    if (memo != nullptr && wants_groups) {
      if (matched) memo->forget_distances({machine.start, machine.offset + 1});
      memo->has_open_attempt = !matched && machine.is_under_way;
    }
    charge(regex, resources.cache, input, resources.fuel.spent() - spent, passed,
           resources.haystack.examined());
    if (matched) return take_match();
    if (starts.empty()) return {Outcome::Kind::kNoMatch, starts.start};
    if (resources.fuel.is_out_of_time()) return {Outcome::Kind::kPaused, starts.start};
  }
}

template Outcome Backtracker::search(Resources<char8_t>&, const Input&);
template Outcome Backtracker::search(Resources<char16_t>&, const Input&);

}  // namespace skf::regex
