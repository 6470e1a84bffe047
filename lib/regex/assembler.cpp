#include "regex/assembler.hpp"

#include <utility>

#include "base/error.hpp"

namespace skf::regex {
namespace {

// Until the end, a jump holds a label's id, or else an address with this bit.
constexpr uint32_t kIsAddress = 1U << 31;

template <class Visit>
void for_each_jump(Instruction& instruction, Visit visit) {
  const Op op = instruction.op;
  if (op == Op::kSplit) visit(instruction.operand.alternative);
  if (op == Op::kEnter) visit(instruction.operand.leave);
  if (op == Op::kSplit || op == Op::kJump || op == Op::kEndRound || op == Op::kEnter ||
      op == Op::kIfGroupIsSet || op == Op::kIfInCall || op == Op::kCall || op == Op::kRemember) {
    visit(instruction.target);
  }
}

}  // namespace

Label Assembler::new_label() {
  labels_.emplace_back();
  return {static_cast<uint32_t>(labels_.size() - 1)};
}

void Assembler::require_small(bool is_small) const {
  if (is_small || !is_limited_) return;
  throw Problem(SKF_ERROR_LIMIT, {0, UINT64_MAX},
                "The regex is too large once its counted groups are written out.");
}

void Assembler::make_room_for(uint64_t count) {
  require_small(next_address() + count <= kMaxInstructions);
  // With some to spare, so that the few instructions after a large repeat do not move it all.
  const auto size = static_cast<size_t>(next_address() + count);
  if (size > program_.code.capacity()) program_.code.reserve(2 * size + 16);
}

void Assembler::write(const Instruction& instruction) {
  make_room_for(1);
  program_.code.push_back(instruction);
}

void Assembler::write(const Copies& copies) {
  const Binding start = labels_[copies.start.id];
  const Binding end = labels_[copies.end.id];
  const uint32_t length = end.address - start.address + (copies.past ? 1 : 0);
  make_room_for(uint64_t{length} * copies.count);
  std::vector<Instruction>& code = program_.code;
  for (uint32_t count = 0; length != 0 && count < copies.count; ++count) {
    if (copies.past) {
      Instruction split = {.op = Op::kSplit,
                           .is_bounded = copies.is_bounded,
                           .target = (next_address() + 1) | kIsAddress,
                           .operand = {.alternative = copies.past->id}};
      if (copies.are_lazy) std::swap(split.target, split.operand.alternative);
      code.push_back(split);
    }
    const uint32_t distance = next_address() - start.address;
    for (Address address = start.address; address < end.address; ++address) {
      Instruction copy = code[address];
      if (copy.op == Op::kRemember) copy.number += program_.memo_rows - start.memo_rows;
      // Apart from subroutines, the labels that are bound already are those inside the code.
      for_each_jump(copy, [&](uint32_t& jump) {
        const Address bound = (jump & kIsAddress) != 0 ? jump : labels_[jump].address;
        if (bound != kFailAddress && copy.op != Op::kCall) jump = (bound + distance) | kIsAddress;
      });
      code.push_back(copy);
    }
    program_.memo_rows += end.memo_rows - start.memo_rows;
  }
}

void Assembler::resolve_jumps() {
  for (Instruction& instruction : program_.code) {
    for_each_jump(instruction, [&](uint32_t& jump) {
      jump = (jump & kIsAddress) != 0 ? jump ^ kIsAddress : labels_[jump].address;
    });
  }
}

}  // namespace skf::regex
