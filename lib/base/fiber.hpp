// Runs a function on a stack of its own, on the calling thread, so that it can pause in the middle
// of another library's code and go on in a later call.
#pragma once

#include <ucontext.h>

#include "base/buffer.hpp"

namespace skf {

class Fiber {
 public:
  using Body = void (*)(void* argument) noexcept;

  Fiber(Body body, void* argument);

  // Runs the body until it pauses or returns.
  void resume();
  // For the body.
  void pause();
  bool is_done() const { return done_; }

 private:
  static void enter(unsigned high, unsigned low);

  Body body_;
  void* argument_;
  bool done_ = false;
  Buffer<char> stack_;
  ucontext_t own_{};
  ucontext_t caller_{};
};

}  // namespace skf
