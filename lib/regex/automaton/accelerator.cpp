#include "regex/automaton/accelerator.hpp"

#include <utility>

namespace skf::regex {
namespace {

constexpr ClassId kFirstClass = kNeedsDecoding + 1;

// Whether a scan must stop on reaching `state`, even if it then returns to `start`.
bool must_be_seen(const Threads& state, const Threads& start) {
  return state.starts_next_search || (state.addresses.empty() && !start.is_idle()) ||
         (state.match != Threads::Match::kNone && state.match != start.match);
}

// The same, or else whether it must stop at the next state whatever the symbol. A match is seen one
// step late, so this holds after the last symbol of one.
bool must_be_seen_soon(const Threads& state, const Threads& start, Determinizer& determinizer,
                       const Alphabet& alphabet) {
  if (must_be_seen(state, start)) return true;
  Threads next;
  for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
    if (!determinizer.step(state, symbol, {}, next) && !must_be_seen(next, start)) return false;
  }
  return true;
}

template <class Unit>
scan::SetSequence sequence_of(std::span<const LeadUnits> places, const LeadUnits& final_units) {
  scan::SetSequence sequence = scan::SetSequence::of_code_points<Unit>();
  sequence.longer |= final_units.in<Unit>();
  for (const LeadUnits& place : places) {
    sequence.places[sequence.width++] = static_cast<uint8_t>(sequence.set_count);
    sequence.sets[sequence.set_count++] = place.in<Unit>();
  }
  return sequence;
}

}  // namespace

LeadUnits exits_of(const Threads& state, Determinizer& determinizer, const Alphabet& alphabet) {
  ClassMask exits = 0;
  Threads next;
  for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
    if (determinizer.step(state, symbol, {}, next) || next != state) exits |= bit_of(symbol);
  }
  return alphabet.lead_units_of(exits);
}

// Explores the states that are one symbol away, then two, and so on. A path can be dropped when a
// symbol takes it to where the same symbol would take `state` itself: the scan has then missed
// nothing by staying in `state`. The symbols that keep some path alive make the next place.
std::optional<ExitSequence> exit_sequence_of(const Threads& state, Determinizer& determinizer,
                                             const Alphabet& alphabet) {
  // Each costs a step for every class.
  constexpr size_t kMostPaths = 4;
  if (alphabet.loose() != nullptr) return std::nullopt;  // Marks can stand between the symbols.
  std::vector<std::optional<Threads>> direct(alphabet.size());
  Threads next;
  for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
    if (!determinizer.step(state, symbol, {}, next)) direct[symbol] = next;
  }
  std::vector<LeadUnits> places;
  ClassMask final_classes = 0;
  for (std::vector<Threads> paths = {state}; !paths.empty() && paths.size() <= kMostPaths &&
                                             places.size() < scan::SetSequence::kMaxSets;) {
    ClassMask going_on = 0;
    for (const Threads& path : std::exchange(paths, {})) {
      for (ClassId symbol = kFirstClass; symbol < static_cast<ClassId>(alphabet.size()); ++symbol) {
        const bool asks = determinizer.step(path, symbol, {}, next).has_value();
        if (!asks && (places.empty() ? next == state : next == direct[symbol])) continue;
        going_on |= bit_of(symbol);
        // The scan tests nothing after a CR, so paths from one would only widen the next place.
        const bool is_cr = alphabet.char_kind_of(symbol) == CharKind::kCr;
        if (asks || is_cr || must_be_seen_soon(next, state, determinizer, alphabet)) {
          final_classes |= bit_of(symbol);
        } else if (std::ranges::count(paths, next) == 0) {
          paths.push_back(next);
        }
      }
    }
    places.push_back(alphabet.lead_units_of(going_on));
  }
  if (places.size() < 2) return std::nullopt;
  const LeadUnits final_units = alphabet.lead_units_of(final_classes);
  ExitSequence sequence = {
      sequence_of<char8_t>(places, final_units), sequence_of<char16_t>(places, final_units), {}};
  for (const LeadUnits& place : std::span(places).first(places.size() - 1))
    sequence.prefix |= place;
  return sequence;
}

}  // namespace skf::regex
