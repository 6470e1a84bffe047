// A needle as code units, with what each algorithm precomputes from it. The tables are built when
// first used: most searches need none, and none needs both directions.
#pragma once

#include <bitset>
#include <tuple>
#include <vector>

#include "base/lazy.hpp"
#include "scan/boyer_moore.hpp"
#include "scan/horspool.hpp"
#include "scan/probe_choice.hpp"
#include "scan/sunday.hpp"

namespace skf::scan {

enum class Algorithm : uint8_t { kAuto, kHorspool, kSunday, kBoyerMoore };

// Folded text is searched as 32-bit units, where the folding sets the pace and vectors add nothing.
template <class Unit>
inline constexpr bool kHasVectorScan = sizeof(Unit) <= 2;

template <class Unit>
class Needle {
 public:
  explicit Needle(std::vector<Unit> units) : units_(std::move(units)) {
    if constexpr (kHasVectorScan<Unit>) {
      const auto guess = [](Probe<Unit> probe) { return guessed_frequency(probe.first.value); };
      offer_probes(guess).fill(filter_);
      for (size_t index = 1; index < size(); ++index) {
        pairs_[hash_pair(units_[index - 1], units_[index])] = true;
      }
    }
  }

  std::span<const Unit> units() const { return units_; }
  size_t size() const { return units_.size(); }

  // The filter to start with, chosen without seeing any text.
  const Filter<Unit>& filter() const { return filter_; }

  // False only if these two never stand side by side in it.
  bool may_hold_pair(Unit first, Unit second) const { return pairs_[hash_pair(first, second)]; }

  // Offers units from all along the needle, and leaves room for one more.
  template <class Estimate>
  ProbeChoice<Unit> offer_probes(Estimate frequency_of) const {
    ProbeChoice<Unit> choice;
    const size_t count = std::min(size(), ProbeChoice<Unit>::kMaxOffers - 1);
    for (size_t index = 0; index < count; ++index) {
      const size_t offset = index * size() / count;
      const auto probe = Probe<Unit>::exact(offset, units_[offset]);
      choice.offer(probe, frequency_of(probe));
    }
    return choice;
  }

  template <template <class, Direction> class Engine, Direction D>
  const Engine<Unit, D>& engine() const {
    return std::get<Lazy<Engine<Unit, D>>>(engines_).get(units());
  }

 private:
  // Few enough to clear at once, enough to stay mostly empty for a needle of a line or so.
  static constexpr size_t kPairSlots = 2048;

  static size_t hash_pair(Unit first, Unit second) {
    return hash_word(uint64_t{first} << 32 | second) % kPairSlots;
  }

  std::vector<Unit> units_;
  Filter<Unit> filter_ = Filter<Unit>::of_probes(units_.size());
  std::bitset<kPairSlots> pairs_;
  std::tuple<Lazy<Horspool<Unit, kForward>>, Lazy<Horspool<Unit, kBackward>>,
             Lazy<Sunday<Unit, kForward>>, Lazy<Sunday<Unit, kBackward>>,
             Lazy<BoyerMoore<Unit, kForward>>, Lazy<BoyerMoore<Unit, kBackward>>>
      engines_;
};

}  // namespace skf::scan
