// The steps that use the memo. They stand where ways through the program join, since only there can
// one place be reached twice at the same offset.
#pragma once

#include "regex/backtrack/machine.hpp"

namespace skf::regex {

class Joins {
 public:
  Joins(const Program& program, Machine& machine, Meter& meter)
      : program_(program), machine_(machine), meter_(meter) {}

  // Going straight to the end of an atomic group loses no captures: what follows it there has been
  // tried before, and so will fail.
  Address arrive(Address address, uint64_t& offset) {
    const uint64_t empty_rounds = count_at(offset, machine_.slots[kRoundsSlot]);
    const Instruction& join = program_.code[address];
    Memo& memo = machine_.memo;
    const auto row = static_cast<size_t>(
        join.number + empty_rounds + (machine_.slots[kBadStartSlot] != 0 ? program_.memo_rows : 0));
    meter_.spend(kTicksPerStep + memo.take_work());
    if (memo.is_dead(row, offset)) return kFailAddress;
    if (join.target == kFailAddress) {
      memo.set_dead(row, offset);
      return address + 1;
    }
    if (join.rewinds && memo.ends_look(row, offset)) return join.target;
    if (const uint64_t distance = memo.distance_to_end(row, offset); distance != 0) {
      offset = join.leftward ? offset - distance : offset + distance;
      return join.target;
    }
    machine_.push(Frame::Kind::kJoin, address, offset, row);
    return address + 1;
  }

  // The way through the join has reached the `end` of its atomic group or look-around.
  SKF_NOINLINE void note_end_of(const Frame& frame, uint64_t end, bool wants_groups) {
    const Instruction& join = program_.code[frame.address];
    const auto row = static_cast<size_t>(frame.extra);
    // Going straight to the end would leave the groups on the way unset.
    if (join.is_near_captures && wants_groups) return;
    const uint64_t distance = join.leftward ? frame.offset - end : end - frame.offset;
    if (join.rewinds) {
      machine_.memo.set_ends_look(row, frame.offset);
    } else if (distance <= UINT32_MAX) {
      machine_.memo.set_distance_to_end(row, frame.offset, static_cast<uint32_t>(distance));
    }
    meter_.spend(machine_.memo.take_work());
  }

 private:
  const Program& program_;
  Machine& machine_;
  Meter& meter_;
};

}  // namespace skf::regex
