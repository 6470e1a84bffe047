// Chooses the probes of a filter: the rarest units of the needle, not too close together. Rarity
// is guessed at first, and measured on the text at hand once the guess has proved costly.
#pragma once

#include <optional>

#include "scan/vector_scan.hpp"

namespace skf::scan {

// A share of the text's positions, from 0 to 1.
using Frequency = float;

// What prose and source code have in common, whatever their language.
template <class Unit>
Frequency guessed_frequency(Unit unit) {
  if (unit == ' ') return 0.15F;
  if (sizeof(Unit) == 1 && unit >= 0xC0) return 0.25F;  // A script shares a few lead bytes.
  if (unit < 'a' || unit > 'z') return 0.01F;
  constexpr auto kLetterBit = [](char letter) { return 1U << (letter - 'a'); };
  constexpr uint32_t kCommonLetters = kLetterBit('a') | kLetterBit('e') | kLetterBit('i') |
                                      kLetterBit('n') | kLetterBit('o') | kLetterBit('r') |
                                      kLetterBit('s') | kLetterBit('t');
  return (kCommonLetters >> (unit - 'a') & 1) != 0 ? 0.06F : 0.02F;
}

template <class Unit>
Frequency guessed_frequency(Probe<Unit> probe) {
  // Each ignored bit beyond the one for case lets some other letters through.
  const int blur = std::max(std::popcount(static_cast<uint32_t>(probe.first.ignored)), 1);
  const auto small_letter = static_cast<Unit>(probe.first.value & ~(probe.first.ignored & ~0x20));
  return std::min(1.0F, guessed_frequency(small_letter) * static_cast<float>(blur));
}

// A stretch of the text near where the search stands.
template <class Unit>
class Sample {
 public:
  Sample(View<Unit> view, uint64_t near) {
    const uint64_t length = std::min(view.end - view.start, kUnits);
    const uint64_t start = std::clamp(near, view.start, view.end - length);
    view_ = {view.pointer_to(start), start, start + length};
  }

  std::span<const Unit> units() const {
    return {view_.data, static_cast<size_t>(view_.end - view_.start)};
  }

  Frequency frequency_of(Probe<Unit> probe) const {
    size_t passed = count(probe.first.ignored, probe.first.value, probe.first.value);
    if (probe.second != probe.first)
      passed += count(probe.second.ignored, probe.second.value, probe.second.value);
    // Unseen is not absent: half a sighting keeps products of frequencies meaningful.
    return (static_cast<float>(passed) + 0.5F) / static_cast<float>(units().size() + 1);
  }

  // Of the positions that a filter passes, less the first few.
  Frequency share_passing(const Filter<Unit>& filter, uint64_t ignored) const {
    Range starts = view_.window_starts(filter.width);
    Batch batch;
    sweep<kForward>(filter, kNoGlance, view_, starts, batch);
    return static_cast<float>(saturating_sub(count_positions(batch), ignored)) /
           static_cast<float>(units().size() + 1);
  }

  // Of the units from `first` through `last`.
  Frequency share_of(Unit first, Unit last) const {
    return static_cast<float>(count(0, first, last)) / static_cast<float>(units().size() + 1);
  }

 private:
  size_t count(Unit ignored, Unit first, Unit last) const {
    return block_tests<Unit>().count_units(units(), ignored, first, last);
  }

  // Tells a common letter from a rare one at about 30 ns a letter. It fits one batch.
  static constexpr uint64_t kUnits = 1024;

  View<Unit> view_;
};

// The probes on offer for one filter.
template <class Unit>
class ProbeChoice {
 public:
  // More offers find rarer units, and each costs a pass over the sample.
  static constexpr size_t kMaxOffers = 24;

  bool full() const { return size_ == kMaxOffers; }

  void offer(Probe<Unit> probe, Frequency frequency) {
    if (!full()) offers_[size_++] = {probe, frequency, false};
  }

  // Makes the last offer the first to be taken, whatever its frequency.
  void insist() { offers_[size_ - 1].insisted = true; }

  // Adds as many probes as fit, the best first, and returns the share of positions expected to
  // pass.
  Frequency fill(Filter<Unit>& filter) {
    Frequency passing = 1;
    while (size_ != 0 && filter.probe_count < Filter<Unit>::kMaxProbes) {
      Offer* best = std::min_element(offers_.data(), offers_.data() + size_, is_better);
      const Offer taken = *best;
      *best = offers_[--size_];
      filter.add(taken.probe);
      passing *= taken.frequency;
      discount_neighbours_of(taken.probe.offset);
    }
    return passing;
  }

 private:
  struct Offer {
    Probe<Unit> probe;
    Frequency frequency;
    bool insisted;
  };

  static bool is_better(const Offer& a, const Offer& b) {
    return a.insisted != b.insisted ? a.insisted : a.frequency < b.frequency;
  }

  // Units of one word go together, so a probe next to another rejects less than its rarity says.
  void discount_neighbours_of(uint32_t offset) {
    for (size_t index = 0; index < size_;) {
      Offer& offer = offers_[index];
      const uint32_t other = offer.probe.offset;
      if (other == offset) {
        offer = offers_[--size_];
        continue;
      }
      const auto distance = static_cast<float>(other > offset ? other - offset : offset - other);
      offer.frequency += (1 - offer.frequency) * 0.2F / (distance * distance);
      ++index;
    }
  }

  std::array<Offer, kMaxOffers> offers_;
  size_t size_ = 0;
};

}  // namespace skf::scan
