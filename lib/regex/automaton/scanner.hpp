// Runs a DFA over a haystack, to the far end of the first match.
#pragma once

#include "base/compiler.hpp"
#include "regex/automaton/accelerate.hpp"
#include "regex/cache.hpp"

namespace skf::regex {

inline constexpr uint64_t kNowhere = UINT64_MAX;

// One scan, as plain data, so that it can pause.
struct Scan {
  void begin(uint64_t from, uint64_t last) {
    offset = first_start = from;
    limit = last;
    first_start_match = later_start_match = kNowhere;
    is_paused = false;
  }

  // For when a match has gone into a batch, and the scan goes on from its end. The trail led to
  // that match, and so to no dead end.
  void begin_next_search(uint64_t match_end) {
    first_start = match_end;
    first_start_match = later_start_match = kNowhere;
    trail.clear();
  }

  // A later start loses to the first, whose threads come before it and may match afterwards.
  bool starts_at_first_start() const { return first_start_match != kNowhere; }
  // The far end of the match, or kNowhere.
  uint64_t match_edge() const {
    return starts_at_first_start() ? first_start_match : later_start_match;
  }

  uint64_t offset = 0;
  uint64_t limit = 0;  // No match goes past this.
  // Going forward: no attempt begins from here on,
  uint64_t starts_end = kNowhere;
  // and from here on the scan ends as soon as none is under way.
  uint64_t idle_end = kNowhere;
  uint64_t first_start = 0;  // No attempt before this can match.
  // Where a match of that attempt was last seen to end, and where one of any later attempt was.
  uint64_t first_start_match = kNowhere;
  uint64_t later_start_match = kNowhere;
  bool is_paused = false;
  Threads threads;  // While it is paused, or at a checkpoint.
  DeadEnds::Trail trail;
  uint64_t trail_end = 0;  // The last checkpoint on it.
};

template <Direction D, class Unit>
class Scanner {
 public:
  using Kind = Outcome::Kind;

  Scanner(Dfa& dfa, Resources<Unit>& resources, Scan& scan, Batch& batch)
      : dfa_(dfa),
        resources_(resources),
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

  // Near a prefilter's candidate most scans end within this many steps.
  static constexpr uint64_t kFewSteps = 24;

  enum class Step : uint8_t { kTaken, kAtLimit, kPaused };

  static uint64_t distance(uint64_t from, uint64_t to) {
    return D == kForward ? to - from : from - to;
  }

  // For a step over the symbol between the two offsets.
  SKF_ALWAYS_INLINE void note_step(StateId next, uint64_t from, uint64_t to) {
    if ((next & kIdle) != 0) scan_.first_start = to;
    if ((next & kMatchOfFirstStart) != 0) scan_.first_start_match = from;
    if ((next & kMatchOfLaterStart) != 0) scan_.later_start_match = from;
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

  // Outside a batch, the scan ends with its match.
  static StateId without_next_search(StateId state) {
    return (state & kStartsNextSearch) != 0 ? kSpecial | (state & kMatchBits) : state;
  }

  SKF_ALWAYS_INLINE void take(StateId next, Symbol symbol, StateId& state, uint64_t& offset) {
    state = without_next_search(next);
    const uint64_t from = std::exchange(offset, moved<D>(offset, symbol.units));
    note_step(state, from, offset);
  }

  void skip(StateId& state, uint64_t& offset, uint64_t stop) {
    const StateId skipping = state;
    single_steps_left_ = kFewSteps;
    const uint64_t from =
        std::exchange(offset, accelerate<D>(dfa_, resources_, state, offset, stop));
    if (offset == from || (skipping & kEventBits) == 0) return;
    constexpr Direction kBack = D == kForward ? kBackward : kForward;
    const uint64_t last_units =
        (skipping & kMatchBits) != 0 ? haystack_.template next<kBack>(offset).units : 0;
    note_step(skipping, moved<kBack>(offset, last_units), offset);
  }

  // Steps until a state is special. Returns true if it stopped because a symbol or its transition
  // is not at hand.
  SKF_ALWAYS_INLINE bool step_quickly(StateId& state, uint64_t& offset, uint64_t stop) {
    if (D == kBackward) single_steps_left_ = kMostUnitsPerRound;
    if (D == kBackward || (single_steps_left_ != 0 && scan_.idle_end <= offset + kFewSteps))
      return step_singly(state, offset, stop);
    return haystack_.loose() != nullptr ? step_in_bulk<true>(state, offset, stop)
                                        : step_in_bulk<false>(state, offset, stop);
  }

  // It has nothing to set up, and so is the quicker loop for a short way.
  SKF_ALWAYS_INLINE bool step_singly(StateId& state, uint64_t& offset, uint64_t stop) {
    const StateId ending = kSpecial | (D == kForward && offset >= scan_.idle_end ? kIdle : 0U);
    const StateId* const table = dfa_.table();
    while (D == kForward ? offset < stop : offset > stop) {
      const Symbol symbol = haystack_.template next<D>(offset);
      const StateId next = (table + symbol.id)[state];
      if (!is_known(next) || symbol.units > distance(offset, stop)) return true;
      if (D == kForward && (next & kStartsNextSearch) != 0 &&
          (next & unbatched_bits(offset)) == 0) {
        add_to_batch(offset);
        state = next;
        offset += symbol.units;
        note_step(next & kIdle, offset, offset);
      } else {
        take(next, symbol, state, offset);
      }
      if (--single_steps_left_ == 0 || (state & ending) != 0 || fuel_.is_empty()) break;
    }
    return false;
  }

  // Forward only. No branch here depends on where the matches are, so dense matches cost little
  // more than none. Each state's low bits go into a buffer, which is read afterwards as bit masks.
  template <bool kIsLoose>
  SKF_NOINLINE bool step_in_bulk(StateId& last_state, uint64_t& last_offset, uint64_t stop) {
    const View<Unit> view = haystack_.template view_from<kForward>(last_offset);
    stop = std::min({stop, view.end, last_offset + kMostUnitsPerRound});
    const StateId ending =
        kSpecial | (last_offset >= scan_.idle_end ? kIdle : 0U) | unbatched_bits(last_offset);
    const bool batches = (ending & kStartsNextSearch) == 0;
    const StateId* const table = dfa_.table();
    const Alphabet& alphabet = resources_.regex.alphabet;
    loose::Symbols<Unit>* const loose = haystack_.loose();
    StateId state = last_state;
    StateId next = 0;
    Symbol symbol{};
    alignas(32) std::array<char8_t, 64> events{};
    while (last_offset < stop && (next & ending) == 0 && (!batches || batch_.count < batch_.room)) {
      const Unit* const units = view.pointer_to(last_offset);
      const auto available = static_cast<size_t>(stop - last_offset);
      const auto count =
          static_cast<size_t>(std::min<uint64_t>({available, events.size() - kMostInlineUnits,
                                                  batches ? batch_.room - batch_.count : 64}));
      const auto in_view = static_cast<size_t>(view.end - last_offset);
      size_t at = 0;
      while (at < count) {
        symbol = kIsLoose ? loose->starting_at(units + at, in_view - at)
                          : Symbol{alphabet.class_of_unit(units[at]), 1};
        if (kIsLoose ? symbol.units != 1 : symbol.id == kNeedsDecoding) [[unlikely]] {
          if (!kIsLoose) symbol = haystack_.decoded(units + at, available - at);
          if (kIsLoose && symbol.units > std::min(kMostInlineUnits, available - at))
            symbol.id = kNeedsDecoding;
          next = (table + symbol.id)[state];
          if ((next & ending) != 0) break;
          std::fill_n(&events[at], kMostInlineUnits, static_cast<char8_t>(next & kIdle));
          events[at] = static_cast<char8_t>(next);
          at += symbol.units;
        } else {
          next = (table + symbol.id)[state];
          if ((next & ending) != 0) [[unlikely]] {
            break;
          }
          events[at++] = static_cast<char8_t>(next);
        }
        state = next;
      }
      if (at != 0) note_events(events.data(), at, last_offset);
      last_offset += at;
    }
    last_state = state;
    if ((next & ending) == 0) return false;
    if (!is_known(next)) return true;
    take(next, symbol, last_state, last_offset);
    return false;
  }

  SKF_ALWAYS_INLINE void note_events(const char8_t* events, size_t count, uint64_t base) {
    const scan::BitPlanes planes = haystack_.vector_scan().bit_planes(events);
    const uint64_t used = (uint64_t{1} << count) - 1;
    const auto plane = [&](StateId bit) { return planes[std::countr_zero(bit)] & used; };
    const auto after_last = [&](uint64_t bits) { return base + std::bit_width(bits); };
    const uint64_t idle = plane(kIdle);
    uint64_t since_batch = used;
    if (const uint64_t ends = plane(kStartsNextSearch); ends != 0) {
      uint64_t start = scan_.first_start;
      skf_range* out = batch_.matches != nullptr ? batch_.matches + batch_.count : nullptr;
      for (uint64_t left = out != nullptr ? ends : 0; left != 0; left &= left - 1) {
        const uint64_t idle_before = idle & ~left & (left - 1);
        start = idle_before != 0 ? std::max(start, after_last(idle_before)) : start;
        *out = {start, base + std::countr_zero(left)};
        start = out++->end;
      }
      batch_.count += scan::count_bits(ends);
      batch_.last_end = after_last(ends) - 1;
      scan_.begin_next_search(batch_.last_end);
      since_batch <<= std::bit_width(ends);
    }
    if (idle != 0) scan_.first_start = std::max(scan_.first_start, after_last(idle));
    if (const uint64_t bits = plane(kMatchOfFirstStart) & since_batch; bits != 0)
      scan_.first_start_match = after_last(bits) - 1;
    if (const uint64_t bits = plane(kMatchOfLaterStart) & since_batch; bits != 0)
      scan_.later_start_match = after_last(bits) - 1;
  }

  // At the limit, the symbol only tells whether a match ends before it.
  Step step_slowly(StateId& state, uint64_t& offset) {
    const Symbol symbol = haystack_.template next<D>(offset);
    const std::optional<StateId> next = dfa_.next(
        state, symbol.id, fuel_, [&](Question asked) { return resources_.holds(asked, offset); });
    if (!next) return Step::kPaused;
    if (symbol.units != 0 && symbol.units <= distance(offset, scan_.limit)) {
      take(*next, symbol, state, offset);
      return Step::kTaken;
    }
    note_step(*next & kMatchBits, offset, offset);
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
    const Tuning& tuning = resources_.regex.tuning;
    if (overrun.length() > 2 * tuning.checkpoint_units)
      dead_ends_.watch(overrun, scan_.limit, dfa_.program_size(), tuning.checkpoint_units);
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
    if (D == kForward && (overrun.length() > 2 * resources_.regex.tuning.checkpoint_units ||
                          !scan_.trail.empty())) [[unlikely]] {
      note_dead_end(overrun);
    }
    return matched ? Kind::kMatch : Kind::kNoMatch;
  }

  Dfa& dfa_;
  Resources<Unit>& resources_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  DeadEnds& dead_ends_;
  Scan& scan_;
  Batch& batch_;
  uint64_t single_steps_left_ = kFewSteps;
};

}  // namespace skf::regex
