// Horspool's algorithm: look at the end of the window, and shift until the same key in the needle
// lines up with it. A short needle is keyed on one unit. A long one holds most of its language's
// letters, so it is keyed on the last eight bytes, which seldom occur in it: nearly every shift
// is then the full one.
#pragma once

#include "scan/batch.hpp"
#include "scan/compare.hpp"
#include "scan/oriented.hpp"
#include "scan/shift_table.hpp"

namespace skf::scan {

template <class Unit, Direction D>
class Horspool {
 public:
  explicit Horspool(std::span<const Unit> needle)
      : needle_(needle),
        key_units_(needle.size() >= kMinUnitsForWordKey ? kWordUnits : 1),
        table_(std::min(needle.size() - key_units_ + 1, ShiftTable::kMaxShift)) {
    // The needle's own last key is left out: its shift of 0 would never move the window.
    for (size_t shift = 1; shift < table_.full_shift(); ++shift) {
      table_.lower(hash_in_needle(shift), shift);
    }
    shift_after_last_key_ = table_.shift(hash_in_needle(0));
    table_.lower(hash_in_needle(0), 0);
  }

  // The shift for a one-unit key.
  size_t shift_for(Unit unit) const {
    const size_t shift = table_.shift(hash_unit(unit));
    return shift == 0 ? shift_after_last_key_ : shift;
  }

  // Adds occurrences and uses up `starts`, stopping early once the work passes `max_work`.
  // Returns the work: short shifts taken plus words compared.
  uint64_t scan(View<Unit> view, Range& starts, Batch& batch, uint64_t max_work) const {
    return key_units_ == 1 ? scan_keyed<1>(view, starts, batch, max_work)
                           : scan_keyed<kWordUnits>(view, starts, batch, max_work);
  }

 private:
  static constexpr size_t kWordUnits = sizeof(uint64_t) / sizeof(Unit);
  // A longer key shortens the full shift, which only a needle of two keys or more can spare.
  static constexpr size_t kMinUnitsForWordKey = std::max<size_t>(8, 2 * kWordUnits);

  template <size_t kKeyUnits>
  static size_t hash(const Unit* key) {
    if constexpr (kKeyUnits == 1) return hash_unit(*key);
    return hash_word(load_word<uint64_t>(key));
  }

  size_t hash_in_needle(size_t distance_from_end) const {
    const size_t index = needle_.size() - distance_from_end - key_units_;
    const Unit* key = Oriented<Unit, D>(needle_).address(index, key_units_);
    return key_units_ == 1 ? hash<1>(key) : hash<kWordUnits>(key);
  }

  template <size_t kKeyUnits>
  uint64_t scan_keyed(View<Unit> view, Range& starts, Batch& batch, uint64_t max_work) const {
    const size_t width = needle_.size();
    const Windows<Unit, D> windows(view, starts, width);
    const size_t full_shift = table_.full_shift();
    uint64_t work = 0;
    size_t window = 0;
    while (window < windows.count) {
      size_t shift = table_.shift(
          hash<kKeyUnits>(windows.haystack.address(window + width - kKeyUnits, kKeyUnits)));
      // Adding the constant, not the loaded value, lets the processor run ahead of the loads.
      if (kKeyUnits > 1 && shift == full_shift) [[likely]] {
        window += full_shift;
        continue;
      }
      if (shift == 0) {
        const size_t equal = common_prefix(windows.haystack.address(window, width), needle_);
        if (equal == width) batch.add(windows.start_of(window), width);
        work += equal / kWordUnits;
        shift = shift_after_last_key_;
      }
      window += shift;
      if (++work > max_work || batch.full()) break;
    }
    starts = windows.from(window);
    return work;
  }

  std::span<const Unit> needle_;
  size_t key_units_;
  ShiftTable table_;  // The last key's slot holds 0, for "compare here".
  size_t shift_after_last_key_;
};

}  // namespace skf::scan
