// The calls to skf_finder_list, or to skf_finder_changes, that go through one range of starts.
#pragma once

#include "finder/walker.hpp"

namespace skf::finder {

class ListTask {
 public:
  enum class Groups : uint8_t { kNotWanted, kWanted };

  ListTask(Range starts, Groups wanted)
      : starts_(starts), wanted_(wanted), searched_from_(starts.start) {}

  // What is left to give. A call that asks for this goes on with the task.
  Range starts() const { return starts_; }
  bool is_done() const { return walked_all_ && next_ == matches_.size(); }

  // Finds the next matches, unless some are still waiting.
  void find(Walker& walker);
  // Those that are waiting, and the groups of each in turn.
  std::span<const skf_range> matches() const { return std::span(matches_).subspan(next_); }
  std::span<const skf_range> groups() const {
    return std::span(groups_).subspan(next_ * group_count_, matches().size() * group_count_);
  }
  size_t group_count() const { return group_count_; }
  // The first `count` of them have been given to the host.
  void take(size_t count, uint64_t text_length);

 private:
  Range starts_;
  Groups wanted_;
  uint64_t searched_from_;  // For a restart point, until the walk is known.
  std::optional<search::Walk> walk_;
  bool walked_all_ = false;
  bool may_overlap_ = false;
  size_t group_count_ = 0;
  std::vector<skf_range> matches_;
  std::vector<skf_range> groups_;
  size_t next_ = 0;
};

}  // namespace skf::finder
