#include "regex/backtrack/interpreter.hpp"

#include "base/compiler.hpp"
#include "regex/backtrack/calls.hpp"
#include "regex/backtrack/clusters.hpp"
#include "regex/backtrack/joins.hpp"
#include "regex/backtrack/runs.hpp"

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerUnicodeStep = 120;

// Each step takes the offset by reference and returns the next address, which is kFailAddress to
// backtrack. One that runs out of fuel notes its progress and returns its own address.
template <class Unit>
class Interpreter {
 public:
  Interpreter(const Program& program, Resources<Unit>& resources, Machine& machine,
              Attempts& attempts)
      : program_(program),
        code_(program.code.data()),
        resources_(resources),
        alphabet_(resources.regex.alphabet),
        haystack_(resources.haystack),
        fuel_(resources.fuel),
        tests_edges_(alphabet_.tests_edges()),
        machine_(machine),
        slots_(machine.slots.data()),
        attempts_(attempts) {}

  bool run() {
    Address address = machine_.address;
    uint64_t offset = machine_.offset;
    if (!machine_.is_under_way) address = begin_attempt(offset);
    while (address < kMatchedAddress) {
      address = step(address, offset);
      if (address == kFailAddress) address = backtrack(offset);
      fuel_.spend(kTicksPerStep);
      if (fuel_.is_empty()) [[unlikely]] {
        break;
      }
    }
    machine_.address = address;
    machine_.offset = offset;
    return address == kMatchedAddress;
  }

 private:
  using Kind = Frame::Kind;

  static constexpr Address kNoAttempt = UINT32_MAX;

  template <Direction D>
  Runs<D, Unit> runs() {
    return {haystack_, alphabet_, fuel_};
  }
  Calls calls() { return {program_, machine_, fuel_}; }
  Joins joins() { return {program_, machine_, fuel_, attempts_}; }
  uint64_t limit_for(const Instruction& instruction) const {
    return instruction.is_bounded ? machine_.end : UINT64_MAX;
  }
  static Address next_if(bool passes, Address address) {
    return passes ? address + 1 : kFailAddress;
  }

  // As Machine::write, without looking the slots up each time.
  SKF_ALWAYS_INLINE void write(uint32_t slot, uint64_t value) {
    machine_.trail.push({slot, std::exchange(slots_[slot], value)});
  }

  SKF_ALWAYS_INLINE void save(const Instruction& instruction, uint32_t slot, uint64_t offset) {
    if (instruction.is_certain) {
      slots_[slot] = offset;
    } else {
      write(slot, offset);
    }
  }

  SKF_ALWAYS_INLINE Address step(Address address, uint64_t& offset) {
    const Instruction& instruction = code_[address];
    switch (instruction.op) {
      case Op::kFail:
        return kFailAddress;
      case Op::kSet:
        if (instruction.leftward) break;
        return next_if(runs<kForward>().take_one(instruction, offset, limit_for(instruction)),
                       address);
      case Op::kPeek:
        return next_if(peeks(instruction, offset), address);
      case Op::kSplit:
        return split(instruction, offset);
      case Op::kJump:
        return instruction.target;
      case Op::kAssert:
        return next_if(holds_at(instruction.assertion(), offset), address);
      case Op::kTake:
      case Op::kGreedy:
      case Op::kPossessive:
        if (instruction.leftward) break;
        return take_run<kForward>(address, offset);
      case Op::kLazy:
        machine_.push(Kind::kLazy, address, offset,
                      instruction.operand.count == kUnbounded ? kUnset : instruction.operand.count);
        return address + 1;
      case Op::kSave:
        if (instruction.is_read || attempts_.wants_groups)
          save(instruction, instruction.number, offset);
        return address + 1;
      case Op::kClose: {
        const uint64_t opening = slots_[instruction.operand.opening_slot];
        save(instruction, start_slot_of(instruction.number), std::min(opening, offset));
        save(instruction, start_slot_of(instruction.number) + 1, std::max(opening, offset));
        return address + 1;
      }
      case Op::kReference:
        if (instruction.leftward) break;
        return take_reference<kForward>(address, offset);
      case Op::kEnter:
        if (address == program_.copy_search.look_ahead) machine_.missing_copy.begin_search();
        machine_.push(Kind::kEntered, address, offset, slots_[kRoundsSlot]);
        if (slots_[kRoundsSlot] != 0) write(kRoundsSlot, 0);
        return address + 1;
      case Op::kLeave:
        return leave(address, offset);
      case Op::kMatch:
        return accepts(offset) ? kMatchedAddress : kFailAddress;
      default:
        break;
    }
    // A copy, so that the offset itself can stay in a register.
    uint64_t moved = offset;
    address = instruction.leftward && instruction.op != Op::kRemember && instruction.op != Op::kLook
                  ? step_leftward(address, moved)
                  : step_rare(address, moved);
    offset = moved;
    return address;
  }

  SKF_NOINLINE Address step_leftward(Address address, uint64_t& offset) {
    const Op op = code_[address].op;
    return op == Op::kReference ? take_reference<kBackward>(address, offset)
           : op == Op::kCluster ? take_cluster<kBackward>(address, offset)
                                : take_run<kBackward>(address, offset);
  }

  SKF_NOINLINE Address step_rare(Address address, uint64_t& offset) {
    const Instruction& instruction = code_[address];
    const uint64_t empty_rounds = count_at(offset, slots_[kRoundsSlot]);
    switch (instruction.op) {
      case Op::kRemember:
        return joins().arrive(address, offset);
      case Op::kLook: {
        const std::optional<bool> holds = resources_.holds(instruction.number, offset);
        if (holds) return next_if(*holds != instruction.negative, address);
        fuel_.drain();
        return address;
      }
      case Op::kBeginRound:
        write(kRoundsSlot, counted_at(offset, empty_rounds + 1));
        break;
      case Op::kEndRound:
        if (empty_rounds == 0) break;
        write(kRoundsSlot, counted_at(offset, empty_rounds - 1));
        return instruction.target;
      case Op::kKeepOut:
        write(kMatchStartSlot, offset);
        if (tests_edges_) write(kBadStartSlot, resources_.edge_passes(offset) ? 0 : 1);
        break;
      case Op::kMark:
        write(instruction.number, offset);
        write(instruction.number + 1, slots_[kRoundsSlot]);
        break;
      case Op::kRewind:
        offset = slots_[instruction.number];
        write(kRoundsSlot, slots_[instruction.number + 1]);
        break;
      case Op::kScriptRun:
        return check_script_run(address, offset);
      case Op::kIfGroupIsSet:
        return first_set_group(instruction) != nullptr ? address + 1 : instruction.target;
      case Op::kIfInCall:
        return calls().is_inside(program_.lists[instruction.number]) ? address + 1
                                                                     : instruction.target;
      case Op::kCall:
        return calls().enter(address, offset);
      case Op::kReturn:
        return calls().leave();
      case Op::kCluster:
        return take_cluster<kForward>(address, offset);
      default:
        machine_.push(Kind::kSkip, address, offset, slots_[kCallRecordSlot]);
    }
    return address + 1;
  }

  // Passes over the starts that the first symbol, or the first back-reference, rules out.
  SKF_ALWAYS_INLINE Address begin_attempt(uint64_t& offset) {
    Range& starts = attempts_.starts;
    machine_.is_under_way = false;
    if (starts.empty()) return kNoAttempt;
    Range worthwhile = {haystack_.rounded_up(starts.start), starts.end};
    if (program_.copy_prefix)
      worthwhile = machine_.copy_filter.first_of(worthwhile, *program_.copy_prefix, resources_);
    offset = worthwhile.start;
    CharKind before = program_.first_classes_vary
                          ? alphabet_.char_kind_of(haystack_.before(offset).id)
                          : CharKind::kOther;
    while (offset < worthwhile.end) {
      const Symbol symbol = haystack_.at(offset);
      if (admits(program_.first_classes[static_cast<size_t>(before)], symbol.id) &&
          (!tests_edges_ || may_start_at(offset))) {
        starts.start = machine_.start = offset;
        machine_.next_start = offset + 1;
        machine_.is_under_way = true;
        machine_.push(Kind::kAttempt, kFailAddress, offset);
        return kEntryAddress;
      }
      before = alphabet_.char_kind_of(symbol.id);
      offset += std::max(symbol.units, 1U);
      fuel_.spend(kTicksPerStep / 2);
      if (fuel_.is_empty()) break;
    }
    starts.start = offset;
    return kNoAttempt;
  }

  bool may_start_at(uint64_t offset) {
    slots_[kBadStartSlot] = resources_.edge_passes(offset) ? 0 : 1;
    return slots_[kBadStartSlot] == 0 || program_.keeps_out;
  }

  bool accepts(uint64_t offset) {
    return offset <= machine_.end &&
           (!tests_edges_ || (slots_[kBadStartSlot] == 0 && resources_.end_passes(offset)));
  }

  SKF_ALWAYS_INLINE Address backtrack(uint64_t& offset) {
    Frame& frame = machine_.frames.back();
    if (const size_t writes = machine_.trail.size() - frame.trail_size; writes != 0) {
      constexpr size_t kMostAtOnce = 4096;
      const size_t count = std::min(writes, kMostAtOnce);
      machine_.trail.pop_each(
          count, [slots = slots_](const Undo& undo) { slots[undo.slot] = undo.value; });
      fuel_.spend(count * kTicksPerStep / 2);
      if (count < writes) return kFailAddress;
    }
    const Address address = frame.address;
    offset = frame.offset;
    if (frame.kind == Kind::kGreedy || frame.kind == Kind::kLazy) {
      return code_[address].leftward ? retry_run<kBackward>(frame, offset)
                                     : retry_run<kForward>(frame, offset);
    }
    machine_.frames.pop();
    switch (frame.kind) {
      case Kind::kChoice:
        return address;
      case Kind::kAttempt:
        attempts_.starts.start = machine_.next_start;
        return begin_attempt(offset);
      case Kind::kEntered:
        if (address == program_.copy_search.look_ahead) end_copy_search(offset);
        return code_[address].target;
      case Kind::kJoin:
      case Kind::kJoinsInRun:
        joins().note_failure_of(frame);
        return kFailAddress;
      case Kind::kSkip:
        calls().unwind_for_skip(frame);
        return kFailAddress;
      default:
        return kFailAddress;
    }
  }

  SKF_NOINLINE void end_copy_search(uint64_t offset) {
    const uint64_t* group = &slots_[program_.copy_search.start_slot];
    machine_.missing_copy.end_search({group[0], group[1]}, offset);
  }

  // Whether the run ends a group that has grown too long to occur again. See missing_copy.hpp.
  bool lacks_copy(Address address, uint64_t offset) const {
    return address == program_.copy_search.growing_run &&
           machine_.missing_copy.rules_out({slots_[program_.copy_search.opening_slot], offset});
  }

  SKF_ALWAYS_INLINE Address split(const Instruction& instruction, uint64_t offset) {
    if (offset > limit_for(instruction)) return kFailAddress;
    const ClassId next = haystack_.at(offset).id;
    if (!admits(code_[instruction.target].guard, next)) return instruction.operand.alternative;
    if (admits(code_[instruction.operand.alternative].guard, next))
      machine_.push(Kind::kChoice, instruction.operand.alternative, offset);
    return instruction.target;
  }

  SKF_ALWAYS_INLINE bool peeks(const Instruction& set, uint64_t offset) {
    const Symbol symbol = set.leftward ? haystack_.before(offset) : haystack_.at(offset);
    return alphabet_.is_in(symbol.id, set.classes, set.number) != set.negative;
  }

  SKF_ALWAYS_INLINE bool holds_at(Assertion assertion, uint64_t offset) {
    if (assertion == Assertion::kLastMatchEnd) return offset == attempts_.last_match_end;
    const CharKind before = alphabet_.char_kind_of(haystack_.before(offset).id);
    const Symbol next = haystack_.at(offset);
    const CharKind after = alphabet_.char_kind_of(next.id);
    if (assertion != Assertion::kLastLineEnd) return holds(assertion, before, after);
    if (!holds(Assertion::kLineEnd, before, after)) return false;
    offset += next.units;
    if (after == CharKind::kCr && alphabet_.char_kind_of(haystack_.at(offset).id) == CharKind::kLf)
      ++offset;
    return haystack_.at(offset).id == kNoText;
  }

  // What the instruction had noted when it was cut short, or else `fresh`.
  Progress resume(Progress fresh) {
    if (!machine_.progress) [[likely]] {
      return fresh;
    }
    return *std::exchange(machine_.progress, std::nullopt);
  }
  Address suspend(Address address, Progress progress) {
    machine_.progress = progress;
    return address;
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Address take_run(Address address, uint64_t& offset) {
    const Instruction& run = code_[address];
    const bool is_open = run.operand.count == kUnbounded;
    auto [start, left] = resume({offset, is_open ? kUnset : run.operand.count});
    const RunEnd end = is_open && D == kForward ? take_open_run(address, start, offset)
                                                : runs<D>().take(run, offset, left, limit_for(run));
    if (end == RunEnd::kOutOfFuel) return suspend(address, {start, left});
    if (run.op < Op::kGreedy) return next_if(end == RunEnd::kAtGoal, address);
    if (run.op == Op::kGreedy && offset != start)
      machine_.push(Kind::kGreedy, address, offset, start);
    return address + 1;
  }

  SKF_ALWAYS_INLINE RunEnd take_open_run(Address address, uint64_t start, uint64_t& offset) {
    const Instruction& run = code_[address];
    Range& known = machine_.last_run_range;
    if (machine_.last_run == address && offset >= known.start && offset <= known.end) {
      offset = known.end;
    } else if (runs<kForward>().take_all(run, program_.runs[run.target], offset, limit_for(run)) ==
               RunEnd::kOutOfFuel) {
      return RunEnd::kOutOfFuel;
    } else {
      machine_.last_run = address;
      known = {start, offset};
    }
    if (address == program_.leading_run) machine_.next_start = offset + 1;
    return RunEnd::kExhausted;
  }

  // The unit that a reference after the run must begin with, if that is plain ASCII; else 0. The
  // run will end at `floor` or later. A group that ends with it can be empty only at `floor`, which
  // the caller tries anyway.
  SKF_ALWAYS_INLINE Unit first_unit_copied(const Program::Run& run, uint64_t floor) {
    if (run.next != Program::Run::Next::kReference) return 0;
    const uint64_t start = slots_[run.start_slot];
    const bool is_open = run.start_slot >= program_.first_opening_slot;
    if (is_open ? start > floor : start == slots_[run.start_slot + 1]) return 0;
    const char32_t first = haystack_.template seen_quickly<kForward>(start).value;
    return first > U'\r' && first < 0x80 ? static_cast<Unit>(first) : 0;
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Address retry_run(Frame& frame, uint64_t& offset) {
    const Address address = frame.address;
    const Instruction& run = code_[address];
    const Program::Run* sets =
        D == kForward && run.operand.count == kUnbounded ? &program_.runs[run.target] : nullptr;
    const ClassMask guard = code_[address + 1].guard;
    const bool is_greedy = frame.kind == Kind::kGreedy;
    const Unit copied =
        sets != nullptr ? first_unit_copied(*sets, is_greedy ? frame.extra : offset) : 0;
    RunEnd end{};
    if (copied != 0) {
      end = is_greedy ? runs<kForward>().give_back_to_copy(*sets, copied, offset, frame.extra)
                      : runs<kForward>().take_to_copy(run, *sets, copied, offset, limit_for(run));
    } else {
      end = is_greedy ? runs<D>().give_back(sets, guard, offset, frame.extra)
                      : runs<D>().take_more(run, sets, guard, offset, frame.extra, limit_for(run));
    }
    frame.offset = offset;
    if (end == RunEnd::kExhausted || lacks_copy(address, offset)) {
      if (address == program_.leading_run && frame.kind == Kind::kLazy)
        machine_.next_start = offset + 1;
      machine_.frames.pop();
      return kFailAddress;
    }
    return next_if(end == RunEnd::kAtGoal, address);
  }

  // Forgets the choices since the group was entered. The joins among them have now reached its end.
  SKF_ALWAYS_INLINE Address leave(Address address, uint64_t& offset) {
    for (;;) {
      const Frame& frame = machine_.frames.back();
      machine_.frames.pop();
      if (frame.kind == Kind::kEntered) {
        if (code_[address].rewinds) offset = frame.offset;
        if (slots_[kRoundsSlot] != frame.extra) write(kRoundsSlot, frame.extra);
        return address + 1;
      }
      if (frame.kind == Kind::kJoin || frame.kind == Kind::kJoinsInRun)
        joins().note_end_of(frame, offset);
      fuel_.spend(kTicksPerStep);
      if (fuel_.is_empty()) return address;
    }
  }

  // Its two slots, or null.
  const uint64_t* first_set_group(const Instruction& instruction) const {
    for (const uint32_t group : program_.lists[instruction.number]) {
      if (slots_[start_slot_of(group)] != kUnset) return &slots_[start_slot_of(group)];
    }
    return nullptr;
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Address take_reference(Address address, uint64_t& offset) {
    const uint64_t* group = first_set_group(code_[address]);
    if (group == nullptr) return kFailAddress;
    const Progress noted = resume({group[0], group[1]});
    Range left = {noted.start, noted.done};
    const Casing casing = code_[address].operand.casing;
    const RunEnd end =
        casing >= Casing::kLoose
            ? runs<D>().take_folded_copy(left, group[1], casing == Casing::kLooseAndIgnored, offset)
            : runs<D>().take_copy(left, casing, offset);
    if (end == RunEnd::kOutOfFuel) return suspend(address, {left.start, left.end});
    if (end == RunEnd::kAtGoal) machine_.missing_copy.note_a_copy();
    return next_if(end == RunEnd::kAtGoal, address);
  }

  template <Direction D>
  Address take_cluster(Address address, uint64_t& offset) {
    const uint64_t start = resume({offset, 0}).start;
    const Symbol first = haystack_.template next<D>(offset);
    if (!alphabet_.is_in(first.id, code_[address].classes, code_[address].number))
      return kFailAddress;
    Clusters<Unit> clusters(haystack_, fuel_, machine_);
    // No \X ends inside a cluster, so none is matched leftward from there.
    if (D == kBackward && offset == start && clusters.goes_on_past(offset, 0)) return kFailAddress;
    do {
      const uint64_t units = haystack_.template next<D>(offset).units;
      offset = D == kForward ? offset + units : offset - units;
      fuel_.spend(kTicksPerUnicodeStep);
      if (!clusters.goes_on_past(offset, D == kForward ? start : 0)) return address + 1;
    } while (!fuel_.is_empty());
    return suspend(address, {start, 0});
  }

  Address check_script_run(Address address, uint64_t offset) {
    const uint64_t other_end = slots_[code_[address].number];
    if (!machine_.progress) machine_.script_run = {};
    auto [from, to] = resume({std::min(offset, other_end), std::max(offset, other_end)});
    while (from < to) {
      const text::CodePoint code_point = haystack_.template seen<kForward>(from);
      if (!machine_.script_run.add(code_point.value)) return kFailAddress;
      from += code_point.length_units;
      fuel_.spend(kTicksPerUnicodeStep);
      if (fuel_.is_empty()) return suspend(address, {from, to});
    }
    return address + 1;
  }

  const Program& program_;
  const Instruction* code_;
  Resources<Unit>& resources_;
  const Alphabet& alphabet_;
  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  bool tests_edges_;
  Machine& machine_;
  uint64_t* slots_;
  Attempts& attempts_;
};

}  // namespace

template <class Unit>
bool interpret(const Program& program, Resources<Unit>& resources, Machine& machine,
               Attempts& attempts) {
  return Interpreter<Unit>(program, resources, machine, attempts).run();
}

template bool interpret(const Program&, Resources<char8_t>&, Machine&, Attempts&);
template bool interpret(const Program&, Resources<char16_t>&, Machine&, Attempts&);

}  // namespace skf::regex
