// The contiguous-view iterator. A scan needs each window of the text in one piece of memory, and a
// host may cut its spans anywhere. Large spans are handed on in place, and so are a rope's leaves
// to a scan that can cross their joints. Any other joint, and any run of small spans, is gathered
// into a buffer whose size follows the window's, never the text's.
#pragma once

#include <vector>

#include "base/compiler.hpp"
#include "text/reader.hpp"

namespace skf::text {

template <class Unit>
class ViewIterator {
 public:
  explicit ViewIterator(Reader<Unit>& reader) : reader_(reader) {}

  // A view that holds the first of `starts` in direction D, with the `width` units from there on,
  // and usually many more. The text must be long enough for a window at each of `starts`. The view
  // is good until the reader next reads.
  template <Direction D>
  View<Unit> view_for(Range starts, size_t width) {
    const uint64_t first = D == kForward ? starts.start : starts.end - 1;
    if (is_gathered(first, width)) {
      reader_.lend(gathered_);
      return gathered_;
    }
    const Range units = {starts.start, starts.end + width - 1};
    const View<Unit> span = reader_.template span_at<D>(D == kForward ? first : units.end - 1);
    const uint64_t usable = units.clipped_to({span.start, span.end}).length();
    if (usable == units.length() || (usable >= width && is_large(span, width))) {
      reader_.focus_on(span);
      return span;
    }
    return gather<D>(units, width);
  }

  // The same for a scan that can cross joints by itself. Going forward, it gives several of the
  // host's spans in a row, as long as each has `least_units`, which is more than `width`.
  template <Direction D>
  std::span<const View<Unit>> views_for(Range starts, size_t width, uint64_t least_units) {
    const auto suits = [&](const View<Unit>& span) { return span.end - span.start >= least_units; };
    if (D == kForward && !is_gathered(starts.start, width)) {
      const View<Unit> first = reader_.template span_at<D>(starts.start);
      if (first.end < starts.end + width - 1 && suits(first) &&
          first.end - starts.start < kMaxLeafUnits) {
        const std::span<const View<Unit>> spans = reader_.spans_from(starts.start);
        size_t count = 1;
        while (count < spans.size() && suits(spans[count])) ++count;
        // Most likely only a joint or one short span lies between these and the next such. But if
        // the host gives one leaf to each read, they must all be gathered, and many at a time.
        if (reader_.spans_in_reply() > 1) next_fill_units_ = kFirstFillUnits;
        if (count > 1) return spans.first(count);
      }
    }
    single_ = view_for<D>(starts, width);
    return {&single_, 1};
  }

 private:
  static constexpr size_t kFirstFillUnits = 256;
  // Copying a span this short costs less than scanning it and its joints separately.
  static constexpr size_t kMinInPlaceBytes = 4096;
  // A longer span, such as a gap buffer's, is handed on alone, so that any algorithm can scan it.
  static constexpr uint64_t kMaxLeafUnits = 8192;
  // With the spans it is copied from, this stays in the L1 cache.
  static constexpr size_t kBufferUnits = 12288 / sizeof(Unit);
  // The vector scan's block: a joint with fewer windows would be tested one window at a time.
  static constexpr size_t kMinWindows = 64;

  static uint64_t min_large_units(size_t width) {
    return kMinInPlaceBytes / sizeof(Unit) + 2 * width;
  }
  static bool is_large(const View<Unit>& span, size_t width) {
    return span.end - span.start >= min_large_units(width);
  }

  bool is_gathered(uint64_t start, size_t width) const {
    return gathered_.contains(start) && gathered_.end - start >= width;
  }

  template <Direction D>
  SKF_NOINLINE View<Unit> gather(Range units, size_t width) {
    reader_.lend({});
    gathered_ = {};
    // A buffer of twice the width at least keeps the copying linear. It fills a little at first,
    // in case the match is near, and more each time.
    const size_t capacity = std::max(2 * width + kMinWindows, next_fill_units_);
    next_fill_units_ = std::min(2 * next_fill_units_, kBufferUnits);
    if (capacity > kBufferUnits && large_buffer_.size() < capacity) large_buffer_.resize(capacity);
    Unit* const buffer = capacity > kBufferUnits ? large_buffer_.data() : buffer_.data();

    Range left = units.leading<D>(capacity);
    const Range wanted = left;
    while (!left.empty()) {
      const View<Unit> span =
          reader_.template span_at<D>(D == kForward ? left.start : left.end - 1);
      Range piece = left.clipped_to({span.start, span.end});
      const uint64_t copied = wanted.length() - left.length();
      // Of a large span, only the windows that began before it are needed.
      if (copied != 0 && is_large(span, width)) {
        left = piece = piece.leading<D>(width - 1 + saturating_sub(kMinWindows, copied));
      }
      std::memcpy(buffer + (piece.start - wanted.start), span.pointer_to(piece.start),
                  piece.length() * sizeof(Unit));
      left.front<D>() = D == kForward ? piece.end : piece.start;
      reader_.template copy_small_spans<D>(left, min_large_units(width), buffer, wanted.start);
    }
    const Range filled =
        D == kForward ? Range{wanted.start, left.start} : Range{left.end, wanted.end};
    gathered_ = {buffer + (filled.start - wanted.start), filled.start, filled.end};
    reader_.lend(gathered_);
    return gathered_;
  }

  Reader<Unit>& reader_;
  View<Unit> gathered_{};
  View<Unit> single_;
  size_t next_fill_units_ = kFirstFillUnits;
  std::vector<Unit> large_buffer_;
  alignas(64) std::array<Unit, kBufferUnits> buffer_;
};

}  // namespace skf::text
