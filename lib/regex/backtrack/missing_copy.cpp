#include "regex/backtrack/missing_copy.hpp"

namespace skf::regex {
namespace {

// Whether it has only one successor, and can neither go back in the text nor set a group.
bool only_goes_on(const Instruction& instruction) {
  const Op op = instruction.op;
  const bool takes_text = op == Op::kSet || op == Op::kTake || is_run(op);
  return op == Op::kAssert || op == Op::kPeek || (takes_text && !instruction.leftward);
}

// Whether the code from `address` is as in (?=(?s).*^\1, with `group` for the 1.
bool searches_for_copy(const Program& program, Address address, uint32_t group, const Tree& tree) {
  const Instruction& enter = program.code[address];
  if (enter.op != Op::kEnter || enter.target != kFailAddress) return false;
  const Instruction& run = program.code[++address];
  if ((run.op != Op::kGreedy && run.op != Op::kLazy) || run.leftward ||
      run.operand.count != kUnbounded ||
      tree.sets[run.number] != tree.sets[tree.every_code_point]) {
    return false;
  }
  ++address;
  while (program.code[address].op == Op::kAssert) ++address;
  const Instruction& reference = program.code[address];
  return reference.op == Op::kReference && !reference.leftward &&
         program.lists[reference.number] == std::vector{group};
}

}  // namespace

Program::CopySearch find_copy_search(const Program& program, const Tree& tree) {
  // Folded, a longer text can have a copy where a shorter has none: ß is one of "ss", but not of
  // "s".
  if (tree.loose) return {};
  for (Address address = kEntryAddress; address + 1 < program.code.size(); ++address) {
    const Instruction& run = program.code[address];
    const Instruction& close = program.code[address + 1];
    if (run.op != Op::kLazy || run.leftward || close.op != Op::kClose) continue;
    Address next = address + 2;
    while (only_goes_on(program.code[next])) ++next;
    if (searches_for_copy(program, next, close.number, tree))
      return {address, next, start_slot_of(close.number), close.operand.opening_slot};
  }
  return {};
}

}  // namespace skf::regex
