// Runs a DFA over a haystack, to the far end of the first match. Where it can, it offers that to
// the match set and goes on.
#pragma once

#include "base/compiler.hpp"
#include "regex/automaton/accelerate.hpp"
#include "regex/automaton/scan.hpp"
#include "regex/cache.hpp"

namespace skf::regex {

template <Direction D, class Unit>
class Scanner {
 public:
  using Kind = Outcome::Kind;

  Scanner(Dfa& dfa, Resources<Unit>& resources, Scan& scan, MatchSet* matches)
      : dfa_(dfa),
        resources_(resources),
        tuning_(resources.regex.tuning),
        haystack_(resources.haystack),
        fuel_(resources.fuel),
        dead_ends_(resources.cache.dead_ends),
        scan_(scan),
        matches_(matches) {}

  SKF_ALWAYS_INLINE Kind run() {
    uint64_t offset = scan_.offset;
    const bool resumes = std::exchange(scan_.is_paused, false);
    StateId state = resumes ? dfa_.id_of(scan_.threads) : start_state<D>(dfa_, haystack_, offset);
    for (bool has_moved = false;; has_moved = true) {
      if (D == kForward && offset >= scan_.idle_end) {
        if ((state & kIdle) != 0) return finish(offset);
        if (offset >= scan_.starts_end) {
          scan_.starts_end = kNowhere;
          state = dfa_.without_new_starts(state);
          if (is_dead(state)) return finish(offset);
        }
      }
      if (has_moved && fuel_.is_empty()) [[unlikely]] {
        if (gives_up(offset)) return Kind::kGaveUp;
        if (fuel_.is_out_of_time()) return pause(state, offset);
      }
      const uint64_t checkpoint = D == kForward && dead_ends_.watches(offset, scan_.limit)
                                      ? dead_ends_.checkpoint_after(offset)
                                      : kNowhere;
      const uint64_t stop =
          D == kBackward ? scan_.limit
                         : std::min({ends_when_idle(offset) ? scan_.starts_end : scan_.idle_end,
                                     scan_.limit, checkpoint});
      // A scan that the prefilter has begun close to its candidate has nothing to skip yet.
      // One that resumes must skip at once: with a slow host, it gets one round in each call.
      const bool may_skip =
          D == kBackward || has_moved || resumes || scan_.idle_end >= offset + kFewUnits;
      const Step step = run_round(state, offset, stop, may_skip);
      if (step == Step::kPaused) return pause(state, offset);
      if (step == Step::kAtLimit ||
          (is_dead(state) ? !offer_and_restart(state, offset)
                          : offset >= checkpoint && is_at_dead_end(state, offset))) {
        return finish(offset);
      }
    }
  }

 private:
  static constexpr Ticks kTicksPerRound = 40;
  static constexpr uint64_t kFewUnits = 32;
  static constexpr Ticks kTicksPerHop = 24;
  static constexpr uint64_t kHoppedUnitsPerTick = 4;

  enum class Step : uint8_t { kTaken, kAtLimit, kPaused };

  static uint64_t distance(uint64_t from, uint64_t to) {
    return D == kForward ? to - from : from - to;
  }

  // Whether the scan ends at the first idle state after `offset`.
  bool ends_when_idle(uint64_t offset) const {
    return D == kForward && offset + 1 >= scan_.idle_end;
  }

  // Goes toward `stop` for a bounded time, and at least one symbol further.
  SKF_ALWAYS_INLINE Step run_round(StateId& state, uint64_t& offset, uint64_t stop, bool may_skip) {
    if (D == kForward && may_skip && (state & kSpecial) != 0 && !ends_when_idle(offset) &&
        dfa_.accelerator_of(state).suits_hops) {
      hop(state, offset, stop);
      if (is_dead(state)) return Step::kTaken;
    }
    const uint64_t from = offset;
    if (may_skip && (state & kSpecial) != 0) skip(state, offset, stop);
    const uint64_t skipped_to = offset;
    const bool is_stuck = step_quickly(state, offset, stop);
    fuel_.spend(kTicksPerRound + kTicksPerDfaStep * distance(skipped_to, offset));
    dfa_.note_units_passed(distance(from, offset));
    if (!is_stuck && (offset != from || is_dead(state))) return Step::kTaken;
    // More new transitions are likely to follow, and each would cut the bulk loop short.
    single_steps_due_ = scan_.pace.single_steps(tuning_);
    dfa_.note_units_passed(1);
    return step_slowly(state, offset);
  }

  // The scan must end with a match whose state has one of these bits, and cannot offer it. To list
  // a match of a later start, that start has to be searched for first.
  StateId unoffered_bits(uint64_t offset) const {
    if (matches_ == nullptr || offset >= scan_.idle_end) return kStartsNextSearch;
    return matches_->needs_starts() ? kMatchOfLaterStart : 0U;
  }

  // For a step over the symbol between the two offsets. Returns the state to go on in.
  SKF_ALWAYS_INLINE StateId take(StateId next, uint64_t from, uint64_t to) {
    if (D == kForward && (next & kStartsNextSearch) != 0) {
      if ((next & unoffered_bits(from)) == 0) {
        matches_->offer_inside(scan_.first_start, {scan_.first_start, from});
        scan_.begin_next_search(from);
        scan_.note(next & kIdle, from, to);
        return matches_->is_full() ? kDead : next;
      }
      next = kDead | (next & kMatchBits);
    }
    scan_.note(next, from, to);
    return next;
  }

  // For a dead state. Its match may be empty, or end before `offset`, so the DFA could not begin
  // the next search by itself. Returns false if the scan must end.
  SKF_ALWAYS_INLINE bool offer_and_restart(StateId& state, uint64_t& offset) {
    if (D == kBackward || matches_ == nullptr || offset >= scan_.idle_end ||
        !scan_.starts_at_first_start() || is_worth_noting({scan_.match_edge(), offset})) {
      return false;
    }
    matches_->offer_inside(scan_.first_start, {scan_.first_start, scan_.match_edge()});
    offset = haystack_.rounded_up(matches_->next_attempt());
    scan_.begin_next_search(offset);
    if (matches_->is_full()) return false;
    state = start_state<kForward>(dfa_, haystack_, offset);
    single_steps_due_ = scan_.pace.single_steps(tuning_);
    return true;
  }

  void skip(StateId& state, uint64_t& offset, uint64_t stop) {
    const StateId skipping = state;
    single_steps_due_ = scan_.pace.single_steps(tuning_);
    const uint64_t from =
        std::exchange(offset, accelerate<D>(dfa_, resources_, state, offset, stop));
    if (offset != from) note_skip_to(offset, skipping);
  }

  // Each symbol of a skip leads to `state` again, so only the last one's events matter.
  SKF_ALWAYS_INLINE void note_skip_to(uint64_t offset, StateId state) {
    constexpr Direction kBack = D == kForward ? kBackward : kForward;
    const uint64_t last_units =
        (state & kMatchBits) != 0 ? haystack_.template next<kBack>(offset).units : 0;
    scan_.note(state, moved<kBack>(offset, last_units), offset);
  }

  // The loop for many short skips with a few steps between them, as when each line has a match. A
  // round for each would cost several times what the skip does. It goes forward within one view,
  // stays short of `stop`, and leaves all that is unusual to the rest of the round.
  SKF_NOINLINE void hop(StateId& last_state, uint64_t& last_offset, uint64_t stop) {
    const View<Unit>& view = haystack_.template view_from<kForward>(last_offset);
    const uint64_t view_end = view.end;
    const uint64_t end =
        saturating_sub(std::min({stop, view_end, last_offset + haystack_.units_per_round()}),
                       text::kMaxUnitsPerCodePoint<Unit>);
    const auto count_before = scan::set_scan<Unit>().count_before;
    single_steps_due_ = scan_.pace.single_steps(tuning_);
    StateId state = last_state;
    uint64_t offset = last_offset;
    // A restart, or a look at the symbol behind, may have moved the view.
    while (offset < end && view.end == view_end && offset >= view.start && !fuel_.is_empty()) {
      if ((state & kSpecial) != 0) {
        Accelerator& accelerator = dfa_.accelerator_of(state);
        if (accelerator.sequence) break;
        const size_t units = count_before(accelerator.exits.in<Unit>(), view.pointer_to(offset),
                                          static_cast<size_t>(end - offset));
        if (offset + units == end) break;
        if (units != 0) note_skip_to(offset += units, state);
        fuel_.spend(kTicksPerHop + units / kHoppedUnitsPerTick);
        state = dfa_.note_skip(state, accelerator, units, fuel_);
      }
      const uint64_t from = offset;
      step_singly(state, offset, stop, std::min(single_steps_due_, end - offset));
      fuel_.spend(kTicksPerDfaStep * (offset - from));
      if ((state & kSpecial) == 0 || offset == from) break;
      if (is_dead(state) && !offer_and_restart(state, offset)) break;
    }
    dfa_.note_units_passed(saturating_sub(offset, last_offset));
    last_state = state;
    last_offset = offset;
  }

  // Steps until a state is special. Returns true if it stopped because a symbol or its transition
  // is not at hand.
  SKF_ALWAYS_INLINE bool step_quickly(StateId& state, uint64_t& offset, uint64_t stop) {
    const bool suits_bulk = D == kForward && resources_.regex.alphabet.has_byte_classes() &&
                            distance(offset, stop) >= tuning_.least_stretch_units;
    if (suits_bulk && single_steps_due_ == 0) return step_in_bulk(state, offset, stop);
    const uint64_t most = suits_bulk ? std::exchange(single_steps_due_, 0) : UINT64_MAX;
    return step_singly(state, offset, stop, most);
  }

  // Goes about `most` units at the most. It has nothing to set up, and so is the quicker loop
  // for a short way.
  SKF_ALWAYS_INLINE bool step_singly(StateId& last_state, uint64_t& last_offset, uint64_t stop,
                                     uint64_t most) {
    const StateId ending = kSpecial | (ends_when_idle(last_offset) ? kIdle : 0U);
    const StateId* const table = dfa_.table();
    // The fuel is checked between rounds only, so a round ends where the host must be asked for
    // more.
    const View<Unit>& view = haystack_.template view_from<D>(last_offset);
    most = std::min({most, distance(last_offset, stop),
                     distance(last_offset, D == kForward ? view.end : view.start),
                     haystack_.units_per_round()});
    const uint64_t goal = moved<D>(last_offset, most);
    // Copies, so that they stay in registers.
    size_t state = last_state;
    uint64_t offset = last_offset;
    Events events = scan_;
    bool is_stuck = false;
    while (D == kForward ? offset < goal : offset > goal) {
      const Symbol symbol = haystack_.template next<D>(offset);
      const size_t next = next_state(table, state, symbol.id);
      const uint64_t to = moved<D>(offset, symbol.units);
      is_stuck = symbol.units != 1 && symbol.units > distance(offset, stop);
      if ((next & (ending | kStartsNextSearch)) == 0 && !is_stuck) [[likely]] {
        events.note(static_cast<StateId>(next), std::exchange(offset, to), to);
        state = next;
        continue;
      }
      is_stuck = is_stuck || !is_known(static_cast<StateId>(next));
      if (is_stuck) break;
      static_cast<Events&>(scan_) = events;
      state = take(static_cast<StateId>(next), std::exchange(offset, to), to);
      events = scan_;
      if ((state & ending) != 0) break;
    }
    static_cast<Events&>(scan_) = events;
    last_state = static_cast<StateId>(state);
    last_offset = offset;
    return is_stuck;
  }

  // Forward only.
  SKF_NOINLINE bool step_in_bulk(StateId& state, uint64_t& offset, uint64_t stop) {
    const StateId ending =
        kSpecial | (ends_when_idle(offset) ? kIdle : 0U) | unoffered_bits(offset);
    Lanes lanes(haystack_,
                Range{offset, stop}.leading<kForward>(scan_.pace.stretch_units(tuning_)));
    const Lanes::Steps steps = lanes.step(dfa_.table(), state, ending);
    if (!scan_.pace.note(steps, lanes.size())) single_steps_due_ = scan_.pace.single_steps(tuning_);
    const size_t passed = steps.passed;
    for (size_t start = 0; start < passed; start += Lanes::kBlockUnits) {
      const size_t count = std::min(passed - start, Lanes::kBlockUnits);
      if (note_events(lanes.events(start), count, offset + start)) continue;
      offset = scan_.first_start;
      state = kDead;
      return false;
    }
    offset += passed;
    return passed < lanes.size();
  }

  // For the steps over `count` units from `base`. Returns false if they fill the match set.
  SKF_ALWAYS_INLINE bool note_events(const scan::BitPlanes& planes, size_t count, uint64_t base) {
    const uint64_t used = UINT64_MAX >> (Lanes::kBlockUnits - count);
    const auto plane = [&](StateId bit) { return planes[std::countr_zero(bit)] & used; };
    const auto after_last = [&](uint64_t bits) { return base + std::bit_width(bits); };
    const uint64_t idle = plane(kIdle);
    uint64_t since_offer = used;
    if (const uint64_t ends = plane(kStartsNextSearch); ends != 0) {
      // A match starts no sooner than where the DFA was last idle.
      matches_->offer_all(ends, base, [&, first_start = scan_.first_start](uint64_t ends_left) {
        const uint64_t idle_before = idle & ~ends_left & (ends_left - 1);
        return idle_before != 0 ? after_last(idle_before) : first_start;
      });
      scan_.begin_next_search(matches_->next_attempt());
      if (matches_->is_full()) return false;
      since_offer &= ~uint64_t{1} << (scan_.first_start - base);
    }
    if (idle != 0) scan_.first_start = std::max(scan_.first_start, after_last(idle));
    if (const uint64_t bits = plane(kMatchOfFirstStart) & since_offer; bits != 0)
      scan_.first_start_match = after_last(bits) - 1;
    if (const uint64_t bits = plane(kMatchOfLaterStart) & since_offer; bits != 0)
      scan_.later_start_match = after_last(bits) - 1;
    return true;
  }

  // At the limit, the symbol only tells whether a match ends before it.
  Step step_slowly(StateId& state, uint64_t& offset) {
    const Symbol symbol = haystack_.template next<D>(offset);
    const std::optional<StateId> next = dfa_.next(
        state, symbol.id, fuel_, [&](Question asked) { return resources_.holds(asked, offset); });
    if (!next) return Step::kPaused;
    if (symbol.units != 0 && symbol.units <= distance(offset, scan_.limit)) {
      const uint64_t from = std::exchange(offset, moved<D>(offset, symbol.units));
      state = take(*next, from, offset);
      return Step::kTaken;
    }
    scan_.note(*next & kMatchBits, offset, offset);
    offset += D == kForward ? 1 : 0;
    return Step::kAtLimit;
  }

  SKF_NOINLINE bool is_at_dead_end(StateId state, uint64_t offset) {
    dfa_.read(state, scan_.threads);
    if (scan_.threads.seeks_starts) return false;
    if (dead_ends_.are_all_dead(offset, scan_.threads.addresses)) {
      haystack_.depend_on(dead_ends_.examined());
      return true;
    }
    drop_trail_if_it_matched();
    dead_ends_.extend(scan_.trail, offset, scan_.threads.addresses);
    scan_.trail_end = offset;
    return false;
  }

  void drop_trail_if_it_matched() {
    if (scan_.match_edge() != kNowhere && scan_.match_edge() >= scan_.trail_end)
      scan_.trail.clear();
  }

  // `overrun` is the text that the scan went over after its match, or without finding one.
  bool is_worth_noting(Range overrun) const {
    return overrun.length() > 2 * tuning_.checkpoint_units || !scan_.trail.empty();
  }

  SKF_NOINLINE void note_dead_end(Range overrun) {
    if (overrun.length() > 2 * tuning_.checkpoint_units)
      dead_ends_.watch(overrun, scan_.limit, dfa_.program_size(), tuning_.checkpoint_units);
    drop_trail_if_it_matched();
    dead_ends_.add(std::exchange(scan_.trail, {}), scan_.limit, haystack_.examined());
  }

  // Whether to leave the search to the backtracker, since the DFA's cache keeps overflowing. That
  // needs memory in proportion to an attempt's length, so a long attempt stays with the DFA.
  bool gives_up(uint64_t offset) {
    constexpr uint64_t kLongAttemptUnits = 1 << 20;
    if (D == kBackward || !dfa_.take_thrashing()) return false;
    scan_.trail.clear();
    return offset - scan_.first_start < kLongAttemptUnits;
  }

  Kind pause(StateId state, uint64_t offset) {
    dfa_.read(state, scan_.threads);
    scan_.offset = offset;
    scan_.is_paused = true;
    return Kind::kPaused;
  }

  SKF_ALWAYS_INLINE Kind finish(uint64_t offset) {
    scan_.offset = offset;
    const bool matched = scan_.match_edge() != kNowhere;
    const Range overrun = {matched ? scan_.match_edge() : scan_.first_start, offset};
    if (D == kForward && is_worth_noting(overrun)) [[unlikely]] {
      note_dead_end(overrun);
    }
    return matched ? Kind::kMatch : Kind::kNoMatch;
  }

  Dfa& dfa_;
  Resources<Unit>& resources_;
  const Tuning& tuning_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  DeadEnds& dead_ends_;
  Scan& scan_;
  MatchSet* matches_;  // Null if the scan must end with its first match.
  uint64_t single_steps_due_ = scan_.pace.single_steps(tuning_);  // Before the next stretch.
};

}  // namespace skf::regex
