// Reading the clock costs more than a step of a search. So a search gets fuel for one slice of
// work, spends some on each step, and reads the clock only when that has run out.
#pragma once

#include "base/range.hpp"
#include "regex/tuning.hpp"
#include "search/deadline.hpp"

namespace skf::regex {

class Fuel {
 public:
  Fuel(search::Deadline& deadline, Ticks slice)
      : deadline_(deadline), slice_(slice), left_(static_cast<int64_t>(slice)), empty_at_(slice) {}

  void spend(Ticks ticks) { left_ -= static_cast<int64_t>(ticks); }
  Ticks spent() const { return empty_at_ - static_cast<Ticks>(left_); }

  bool is_empty() const { return left_ <= 0; }
  // Has the clock read next, after a step that may have taken far longer than it was charged for.
  void drain() {
    empty_at_ = spent();
    left_ = 0;
  }

  // Refuels if it is empty. Ask only after some progress, or a search might never make any.
  bool is_out_of_time() {
    if (!is_empty()) [[likely]] {
      return false;
    }
    empty_at_ = spent() + slice_;
    left_ = static_cast<int64_t>(slice_);
    return deadline_.passed();
  }

 private:
  search::Deadline& deadline_;
  Ticks slice_;
  int64_t left_;
  Ticks empty_at_;
};

// A search that may be refused earns this for each unit that it passes, which is about 4 µs.
inline Ticks debt_after_passing(Ticks debt, uint64_t units) {
  constexpr Ticks kEarnedPerUnit = 10000;
  return saturating_sub(debt, std::min<uint64_t>(units, UINT32_MAX) * kEarnedPerUnit);
}

}  // namespace skf::regex
