// Something that the bar has been asked to do.
#pragma once

#include "bar/form.hpp"
#include "bar/moving_ranges.hpp"
#include "bar/position.hpp"

namespace skf::bar {

enum class Command : uint8_t {
  kTakeSelection,
  kJumpFromOrigin,  // To the first match of a needle that is being typed.
  kNext,
  kPrevious,
  kGoToRow,
  kTickRow,    // Or untick it. Only for a row that has yet to be shown.
  kJumpInRun,  // To the next match that a run of single replaces should take.
  kReplace,
  // The rest are jobs, on all matches.
  kReplaceAll,
  kCopyMatches,
  kCopyLines,
  kSelectAll,
  kMarkAll,
};

// What a job has done so far, in one document or several.
struct Totals {
  uint64_t done = 0;  // Matches replaced, or matches or lines copied.
  uint64_t left = 0;  // By the host, for `reason`.
  std::string reason{};
  uint64_t unticked = 0;
  uint64_t in_tokens = 0;        // Passed over by "In code only".
  uint64_t replaced_before = 0;  // One by one.
  std::string copied{};
};

// As it was when it was asked for, since more keys may come before its turn does.
struct SelectionToTake {
  void follow(const skf_edit& edit) {
    position.follow(edit);
    all.apply(all.following(edit));
  }

  Position position;
  MovingRanges<BareRange> all;
  bool lines_as_needle;
  bool focuses_needle;
  bool keeps_needle = false;  // One has been set since, so only a scope can be taken.
};

struct Request {
  bool is_job() const { return command >= Command::kReplaceAll; }
  bool is_step() const { return command == Command::kNext || command == Command::kPrevious; }
  bool is_jump() const { return command > Command::kTakeSelection && command < Command::kReplace; }
  bool replaces() const { return command == Command::kReplace || command == Command::kReplaceAll; }
  bool copies() const { return command == Command::kCopyMatches || command == Command::kCopyLines; }
  bool is_in_any_document() const { return in_all_documents || is_for_row(); }
  bool is_for_row() const { return command == Command::kGoToRow || command == Command::kTickRow; }

  Command command;
  // One from code keeps its form, though more code may change the fields before its turn comes.
  std::optional<Form> form{};
  bool in_all_documents = false;

  std::optional<SelectionToTake> selection{};  // For kTakeSelection.
  // For a row, of the one document below.
  uint64_t match_index = 0;

  // Those that it has yet to do, the first last. Nothing until they are known.
  std::optional<std::vector<uint64_t>> documents{};
  Message question{};  // That the user has yet to agree to.
  Totals totals{};
  Totals passed_over{};  // In the document whose changes are being made.
  // What to say of it, if it was dropped while the host was carrying it out.
  std::optional<Outcome> dropped{};
};

}  // namespace skf::bar
