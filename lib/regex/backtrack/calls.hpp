// The steps for calls of groups, as in (?1) and (?R), and for (*SKIP), which acts within a call.
#pragma once

#include "regex/backtrack/machine.hpp"

namespace skf::regex {

class Calls {
 public:
  Calls(const Program& program, Machine& machine, Fuel& fuel)
      : program_(program), machine_(machine), fuel_(fuel) {}

  // Whether the innermost call is of one of `groups`. With none, any call will do.
  bool is_inside(std::span<const uint32_t> groups) const {
    const uint64_t callee = machine_.slots[kCalleeSlot];
    return callee != 0 && (groups.empty() || std::ranges::count(groups, callee - 1) != 0);
  }

  // A call's record is a copy of the slots, laid on the trail as writes that change nothing. It
  // thus lasts exactly as long as the call can be backtracked into.
  Address enter(Address address, uint64_t offset) {
    const uint64_t calls_here = count_at(offset, machine_.slots[kCallsHereSlot]) + 1;
    // So deep a recursion that takes no text will never end.
    require(calls_here < 1U << kCountBits, SKF_ERROR_TOO_COSTLY);
    const Undo* record = machine_.trail.align_for(
        program_.slot_count, {kMatchStartSlot, machine_.slots[kMatchStartSlot]});
    for (uint32_t slot = kRoundsSlot; slot < program_.slot_count; ++slot)
      machine_.write(slot, machine_.slots[slot]);
    fuel_.spend(program_.slot_count * kTicksPerStep / 2);
    const auto record_id = static_cast<uint64_t>(reinterpret_cast<uintptr_t>(record));
    if (program_.skips) machine_.push(Frame::Kind::kCall, address, offset, record_id);
    machine_.write(kRoundsSlot, 0);
    machine_.write(kCallerSlot, address);
    machine_.write(kCalleeSlot, program_.code[address].operand.group + 1);
    machine_.write(kCallRecordSlot, record_id);
    machine_.write(kCallsHereSlot, counted_at(offset, calls_here));
    return program_.code[address].target;
  }

  Address leave() {
    const auto caller = static_cast<Address>(machine_.slots[kCallerSlot]);
    const auto record_id = static_cast<uintptr_t>(machine_.slots[kCallRecordSlot]);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a slot holds only integers.
    const auto* record = reinterpret_cast<const Undo*>(record_id);
    const std::vector<uint32_t>& kept = program_.lists[program_.code[caller].number];
    for (const Undo& saved : std::span(record, program_.slot_count - kRoundsSlot)) {
      const auto holds_it = [&](uint32_t group) { return saved.slot - start_slot_of(group) < 2; };
      if (machine_.slots[saved.slot] != saved.value && std::ranges::none_of(kept, holds_it))
        machine_.write(static_cast<uint32_t>(saved.slot), saved.value);
    }
    fuel_.spend(program_.slot_count * kTicksPerStep / 2);
    return caller + 1;
  }

  // (*SKIP) fails the attempt, unless a call or a test that may fail lies nearer.
  SKF_NOINLINE void unwind_for_skip(Frame skip) {
    do {
      const Frame& frame = machine_.frames.back();
      if (frame.kind == Frame::Kind::kAttempt)
        machine_.next_start = std::max(machine_.next_start, skip.offset);
      if (frame.kind == Frame::Kind::kAttempt ||
          (frame.kind == Frame::Kind::kCall && frame.extra == skip.extra) ||
          (frame.kind == Frame::Kind::kEntered &&
           program_.code[frame.address].target != kFailAddress)) {
        return;
      }
      machine_.frames.pop();
      fuel_.spend(kTicksPerStep);
    } while (!fuel_.is_empty());
    machine_.frames.push(skip);
  }

 private:
  const Program& program_;
  Machine& machine_;
  Fuel& fuel_;
};

}  // namespace skf::regex
