// Sunday's algorithm: compare the window, then shift by the unit just after it, which any later
// match that overlaps this window has to contain.
#pragma once

#include "scan/batch.hpp"
#include "scan/compare.hpp"
#include "scan/oriented.hpp"
#include "scan/shift_table.hpp"

namespace skf::scan {

template <class Unit, Direction D>
class Sunday {
 public:
  explicit Sunday(std::span<const Unit> needle)
      : needle_(needle), table_(std::min(needle.size() + 1, ShiftTable::kMaxShift)) {
    const Oriented<Unit, D> units(needle);
    for (size_t shift = 1; shift < table_.full_shift(); ++shift) {
      table_.lower(hash_unit(units[needle.size() - shift]), shift);
    }
  }

  size_t shift_for(Unit unit) const { return table_.shift(hash_unit(unit)); }

  // Adds occurrences and uses up `starts`, stopping early once the work passes `max_work`.
  // Returns the work: windows tried plus words compared.
  uint64_t scan(View<Unit> view, Range& starts, Batch& batch, uint64_t max_work) const {
    const size_t width = needle_.size();
    const Windows<Unit, D> windows(view, starts, width);
    uint64_t work = 0;
    size_t window = 0;
    while (window < windows.count && !batch.full() && work <= max_work) {
      const size_t equal = common_prefix(windows.haystack.address(window, width), needle_);
      if (equal == width) batch.add(windows.start_of(window), width);
      work += 1 + equal * sizeof(Unit) / sizeof(uint64_t);
      // The unit after the last window may lie outside the view.
      window += window + 1 < windows.count ? shift_for(windows.haystack[window + width]) : 1;
    }
    starts = windows.from(window);
    return work;
  }

 private:
  std::span<const Unit> needle_;
  ShiftTable table_;
};

}  // namespace skf::scan
