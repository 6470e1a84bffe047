// Keeps a pattern's automata between searches, so that find-next does not build the same states
// again and again. A search has the ones that it takes to itself, and no thread ever waits.
#pragma once

#include <atomic>
#include <memory>

#include "base/compiler.hpp"
#include "regex/automaton/dfa.hpp"
#include "regex/regex.hpp"

namespace skf::regex {

// Each is made when it is first needed.
class Automata {
 public:
  // Forward it finds a match's end, and backward its start.
  SKF_ALWAYS_INLINE Dfa& main(const Regex& regex, Direction direction) {
    return direction == kForward
               ? get(0, regex, regex.tree.root(), direction, Goal::kPreferredMatch)
               : get(1, regex, regex.tree.root(), direction, Goal::kLongestMatch);
  }

  Dfa& of_look(const Regex& regex, size_t number, Goal goal) {
    const Regex::Look& look = regex.looks[number];
    const Direction other = look.direction == kForward ? kBackward : kForward;
    return goal == Goal::kAnyMatch ? get(2 + 2 * number, regex, look.body, look.direction, goal)
                                   : get(3 + 2 * number, regex, look.body, other, goal);
  }

  size_t size_bytes() const {
    size_t bytes = 0;
    for (const auto& dfa : dfas_) bytes += dfa ? dfa->size_bytes() : 0;
    return bytes;
  }

 private:
  Dfa& get(size_t slot, const Regex& regex, NodeId root, Direction direction, Goal goal) {
    const bool is_made = slot < dfas_.size() && dfas_[slot];
    return is_made ? *dfas_[slot] : make(slot, regex, root, direction, goal);
  }

  SKF_NOINLINE Dfa& make(size_t slot, const Regex& regex, NodeId root, Direction direction,
                         Goal goal) {
    dfas_.resize(std::max(dfas_.size(), slot + 1));
    dfas_[slot] = std::make_unique<Dfa>(regex.program_for_dfa(root, direction), regex.alphabet,
                                        direction, goal, regex.tuning);
    return *dfas_[slot];
  }

  std::vector<std::unique_ptr<Dfa>> dfas_;
};

class AutomataPool {
 public:
  AutomataPool() = default;
  AutomataPool(const AutomataPool&) = delete;
  AutomataPool& operator=(const AutomataPool&) = delete;
  ~AutomataPool() {
    for (auto& slot : slots_) delete slot.load();
  }

  std::unique_ptr<Automata> take() {
    for (auto& slot : slots_) {
      if (Automata* spare = slot.exchange(nullptr)) return std::unique_ptr<Automata>(spare);
    }
    return std::make_unique<Automata>();
  }

  void put(std::unique_ptr<Automata> automata) {
    last_bytes_.store(automata->size_bytes(), std::memory_order_relaxed);
    for (auto& slot : slots_) {
      if (automata) automata.reset(slot.exchange(automata.release()));
    }
  }

  // Of those that were put back last.
  size_t size_bytes() const { return last_bytes_.load(std::memory_order_relaxed); }

 private:
  std::array<std::atomic<Automata*>, 4> slots_{};
  std::atomic<size_t> last_bytes_{0};
};

}  // namespace skf::regex
