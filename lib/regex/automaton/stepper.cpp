#include "regex/automaton/stepper.hpp"

#include <utility>

namespace skf::regex {
namespace {

constexpr Ticks kTicksPerWay = 20;
constexpr std::array kSides = {Side::kOther, Side::kWord, Side::kCr, Side::kLf, Side::kNothing};

}  // namespace

Stepper::Stepper(const Program& program, const Alphabet& alphabet, Direction direction)
    : program_(program),
      alphabet_(alphabet),
      direction_(direction),
      taken_in_(program.code.size()) {
  std::vector<Assertion> assertions;
  uint32_t open_rounds = 0;
  uint32_t way_count = 0;
  for (const Instruction& instruction : program.code) {
    first_visits_.push_back(std::exchange(way_count, way_count + 1 + open_rounds));
    if (instruction.op == Op::kBeginRound) ++open_rounds;
    if (instruction.op == Op::kEndRound) --open_rounds;
    const auto assertion = static_cast<Assertion>(instruction.number);
    if (instruction.op == Op::kAssert && std::ranges::count(assertions, assertion) == 0)
      assertions.push_back(assertion);
  }
  visits_.resize(way_count);

  for (const Side side : kSides) {
    const Side alike = *std::ranges::find_if(kSides, [&](Side other) {
      return std::ranges::all_of(assertions, [&](Assertion assertion) {
        return std::ranges::all_of(kSides, [&](Side ahead) {
          return passes(assertion, side, ahead) == passes(assertion, other, ahead);
        });
      });
    });
    const bool can_occur = side != Side::kCr || !alphabet.joins_line_ends();
    reduced_[static_cast<size_t>(side)] = alike;
    tests_sides_ = tests_sides_ || (can_occur && alike != Side::kOther);
  }
}

bool Stepper::passes(Assertion assertion, Side behind, Side ahead) const {
  return direction_ == kForward ? holds(assertion, behind, ahead) : holds(assertion, ahead, behind);
}

void Stepper::begin_step() {
  if (++step_number_ != 0) return;
  std::ranges::fill(visits_, 0);
  std::ranges::fill(taken_in_, 0);
  step_number_ = 1;
}

bool Stepper::is_first_visit(Way way) {
  uint32_t& visit = visits_[first_visits_[way.address] + way.empty_rounds];
  return std::exchange(visit, step_number_) != step_number_;
}

// Adds the threads that the one at `address` becomes. Returns whether it matches first.
bool Stepper::follow(Address address, Side behind, ClassId symbol, std::vector<Address>& taken) {
  bool matches = false;
  for (ways_.assign(1, {address, 0}); !ways_.empty();) {
    const Way way = ways_.back();
    ways_.pop_back();
    work_ += kTicksPerWay;
    if (!is_first_visit(way)) continue;
    const Instruction& instruction = program_.code[way.address];
    const Address next = way.address + 1;
    switch (instruction.op) {
      case Op::kSet:
        if (alphabet_.is_in(symbol, instruction.classes, instruction.number) &&
            std::exchange(taken_in_[next], step_number_) != step_number_) {
          taken.push_back(next);
        }
        break;
      case Op::kSplit:
        ways_.push_back({instruction.other, way.empty_rounds});
        [[fallthrough]];
      case Op::kJump:
        ways_.push_back({instruction.target, way.empty_rounds});
        break;
      case Op::kAssert:
        if (passes(static_cast<Assertion>(instruction.number), behind, alphabet_.side_of(symbol)))
          ways_.push_back({next, way.empty_rounds});
        break;
      case Op::kBeginRound:
        ways_.push_back({next, way.empty_rounds + 1});
        break;
      case Op::kEndRound:
        ways_.push_back(way.empty_rounds == 0 ? Way{next, 0}
                                              : Way{instruction.target, way.empty_rounds - 1});
        break;
      case Op::kMatch:
        // The ways that are left would be tried only if this one failed.
        if (direction_ == kForward) return true;
        matches = true;
        break;
      default:
        break;
    }
  }
  return matches;
}

const Stepper::FirstStep& Stepper::first_step(Side behind, ClassId symbol) {
  const auto known = first_steps_.find({behind, symbol});
  if (known != first_steps_.end()) return known->second;
  FirstStep first;
  begin_step();
  first.matches = follow(kEntryAddress, behind, symbol, first.addresses);
  constexpr size_t kBytesPerEntry = 96;
  cache_bytes_ += kBytesPerEntry + first.addresses.size() * sizeof(Address);
  return first_steps_[{behind, symbol}] = std::move(first);
}

void Stepper::clear_cache() {
  first_steps_.clear();
  cache_bytes_ = 0;
}

Ticks Stepper::step(const Threads& from, ClassId symbol, Threads& to) {
  using Match = Threads::Match;
  work_ = 0;
  const FirstStep* attempt = from.seeks_starts ? &first_step(from.behind, symbol) : nullptr;
  begin_step();
  to.addresses.clear();
  to.of_first_start = 0;
  to.match = Match::kNone;
  for (size_t index = 0; index < from.addresses.size(); ++index) {
    const bool matches = follow(from.addresses[index], from.behind, symbol, to.addresses);
    const bool of_first_start = index < from.of_first_start;
    if (of_first_start) to.of_first_start = static_cast<uint32_t>(to.addresses.size());
    if (!matches) continue;
    to.match = of_first_start ? Match::kOfFirstStart : Match::kOfLaterStart;
    if (direction_ == kForward) break;
  }
  if (attempt != nullptr && to.match == Match::kNone) {
    for (const Address address : attempt->addresses) {
      if (taken_in_[address] != step_number_) to.addresses.push_back(address);
    }
    if (from.is_idle()) to.of_first_start = static_cast<uint32_t>(to.addresses.size());
    if (attempt->matches) to.match = from.is_idle() ? Match::kOfFirstStart : Match::kOfLaterStart;
  }
  to.seeks_starts = from.seeks_starts && to.match == Match::kNone;
  to.is_chained = direction_ == kForward && !program_.can_be_empty && to.match != Match::kNone &&
                  to.addresses.empty();
  if (to.is_chained) {
    to.addresses = first_step(from.behind, symbol).addresses;
    to.of_first_start = static_cast<uint32_t>(to.addresses.size());
    to.seeks_starts = true;
  }
  to.behind = reduced(alphabet_.side_of(symbol));
  // Going backward, order means nothing, and would only make more states.
  if (direction_ == kBackward) std::ranges::sort(to.addresses);
  return work_ + kTicksPerWay * to.addresses.size();
}

}  // namespace skf::regex
