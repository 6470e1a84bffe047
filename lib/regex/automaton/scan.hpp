// Runs a DFA over a haystack. Going forward it finds where the first match ends, and often where it
// starts too. If not, a scan backward from that end finds the start.
#pragma once

#include "base/compiler.hpp"
#include "regex/automaton/dfa.hpp"
#include "regex/haystack.hpp"

namespace skf::regex {

inline constexpr uint64_t kNowhere = UINT64_MAX;

// One scan, as plain data, so that it can pause.
struct Scan {
  // The last step that led to a state with some event bit.
  struct Step {
    uint64_t from, to;
  };

  void begin(uint64_t from, uint64_t last) {
    offset = from;
    limit = last;
    steps[kIdle].to = from;
    steps[kMatchOfFirstStart].from = steps[kMatchOfLaterStart].from = kNowhere;
    is_paused = false;
  }

  // No attempt before this can match.
  uint64_t first_start() const { return steps[kIdle].to; }
  // A later start loses to the first, whose threads come before it and may match afterwards.
  bool starts_at_first_start() const { return steps[kMatchOfFirstStart].from != kNowhere; }
  // The far end of the match, or kNowhere.
  uint64_t match_edge() const {
    return steps[starts_at_first_start() ? kMatchOfFirstStart : kMatchOfLaterStart].from;
  }

  uint64_t offset = 0;
  uint64_t limit = 0;  // No match goes past this.
  // Going forward: no attempt begins from here on,
  uint64_t starts_end = kNowhere;
  // and from here on the scan ends as soon as none is under way.
  uint64_t idle_end = kNowhere;
  std::array<Step, kMatchOfLaterStart + 1> steps{};
  bool is_paused = false;
  Threads paused_in;
};

// Matches that a forward scan takes in its stride, on its way to the one that ends it. None is
// empty.
struct Chain {
  skf_range* matches = nullptr;  // Null to count them only.
  uint64_t room = 0;
  uint64_t count = 0;
  uint64_t last_end = 0;
};

template <Direction D, class Unit>
class Scanner {
 public:
  Scanner(Dfa& dfa, Haystack<Unit>& haystack, const Alphabet& alphabet, Meter& meter, Scan& scan,
          Chain& chain)
      : dfa_(dfa),
        haystack_(haystack),
        alphabet_(alphabet),
        meter_(meter),
        scan_(scan),
        chain_(chain) {}

  SKF_ALWAYS_INLINE Outcome run() {
    uint64_t offset = scan_.offset;
    StateId state = scan_.is_paused ? dfa_.id_of(scan_.paused_in) : dfa_.start(side_behind(offset));
    for (bool has_moved = false;; has_moved = true) {
      if (D == kForward && offset >= scan_.idle_end) {
        if ((state & kIdle) != 0) return finish(offset);
        if (offset >= scan_.starts_end) {
          scan_.starts_end = kNowhere;
          state = dfa_.without_new_starts(state);
          if (state < kFirstRow) return finish(offset);
        }
      }
      if (has_moved && meter_.is_ringing()) [[unlikely]] {
        if (gives_up(offset)) return Outcome::kGaveUp;
        if (meter_.is_out_of_time()) return pause(state, offset);
      }
      const uint64_t from = offset;
      const uint64_t stop = D == kBackward            ? scan_.limit
                            : offset < scan_.idle_end ? std::min(scan_.idle_end, scan_.limit)
                                                      : std::min(scan_.starts_end, scan_.limit);
      if ((state & kNeedsCare) != 0) skip(state, offset, stop);
      const uint64_t skipped_to = offset;
      if (D == kForward && chain_.count < chain_.room && offset < scan_.idle_end) {
        chain_.matches != nullptr ? chain_in_view<true>(state, offset, stop)
                                  : chain_in_view<false>(state, offset, stop);
      } else {
        step_in_view(state, offset, stop);
      }
      meter_.spend(kTicksPerRound + kTicksPerUnit * distance(skipped_to, offset));
      if (offset == from && !step_slowly(state, offset)) return finish(offset);
      dfa_.note_units_passed(distance(from, offset));
      if (state < kFirstRow) return finish(offset);
    }
  }

 private:
  static constexpr Ticks kTicksPerUnit = 6;
  static constexpr Ticks kTicksPerRound = 40;

  static uint64_t moved(uint64_t offset, uint64_t units) {
    return D == kForward ? offset + units : offset - units;
  }
  static uint64_t distance(uint64_t from, uint64_t to) {
    return D == kForward ? to - from : from - to;
  }

  Side side_behind(uint64_t offset) {
    if (!dfa_.tests_sides()) return Side::kOther;
    return alphabet_.side_of((D == kForward ? haystack_.before(offset) : haystack_.at(offset)).id);
  }

  void skip(StateId& state, uint64_t& offset, uint64_t stop) {
    const Skip& skip = dfa_.skip_of(state);
    const scan::UnitSet& stops = skip.stops.in<Unit>();
    const uint64_t to =
        D == kBackward ? haystack_.skip_backward(stops, offset, stop)
        : skip.way_out ? haystack_.skip_forward(skip.way_out->in<Unit>(),
                                                skip.way_out->on_the_way.in<Unit>(), offset, stop)
                       : haystack_.skip_forward(stops, offset, stop);
    if (to != offset && (state & kEventBits) != 0) {
      const uint64_t last_from =
          D == kForward ? to - haystack_.before(to).units : to + haystack_.at(to).units;
      scan_.steps[state & kEventBits] = {last_from, to};
    }
    state = dfa_.note_skip(state, distance(offset, to), meter_);
    offset = to;
  }

  // The view to step through from `offset`. It shortens `stop` to fit.
  View<Unit> view_for(uint64_t offset, uint64_t& stop) {
    const View<Unit> view = haystack_.template view_from<D>(offset);
    // A long span is taken in parts, so that the meter is asked between them.
    constexpr uint64_t kMostUnits = 16384;
    stop = D == kForward ? std::min({stop, view.end, offset + kMostUnits})
                         : std::max({stop, view.start, saturating_sub(offset, kMostUnits)});
    return view;
  }

  // Its class is kNeedsDecoding, for which no transition is ever known, if it is not at hand.
  SKF_ALWAYS_INLINE Symbol symbol_in(const View<Unit>& view, uint64_t offset, uint64_t stop) const {
    const Unit* unit = view.pointer_to(D == kForward ? offset : offset - 1);
    if (sizeof(Unit) == 1 && *unit >= 0x80 && distance(offset, stop) >= 4)
      return D == kForward ? haystack_.decoded(unit) : haystack_.decoded_before(unit + 1);
    // It may be the end of a CRLF.
    if (D == kBackward && *unit == '\n') return {kNeedsDecoding, 1};
    return {alphabet_.class_of_unit(*unit), 1};
  }

  // Steps until a state needs care, or a transition or a symbol is not at hand.
  SKF_ALWAYS_INLINE void step_in_view(StateId& state, uint64_t& offset, uint64_t stop) {
    const View<Unit> view = view_for(offset, stop);
    const StateId* const table = dfa_.table();
    const StateId ending =
        kNeedsCare | kChained | (D == kForward && offset >= scan_.idle_end ? kIdle : 0U);
    while (D == kForward ? offset < stop : offset > stop) {
      const Symbol symbol = symbol_in(view, offset, stop);
      const StateId next = (table + symbol.id)[state];
      if ((next & ending) != 0) [[unlikely]] {
        if (next != kUnknown) take_with_care(next, symbol, state, offset);
        return;
      }
      take(next, symbol, state, offset);
    }
  }

  // The same, but it goes on through matches. No branch depends on where they are, so dense matches
  // cost no more than none.
  template <bool kLists>
  SKF_NOINLINE void chain_in_view(StateId& last_state, uint64_t& last_offset, uint64_t stop) {
    StateId state = last_state;
    uint64_t offset = last_offset;
    const View<Unit> view = view_for(offset, stop);
    const StateId* const table = dfa_.table();
    // The start of a match of a later start would have to be searched for.
    constexpr StateId kEnding = kNeedsCare | (kLists ? kMatchOfLaterStart : 0U);
    Chain chain = chain_;
    uint64_t start = scan_.first_start();
    Symbol symbol{};
    StateId next = 0;
    while (offset < stop && (!kLists || chain.count < chain.room)) {
      symbol = symbol_in(view, offset, stop);
      next = (table + symbol.id)[state];
      if ((next & kEnding) != 0) [[unlikely]] {
        break;
      }
      const uint64_t chained = all_ones_if(next, kChained);
      if (kLists) chain.matches[chain.count] = {start, offset};
      chain.count -= chained;
      chain.last_end += (offset - chain.last_end) & chained;
      scan_.steps[next & kMatchBits].from = offset;
      start += (offset - start) & chained;
      offset += symbol.units;
      start += (offset - start) & all_ones_if(next, kIdle);
      state = next;
    }
    scan_.steps[kIdle].to = start;
    for (const StateId match : {kMatchOfFirstStart, kMatchOfLaterStart}) {
      if (scan_.steps[match].from <= chain.last_end && chain.count != 0)
        scan_.steps[match].from = kNowhere;
    }
    if ((next & kEnding) != 0 && next != kUnknown) take_with_care(next, symbol, state, offset);
    chain_ = chain;
    last_state = state;
    last_offset = offset;
  }

  static uint64_t all_ones_if(StateId state, StateId bit) { return 0 - uint64_t{state / bit % 2}; }

  // Stores by the event bits, since a branch on them would often be mispredicted.
  SKF_ALWAYS_INLINE void take(StateId next, Symbol symbol, StateId& state, uint64_t& offset) {
    const uint64_t from = std::exchange(offset, moved(offset, symbol.units));
    scan_.steps[next & kEventBits] = {from, offset};
    state = next;
  }

  // Outside a chain, the scan ends with its match.
  static StateId unchained(StateId state) {
    return (state & kChained) != 0 ? kNeedsCare | (state & kMatchBits) : state;
  }
  SKF_ALWAYS_INLINE void take_with_care(StateId next, Symbol symbol, StateId& state,
                                        uint64_t& offset) {
    take(unchained(next), symbol, state, offset);
  }

  // Returns false at the limit, where the symbol only tells whether a match ends before it.
  bool step_slowly(StateId& state, uint64_t& offset) {
    const Symbol symbol = haystack_.template next<D>(offset);
    const StateId next = unchained(dfa_.next(state, symbol.id, meter_));
    if (symbol.units != 0 && symbol.units <= distance(offset, scan_.limit)) {
      take(next, symbol, state, offset);
      return true;
    }
    if ((next & kIdle) == 0) scan_.steps[next & kEventBits].from = offset;
    offset += D == kForward ? 1 : 0;
    return false;
  }

  // The backtracker needs memory for the length of an attempt, so a long one stays here.
  bool gives_up(uint64_t offset) {
    constexpr uint64_t kLongAttemptUnits = 1 << 20;
    scan_.offset = offset;
    return D == kForward && dfa_.take_thrashing() &&
           offset - scan_.first_start() < kLongAttemptUnits;
  }

  Outcome pause(StateId state, uint64_t offset) {
    dfa_.read(state, scan_.paused_in);
    scan_.offset = offset;
    scan_.is_paused = true;
    return Outcome::kPaused;
  }

  Outcome finish(uint64_t offset) {
    scan_.offset = offset;
    return scan_.match_edge() != kNowhere ? Outcome::kMatch : Outcome::kNoMatch;
  }

  Dfa& dfa_;
  Haystack<Unit>& haystack_;
  const Alphabet& alphabet_;
  Meter& meter_;
  Scan& scan_;
  Chain& chain_;
};

}  // namespace skf::regex
