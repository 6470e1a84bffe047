// Counts a search's work, and rings after each slice of it, so that the clock is seldom read.
#pragma once

#include "base/range.hpp"
#include "regex/tuning.hpp"
#include "search/deadline.hpp"

namespace skf::regex {

class Meter {
 public:
  Meter(search::Deadline& deadline, Ticks slice)
      : deadline_(deadline), slice_(slice), left_(static_cast<int64_t>(slice)), rings_at_(slice) {}

  void spend(Ticks ticks) { left_ -= static_cast<int64_t>(ticks); }
  Ticks spent() const { return rings_at_ - static_cast<Ticks>(left_); }

  bool is_ringing() const { return left_ <= 0; }
  // For after a step that may have taken long, whatever it counted.
  void ring() {
    rings_at_ = spent();
    left_ = 0;
  }

  // Ask only after some progress. It begins the next slice.
  bool is_out_of_time() {
    if (!is_ringing()) [[likely]] {
      return false;
    }
    rings_at_ = spent() + slice_;
    left_ = static_cast<int64_t>(slice_);
    return deadline_.passed();
  }

 private:
  search::Deadline& deadline_;
  Ticks slice_;
  int64_t left_;
  Ticks rings_at_;
};

// A search that may be refused earns this for each unit that it passes, which is about 4 µs.
inline Ticks debt_after_passing(Ticks debt, uint64_t units) {
  constexpr Ticks kEarnedPerUnit = 10000;
  return saturating_sub(debt, std::min<uint64_t>(units, UINT32_MAX) * kEarnedPerUnit);
}

}  // namespace skf::regex
