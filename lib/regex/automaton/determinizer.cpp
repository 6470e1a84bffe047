#include "regex/automaton/determinizer.hpp"

#include <utility>

#include "base/compiler.hpp"

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerPath = 20;

bool is_test(Op op) { return op >= Op::kAssert && op <= Op::kEdge; }

}  // namespace

Determinizer::Determinizer(const Program& program, const Alphabet& alphabet, Direction direction,
                           Goal goal)
    : program_(program),
      alphabet_(alphabet),
      direction_(direction),
      goal_(goal),
      taken_in_(program.code.size()) {
  uint32_t open_rounds = 0;
  uint32_t path_count = 0;
  first_visits_.reserve(program.code.size());
  for (const Instruction& instruction : program.code) {
    first_visits_.push_back(std::exchange(path_count, path_count + 1 + open_rounds));
    if (instruction.op == Op::kBeginRound) ++open_rounds;
    if (instruction.op == Op::kEndRound) --open_rounds;
  }
  visits_.resize(path_count);
  find_reduced_classes();
}

// Two classes are alike behind a test if it says the same for both, whatever lies ahead.
void Determinizer::find_reduced_classes() {
  std::map<std::tuple<Op, uint32_t, bool>, const Instruction*> tests;
  for (const Instruction& test : program_.code) {
    if (is_test(test.op)) tests.try_emplace({test.op, test.number, bool{test.leftward}}, &test);
  }
  reduced_.assign(alphabet_.size(), kNoText);
  if (tests.empty()) return;
  // One of each kind that an assertion or an edge test can tell apart.
  std::map<std::pair<CharKind, EdgeKind>, ClassId> kinds;
  for (ClassId id = 0; id < static_cast<ClassId>(alphabet_.size()); ++id)
    kinds.try_emplace({alphabet_.char_kind_of(id), alphabet_.edge_kind_of(id)}, id);
  std::map<std::string, ClassId> first_with;
  for (ClassId id = 0; id < static_cast<ClassId>(alphabet_.size()); ++id) {
    std::string verdicts;
    for (const auto& [key, test] : tests) {
      for (const auto& [kind, ahead] : kinds) {
        const std::optional<bool> verdict = passes_by_neighbours(*test, id, ahead);
        verdicts += !verdict ? '?' : *verdict ? 'y' : 'n';
      }
    }
    reduced_[id] = first_with.try_emplace(std::move(verdicts), id).first->second;
  }
  looks_behind_ = first_with.size() > 1;
}

// Nothing if the two symbols beside the offset do not settle it.
std::optional<bool> Determinizer::passes_by_neighbours(const Instruction& test, ClassId behind,
                                                       ClassId ahead) const {
  const ClassId before = direction_ == kForward ? behind : ahead;
  const ClassId after = direction_ == kForward ? ahead : behind;
  const ClassId seen = test.leftward ? before : after;
  switch (test.op) {
    case Op::kAssert:
      return holds(test.assertion(), alphabet_.char_kind_of(before), alphabet_.char_kind_of(after));
    case Op::kPeek:
      return alphabet_.is_in(seen, test.classes, test.number) != test.negative;
    case Op::kLook:
      return admits(test.classes, seen) ? std::nullopt : std::optional<bool>(test.negative);
    default:
      return alphabet_.edge_passes(before, after);
  }
}

bool Determinizer::passes(Address address, ClassId behind, ClassId ahead) {
  const Instruction& test = program_.code[address];
  if (const std::optional<bool> verdict = passes_by_neighbours(test, behind, ahead))
    return *verdict;
  // There is no need to ask if what follows would fail anyway.
  if (program_.has_guards && !admits(program_.code[address + 1].guard, ahead)) return false;
  has_asked_ = true;
  const auto answer = std::ranges::find(answers_, test.number, &Answer::question);
  if (answer != answers_.end()) return answer->holds != test.negative;
  if (!unanswered_) unanswered_ = test.number;
  return false;
}

void Determinizer::begin_step() {
  if (++step_number_ != 0) return;
  std::ranges::fill(visits_, 0);
  std::ranges::fill(taken_in_, 0);
  step_number_ = 1;
}

bool Determinizer::is_first_visit(Path path) {
  uint32_t& visit = visits_[first_visits_[path.address] + path.empty_rounds];
  return std::exchange(visit, step_number_) != step_number_;
}

// Adds the thread at `next` if the set before it takes the symbol.
SKF_ALWAYS_INLINE inline void Determinizer::take(const Instruction& set, Address next,
                                                 ClassId symbol, std::vector<Address>& taken) {
  if (alphabet_.is_in(symbol, set.classes, set.number) &&
      std::exchange(taken_in_[next], step_number_) != step_number_) {
    taken.push_back(next);
  }
}

// Adds the threads that the one at `address` becomes. Returns whether it matches first.
bool Determinizer::follow(Address address, ClassId behind, ClassId symbol,
                          std::vector<Address>& taken) {
  bool matches = false;
  paths_.clear();
  for (Path path = {address, 0};;) {
    work_ += kTicksPerPath;
    const Instruction& instruction =
        program_.code[is_first_visit(path) ? path.address : kFailAddress];
    const Address next = ++path.address;
    // A path that goes on is followed at once, and one that ends gives way to the last put aside.
    switch (instruction.op) {
      case Op::kSet:
        take(instruction, next, symbol, taken);
        break;
      case Op::kSplit:
        paths_.push_back({instruction.operand.alternative, path.empty_rounds});
        [[fallthrough]];
      case Op::kJump:
        path.address = instruction.target;
        continue;
      case Op::kAssert:
      case Op::kPeek:
      case Op::kLook:
      case Op::kEdge:
        if (passes(next - 1, behind, symbol)) continue;
        break;
      case Op::kBeginRound:
        ++path.empty_rounds;
        continue;
      case Op::kEndRound:
        if (path.empty_rounds != 0) path = {instruction.target, path.empty_rounds - 1};
        continue;
      case Op::kMatch:
        // The paths that are left would be tried only if this one failed.
        if (goal_ == Goal::kPreferredMatch || goal_ == Goal::kAnyMatch) return true;
        matches = true;
        break;
      default:
        break;
    }
    if (paths_.empty()) return matches;
    path = paths_.back();
    paths_.pop_back();
  }
}

const Determinizer::FirstStep& Determinizer::first_step(ClassId behind, ClassId symbol) {
  const auto known = first_steps_.find({behind, symbol});
  if (known != first_steps_.end()) return known->second;
  FirstStep first;
  begin_step();
  has_asked_ = false;
  first.matches = follow(kEntryAddress, behind, symbol, first.addresses);
  if (has_asked_) return uncached_step_ = std::move(first);
  constexpr size_t kBytesPerEntry = 96;
  cache_bytes_ += kBytesPerEntry + first.addresses.size() * sizeof(Address);
  return first_steps_[{behind, symbol}] = std::move(first);
}

void Determinizer::clear_cache() {
  first_steps_.clear();
  cache_bytes_ = 0;
}

void Determinizer::add_attempt(const Threads& from, ClassId symbol, Threads& to) {
  using Match = Threads::Match;
  const FirstStep& attempt = first_step(from.behind, symbol);
  begin_step();
  for (const Address address : to.addresses) taken_in_[address] = step_number_;
  for (const Address address : attempt.addresses) {
    if (taken_in_[address] != step_number_) to.addresses.push_back(address);
  }
  const bool is_first = from.is_idle() && goal_ == Goal::kPreferredMatch;
  if (is_first) to.of_first_start = static_cast<uint32_t>(to.addresses.size());
  if (attempt.matches) to.match = is_first ? Match::kOfFirstStart : Match::kOfLaterStart;
}

std::optional<Question> Determinizer::step(const Threads& from, ClassId symbol,
                                           std::span<const Answer> answers, Threads& to) {
  using Match = Threads::Match;
  const bool prefers = goal_ == Goal::kPreferredMatch;
  answers_ = answers;
  unanswered_.reset();
  begin_step();
  to.addresses.clear();
  to.of_first_start = 0;
  to.match = Match::kNone;
  for (size_t index = 0; index < from.addresses.size(); ++index) {
    // Most threads stand at a set, and have no paths to follow.
    const Address address = from.addresses[index];
    const bool is_at_set = program_.code[address].op == Op::kSet;
    if (is_at_set) take(program_.code[address], address + 1, symbol, to.addresses);
    const bool matches = !is_at_set && follow(address, from.behind, symbol, to.addresses);
    const bool of_first_start = index < from.of_first_start;
    if (of_first_start) to.of_first_start = static_cast<uint32_t>(to.addresses.size());
    if (!matches) continue;
    to.match = of_first_start ? Match::kOfFirstStart : Match::kOfLaterStart;
    if (prefers) break;
  }
  if (from.seeks_starts && (to.match == Match::kNone || !prefers)) add_attempt(from, symbol, to);
  to.seeks_starts = from.seeks_starts && (to.match == Match::kNone || !prefers);
  to.starts_next_search =
      prefers && !program_.can_be_empty && to.match != Match::kNone && to.addresses.empty();
  if (to.starts_next_search) {
    to.addresses = first_step(from.behind, symbol).addresses;
    to.of_first_start = static_cast<uint32_t>(to.addresses.size());
    to.seeks_starts = true;
  }
  to.behind = reduced(symbol);
  // Order means nothing to the other goals, and would only make more states.
  if (!prefers) std::ranges::sort(to.addresses);
  work_ += kTicksPerPath * (from.addresses.size() / 4 + to.addresses.size());
  return unanswered_;
}

}  // namespace skf::regex
