// A pattern's matches in a text, as a walk that can stop at any point and be taken up by a later
// search.
#pragma once

#include <skipfind/skipfind.h>

#include <memory>
#include <optional>
#include <vector>

#include "base/scrap.hpp"
#include "scan/scanner.hpp"
#include "search/deadline.hpp"
#include "unicode/grapheme_edges.hpp"

namespace skf::search {

// How the last match lies to where the walk goes on, which decides what may follow it there.
enum class Last : uint8_t { kEarlier, kEndsThere, kEmpty };

inline constexpr uint64_t kNoLastEnd = UINT64_MAX;

// Whatever a kind of pattern needs to go on with one walk, such as an attempt that is under way.
struct Notes {
  virtual ~Notes() = default;
};

// All that a walk needs in order to go on.
struct Walk {
  // Where a match, or an attempt at one, may yet start. It shrinks from the side that the walk
  // comes from.
  Range starts;
  // No match ends after this.
  uint64_t end;
  // Whether to give the match set, going forward, and not every occurrence.
  bool match_set;
  // For the match set: the end of the last match, if that could hide another.
  uint64_t free_from = 0;

  // The rest is for a pattern that matches by attempts.
  Last last = Last::kEarlier;
  bool touches_next = false;  // Another range starts at `end`, so no empty match lies there.
  // Where the last match ended, or else the range starts, while later matches can depend on that.
  uint64_t last_end = kNoLastEnd;
  Range looked_at = {UINT64_MAX, 0};  // Beyond the pattern's reach, no other text has had a say.
  std::shared_ptr<Notes> notes{};     // They change no match, and may be handed to a later walk.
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
  std::vector<skf_range>* groups = nullptr;  // Gets those of each match in turn, from group 1.
};

enum class Stop : uint8_t { kDone, kFull, kOutOfTime };

// What a kind of pattern keeps between searches. It must go when the pattern or the text changes.
struct Cache {
  virtual ~Cache() = default;
};

// What outlives a search.
struct Context {
  Deadline deadline;
  unicode::FlagRun flag_run;
  scan::Work work;
  uint64_t edge_work = 0;
  std::unique_ptr<Cache> cache;
  std::shared_ptr<Scrap> scrap;  // Made by the first search that needs it.
};

class Search {
 public:
  // Stops for time only after making progress. If it throws, `walk` and `sink` are unusable.
  virtual Stop run(Direction direction, Walk& walk, Sink& sink) = 0;

  // For a pattern that matches by attempts: the last offset after the area's start, up to its end,
  // that no attempt can reach from before it. The match set can be walked afresh from there.
  virtual std::optional<uint64_t> fresh_start(Range /*area*/) { return std::nullopt; }

 protected:
  ~Search() = default;
};

}  // namespace skf::search
