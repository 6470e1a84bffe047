// Watches how a filter fares on the text at hand, and says how many of its probes a sweep should
// test first (the glance), and when to choose its probes again.
//
// A new choice needs a sample, so it waits until false candidates have cost about as much as one,
// and twice as long each time: a near match never pays for a sample, and a hopeless text pays for
// few. The glance is free to change, and is kept as short as its false alarms allow.
#pragma once

#include "scan/vector_scan.hpp"

namespace skf::scan {

class FilterWatch {
 public:
  size_t glance() const { return glance_; }
  // Where in the needle the last false candidate differed: a probe there would have rejected it.
  size_t last_miss() const { return last_miss_; }
  // Whether the choice being made follows one that left too many false candidates.
  bool rarity_has_failed() const { return choices_ > 1; }

  // A false candidate. `work` is what it cost beyond the least that any does.
  void missed(size_t needle_index, uint64_t work) {
    miss_cost_ += 1 + work;
    last_miss_ = needle_index;
  }

  // Other work that a better choice might have spared, as a number of false candidates.
  void wasted(uint64_t misses) { miss_cost_ += misses; }

  // Text that was searched without the filter.
  void covered(uint64_t bytes) { bytes_ += bytes; }

  void swept(uint64_t bytes, size_t alarms, size_t groups) {
    bytes_ += bytes;
    recent_.bytes += bytes;
    recent_.alarms += alarms;
    recent_.false_alarms += saturating_sub(alarms, groups);
    if (recent_.alarms >= kAlarmsToJudge || recent_.bytes >= kBytesToJudge) judge_glance();
  }

  bool time_to_choose() {
    // Only the first choice can mend false alarms; later ones would choose the same.
    const uint64_t cost = miss_cost_ + (choices_ == 0 ? false_alarms_ : 0);
    if (cost < cost_before_choice_) [[likely]] {
      return false;
    }
    const bool costly = cost * kTolerableBytesPerMiss > bytes_;
    miss_cost_ = false_alarms_ = bytes_ = 0;
    if (!costly) return false;
    cost_before_choice_ *= 2;
    ++choices_;
    glance_ = kUsualGlance;
    recent_ = {};
    return true;
  }

 private:
  static constexpr size_t kUsualGlance = 2;
  static constexpr uint64_t kAlarmsToJudge = 24;
  static constexpr uint64_t kBytesToJudge = 32768;
  // A false alarm or candidate costs about what sweeping 500 bytes does. This keeps them under a
  // tenth of the time.
  static constexpr uint64_t kTolerableBytesPerMiss = 5000;
  // One more probe in the glance costs as much as an alarm in this many bytes,
  static constexpr uint64_t kBytesPerAlarmForAProbe = 2800;
  // and not glancing at all as much as one in this many.
  static constexpr uint64_t kBytesPerAlarmForNoGlance = 900;

  void judge_glance() {
    const auto [bytes, alarms, false_alarms] = recent_;
    recent_ = {};
    false_alarms_ += false_alarms;
    const bool mostly_true = false_alarms * 2 < alarms || glance_ == kMaxGlanceProbes;
    if (alarms * kBytesPerAlarmForNoGlance > bytes && mostly_true) {
      lengthen_glance_to(kNoGlance);
    } else if (false_alarms * kBytesPerAlarmForAProbe > bytes && glance_ < kMaxGlanceProbes) {
      lengthen_glance_to(glance_ + 1);
    } else if (glance_ != 1 && ++rounds_since_change_ >= rounds_before_retry_) {
      rounds_since_change_ = 0;
      glance_ = glance_ == kNoGlance ? kUsualGlance : glance_ - 1;
    }
  }

  // Text changes, so a shorter glance is tried again, but less often each time that it fails.
  void lengthen_glance_to(size_t glance) {
    constexpr uint64_t kMostRounds = 64;
    glance_ = glance;
    rounds_since_change_ = 0;
    rounds_before_retry_ = std::min(2 * rounds_before_retry_, kMostRounds);
  }

  // What has happened since the glance was last judged.
  struct Round {
    uint64_t bytes = 0;
    uint64_t alarms = 0;
    uint64_t false_alarms = 0;
  };

  size_t glance_ = kUsualGlance;
  Round recent_;
  uint64_t rounds_since_change_ = 0;
  uint64_t rounds_before_retry_ = 1;

  uint64_t bytes_ = 0;
  uint64_t miss_cost_ = 0;
  uint64_t false_alarms_ = 0;
  uint64_t cost_before_choice_ = 64;
  size_t last_miss_ = 0;
  size_t choices_ = 0;
};

}  // namespace skf::scan
