#include "regex/automaton/stretch.hpp"

namespace skf::regex {

template <class Unit>
Stretch::Stretch(Haystack<Unit>& haystack, const Alphabet& alphabet, Range wanted) {
  const View<Unit>& view = haystack.template view_from<kForward>(wanted.start);
  if (view.end == wanted.start) return;
  const Unit* const units = view.pointer_to(wanted.start);
  const auto available = static_cast<size_t>(view.end - wanted.start);
  // The unit after the last is read too, since it tells whether the last ends a symbol.
  size_ = static_cast<size_t>(std::min<uint64_t>(wanted.length(), available - 1));
  if (!haystack.vector_scan().translate(alphabet.byte_classes(), units, size_ + 1, classes_.data(),
                                        later_units_.data())) {
    return;
  }
  if constexpr (sizeof(Unit) == 2) {
    if (const loose::Symbols<Unit>* symbols = haystack.loose()) {
      look_up_each([&](size_t at) {
        return symbols->is_plain(units[at]) ? alphabet.class_of_unit(units[at]) : kNeedsDecoding;
      });
    } else {
      look_up_each([&](size_t at) { return alphabet.class_of_unit(units[at]); });
    }
    if (!mark_later_units()) return;
  }
  if (haystack.loose() != nullptr) {
    decode_each([&](size_t at) { return decode_loose(haystack, alphabet, units, available, at); });
  } else {
    decode_each(
        [&](size_t at) { return put(haystack.decoded(units + at, available - at), units, at); });
  }
  while (size_ != 0 && classes_[size_] == kNeedsDecoding) --size_;
  mark_later_units();
}

// Returns whether there are any.
bool Stretch::mark_later_units() {
  scan::UnitSet later;
  later.add<char8_t>(kNeedsDecoding, kNeedsDecoding);
  scan_.mark_members(later, classes_.data(), size_ + 1, later_units_.data());
  return std::ranges::any_of(std::span(later_units_).first(size_ / kBlockUnits + 1),
                             [](uint64_t bits) { return bits != 0; });
}

// Nearly every UTF-16 unit that the vector scan left is a symbol by itself, so none need wait to
// learn where the one before it ends.
template <class LookUp>
SKF_ALWAYS_INLINE inline void Stretch::look_up_each(LookUp look_up) {
  for (size_t block = 0; block <= size_; block += kBlockUnits) {
    for (uint64_t left = later_units_[block / kBlockUnits]; left != 0;) {
      const size_t at = block + scan::take_bit<kForward>(left);
      classes_[at] = static_cast<char8_t>(look_up(at));
    }
  }
}

// Calls `decode` for each symbol that the vector scan left. That returns where the symbol ends, or
// 0 once it has cut the stretch short.
template <class Decode>
SKF_ALWAYS_INLINE inline void Stretch::decode_each(Decode decode) {
  size_t decoded_end = 0;
  for (size_t block = 0, last = size_; block <= last; block += kBlockUnits) {
    uint64_t left = later_units_[block / kBlockUnits];
    for (left &= UINT64_MAX << saturating_sub(decoded_end, block); left != 0;) {
      decoded_end = decode(block + static_cast<size_t>(std::countr_zero(left)));
      if (decoded_end == 0) return;
      left &= ~uint64_t{1} << std::min(decoded_end - 1 - block, kBlockUnits - 1);
    }
  }
}

template <class Unit>
SKF_ALWAYS_INLINE inline size_t Stretch::put(Symbol symbol, const Unit* units, size_t at) {
  if (symbol.id == kNeedsDecoding) [[unlikely]] {
    size_ = at;
    classes_[at] = kNoText;
    return 0;
  }
  classes_[at] = static_cast<char8_t>(symbol.id);
  // No other symbol has ASCII after its first unit.
  if (units[at] == '\r' && symbol.units == 2) classes_[at + 1] = kNeedsDecoding;
  return at + symbol.units;
}

// Most code points are a symbol by themselves. So each is taken for one, and is looked at again
// only if a mark turns out to follow it.
template <class Unit>
SKF_ALWAYS_INLINE inline size_t Stretch::decode_loose(Haystack<Unit>& haystack,
                                                      const Alphabet& alphabet, const Unit* units,
                                                      size_t available, size_t at) {
  loose::Symbols<Unit>& symbols = *haystack.loose();
  constexpr size_t kMaxUnitsOfOne = text::kMaxUnitsPerCodePoint<Unit>;
  if (available - at >= kMaxUnitsOfOne) [[likely]] {
    const text::CodePoint found = text::decode(units + at, kMaxUnitsOfOne);
    if (symbols.is_plain(found.value)) [[likely]] {
      classes_[at] =
          static_cast<char8_t>(alphabet.class_of_unit(static_cast<char16_t>(found.value)));
      return at + found.length_units;
    }
  }
  size_t start = at == 0 ? 0 : at - 1;
  while (start != 0 && classes_[start] == kNeedsDecoding) --start;
  do {
    start = put(symbols.starting_at(units + start, available - start), units, start);
  } while (start != 0 && start <= at);
  return start;
}

// A wrong guess can lead to an ending that the true state would not come to. So a lane that meets
// one begins again after it, from the same guess.
auto Stretch::step_lanes(const StateId* table, StateId guess, StateId ending, size_t lane_units)
    -> std::array<Lane, kLanes> {
  std::array<size_t, kLanes> starts{};
  std::array<size_t, kLanes> states{};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    starts[lane] = lane * lane_units;
    states[lane] = guess;
  }
  for (size_t passed = 0; passed < lane_units; ++passed) {
    SKF_UNROLL(4)
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const size_t at = lane * lane_units + passed;
      states[lane] = next_state(table, states[lane], classes_[at]);
      events_[at] = static_cast<char8_t>(states[lane]);
      if ((states[lane] & ending) == 0) [[likely]] {
        continue;
      }
      starts[lane] = at + 1;
      states[lane] = guess;
    }
  }
  std::array<Lane, kLanes> lanes{};
  for (size_t lane = 0; lane < kLanes; ++lane)
    lanes[lane] = {starts[lane], (lane + 1) * lane_units, static_cast<StateId>(states[lane])};
  return lanes;
}

auto Stretch::step(const StateId* table, StateId& last_state, StateId ending) -> Steps {
  const StateId guess = last_state;
  size_t state = last_state;
  size_t at = 0;
  const auto step_once = [&] {
    const size_t next = next_state(table, state, classes_[at]);
    if ((next & ending) != 0) return false;
    events_[at++] = static_cast<char8_t>(state = next);
    return true;
  };
  const auto step_to = [&](size_t end) {
    while (at < end) {
      if (!step_once()) return false;
    }
    return true;
  };

  size_t spared = 0;
  for (const Lane& lane : step_lanes(table, guess, ending, size_ / kLanes)) {
    if (!step_to(lane.start)) break;
    size_t guessed = guess;
    while (state != guessed && at < lane.end && step_once())
      guessed = next_state(table, guessed, classes_[at - 1]);
    if (state != guessed) continue;
    state = lane.last_state;
    spared += lane.end - at;
    at = lane.end;
  }
  step_to(size_);
  last_state = static_cast<StateId>(state);
  return {at, spared};
}

template Stretch::Stretch(Haystack<char8_t>&, const Alphabet&, Range);
template Stretch::Stretch(Haystack<char16_t>&, const Alphabet&, Range);

}  // namespace skf::regex
