// The steps that use the memo. They stand where ways through the program join, since only there can
// one place be reached twice at the same offset.
//
// Arriving at a join leaves a frame on the stack. If the backtracker comes back to that frame, all
// ways on from the join have failed. If instead it gets to the end of the atomic group or
// look-around that the join is in, it drops the frame and notes that.
#pragma once

#include "regex/backtrack/interpreter.hpp"

namespace skf::regex {

class Joins {
 public:
  Joins(const Program& program, Machine& machine, Fuel& fuel, const Attempts& attempts)
      : program_(program),
        machine_(machine),
        memo_(*machine.memo),
        fuel_(fuel),
        attempts_(attempts) {}

  // Going straight to the end of an atomic group loses no captures: what follows it there has been
  // tried before, and so will fail.
  Address arrive(Address address, uint64_t& offset) {
    const Instruction& join = program_.code[address];
    const size_t row = row_at(join, offset);
    fuel_.spend(kTicksPerStep + memo_.take_work());
    if (memo_.is_dead(row, offset)) return kFailAddress;
    if (join.target != kFailAddress) {
      if (join.rewinds && memo_.ends_look(row, offset)) return join.target;
      if (const uint64_t distance = memo_.distance_to_end(row, offset); distance != 0) {
        offset = join.leftward ? offset - distance : offset + distance;
        return join.target;
      }
    }
    // A run such as .* arrives at each symbol in turn, and one frame serves thousands of those.
    constexpr uint64_t kMostUnitsPerFrame = 4096;
    const bool is_in_run = join.is_in_run && row == join.number;
    Frame& last = machine_.frames.back();
    if (is_in_run && last.kind == Frame::Kind::kJoinsInRun && last.address == address &&
        offsets_of(last).length() < kMostUnitsPerFrame) {
      last.offset = offset;
    } else {
      machine_.push(is_in_run ? Frame::Kind::kJoinsInRun : Frame::Kind::kJoin, address, offset,
                    is_in_run ? offset : row);
    }
    return address + 1;
  }

  SKF_NOINLINE void note_failure_of(const Frame& frame) {
    for_each_pair(frame, [&](size_t row, uint64_t offset) { memo_.set_dead(row, offset); });
  }

  // The way through the join has reached the `end` of its atomic group or look-around.
  SKF_NOINLINE void note_end_of(const Frame& frame, uint64_t end) {
    const Instruction& join = program_.code[frame.address];
    // Going straight to the end would leave the groups on the way unset.
    if (join.is_near_captures && attempts_.wants_groups) return;
    for_each_pair(frame, [&](size_t row, uint64_t offset) {
      const uint64_t distance = join.leftward ? offset - end : end - offset;
      if (join.rewinds) {
        memo_.set_ends_look(row, offset);
      } else if (distance <= UINT32_MAX) {
        memo_.set_distance_to_end(row, offset, static_cast<uint32_t>(distance));
      }
    });
  }

 private:
  // What can follow a join also depends on how many loops around it have taken no text, on whether
  // the start that \K has set passes the edge tests, and on whether \G holds here.
  size_t row_at(const Instruction& join, uint64_t offset) const {
    const bool is_at_last_end = program_.tests_last_end && offset == attempts_.last_match_end;
    const size_t variant = (machine_.slots[kBadStartSlot] != 0 ? 1 : 0) + (is_at_last_end ? 2 : 0);
    return static_cast<size_t>(join.number + count_at(offset, machine_.slots[kRoundsSlot])) +
           variant * program_.memo_rows;
  }

  static Range offsets_of(const Frame& frame) {
    const uint64_t first = frame.kind == Frame::Kind::kJoin ? frame.offset : frame.extra;
    return {std::min(first, frame.offset), std::max(first, frame.offset) + 1};
  }

  template <class Visit>
  void for_each_pair(const Frame& frame, Visit visit) {
    const auto row = static_cast<size_t>(
        frame.kind == Frame::Kind::kJoin ? frame.extra : program_.code[frame.address].number);
    const Range offsets = offsets_of(frame);
    for (uint64_t offset = offsets.start; offset < offsets.end; ++offset) visit(row, offset);
    fuel_.spend(4 * offsets.length() + memo_.take_work());
  }

  const Program& program_;
  Machine& machine_;
  Memo& memo_;
  Fuel& fuel_;
  const Attempts& attempts_;
};

}  // namespace skf::regex
