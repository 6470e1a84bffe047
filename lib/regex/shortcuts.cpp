#include "regex/shortcuts.hpp"

#include "regex/backtrack/copy_filter.hpp"
#include "regex/backtrack/missing_copy.hpp"

namespace skf::regex {
namespace {

ClassMask classes_after(Assertion assertion, const Alphabet& alphabet) {
  if (assertion == Assertion::kTextEnd) return bit_of(kNoText);
  if (assertion != Assertion::kLineEnd && assertion != Assertion::kLastLineEnd) return kEveryClass;
  return alphabet.classes_where([](CharKind kind) { return kind < CharKind::kWord; });
}

// From the guards of the instructions that can follow it.
ClassMask guard_of(Address address, std::span<const Instruction> code, const Properties& properties,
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
      const bool sees_on = code[instruction.operand.leave].rewinds && !properties.has(kSkipping);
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

using Next = Program::Run::Next;

// All that a run's description depends on.
struct RunKey {
  auto operator<=>(const RunKey&) const = default;

  uint32_t set;
  ClassMask follows;
  Next next;
  uint32_t start_slot = 0;
  bool ignores_case = false;
};

RunKey key_of_run(const Program& program, size_t address, const Alphabet& alphabet) {
  const Instruction& run = program.code[address];
  const Instruction& after = program.code[address + 1];
  const Instruction* next = &after;
  while (next->op == Op::kSave || next->op == Op::kClose) ++next;
  if (next->op == Op::kAssert && next->assertion() == Assertion::kLineStart)
    return {run.number, classes_after(Assertion::kLineEnd, alphabet), Next::kLineStart};

  next = after.op == Op::kClose ? &after + 1 : &after;
  while (next->op == Op::kAssert) ++next;
  if (next->op != Op::kReference || next->leftward || next->operand.casing >= Casing::kLoose ||
      program.lists[next->number].size() != 1) {
    return {run.number, after.guard, Next::kGuard};
  }
  const uint32_t group = program.lists[next->number][0];
  const bool run_ends_group = after.op == Op::kClose && after.number == group;
  return {run.number, after.guard, Next::kReference,
          run_ends_group ? after.operand.opening_slot : start_slot_of(group),
          next->operand.casing != Casing::kExact};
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
                       .start_slot = key.start_slot,
                       .ignores_case = key.ignores_case};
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
  const bool by_neighbours = first->op == Op::kAssert && assertion < Assertion::kLastLineEnd;
  program.first_classes_vary = by_neighbours;
  for (size_t before = 0; before < kCharKindCount; ++before) {
    program.first_classes[before] = first->guard & alphabet.classes_where([&](CharKind after) {
      return !by_neighbours || holds(assertion, static_cast<CharKind>(before), after);
    });
  }
}

// What follows the run must not depend on where the attempt began, nor lead back to it.
Address leading_run_of(std::span<const Instruction> code, const Properties& properties) {
  if (properties.has(kSkipping | kKeepingOut)) return kFailAddress;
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

// Goes through the code in order, and notes how far the jumps so far reach. A write that none of
// them passes over, and that no loop encloses, is on every way just once.
void mark_certain_writes(Program& program, const Properties& properties) {
  if (properties.has(kCalls | kSkipping)) return;
  const std::span<Instruction> code = program.code;
  Address first_in_loop = UINT32_MAX;
  for (auto address = static_cast<Address>(code.size()); address-- > 0;) {
    Instruction& instruction = code[address];
    if (instruction.op == Op::kSplit)
      first_in_loop =
          std::min({first_in_loop, instruction.target, instruction.operand.alternative});
    instruction.is_certain = address < first_in_loop;
  }
  Address reach = 0;
  bool has_read_a_group = false;
  for (Address address = 0; address < code.size(); ++address) {
    Instruction& instruction = code[address];
    const Op op = instruction.op;
    instruction.is_certain = instruction.is_certain && address >= reach && !has_read_a_group;
    has_read_a_group = has_read_a_group || op == Op::kReference || op == Op::kIfGroupIsSet;
    if (op == Op::kSplit)
      reach = std::max({reach, instruction.target, instruction.operand.alternative});
    if (op == Op::kJump || op == Op::kEndRound || op == Op::kIfGroupIsSet || op == Op::kIfInCall)
      reach = std::max(reach, instruction.target);
    if (op == Op::kEnter) reach = std::max({reach, instruction.target, instruction.operand.leave});
  }
}

}  // namespace

ClassMask outer_classes(NodeId id, bool last, const Tree& tree, const Properties& properties,
                        const Alphabet& alphabet) {
  if (properties[id].shortest == 0) return kEveryClass;
  ClassMask classes = 0;
  for (std::vector<NodeId> waiting = {id}; !waiting.empty();) {
    const Node& node = tree[waiting.back()];
    waiting.pop_back();
    if (node.kind == Node::Kind::kSet) classes |= alphabet.classes_in(node.number);
    for (size_t index = 0; node.kind != Node::Kind::kLook && index < node.children.size();
         ++index) {
      waiting.push_back(node.children[last ? node.children.size() - 1 - index : index]);
      if (node.kind == Node::Kind::kSequence && properties[waiting.back()].shortest != 0) break;
    }
  }
  return classes;
}

void add_guards(Program& program, const Properties& properties, const Alphabet& alphabet) {
  const std::span<Instruction> code = program.code;
  program.has_guards = true;
  // Loops settle in three passes. Only a long chain of calls takes more.
  constexpr int kMostPasses = 12;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    bool changed = false;
    bool jumps_back = false;
    for (auto address = static_cast<Address>(code.size()); address-- > 0;) {
      const ClassMask guard = guard_of(address, code, properties, alphabet);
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

void add_shortcuts(Program& program, const Tree& tree, const Properties& properties,
                   const Alphabet& alphabet) {
  program.keeps_out = properties.has(kKeepingOut);
  program.skips = properties.has(kSkipping);
  program.tests_last_end = properties.has(kLastMatchEnd);
  add_guards(program, properties, alphabet);
  prepare_runs(program, alphabet);
  find_first_classes(program, alphabet);
  program.leading_run = leading_run_of(program.code, properties);
  mark_certain_writes(program, properties);
  program.copy_search = find_copy_search(program, tree);
  program.copy_prefix = find_copy_prefix(program, alphabet);
}

}  // namespace skf::regex
