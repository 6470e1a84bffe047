#pragma once

#include <atomic>
#include <memory>

namespace skf {

// A value built on first use by any thread. Threads that race each build one and all keep the
// winner's, so nobody waits, and a build that throws is simply tried again next time.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(std::memory_order_acquire); }

  template <class... Arguments>
  const T& get(const Arguments&... arguments) const {
    const T* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto built = std::make_unique<const T>(arguments...);
    const bool won = value_.compare_exchange_strong(known, built.get(), std::memory_order_acq_rel);
    return won ? *built.release() : *known;
  }

  const T* if_built() const { return value_.load(std::memory_order_acquire); }

 private:
  mutable std::atomic<const T*> value_{nullptr};
};

}  // namespace skf
