// A pattern's matches in a text, as a walk that can stop at any point and be taken up by a later
// search.
#pragma once

#include <skipfind/skipfind.h>

#include "scan/scanner.hpp"
#include "search/deadline.hpp"
#include "unicode/grapheme_edges.hpp"

namespace skf::search {

// All that a walk needs in order to go on.
struct Walk {
  // Where a match may yet start. It shrinks from the side that the walk comes from.
  Range starts;
  // No match ends after this.
  uint64_t end;
  // Whether to give the match set, going forward, and not every occurrence.
  bool match_set;
  // For the match set: the end of the last match, if that could hide another.
  uint64_t free_from = 0;
};

// Says which 64ths of a stretch of text have an occurrence starting in them, edges untested.
struct Cells {
  static unsigned shift_for(uint64_t length) {
    return static_cast<unsigned>(std::bit_width(saturating_sub(length, 1) / 64));
  }

  void mark(uint64_t offset) { bits |= uint64_t{1} << ((offset - origin) >> shift); }

  uint64_t origin;
  unsigned shift;
  uint64_t bits;
};

// Where a walk puts what it finds.
struct Sink {
  // The walk stops when this is full. With no array it only counts.
  skf_range* matches = nullptr;
  size_t capacity = 0;
  uint64_t count = 0;
  Cells* cells = nullptr;
};

enum class Stop : uint8_t { kDone, kFull, kOutOfTime };

// What outlives a search.
struct Context {
  Deadline deadline;
  unicode::FlagRun flag_run;
  scan::Work work;
  uint64_t edge_work = 0;
};

class Search {
 public:
  // Stops for time only after making progress. If it throws, `walk` and `sink` are unusable.
  virtual Stop run(Direction direction, Walk& walk, Sink& sink) = 0;

 protected:
  ~Search() = default;
};

}  // namespace skf::search
