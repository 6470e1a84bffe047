// What was typed in a field before, for Up and Down.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace skf::bar {

class History {
 public:
  static constexpr size_t kMaxEntries = 50;
  static constexpr size_t kMaxEntryUnits = 4096;

  // Oldest first.
  const std::vector<std::u16string>& entries() const { return entries_; }

  void add(const std::u16string& entry) {
    stop_browsing();
    if (entry.empty() || entry.size() > kMaxEntryUnits) return;
    std::erase(entries_, entry);
    if (entries_.size() == kMaxEntries) entries_.erase(entries_.begin());
    entries_.push_back(entry);
  }

  // Each gives what should take the place of `shown`, or nothing at the end of the list.
  std::optional<std::u16string> older(const std::u16string& shown) {
    if (steps_back_ == 0) draft_ = shown;
    for (size_t steps = steps_back_ + 1; steps <= entries_.size(); ++steps) {
      if (at(steps) != shown) return at(steps_back_ = steps);
    }
    return std::nullopt;
  }
  std::optional<std::u16string> newer() {
    if (steps_back_ == 0) return std::nullopt;
    return at(--steps_back_);
  }

  void stop_browsing() { steps_back_ = 0; }

 private:
  const std::u16string& at(size_t steps_back) const {
    return steps_back == 0 ? draft_ : entries_[entries_.size() - steps_back];
  }

  std::vector<std::u16string> entries_;
  std::u16string draft_;
  size_t steps_back_ = 0;
};

}  // namespace skf::bar
