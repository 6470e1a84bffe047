// Answers the questions that an engine cannot settle from the symbols beside it.
//
// A look-around whose body is regular is tested by running the body's own DFA away from the offset.
// That is quick for (?!bar), but (?=.*END) would go over the rest of the text from every offset. So
// once such tests have cost enough, one pass in the other direction answers them all: it starts at
// a unit that the body cannot take, and notes a bit for each offset at which a match is complete.
#include "regex/automaton/accelerate.hpp"
#include "regex/cache.hpp"

namespace skf::regex {
namespace {

// A is the direction in which the look-around looks.
template <Direction A, class Unit>
class LookAround {
 public:
  LookAround(Resources<Unit>& resources, size_t number)
      : resources_(resources),
        haystack_(resources.haystack),
        fuel_(resources.fuel),
        tuning_(resources.regex.tuning),
        look_(resources.regex.looks[number]),
        number_(number) {}

  std::optional<bool> matches_at(uint64_t offset) {
    if (look_.is_short) return verdict_of(test(offset, UINT64_MAX));
    resources_.cache.look_tables.resize(resources_.regex.looks.size());
    for (LookTable& table = resources_.cache.look_tables[number_];;) {
      if (const std::optional<bool> known = look_up(table, position_of(offset))) return known;
      // Where the table has just run out, a test would only prove too long once more.
      if (!table.job && follows_a_piece(table, position_of(offset))) table.debt = UINT64_MAX;
      if (!table.job && table.debt <= table.patience + tuning_.look_table_units) {
        const Test result = test_and_charge(table, offset);
        if (result != Test::kTooLong) return verdict_of(result);
      }
      if (!table.job) {
        const uint64_t wanted = position_of(offset);
        table.job = {wanted, saturating_sub(wanted, table.debt / kTicksPerDfaStep), wanted,
                     Stage::kSeekingOrigin};
      }
      while (table.job) {
        table.job->stage == Stage::kSeekingOrigin ? seek_origin(table) : add_piece(table);
        if (table.job && fuel_.is_out_of_time()) return std::nullopt;
      }
    }
  }

 private:
  using Stage = LookTable::Job::Stage;
  enum class Test : uint8_t { kFails, kMatches, kPaused, kTooLong };

  static constexpr Direction kFilling = A == kForward ? kBackward : kForward;
  static constexpr Ticks kTicksPerTest = 30;

  static std::optional<bool> verdict_of(Test result) {
    return result == Test::kPaused ? std::nullopt : std::optional(result == Test::kMatches);
  }

  // It is its own inverse.
  uint64_t position_of(uint64_t offset) const {
    return kFilling == kForward ? offset : haystack_.length() - offset;
  }

  std::optional<bool> look_up(const LookTable& table, uint64_t position) {
    const auto after = table.pieces.upper_bound(position);
    if (after == table.pieces.begin()) return std::nullopt;
    const auto& [start, piece] = *std::prev(after);
    if (position - start >= piece.bits.size()) return std::nullopt;
    fuel_.spend(kTicksPerTest);
    haystack_.depend_on(piece.examined);
    return piece.bits[static_cast<size_t>(position - start)];
  }

  bool follows_a_piece(const LookTable& table, uint64_t position) const {
    const auto after = table.pieces.upper_bound(position);
    return after != table.pieces.begin() &&
           position - std::prev(after)->second.end < tuning_.look_table_units;
  }

  template <Direction D>
  std::optional<StateId> step(Dfa& dfa, StateId& state, Symbol symbol, uint64_t offset) {
    fuel_.spend(kTicksPerDfaStep);
    return dfa.next(state, symbol.id, fuel_,
                    [&](Question inner) { return resources_.holds(inner, offset); });
  }

  // A test keeps no state, so one that is cut short is made again, or gives way to a table.
  Test test(uint64_t from, uint64_t most_units) {
    Dfa& dfa = resources_.automata->of_look(resources_.regex, number_, Goal::kAnyMatch);
    const uint64_t stop =
        A == kForward ? saturating_add(from, most_units) : saturating_sub(from, most_units);
    fuel_.spend(kTicksPerTest);
    StateId state = start_state<A>(dfa, haystack_, from);
    for (uint64_t offset = from;;) {
      if ((state & kSpecial) != 0) offset = accelerate<A>(dfa, resources_, state, offset, stop);
      const Symbol symbol = haystack_.template next<A>(offset);
      const std::optional<StateId> next = step<A>(dfa, state, symbol, offset);
      if (!next) return Test::kPaused;
      if ((*next & kMatchBits) != 0) return Test::kMatches;
      if (is_dead(*next) || symbol.units == 0) return Test::kFails;
      state = *next;
      offset = moved<A>(offset, symbol.units);
      if (look_.is_short) continue;
      if (A == kForward ? offset > stop : offset < stop) return Test::kTooLong;
      if (fuel_.is_out_of_time()) return Test::kPaused;
    }
  }

  Test test_and_charge(LookTable& table, uint64_t offset) {
    const Ticks spent = fuel_.spent();
    const Test result = test(offset, 8 * tuning_.look_table_units);
    const uint64_t last = std::exchange(table.last_offset, offset);
    const uint64_t passed = std::max(last, offset) - std::min(last, offset);
    if (result != Test::kPaused) table.debt = saturating_sub(table.debt, passed * kTicksPerDfaStep);
    table.debt = result == Test::kTooLong ? UINT64_MAX : table.debt + (fuel_.spent() - spent);
    return result;
  }

  // Goes a little further from the wanted position, to where a pass can start.
  void seek_origin(LookTable& table) {
    LookTable::Job& job = *table.job;
    const auto after = table.pieces.upper_bound(job.wanted);
    const auto before = after == table.pieces.begin() ? table.pieces.end() : std::prev(after);
    const bool has_piece = before != table.pieces.end();
    // A barrier just inside that piece is better than its end, which depends on all of its text.
    const uint64_t last =
        has_piece
            ? std::max(before->first, saturating_sub(before->second.end, tuning_.window_units))
            : 0;
    const uint64_t limit = std::max(last, saturating_sub(job.origin, 8 * tuning_.window_units));
    job.origin = position_of(
        haystack_.template pass_to<A>(look_.barriers, position_of(job.origin), position_of(limit)));
    if (job.origin > limit || (job.origin == 0 && !has_piece)) {
      job.stage = Stage::kAtBarrier;
    } else if (job.origin == last) {
      job.origin = before->second.end;
      job.stage = Stage::kAtEndOfPiece;
    } else if (job.origin < job.floor) {
      table.patience = 2 * table.debt;
      table.job.reset();
    }
  }

  // Fills one piece, or as much of it as there is time for.
  void add_piece(LookTable& table) {
    LookTable::Job& job = *table.job;
    const auto after = table.pieces.upper_bound(job.origin);
    // It goes on past what is wanted, since the next question is likely to be asked there.
    const uint64_t goal =
        std::min({job.wanted + tuning_.look_table_units + 1, haystack_.length() + 1,
                  job.origin + 8 * tuning_.look_table_units,
                  after != table.pieces.end() ? after->first : UINT64_MAX});
    const Range examined_before = haystack_.take_examined();
    Dfa& dfa = resources_.automata->of_look(resources_.regex, number_, Goal::kEveryEnd);
    LookTable::Piece piece = {
        job.origin, std::vector<bool>(static_cast<size_t>(goal - job.origin)), {}, {}};
    StateId state = 0;
    if (job.stage == Stage::kAtEndOfPiece) {
      const LookTable::Piece& before = std::prev(after)->second;
      haystack_.depend_on(before.examined);
      state = dfa.id_of(before.threads_at_end);
    } else {
      state = start_state<kFilling>(dfa, haystack_, position_of(job.origin));
    }
    fill(dfa, state, job.origin, piece);
    piece.examined = haystack_.examined();
    haystack_.depend_on(examined_before);
    if (piece.end == job.origin) return fuel_.drain();

    dfa.read(state, piece.threads_at_end);
    piece.bits.resize(static_cast<size_t>(piece.end - job.origin));
    piece.bits.shrink_to_fit();
    const uint64_t end = piece.end;
    table.pieces[job.origin] = std::move(piece);
    job.origin = end;
    job.stage = Stage::kAtEndOfPiece;
    if (end <= job.wanted) return;
    table.job.reset();
    table.debt = table.patience = 0;
  }

  void fill(Dfa& dfa, StateId& state, uint64_t origin, LookTable::Piece& piece) {
    const uint64_t goal = origin + piece.bits.size();
    const auto bit_at = [&](uint64_t position) {
      return piece.bits.begin() + static_cast<ptrdiff_t>(position - origin);
    };
    if (kFilling == kForward && origin == 0) piece.end = haystack_.rounded_up(0);
    for (uint64_t& position = piece.end; position < goal;) {
      if ((state & kSpecial) != 0) {
        const bool matches = (state & kMatchBits) != 0;
        const uint64_t from = position;
        position = position_of(
            accelerate<kFilling>(dfa, resources_, state, position_of(from), position_of(goal - 1)));
        if (matches) std::fill(bit_at(from), bit_at(position), true);
      }
      const Symbol symbol = haystack_.template next<kFilling>(position_of(position));
      const std::optional<StateId> next = step<kFilling>(dfa, state, symbol, position_of(position));
      if (!next) return;
      state = *next;
      *bit_at(position) = (state & kMatchBits) != 0;
      position += std::max(symbol.units, 1U);
      if (fuel_.is_out_of_time()) return fuel_.drain();
    }
  }

  Resources<Unit>& resources_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  const Tuning& tuning_;
  const Regex::Look& look_;
  size_t number_;
};

}  // namespace

template <class Unit>
bool Resources<Unit>::edge_passes(uint64_t offset) {
  constexpr Ticks kTicksPerEdgeWork = 60;
  const uint64_t work = edges.work();
  const bool passes = haystack.with_reader([&] { return edges.passes(offset); });
  fuel.spend((edges.work() - work) * kTicksPerEdgeWork);
  return passes;
}

template <class Unit>
std::optional<bool> Resources<Unit>::holds(Question question, uint64_t offset) {
  if (question < kFirstLook) return question == kEndEdge ? end_passes(offset) : edge_passes(offset);
  const size_t number = question - kFirstLook;
  return regex.looks[number].direction == kForward
             ? LookAround<kForward, Unit>(*this, number).matches_at(offset)
             : LookAround<kBackward, Unit>(*this, number).matches_at(offset);
}

template struct Resources<char8_t>;
template struct Resources<char16_t>;

}  // namespace skf::regex
