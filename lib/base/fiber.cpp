#include "base/fiber.hpp"

#include <csignal>
#include <cstdint>

#include "base/error.hpp"

namespace skf {

Fiber::Fiber(Body body, void* argument) : body_(body), argument_(argument) {
  // PCRE2's machine code takes 32 KiB, and the rest leaves room for malloc and the dynamic linker.
  constexpr size_t kStackBytes = size_t{120} << 10;
  stack_.reserve(kStackBytes);
  require(getcontext(&own_) == 0, SKF_ERROR_INTERNAL);
  own_.uc_stack = {.ss_sp = stack_.data(), .ss_flags = 0, .ss_size = kStackBytes};
  own_.uc_link = &caller_;
  // A host's signal handlers may expect its own stack, so signals wait for the next pause.
  sigfillset(&own_.uc_sigmask);
  for (const int fault : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGSYS})
    sigdelset(&own_.uc_sigmask, fault);
  // Only integers can be passed.
  const uint64_t address = reinterpret_cast<uintptr_t>(this);
  makecontext(&own_, reinterpret_cast<void (*)()>(enter), 2, static_cast<unsigned>(address >> 32),
              static_cast<unsigned>(address));
}

void Fiber::enter(unsigned high, unsigned low) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  auto* self = reinterpret_cast<Fiber*>(static_cast<uintptr_t>(uint64_t{high} << 32 | low));
  self->body_(self->argument_);
  self->done_ = true;
}

void Fiber::resume() { swapcontext(&caller_, &own_); }

void Fiber::pause() { swapcontext(&own_, &caller_); }

}  // namespace skf
