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
      return instruction.leftward || instruction.operand.count == 0 ? kEveryClass
                                                                    : instruction.classes;
    case Op::kGreedy:
    case Op::kLazy:
    case Op::kPossessive:
      return instruction.leftward ? kEveryClass : instruction.classes | next;
    case Op::kPeek:
    case Op::kLook:
      return instruction.leftward || instruction.negative ? next : next & instruction.classes;
    case Op::kSplit:
      return at(instruction.target) | at(instruction.operand.alternative);
    case Op::kJump:
    case Op::kCall:
      return at(instruction.target);
    case Op::kEndRound:
    case Op::kIfGroupIsSet:
    case Op::kIfInCall:
      return next | at(instruction.target);
    case Op::kAssert:
      return next & classes_after(instruction.assertion(), alphabet);
    case Op::kEnter: {
      // A (*SKIP) inside has its effect even if what follows would fail.
      const bool sees_on = code[instruction.operand.leave].rewinds && !facts.has(kSkipping);
      return (next & (sees_on ? at(instruction.operand.leave + 1) : kEveryClass)) |
             at(instruction.target);
    }
    case Op::kEdge:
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

// The slot that holds the start of the group whose text must come after the run at `address`, if
// that is known and holds the same units.
std::optional<uint32_t> slot_of_next_copy(const Program& program, size_t address) {
  const Instruction& next = program.code[address + 1];
  const Instruction& reference = next.op == Op::kClose ? program.code[address + 2] : next;
  if (reference.op != Op::kReference || reference.operand.casing != Casing::kExact ||
      program.lists[reference.number].size() != 1) {
    return std::nullopt;
  }
  const uint32_t group = program.lists[reference.number][0];
  return next.op == Op::kClose && next.number == group ? next.operand.opening_slot
                                                       : start_slot_of(group);
}

using Next = Program::Run::Next;

// All that a run's description depends on.
struct RunKey {
  auto operator<=>(const RunKey&) const = default;

  uint32_t set;
  ClassMask follows;
  Next next;
  uint32_t start_slot;
};

RunKey key_of_run(const Program& program, size_t address, const Alphabet& alphabet) {
  const Instruction& run = program.code[address];
  const Instruction* next = &run + 1;
  while (next->op == Op::kSave || next->op == Op::kClose) ++next;
  const std::optional<uint32_t> slot = slot_of_next_copy(program, address);
  if (next->op == Op::kAssert && next->assertion() == Assertion::kLineStart)
    return {run.number, classes_after(Assertion::kLineEnd, alphabet), Next::kLineStart, 0};
  return {run.number, program.code[address + 1].guard, slot ? Next::kReference : Next::kGuard,
          slot.value_or(0)};
}

Program::Run describe_run(const RunKey& key, const Alphabet& alphabet) {
  const auto takes = [&](char32_t value) {
    return admits(alphabet.classes_in(key.set), alphabet.class_of(value));
  };
  Program::Run sets = {.stops = alphabet.lead_units_of(alphabet.classes_outside(key.set)),
                       .follows = alphabet.lead_units_of(key.follows),
                       .stops_or_follows = {},
                       .is_wide = takes(U' ') && takes(U'e'),
                       .next = key.next,
                       .start_slot = key.start_slot};
  sets.stops_or_follows = sets.stops;
  sets.stops_or_follows |= sets.follows;
  return sets;
}

void prepare_runs(Program& program, const Alphabet& alphabet) {
  std::map<RunKey, Address> described;
  for (size_t address = 0; address < program.code.size(); ++address) {
    Instruction& run = program.code[address];
    if (!is_run(run.op) || run.leftward) continue;
    // What it would give back could not be taken next.
    if ((run.classes & program.code[address + 1].guard) == 0) run.op = Op::kPossessive;
    if (run.operand.count != kUnbounded) continue;
    const auto [known, is_new] = described.try_emplace(key_of_run(program, address, alphabet),
                                                       static_cast<Address>(program.runs.size()));
    if (is_new) program.runs.push_back(describe_run(known->first, alphabet));
    run.target = known->second;
  }
}

void find_first_classes(Program& program, const Alphabet& alphabet) {
  const Instruction* first = &program.code[kEntryAddress];
  while (first->op == Op::kSave) ++first;
  const auto assertion = first->assertion();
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
  if (!is_run(run.op) || run.operand.count != kUnbounded || run.number != first.number)
    return kFailAddress;
  const bool is_in_loop = std::ranges::any_of(code, [&](const Instruction& other) {
    return other.op == Op::kSplit && std::min(other.target, other.operand.alternative) <= address;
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

ClassMask outer_classes(NodeId id, bool last, const Tree& tree, const Facts& facts,
                        const Alphabet& alphabet) {
  if (facts[id].shortest == 0) return kEveryClass;
  ClassMask classes = 0;
  for (std::vector<NodeId> waiting = {id}; !waiting.empty();) {
    const Node& node = tree[waiting.back()];
    waiting.pop_back();
    if (node.kind == Node::Kind::kSet) classes |= alphabet.classes_in(node.number);
    for (size_t index = 0; node.kind != Node::Kind::kLook && index < node.children.size();
         ++index) {
      waiting.push_back(node.children[last ? node.children.size() - 1 - index : index]);
      if (node.kind == Node::Kind::kSequence && facts[waiting.back()].shortest != 0) break;
    }
  }
  return classes;
}

void add_guards(Program& program, const Facts& facts, const Alphabet& alphabet) {
  const std::span<Instruction> code = program.code;
  program.has_guards = true;
  // Loops settle in three passes. Only a long chain of calls takes more.
  constexpr int kMostPasses = 12;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    bool changed = false;
    bool jumps_back = false;
    for (auto address = static_cast<Address>(code.size()); address-- > 0;) {
      const ClassMask guard = guard_of(address, code, facts, alphabet);
      changed = changed || guard != code[address].guard;
      code[address].guard = guard;
      const Op op = code[address].op;
      jumps_back = jumps_back || op == Op::kCall ||
                   (op == Op::kSplit &&
                    std::min(code[address].target, code[address].operand.alternative) <= address);
    }
    if (!changed || !jumps_back) return;
  }
  for (Instruction& instruction : code) instruction.guard = kEveryClass;
}

void add_shortcuts(Program& program, const Tree& tree, const Facts& facts,
                   const Alphabet& alphabet) {
  program.keeps_out = facts.has(kKeepingOut);
  program.skips = facts.has(kSkipping);
  program.tests_last_end = facts.has(kLastMatchEnd);
  add_guards(program, facts, alphabet);
  prepare_runs(program, alphabet);
  find_first_classes(program, alphabet);
  program.leading_run = leading_run_of(program.code, facts);
  // Folded, a longer text can have a copy where a shorter has none: "ss" does in ß, and "s" does
  // not.
  if (!tree.loose) find_copy_search(program, tree);
}

}  // namespace skf::regex
