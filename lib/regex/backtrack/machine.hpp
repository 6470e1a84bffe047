// All the state of the backtracker, as plain data. Pausing is therefore just a return.
#pragma once

#include <optional>
#include <utility>

#include "base/compiler.hpp"
#include "regex/backtrack/copy_filter.hpp"
#include "regex/backtrack/memo.hpp"
#include "regex/backtrack/missing_copy.hpp"
#include "regex/engine.hpp"
#include "unicode/properties.hpp"

namespace skf::regex {

// The value of a slot that holds no offset.
inline constexpr uint64_t kUnset = UINT64_MAX;

inline constexpr Ticks kTicksPerStep = 12;
// In place of an address, once an attempt has matched.
inline constexpr Address kMatchedAddress = UINT32_MAX - 1;

// kRoundsSlot and kCallsHereSlot hold an offset, and a count that is 0 at any other offset.
inline constexpr unsigned kCountBits = 16;
inline uint64_t counted_at(uint64_t offset, uint64_t count) { return offset << kCountBits | count; }
inline uint64_t count_at(uint64_t offset, uint64_t slot) {
  const uint64_t difference = slot ^ counted_at(offset, 0);
  return difference >> kCountBits == 0 ? difference : 0;
}

// A place to go back to.
struct Frame {
  enum class Kind : uint8_t {
    kAttempt,  // At the bottom. Going back to it fails the attempt.
    kChoice,
    kGreedy,      // The run has ended at `offset` so far, and can give back down to `extra`.
    kLazy,        // It may take `extra` more.
    kEntered,     // An atomic group or look-around. `extra` is what kRoundsSlot held.
    kJoin,        // `extra` is its row in the memo.
    kJoinsInRun,  // The same join at each symbol from `extra` to `offset`, in its first row.
    kSkip,        // `extra` is the record of the call that it is in,
    kCall,        // and here of the call itself.
  };

  Frame(Kind why, Address where, uint64_t at, uint64_t more, size_t trail)
      : offset(at),
        extra(more),
        address(where),
        kind(why),
        trail_size(static_cast<uint32_t>(trail)) {}

  uint64_t offset;
  uint64_t extra;
  Address address : 24;
  Kind kind : 8;
  uint32_t trail_size;
};

// What a slot held before it was written.
struct Undo {
  uint64_t slot;
  uint64_t value;
};

// How far an instruction had got with a long job when the search paused.
struct Progress {
  uint64_t start;
  uint64_t done;
};

struct Machine {
  Machine(Scrap& scrap, size_t slot_count) : arena(scrap), slots(slot_count) {}

  SKF_ALWAYS_INLINE void push(Frame::Kind kind, Address where, uint64_t at, uint64_t extra = 0) {
    frames.push(Frame(kind, where, at, extra, trail.size()));
  }
  // Backtracking undoes it.
  SKF_ALWAYS_INLINE void write(uint32_t slot, uint64_t value) {
    trail.push({slot, std::exchange(slots[slot], value)});
  }

  void begin_search(uint64_t range_end) {
    frames.clear();
    trail.clear();
    std::ranges::fill(slots, kUnset);
    std::fill(&slots[kBadStartSlot], &slots[kCallsHereSlot] + 1, 0);
    progress.reset();
    missing_copy = {};
    last_run = kFailAddress;
    end = range_end;
  }

  Arena arena;
  Stack<Frame> frames{arena};
  Stack<Undo> trail{arena};
  std::vector<uint64_t> slots;

  // Of the attempt at `start`.
  bool is_under_way = false;
  uint64_t start = 0;
  uint64_t next_start = 0;  // If it fails, so do all before this.
  Address address = kFailAddress;
  uint64_t offset = 0;
  std::optional<Progress> progress;
  unicode::ScriptRun script_run;
  MissingCopy missing_copy;

  uint64_t end = 0;  // Of the range.
  // The last run that was scanned, since the next attempt often starts inside it.
  Address last_run = kFailAddress;
  Range last_run_range{};
  CopyFilter copy_filter;
  Range flag_run{};            // Regional indicators, from the true start of their run.
  std::shared_ptr<Memo> memo;  // Null while the quick program runs.
};

}  // namespace skf::regex
