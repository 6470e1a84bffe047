#include "regex/shortcuts.hpp"

namespace skf::regex {
namespace {

bool is_run(Op op) { return op >= Op::kGreedy && op <= Op::kPossessive; }

ClassMask classes_after(Assertion assertion, const Alphabet& alphabet) {
  if (assertion == Assertion::kTextEnd) return bit_of(kNoText);
  if (assertion != Assertion::kLineEnd && assertion != Assertion::kLastLineEnd) return kEveryClass;
  return alphabet.classes_where([](Side side) { return side < Side::kWord; });
}

// From the guards of the instructions that can follow it.
ClassMask guard_of(Address address, std::span<const Instruction> code, const Facts& facts,
                   const Alphabet& alphabet) {
  const Instruction& instruction = code[address];
  const ClassMask next = address + 1 < code.size() ? code[address + 1].guard : 0;
  const auto at = [&](Address other) { return code[other].guard; };
  switch (instruction.op) {
    case Op::kFail:
      return 0;
    case Op::kSet:
    case Op::kTake:
      return instruction.leftward || instruction.other == 0 ? kEveryClass : instruction.classes;
    case Op::kGreedy:
    case Op::kLazy:
    case Op::kPossessive:
      return instruction.leftward ? kEveryClass : instruction.classes | next;
    case Op::kPeek:
      return instruction.leftward || instruction.other == 1 ? next : next & instruction.classes;
    case Op::kSplit:
      return at(instruction.target) | at(instruction.other);
    case Op::kJump:
    case Op::kCall:
      return at(instruction.target);
    case Op::kEndRound:
    case Op::kIfGroupIsSet:
    case Op::kIfInCall:
      return next | at(instruction.target);
    case Op::kAssert:
      return next & classes_after(static_cast<Assertion>(instruction.number), alphabet);
    case Op::kEnter: {
      // A (*SKIP) inside has its effect even if what follows would fail.
      const bool sees_on = code[instruction.other].rewinds && !facts.has(kSkipping);
      return (next & (sees_on ? at(instruction.other + 1) : kEveryClass)) | at(instruction.target);
    }
    case Op::kBeginRound:
    case Op::kSave:
    case Op::kClose:
    case Op::kKeepOut:
    case Op::kMark:
    case Op::kScriptRun:
    case Op::kRemember:
      return next;
    default:
      return kEveryClass;
  }
}

void add_guards(std::span<Instruction> code, const Facts& facts, const Alphabet& alphabet) {
  // Loops settle in three passes. Only a long chain of calls takes more.
  constexpr int kMostPasses = 12;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    bool changed = false;
    for (auto address = static_cast<Address>(code.size()); address-- > 0;) {
      const ClassMask guard = guard_of(address, code, facts, alphabet);
      changed = changed || guard != code[address].guard;
      code[address].guard = guard;
    }
    if (!changed) return;
  }
  for (Instruction& instruction : code) instruction.guard = kEveryClass;
}

// The slot that holds the start of the group whose text must come after the run at `address`, if
// that is known and holds the same units.
std::optional<uint32_t> slot_of_next_copy(const Program& program, size_t address) {
  const Instruction& next = program.code[address + 1];
  const Instruction& reference = next.op == Op::kClose ? program.code[address + 2] : next;
  if (reference.op != Op::kReference || static_cast<Casing>(reference.other) != Casing::kExact ||
      program.lists[reference.number].size() != 1) {
    return std::nullopt;
  }
  const uint32_t group = program.lists[reference.number][0];
  return next.op == Op::kClose && next.number == group ? next.other : start_slot_of(group);
}

Program::Run describe_run(const Program& program, size_t address, const Alphabet& alphabet) {
  using Next = Program::Run::Next;
  const Instruction& run = program.code[address];
  const Instruction* next = &run + 1;
  while (next->op == Op::kSave || next->op == Op::kClose) ++next;
  const bool starts_line =
      next->op == Op::kAssert && static_cast<Assertion>(next->number) == Assertion::kLineStart;
  const std::optional<uint32_t> slot = slot_of_next_copy(program, address);
  const auto takes = [&](char32_t value) { return admits(run.classes, alphabet.class_of(value)); };
  Program::Run sets = {
      .stops = alphabet.lead_units_of(alphabet.classes_outside(run.number)),
      .follows = alphabet.lead_units_of(starts_line ? classes_after(Assertion::kLineEnd, alphabet)
                                                    : program.code[address + 1].guard),
      .stops_or_follows = {},
      .is_wide = takes(U' ') && takes(U'e'),
      .next = starts_line ? Next::kLineStart
              : slot      ? Next::kReference
                          : Next::kGuard,
      .start_slot = slot.value_or(0)};
  sets.stops_or_follows = sets.stops;
  sets.stops_or_follows |= sets.follows;
  return sets;
}

void prepare_runs(Program& program, const Alphabet& alphabet) {
  for (size_t address = 0; address < program.code.size(); ++address) {
    Instruction& run = program.code[address];
    if (!is_run(run.op) || run.leftward) continue;
    // What it would give back could not be taken next.
    if ((run.classes & program.code[address + 1].guard) == 0) run.op = Op::kPossessive;
    if (run.other != kUnbounded) continue;
    run.target = static_cast<Address>(program.runs.size());
    program.runs.push_back(describe_run(program, address, alphabet));
  }
}

void find_first_classes(Program& program, const Alphabet& alphabet) {
  const Instruction* first = &program.code[kEntryAddress];
  while (first->op == Op::kSave) ++first;
  const auto assertion = static_cast<Assertion>(first->number);
  const bool by_sides = first->op == Op::kAssert && assertion < Assertion::kLastLineEnd;
  program.first_classes_vary = by_sides;
  for (size_t before = 0; before < kSideCount; ++before) {
    program.first_classes[before] = first->guard & alphabet.classes_where([&](Side after) {
      return !by_sides || holds(assertion, static_cast<Side>(before), after);
    });
  }
}

// What follows the run must not depend on where the attempt began, nor lead back to it.
Address leading_run_of(std::span<const Instruction> code, const Facts& facts) {
  if (facts.has(kSkipping | kKeepingOut)) return kFailAddress;
  Address address = kEntryAddress;
  while (code[address].op == Op::kAssert ||
         (code[address].op == Op::kSave && !code[address].is_read))
    ++address;
  const Instruction& first = code[address];
  if (first.op == Op::kSet || first.op == Op::kTake) ++address;
  const Instruction& run = code[address];
  if (!is_run(run.op) || run.other != kUnbounded || run.number != first.number) return kFailAddress;
  const bool is_in_loop = std::ranges::any_of(code, [&](const Instruction& other) {
    return other.op == Op::kSplit && std::min(other.target, other.other) <= address;
  });
  return is_in_loop ? kFailAddress : address;
}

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
  if ((run.op != Op::kGreedy && run.op != Op::kLazy) || run.leftward || run.other != kUnbounded ||
      tree.sets[run.number] != tree.sets[tree.every_code_point]) {
    return false;
  }
  ++address;
  while (program.code[address].op == Op::kAssert) ++address;
  const Instruction& reference = program.code[address];
  return reference.op == Op::kReference && !reference.leftward &&
         program.lists[reference.number] == std::vector{group};
}

void find_copy_search(Program& program, const Tree& tree) {
  for (Address address = kEntryAddress; address + 1 < program.code.size(); ++address) {
    const Instruction& run = program.code[address];
    const Instruction& close = program.code[address + 1];
    if (run.op != Op::kLazy || run.leftward || close.op != Op::kClose) continue;
    Address next = address + 2;
    while (only_goes_on(program.code[next])) ++next;
    if (!searches_for_copy(program, next, close.number, tree)) continue;
    program.growing_run = address;
    program.copy_search = next;
    return;
  }
}

}  // namespace

void add_shortcuts(Program& program, const Tree& tree, const Facts& facts,
                   const Alphabet& alphabet) {
  program.keeps_out = facts.has(kKeepingOut);
  program.skips = facts.has(kSkipping);
  add_guards(program.code, facts, alphabet);
  prepare_runs(program, alphabet);
  find_first_classes(program, alphabet);
  program.leading_run = leading_run_of(program.code, facts);
  find_copy_search(program, tree);
}

}  // namespace skf::regex
