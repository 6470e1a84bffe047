// Where the body of one look-around matches: a bit for each offset, in pieces that are made as
// they are needed. look_around.cpp fills it.
#pragma once

#include <map>

#include "regex/automaton/determinizer.hpp"

namespace skf::regex {

// A table is filled toward the look-around: forward for a look-behind, and backward for a
// look-ahead. A position is an offset counted in that direction, from that end of the text.
struct LookTable {
  struct Piece {
    uint64_t end;  // Its start is its key.
    std::vector<bool> bits;
    Threads threads_at_end;
    Range examined;
  };

  // A fill that has been decided on, and may take several calls.
  struct Job {
    uint64_t wanted;
    uint64_t floor;  // The job is dropped unless an origin lies here or later.
    uint64_t origin;
    enum class Stage : uint8_t { kSeekingOrigin, kAtBarrier, kAtEndOfPiece } stage;
  };

  std::map<uint64_t, Piece> pieces;
  std::optional<Job> job;
  // What testing one offset at a time has cost beyond what a table would have.
  Ticks debt = 0;
  Ticks patience = 0;  // Grows each time that a table proves too costly.
  uint64_t last_offset = 0;
};

}  // namespace skf::regex
