// Runs a DFA over a haystack, to the far end of the first match.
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

  Scanner(Dfa& dfa, Resources<Unit>& resources, Scan& scan, Batch& batch)
      : dfa_(dfa),
        resources_(resources),
        tuning_(resources.regex.tuning),
        haystack_(resources.haystack),
        fuel_(resources.fuel),
        dead_ends_(resources.cache.dead_ends),
        scan_(scan),
        batch_(batch) {}

  SKF_ALWAYS_INLINE Kind run() {
    uint64_t offset = scan_.offset;
    StateId state = std::exchange(scan_.is_paused, false) ? dfa_.id_of(scan_.threads)
                                                          : start_state<D>(dfa_, haystack_, offset);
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
      const uint64_t from = offset;
      const uint64_t checkpoint = D == kForward && dead_ends_.watches(offset, scan_.limit)
                                      ? dead_ends_.checkpoint_after(offset)
                                      : kNowhere;
      const uint64_t stop =
          D == kBackward ? scan_.limit
                         : std::min({offset < scan_.idle_end ? scan_.idle_end : scan_.starts_end,
                                     scan_.limit, checkpoint});
      if ((state & kSpecial) != 0) skip(state, offset, stop);
      const uint64_t skipped_to = offset;
      const bool is_stuck = step_quickly(state, offset, stop);
      fuel_.spend(kTicksPerRound + kTicksPerDfaStep * distance(skipped_to, offset));
      if (is_stuck || offset == from) {
        // What stopped the quick steps is likely to have more of its kind behind it.
        single_steps_due_ = scan_.pace.single_steps(tuning_);
        const Step step = step_slowly(state, offset);
        if (step == Step::kPaused) return pause(state, offset);
        if (step == Step::kAtLimit) return finish(offset);
      }
      dfa_.note_units_passed(distance(from, offset));
      if (is_dead(state) || (offset >= checkpoint && is_at_dead_end(state, offset)))
        return finish(offset);
    }
  }

 private:
  static constexpr Ticks kTicksPerRound = 40;
  // A long span is taken in parts, so that the fuel is checked between them.
  static constexpr uint64_t kMostUnitsPerRound = 16384;

  enum class Step : uint8_t { kTaken, kAtLimit, kPaused };

  static uint64_t distance(uint64_t from, uint64_t to) {
    return D == kForward ? to - from : from - to;
  }

  // A match whose state has one of these bits cannot go into the batch. To list one of a later
  // start, that start would have to be searched for.
  StateId unbatched_bits(uint64_t offset) const {
    if (batch_.count >= batch_.room || offset >= scan_.idle_end) return kStartsNextSearch;
    return batch_.matches != nullptr ? kMatchOfLaterStart : 0U;
  }

  void add_to_batch(uint64_t match_end) {
    if (batch_.matches != nullptr) batch_.matches[batch_.count] = {scan_.first_start, match_end};
    ++batch_.count;
    batch_.last_end = match_end;
    scan_.begin_next_search(match_end);
  }

  // For a step over the symbol between the two offsets. Returns the state to go on in.
  SKF_ALWAYS_INLINE StateId take(StateId next, uint64_t from, uint64_t to) {
    if (D == kForward && (next & kStartsNextSearch) != 0) {
      // Outside a batch, the scan ends with its match.
      if ((next & unbatched_bits(from)) != 0) {
        next = kSpecial | (next & kMatchBits);
      } else {
        add_to_batch(from);
        scan_.note(next & kIdle, from, to);
        return next;
      }
    }
    scan_.note(next, from, to);
    return next;
  }

  void skip(StateId& state, uint64_t& offset, uint64_t stop) {
    const StateId skipping = state;
    single_steps_due_ = scan_.pace.single_steps(tuning_);
    const uint64_t from =
        std::exchange(offset, accelerate<D>(dfa_, resources_, state, offset, stop));
    if (offset == from || (skipping & kEventBits) == 0) return;
    constexpr Direction kBack = D == kForward ? kBackward : kForward;
    const uint64_t last_units =
        (skipping & kMatchBits) != 0 ? haystack_.template next<kBack>(offset).units : 0;
    scan_.note(skipping, moved<kBack>(offset, last_units), offset);
  }

  // Steps until a state is special. Returns true if it stopped because a symbol or its transition
  // is not at hand.
  SKF_ALWAYS_INLINE bool step_quickly(StateId& state, uint64_t& offset, uint64_t stop) {
    const bool suits_bulk = D == kForward && resources_.regex.alphabet.has_byte_classes() &&
                            distance(offset, stop) >= tuning_.least_stretch_units;
    if (suits_bulk && single_steps_due_ == 0) return step_in_bulk(state, offset, stop);
    const uint64_t most = suits_bulk ? std::exchange(single_steps_due_, 0) : kMostUnitsPerRound;
    return step_singly(state, offset, stop, most);
  }

  // Goes about `most` units at the most. It has nothing to set up, and so is the quicker loop
  // for a short way.
  SKF_ALWAYS_INLINE bool step_singly(StateId& last_state, uint64_t& last_offset, uint64_t stop,
                                     uint64_t most) {
    const StateId ending = kSpecial | (D == kForward && last_offset >= scan_.idle_end ? kIdle : 0U);
    const StateId* const table = dfa_.table();
    // The fuel is checked between rounds only, and a host's read or a loose symbol can take long.
    constexpr uint64_t kMostLooseUnits = 128;
    const View<Unit>& view = haystack_.template view_from<D>(last_offset);
    most = std::min({most, distance(last_offset, stop),
                     distance(last_offset, D == kForward ? view.end : view.start),
                     haystack_.loose() != nullptr ? kMostLooseUnits : most});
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
        kSpecial | (offset >= scan_.idle_end ? kIdle : 0U) | unbatched_bits(offset);
    Stretch stretch(haystack_, resources_.regex.alphabet,
                    Range{offset, stop}.leading<kForward>(scan_.pace.stretch_units(tuning_)));
    const Stretch::Steps steps = stretch.step(dfa_.table(), state, ending);
    if (!scan_.pace.note(steps, stretch.size()))
      single_steps_due_ = scan_.pace.single_steps(tuning_);
    const size_t passed = steps.passed;
    for (size_t start = 0; start < passed; start += Stretch::kBlockUnits) {
      const size_t count = std::min(passed - start, Stretch::kBlockUnits);
      if (note_events(stretch.events(start), count, offset + start)) continue;
      offset = batch_.last_end;
      state = start_state<kForward>(dfa_, haystack_, offset);
      return false;
    }
    offset += passed;
    return passed < stretch.size();
  }

  // For the steps over `count` units from `base`. Returns false if they fill the batch, and the
  // scan must go back to the end of its last match.
  SKF_ALWAYS_INLINE bool note_events(const scan::BitPlanes& planes, size_t count, uint64_t base) {
    const uint64_t used = UINT64_MAX >> (Stretch::kBlockUnits - count);
    const auto plane = [&](StateId bit) { return planes[std::countr_zero(bit)] & used; };
    const auto after_last = [&](uint64_t bits) { return base + std::bit_width(bits); };
    const uint64_t idle = plane(kIdle);
    uint64_t since_batch = used;
    if (const uint64_t ends = plane(kStartsNextSearch); ends != 0) {
      if (batch_.matches == nullptr) {
        batch_.count += scan::count_bits(ends);
        batch_.last_end = after_last(ends) - 1;
      } else {
        list_matches(ends, idle, base);
      }
      scan_.begin_next_search(batch_.last_end);
      if (batch_.count == batch_.room) return false;
      since_batch &= ~uint64_t{1} << (batch_.last_end - base);
    }
    if (idle != 0) scan_.first_start = std::max(scan_.first_start, after_last(idle));
    if (const uint64_t bits = plane(kMatchOfFirstStart) & since_batch; bits != 0)
      scan_.first_start_match = after_last(bits) - 1;
    if (const uint64_t bits = plane(kMatchOfLaterStart) & since_batch; bits != 0)
      scan_.later_start_match = after_last(bits) - 1;
    return true;
  }

  // Each starts where the last one ended, or else where the DFA was last idle.
  SKF_ALWAYS_INLINE void list_matches(uint64_t ends, uint64_t idle, uint64_t base) {
    uint64_t start = scan_.first_start;
    skf_range* out = batch_.matches + batch_.count;
    for (const skf_range* const full = batch_.matches + batch_.room; ends != 0 && out != full;
         ends &= ends - 1) {
      const uint64_t idle_before = idle & ~ends & (ends - 1);
      start = idle_before != 0 ? std::max(start, base + std::bit_width(idle_before)) : start;
      *out = {start, base + std::countr_zero(ends)};
      start = out++->end;
    }
    batch_.count = static_cast<uint64_t>(out - batch_.matches);
    batch_.last_end = start;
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

  SKF_NOINLINE void note_dead_end(Range overrun) {
    if (overrun.length() > 2 * tuning_.checkpoint_units)
      dead_ends_.watch(overrun, scan_.limit, dfa_.program_size(), tuning_.checkpoint_units);
    drop_trail_if_it_matched();
    dead_ends_.add(std::exchange(scan_.trail, {}), scan_.limit, haystack_.examined());
  }

  // The backtracker needs memory for the length of an attempt, so a long one stays here.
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
    if (D == kForward && (overrun.length() > 2 * tuning_.checkpoint_units || !scan_.trail.empty()))
        [[unlikely]] {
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
  Batch& batch_;
  uint64_t single_steps_due_ = scan_.pace.single_steps(tuning_);  // Before the next stretch.
};

}  // namespace skf::regex
