// A cursor lists one pattern's matches in one text. It lives for one call. All that a later call
// needs in order to go on is in the Walk, which is plain data and belongs to the caller:
//
//   Walk walk = pattern.walk_through({0, text.length});
//   Sink sink;
//   while (cursor.find(walk, sink).stop == Stop::kOutOfTime) { ... }   // sink.count matches
#pragma once

#include <skipfind/skipfind.h>

#include <memory>
#include <vector>

#include "base/scrap.hpp"
#include "scan/scanner.hpp"
#include "search/deadline.hpp"
#include "unicode/grapheme_edges.hpp"

namespace skf::search {

// Where the last match lies. A match that starts or ends where that one did is passed over.
enum class Last : uint8_t { kEarlier, kEndsThere, kEmpty };

inline constexpr uint64_t kNoLastEnd = UINT64_MAX;

// What the matches so far mean for those to come.
struct Carry {
  uint64_t free_from = 0;  // The next match starts here or later.
  Last last = Last::kEarlier;
  uint64_t last_end = kNoLastEnd;  // Where \G holds, for as long as that can matter.
};

// A search that ran out of time part-way, such as in the middle of a long match. Only the strategy
// that made it knows its type. It goes when the search ends, or with the walk.
struct Paused {
  virtual ~Paused() = default;
};

struct Walk {
  Range starts;           // Where an attempt at a match may yet be made.
  uint64_t end;           // No match ends after this.
  bool match_set = true;  // False to list the occurrences that an earlier match hides, too.
  Carry carry{};
  bool touches_next = false;  // Another range starts at `end`, so no empty match lies there.
  uint64_t debt = 0;  // Work that the text passed has not paid for. Too much ends some searches.
  std::shared_ptr<Paused> paused{};
};

// Says in which 64ths of a stretch of text a match could start, if edges were not tested.
struct Cells {
  static unsigned shift_for(uint64_t length) {
    return static_cast<unsigned>(std::bit_width(saturating_sub(length, 1) / 64));
  }

  void mark(uint64_t offset) { bits |= uint64_t{1} << ((offset - origin) >> shift); }

  uint64_t origin;
  unsigned shift;
  uint64_t bits;
};

// Where a cursor puts what it finds.
struct Sink {
  // The walk stops when this is full. With no array it only counts.
  skf_range* matches = nullptr;
  size_t capacity = 0;
  uint64_t count = 0;
  Cells* cells = nullptr;
  std::vector<skf_range>* groups = nullptr;  // Gets those of each match in turn, from group 1.
};

enum class Stop : uint8_t { kDone, kFull, kOutOfTime };

struct Result {
  Stop stop;
  Range examined;  // An edit outside this changes nothing that the call found or ruled out.
};

// A restart point is an offset from which the match set can be walked with no knowledge of the
// matches before it.
struct Restart {
  bool found;
  uint64_t offset;  // If none was found, how far back the search got.
};

// Facts about the text that a strategy keeps from call to call, so that it works none out twice.
// They go when the pattern or the text changes.
struct Cache {
  virtual ~Cache() = default;
};

// What outlives a cursor.
struct Context {
  Deadline deadline;
  unicode::FlagRun flag_run;
  scan::Work work;
  uint64_t edge_work = 0;
  Scrap scrap;  // Paused searches give their memory to it, so it must outlive them.
  std::unique_ptr<Cache> cache;
};

class Cursor {
 public:
  // Goes forward. It stops for time only after making progress. If it throws, `walk` and `sink` are
  // unusable.
  virtual Result find(Walk& walk, Sink& sink) = 0;

  // Goes back from the end of `area`, which is not empty, for a bounded time.
  virtual Restart find_restart(Range area) = 0;

 protected:
  ~Cursor() = default;
};

}  // namespace skf::search
