// Replacing, selecting or marking matches. A job collects them a slice at a time, which changes
// nothing, and then acts on all at once, so that a half-replaced text can never be saved. It has a
// finder of its own, whose scope it can narrow to one occurrence.
#pragma once

#include <chrono>

#include "change_list.hpp"
#include "typing.hpp"

namespace find_bar {

class Job {
 public:
  enum class Kind : uint8_t { kReplaceOne, kReplaceAll, kSelectAll, kMarkAll };

  // For kReplaceOne, `selected` is replaced if it is an occurrence. No scope is the whole text.
  Job(Editor& editor, Kind kind, const Query& query, NewText new_text, const Ranges& scope,
      skf_range selected);

  void work();
  // Tells it of any edit, its own too.
  void edited();
  void cancel() { finish({}); }

  Kind kind() const { return kind_; }
  bool is_done() const { return state_ >= State::kDone; }
  // Whether the text changed before it had acted, so that it should be started anew.
  bool is_outdated() const { return state_ == State::kOutdated; }
  const NewText& new_text() const { return new_text_; }
  // Its progress, and then its outcome. Replacing one match says nothing unless it fails.
  const Status& status() const { return status_; }
  // Where the new text of kReplaceOne ends, if there is any.
  std::optional<uint64_t> replaced_until() const { return replaced_until_; }
  // Where the scope stands, once every change has been made.
  const std::optional<Ranges>& new_scope() const { return new_scope_; }

 private:
  using Clock = std::chrono::steady_clock;
  enum class State : uint8_t { kCollecting, kApplying, kDone, kOutdated };

  bool replaces() const { return kind_ == Kind::kReplaceOne || kind_ == Kind::kReplaceAll; }
  void collect();
  void take(const skf_text& text, const skf_change& change, size_t index);
  void act_on_matches();
  void apply();
  void finish_replacing();
  void show_progress(double collected);
  void finish(Status outcome);

  Editor& editor_;
  Kind kind_;
  NewText new_text_;
  std::u16string_view line_end_;
  skf_range selected_;
  skipfind::Finder finder_;
  Status status_;
  State state_ = State::kCollecting;

  skf_range starts_;  // Of the matches that are still to be collected.
  uint64_t confirmed_until_;
  uint64_t found_ = 0;
  uint64_t refused_ = 0;
  Ranges matches_;
  ChangeList changes_;

  Ranges scope_;
  size_t scope_reached_ = 0;
  std::vector<uint64_t> scope_growth_;  // Of each range, modulo 2^64.

  std::optional<uint64_t> replaced_until_;
  std::optional<Ranges> new_scope_;
};

}  // namespace find_bar
