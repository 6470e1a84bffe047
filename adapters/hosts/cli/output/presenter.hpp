#pragma once

#include "match_stream.hpp"

namespace cli {

// One way to show a file's matches.
class Presenter {
 public:
  virtual ~Presenter() = default;

  // Uses the window's new matches. Returns where the next window must start at the latest.
  virtual uint64_t advance(const Window& window, MatchStream& matches) = 0;
  // The input is a pipe, and has nothing more just now.
  virtual void before_waiting() {}
};

}  // namespace cli
