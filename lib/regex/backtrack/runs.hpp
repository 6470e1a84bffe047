// The backtracker's loops over the text: taking a run of one set, giving it back, and comparing
// with a group. Each stops when the fuel runs out, and tells its caller to call again.
#pragma once

#include "base/compiler.hpp"
#include "regex/backtrack/machine.hpp"
#include "regex/loose/haystack.hpp"

namespace skf::regex {

enum class RunEnd : uint8_t { kAtGoal, kExhausted, kOutOfFuel };

template <Direction D, class Unit>
class Runs {
 public:
  Runs(Haystack<Unit>& haystack, const Alphabet& alphabet, Fuel& fuel)
      : haystack_(haystack), alphabet_(alphabet), fuel_(fuel) {}

  // Takes the next symbol if it is in the set and ends by `limit`.
  SKF_ALWAYS_INLINE bool take_one(const Instruction& set, uint64_t& offset, uint64_t limit) {
    const Symbol symbol = haystack_.template next<D>(offset);
    if (!alphabet_.is_in(symbol.id, set.classes, set.number)) return false;
    if (D == kForward && offset + symbol.units > limit) return false;
    offset = D == kForward ? offset + symbol.units : offset - symbol.units;
    return true;
  }

  // Takes symbols until `left` is 0, which is its goal.
  SKF_ALWAYS_INLINE RunEnd take(const Instruction& set, uint64_t& offset, uint64_t& left,
                                uint64_t limit) {
    while (left != 0) {
      if (!take_one(set, offset, limit)) return RunEnd::kExhausted;
      fuel_.spend(kTicksPerSymbol);
      if (--left != 0 && fuel_.is_empty()) return RunEnd::kOutOfFuel;
    }
    return RunEnd::kAtGoal;
  }

  // Takes all that it can. Forward only.
  SKF_ALWAYS_INLINE RunEnd take_all(const Instruction& set, const Program::Run& run,
                                    uint64_t& offset, uint64_t limit) {
    for (bool scans = run.is_wide;; scans = true) {
      const uint64_t from = offset;
      if (scans) offset = haystack_.skip_forward(run.stops.in<Unit>(), offset, limit);
      uint64_t left = offset - from >= kSymbolsBeforeScan ? 1 : kSymbolsBeforeScan;
      const RunEnd end = take(set, offset, left, limit);
      if (end != RunEnd::kAtGoal) return end;
      if (fuel_.is_empty()) return RunEnd::kOutOfFuel;
    }
  }

  // Gives back at least one symbol of a greedy run. Its goal is a place where what follows may
  // match. `run` is null if it has no vector scan.
  SKF_ALWAYS_INLINE RunEnd give_back(const Program::Run* run, ClassMask guard, uint64_t& offset,
                                     uint64_t floor) {
    const bool to_line_start = run != nullptr && run->next == Program::Run::Next::kLineStart;
    for (uint64_t count = 1; offset != floor; ++count) {
      if (D == kBackward) {
        offset += haystack_.at(offset).units;
        return RunEnd::kAtGoal;
      }
      const Symbol symbol = haystack_.before(offset);
      offset -= symbol.units;
      if (to_line_start && offset != floor)
        offset = haystack_.skip_backward(run->follows.in<Unit>(), offset, floor);
      if (to_line_start || admits(guard, symbol.id)) return RunEnd::kAtGoal;
      fuel_.spend(kTicksPerSymbol);
      if (run != nullptr && count % kSymbolsBeforeScan == 1 && offset - floor > kSymbolsBeforeScan)
        offset = haystack_.skip_backward(run->follows.in<Unit>(), offset, floor);
      if (fuel_.is_empty()) return RunEnd::kOutOfFuel;
    }
    return RunEnd::kExhausted;
  }

  // The same, to just before one of the units that a copy can begin with, or else to the floor.
  RunEnd give_back_to_copy(const Program::Run& run, Unit first, uint64_t& offset, uint64_t floor) {
    if (offset == floor) return RunEnd::kExhausted;
    offset = haystack_.skip_backward(with_cases_of(first, run, {}), offset, floor);
    if (offset != floor) offset -= haystack_.before(offset).units;
    return RunEnd::kAtGoal;
  }

  // The same for a lazy run, which takes at least one more symbol.
  RunEnd take_to_copy(const Instruction& set, const Program::Run& run, Unit first, uint64_t& offset,
                      uint64_t limit) {
    if (!take_one(set, offset, limit)) return RunEnd::kExhausted;
    offset = haystack_.skip_forward(with_cases_of(first, run, run.stops.in<Unit>()), offset, limit);
    return RunEnd::kAtGoal;
  }

  // Takes at least one more symbol of a lazy run, with the same goal.
  SKF_ALWAYS_INLINE RunEnd take_more(const Instruction& set, const Program::Run* run,
                                     ClassMask guard, uint64_t& offset, uint64_t& left,
                                     uint64_t limit) {
    if (run != nullptr && run->next == Program::Run::Next::kLineStart) {
      offset = haystack_.skip_forward(run->stops_or_follows.in<Unit>(), offset, limit);
      return take_one(set, offset, limit) ? RunEnd::kAtGoal : RunEnd::kExhausted;
    }
    for (uint64_t count = 1; left != 0 && take_one(set, offset, limit); ++count) {
      --left;
      if (run != nullptr && count % kSymbolsBeforeScan == 2)
        offset = haystack_.skip_forward(run->stops_or_follows.in<Unit>(), offset, limit);
      if (D == kBackward || admits(guard, haystack_.at(offset).id)) return RunEnd::kAtGoal;
      fuel_.spend(kTicksPerSymbol);
      if (fuel_.is_empty()) return RunEnd::kOutOfFuel;
    }
    return RunEnd::kExhausted;
  }

  // Takes the text of a group again, and uses `group` up as it goes.
  SKF_ALWAYS_INLINE RunEnd take_copy(Range& group, Casing casing, uint64_t& offset) {
    while (!group.empty()) {
      const text::CodePoint wanted = haystack_.template seen_quickly<D>(group.front<D>());
      const text::CodePoint found = haystack_.template seen_quickly<D>(offset);
      if (found.length_units == 0 ||
          (found.value != wanted.value && !differ_in_case(found.value, wanted.value, casing))) {
        return RunEnd::kExhausted;
      }
      group.front<D>() += D == kForward ? wanted.length_units : 0 - uint64_t{wanted.length_units};
      offset += D == kForward ? found.length_units : 0 - uint64_t{found.length_units};
      fuel_.spend(2 * kTicksPerSymbol);
      if (fuel_.is_empty() && !group.empty()) return RunEnd::kOutOfFuel;
    }
    return RunEnd::kAtGoal;
  }

  // The same for a loose regex, where one character can fold to what several do. It can stop only
  // where the two sides have folded to the same length.
  SKF_NOINLINE RunEnd take_folded_copy(Range& group, uint64_t group_end, bool caseless,
                                       uint64_t& offset) {
    loose::Symbols<Unit>& symbols = static_cast<loose::Haystack<Unit>&>(haystack_).symbols();
    // Most copies fail at their first letter.
    if (D == kForward && !group.empty() && symbols.start_unlike(group.start, offset, caseless))
      return RunEnd::kExhausted;
    auto& [wanted, found] = symbols.buffers;
    wanted.clear();
    found.clear();
    while (!group.empty() || !wanted.empty()) {
      const bool has_more =
          wanted.empty()
              ? symbols.template fold_next<D>(group.front<D>(), group_end, caseless, wanted)
              : symbols.template fold_next<D>(offset, UINT64_MAX, caseless, found);
      const size_t common = std::min(wanted.size(), found.size());
      if (!has_more || wanted.compare(0, common, found, 0, common) != 0) return RunEnd::kExhausted;
      wanted.erase(0, common);
      found.erase(0, common);
      if (wanted.empty() && found.empty() && !group.empty() && fuel_.is_empty())
        return RunEnd::kOutOfFuel;
    }
    return found.empty() ? RunEnd::kAtGoal : RunEnd::kExhausted;
  }

 private:
  static constexpr Ticks kTicksPerSymbol = 5;
  // Most runs end sooner, and then a vector scan costs more than it saves.
  static constexpr uint64_t kSymbolsBeforeScan = 16;

  // Adds the units that can begin a copy of the ASCII unit `first`.
  static scan::UnitSet with_cases_of(Unit first, const Program::Run& run, scan::UnitSet units) {
    units.add(first, first);
    const auto small = static_cast<Unit>(first | 0x20);
    if (!run.ignores_case || small < 'a' || small > 'z') return units;
    const auto other = static_cast<Unit>(first ^ 0x20);
    units.add(other, other);
    if (small == 'k' || small == 's') {
      const Unit lead = text::Encoded<Unit>(small == 'k' ? U'\u212A' : U'\u017F')[0];
      units.add(lead, lead);
    }
    return units;
  }

  static bool differ_in_case(char32_t a, char32_t b, Casing casing) {
    if (casing == Casing::kExact) return false;
    if ((a | b) < 0x80) return (a ^ b) == 0x20 && (a | 0x20U) - U'a' < 26;
    return (casing == Casing::kIgnored || (a >= 0x80 && b >= 0x80)) &&
           unicode::simple_fold(a) == unicode::simple_fold(b);
  }

  Haystack<Unit>& haystack_;
  const Alphabet& alphabet_;
  Fuel& fuel_;
};

}  // namespace skf::regex
