// Offsets, ranges and views: the vocabulary of every layer. All offsets count code units from the
// start of the whole text, whichever piece of memory holds them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace skf {

enum class Direction : uint8_t { kForward, kBackward };
inline constexpr Direction kForward = Direction::kForward;
inline constexpr Direction kBackward = Direction::kBackward;

template <Direction D>
uint64_t moved(uint64_t offset, uint64_t units) {
  return D == kForward ? offset + units : offset - units;
}

inline uint64_t saturating_add(uint64_t a, uint64_t b) { return a + std::min(b, UINT64_MAX - a); }
inline uint64_t saturating_sub(uint64_t a, uint64_t b) { return a - std::min(a, b); }

// Half-open. A range whose end is not after its start is empty.
struct Range {
  uint64_t start;
  uint64_t end;

  bool empty() const { return start >= end; }
  uint64_t length() const { return saturating_sub(end, start); }
  bool operator==(const Range&) const = default;

  Range clipped_to(Range other) const {
    return {std::max(start, other.start), std::min(end, other.end)};
  }

  // The least range that covers both.
  Range joined_with(Range other) const {
    return {std::min(start, other.start), std::max(end, other.end)};
  }

  Range widened_by(uint64_t units) const {
    return {saturating_sub(start, units), saturating_add(end, units)};
  }

  bool contains(uint64_t offset) const { return offset >= start && offset < end; }
  bool touches(Range other) const { return start <= other.end && other.start <= end; }

  // The first `count` offsets that a search in direction D meets.
  template <Direction D>
  Range leading(uint64_t count) const {
    count = std::min(count, length());
    return D == kForward ? Range{start, start + count} : Range{end - count, end};
  }

  // The edge that moves as a search in direction D uses the range up.
  template <Direction D>
  uint64_t& front() {
    return D == kForward ? start : end;
  }

  // Leaves only the offsets that a search in direction D meets after `offset`.
  template <Direction D>
  void drop_through(uint64_t offset) {
    front<D>() = D == kForward ? offset + 1 : offset;
  }

  // Leaves `offset` and what a search in direction D meets after it.
  template <Direction D>
  void resume_at(uint64_t offset) {
    front<D>() = D == kForward ? offset : offset + 1;
  }
};

// Joined with any range, it gives that range.
inline constexpr Range kNoRange = {UINT64_MAX, 0};

// The units [start, end) of a text, contiguous in memory.
template <class Unit>
struct View {
  const Unit* data;
  uint64_t start;
  uint64_t end;

  bool contains(uint64_t offset) const { return offset - start < end - start; }
  const Unit* pointer_to(uint64_t offset) const { return data + (offset - start); }

  // The offsets at which a window of `width` units fits.
  Range window_starts(size_t width) const { return {start, saturating_sub(end, width - 1)}; }
};

// The same for views that follow one another in the text.
template <class Unit>
Range window_starts(std::span<const View<Unit>> views, size_t width) {
  return {views.front().start, views.back().window_starts(width).end};
}

}  // namespace skf
