// The part of a document that is searched. A host keeps one for each document, and moves it with
// the edits that are made while no session is there to do so.
#pragma once

#include "ranges.hpp"

namespace find_bar {

class Scope {
 public:
  enum class State : uint8_t {
    kWholeText,
    kRanges,
    // Its text went with more around it, as when a file is reloaded. Nothing matches until the user
    // chooses again: to search everything instead would let a replace-all cover more.
    kLost,
  };

  Scope() = default;
  explicit Scope(Ranges ranges) : ranges_(std::move(ranges)) {
    if (!ranges_.empty()) state_ = State::kRanges;
  }

  State state() const { return state_; }
  bool is_set() const { return state_ != State::kWholeText; }
  // Empty unless the state is kRanges.
  const Ranges& ranges() const { return ranges_; }

  void lose() {
    state_ = State::kLost;
    ranges_.clear();
  }

  void follow(const skf_edit& edit) {
    if (state_ != State::kRanges) return;
    const skf_range all = {ranges_.front().start, ranges_.back().end};
    const skf_range removed = {edit.offset, edit.offset + edit.removed};
    if (removed.start <= all.start && all.end <= removed.end && !same(removed, all)) return lose();
    follow_edit(ranges_, edit);
  }

 private:
  State state_ = State::kWholeText;
  Ranges ranges_;
};

}  // namespace find_bar
