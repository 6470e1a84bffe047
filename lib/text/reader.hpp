// Gives a host's text by offset, keeping the last reply of its `read`. A read ends the life of all
// earlier spans, so a view from here is good only until the next use of the reader.
#pragma once

#include <cstring>
#include <span>

#include "base/compiler.hpp"
#include "text/read_spans.hpp"
#include "text/utf.hpp"

namespace skf::text {

template <class Unit>
inline constexpr uint32_t kEncodingOf = sizeof(Unit) == 1 ? SKF_UTF8 : SKF_UTF16;

template <class Unit>
class Reader {
 public:
  explicit Reader(const skf_text& text) : text_(text), length_(text.length) {}
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  uint64_t length() const { return length_; }
  // It grows whenever earlier views may have died: at a read, or when a lent copy is taken back.
  uint64_t read_count() const { return read_count_; }

  // The host's span that holds the unit at `offset`. If that takes a read, it goes in direction D.
  template <Direction D>
  View<Unit> span_at(uint64_t offset) {
    if (offset < reply_.start || offset >= reply_.end) read<D>(offset);
    while (offset >= spans_[index_].end) ++index_;
    while (offset < spans_[index_].start) --index_;
    return spans_[index_];
  }

  // That span, forward, and the rest of the reply that it is in.
  std::span<const View<Unit>> spans_from(uint64_t offset) {
    span_at<kForward>(offset);
    return std::span(spans_).subspan(index_, last_index_ - index_ + 1);
  }

  size_t spans_in_reply() const { return spans_in_reply_; }

  // Copies the first of `units` in direction D to where they belong in `buffer`, which starts at
  // offset `origin`, for as long as the last reply's spans are shorter than `max_span_units`.
  template <Direction D>
  void copy_small_spans(Range& units, uint64_t max_span_units, Unit* buffer, uint64_t origin) {
    size_t index = index_;
    Range left = units.clipped_to(reply_);
    if (left.empty() || left.front<D>() != units.front<D>()) return;
    for (; !left.empty(); index += D == kForward ? 1 : SIZE_MAX) {
      const View<Unit>& span = spans_[index];
      const Range piece = left.clipped_to({span.start, span.end});
      if (piece.empty()) continue;
      if (span.end - span.start >= max_span_units) break;
      std::memcpy(buffer + (piece.start - origin), span.pointer_to(piece.start),
                  (piece.end - piece.start) * sizeof(Unit));
      left.front<D>() = D == kForward ? piece.end : piece.start;
      index_ = index;
    }
    units.front<D>() = left.front<D>();
  }

  // The text, for another reader, whose reads will end the life of this one's spans.
  const skf_text& give_way() {
    ++read_count_;
    reply_ = {};
    focus_ = lent_ = {};
    return text_;
  }

  // Says where the next code points will be wanted: in a span, or in a copy that outlives reads.
  void focus_on(const View<Unit>& view) { focus_ = view; }
  void lend(const View<Unit>& copy) {
    read_count_ += copy.data == nullptr ? 1 : 0;
    focus_ = lent_ = copy;
  }

  // A span or a lent copy that holds the unit at `offset`.
  template <Direction D>
  const View<Unit>& view_at(uint64_t offset) {
    if (!focus_.contains(offset)) focus_ = lent_.contains(offset) ? lent_ : span_at<D>(offset);
    return focus_;
  }

  // The same if it takes no read, or else null.
  const View<Unit>* held_view(uint64_t offset) {
    return lent_.contains(offset) || reply_.contains(offset) ? &view_at<kForward>(offset) : nullptr;
  }

  // The code point that starts at `offset`, which is below the length.
  CodePoint code_point_at(uint64_t offset) {
    if (focus_.contains(offset) && focus_.end - offset >= kMaxUnits) [[likely]] {
      return decode(focus_.pointer_to(offset), kMaxUnits);
    }
    return code_point_near_seam<kForward>(offset);
  }

  // The code point that ends at `offset`, which is above 0.
  CodePoint code_point_before(uint64_t offset) {
    if (focus_.contains(offset - 1) && offset - focus_.start >= kMaxUnits) [[likely]] {
      return decode_before(focus_.pointer_to(offset), kMaxUnits);
    }
    return code_point_near_seam<kBackward>(offset);
  }

  // The start of the code point that the unit at `offset` belongs to.
  uint64_t code_point_start(uint64_t offset) {
    if (offset >= length_ || !continues_sequence(unit_at<kForward>(offset))) return offset;
    for (uint64_t back = 1; back < kMaxUnits && back <= offset; ++back) {
      if (continues_sequence(unit_at<kBackward>(offset - back))) continue;
      return code_point_at(offset - back).length_units > back ? offset - back : offset;
    }
    return offset;
  }

 private:
  static constexpr uint64_t kMaxUnits = kMaxUnitsPerCodePoint<Unit>;

  template <Direction D>
  Unit unit_at(uint64_t offset) {
    return *view_at<D>(offset).pointer_to(offset);
  }

  template <Direction D>
  SKF_NOINLINE CodePoint code_point_near_seam(uint64_t offset) {
    std::array<Unit, kMaxUnits> units{};
    const uint64_t available = std::min(kMaxUnits, D == kForward ? length_ - offset : offset);
    size_t count = 0;
    while (count < available) {
      const Unit unit = unit_at<D>(D == kForward ? offset + count : offset - 1 - count);
      units[D == kForward ? count : kMaxUnits - 1 - count] = unit;
      ++count;
      if (sizeof(Unit) == 1 ? unit < 0x80 : !is_surrogate(unit)) break;
    }
    return D == kForward ? decode(units.data(), count)
                         : decode_before(units.data() + kMaxUnits, count);
  }

  template <Direction D>
  void read(uint64_t offset) {
    const uint64_t origin = D == kForward ? offset : offset + 1;
    const bool goes_on = !reply_.empty() && origin == (D == kForward ? reply_.end : reply_.start);
    const uint32_t capacity = goes_on ? kCapacity : kSeekCapacity;
    ++read_count_;
    reply_ = {};
    focus_ = lent_;
    // Spans are kept in text order, so a backward reply fills the array from its end.
    index_ = D == kForward ? 0 : kCapacity - 1;
    reply_ = read_spans<D, Unit>(text_, origin, capacity, [&](size_t number, View<Unit> span) {
      spans_[D == kForward ? number : kCapacity - 1 - number] = span;
      last_index_ = D == kForward ? number : kCapacity - 1;
      spans_in_reply_ = number + 1;
    });
  }

  const skf_text& text_;
  uint64_t length_;
  uint64_t read_count_ = 0;
  Range reply_{};
  View<Unit> focus_{};
  View<Unit> lent_{};
  size_t index_ = 0;
  size_t spans_in_reply_ = 0;
  size_t last_index_ = 0;  // Of the reply.
  std::array<View<Unit>, kCapacity> spans_;
};

}  // namespace skf::text
