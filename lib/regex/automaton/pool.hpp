// Keeps a pattern's automata between searches, so that find-next does not build the same states
// again and again. A search has the ones that it takes to itself, and no thread ever waits.
#pragma once

#include <atomic>
#include <memory>

#include "regex/automaton/dfa.hpp"

namespace skf::regex {

struct Automata {
  size_t size_bytes() const {
    return (forward ? forward->size_bytes() : 0) + (backward ? backward->size_bytes() : 0);
  }

  std::optional<Dfa> forward;
  std::optional<Dfa> backward;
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
