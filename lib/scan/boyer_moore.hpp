// Boyer-Moore: compare the window from its end, and shift by the better of two rules. The extended
// bad-character rule lines the mismatched unit up with its nearest copy further left. The strong
// good-suffix rule lines the matched suffix up with a copy that another unit precedes. With
// Galil's rule, which does not compare again what two overlapping occurrences share, the time is
// linear on every input, so this is what the faster algorithms fall back on.
#pragma once

#include <vector>

#include "scan/batch.hpp"
#include "scan/oriented.hpp"
#include "scan/shift_table.hpp"

namespace skf::scan {

// Galil's rule, carried from one batch to the next: the leading units of the window at `start`
// that are known to match.
struct KnownPrefix {
  uint64_t start = 0;
  size_t length = 0;
};

template <class Unit, Direction D>
class BoyerMoore {
 public:
  explicit BoyerMoore(std::span<const Unit> needle) : needle_(needle), width_(needle.size()) {
    chain_units();
    find_good_suffixes();
  }

  size_t good_suffix_shift(size_t mismatch) const { return good_suffix_[mismatch]; }

  size_t bad_character_shift(Unit unit, size_t mismatch) const {
    // The links skipped belong to units just compared, so this adds no more than that work again.
    size_t link = last_link_[hash_unit(unit) % kSlots];
    while (link > mismatch) link = previous_link_[link - 1];
    return mismatch + 1 - link;
  }

  // Adds occurrences and uses up `starts`. Returns the units compared.
  uint64_t scan(View<Unit> view, Range& starts, Batch& batch, KnownPrefix& memory) const {
    const Windows<Unit, D> windows(view, starts, width_);
    size_t known = memory.start == windows.start_of(0) ? memory.length : 0;
    uint64_t work = 0;
    size_t window = 0;
    while (window < windows.count && !batch.full()) {
      size_t left = width_;
      while (left > known && needle_[left - 1] == windows.haystack[window + left - 1]) --left;
      work += width_ - left + 1;
      if (left == known) {
        batch.add(windows.start_of(window), width_);
        window += period_;
        known = width_ - period_;
      } else {
        const size_t mismatch = left - 1;
        window += std::max(good_suffix_shift(mismatch),
                           bad_character_shift(windows.haystack[window + mismatch], mismatch));
        known = 0;
      }
    }
    memory = {windows.start_of(window), known};
    starts = windows.from(window);
    return work;
  }

 private:
  static constexpr size_t kSlots = 256;

  // Links the units that share a slot, right to left. A link is an index plus one; 0 ends a chain.
  void chain_units() {
    previous_link_.resize(width_);
    for (size_t index = 0; index < width_; ++index) {
      uint32_t& last = last_link_[hash_unit(needle_[index]) % kSlots];
      previous_link_[index] = last;
      last = static_cast<uint32_t>(index + 1);
    }
  }

  // For each shift, how many of the needle's last units it leaves in agreement with the needle.
  // This is the Z algorithm, run from the end.
  std::vector<uint32_t> agreement_by_shift() const {
    const auto from_end = [&](size_t distance) { return needle_[width_ - 1 - distance]; };
    std::vector<uint32_t> agreement(width_);
    size_t box_start = 0;
    size_t box_end = 0;
    for (size_t shift = 1; shift < width_; ++shift) {
      size_t length =
          shift < box_end ? std::min<size_t>(box_end - shift, agreement[shift - box_start]) : 0;
      while (shift + length < width_ && from_end(length) == from_end(shift + length)) ++length;
      agreement[shift] = static_cast<uint32_t>(length);
      if (shift + length > box_end) {
        box_start = shift;
        box_end = shift + length;
      }
    }
    return agreement;
  }

  void find_good_suffixes() {
    const std::vector<uint32_t> agreement = agreement_by_shift();
    good_suffix_.assign(width_, static_cast<uint32_t>(width_));
    period_ = width_;
    size_t covered = 0;
    for (size_t shift = 1; shift < width_; ++shift) {
      const auto offer = [&](size_t mismatch) {
        good_suffix_[mismatch] = std::min(good_suffix_[mismatch], static_cast<uint32_t>(shift));
      };
      if (shift + agreement[shift] < width_) {
        offer(width_ - 1 - agreement[shift]);
      } else {
        // A period: it serves every mismatch that it moves the needle past.
        period_ = std::min(period_, shift);
        while (covered < shift) offer(covered++);
      }
    }
  }

  Oriented<Unit, D> needle_;
  size_t width_;
  size_t period_ = 0;
  std::array<uint32_t, kSlots> last_link_{};
  std::vector<uint32_t> previous_link_;
  std::vector<uint32_t> good_suffix_;
};

}  // namespace skf::scan
