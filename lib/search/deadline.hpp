#pragma once

#include <chrono>
#include <cstdint>

namespace skf::search {

// Microseconds from any origin. Tests bring their own.
using Clock = uint64_t (*)();

inline uint64_t steady_clock_us() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return static_cast<uint64_t>(std::chrono::duration_cast<std::chrono::microseconds>(now).count());
}

// The end of one call's time budget. Once passed it stays passed.
class Deadline {
 public:
  Deadline() = default;
  // A budget of 0 is no bound.
  Deadline(Clock clock, uint32_t budget_us)
      : clock_(budget_us == 0 ? nullptr : clock), end_(budget_us == 0 ? 0 : clock() + budget_us) {}

  bool is_bounded() const { return clock_ != nullptr; }

  bool passed() {
    passed_ = passed_ || (clock_ != nullptr && clock_() >= end_);
    return passed_;
  }

 private:
  Clock clock_ = nullptr;
  uint64_t end_ = 0;
  bool passed_ = false;
};

}  // namespace skf::search
