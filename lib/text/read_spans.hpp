// The only code that calls a host's `read`. It checks every reply.
#pragma once

#include <algorithm>
#include <span>

#include "base/compiler.hpp"
#include "base/error.hpp"
#include "base/range.hpp"

namespace skf::text {

// A look at one place should not make a rope walk far; a long scan should not call it often.
inline constexpr uint32_t kSeekCapacity = 16;
inline constexpr uint32_t kCapacity = 64;

// Reads from `origin`, and gives `take` the number and view of each span, nearest first. Returns
// the units that they cover.
template <Direction D, class Unit, class Take>
SKF_ALWAYS_INLINE inline Range read_spans(const skf_text& text, uint64_t origin, uint32_t capacity,
                                          Take take) {
  skf_span reply[kCapacity];
  const int32_t count =
      text.read(text.host, origin, D == kForward ? SKF_FORWARD : SKF_BACKWARD, reply, capacity);
  require(count >= 1 && static_cast<uint32_t>(count) <= capacity, SKF_ERROR_READ);
  const uint64_t text_length = text.length;
  uint64_t edge = origin;
  for (size_t number = 0; number < static_cast<size_t>(count); ++number) {
    const auto* data = static_cast<const Unit*>(reply[number].data);
    const uint64_t length = reply[number].length;
    require(
        length <= (D == kForward ? text_length - edge : edge) && (data != nullptr || length == 0),
        SKF_ERROR_READ);
    take(number, D == kForward ? View<Unit>{data, edge, edge + length}
                               : View<Unit>{data, edge - length, edge});
    edge += D == kForward ? length : 0 - length;
  }
  require(edge != origin, SKF_ERROR_READ);
  return D == kForward ? Range{origin, edge} : Range{edge, origin};
}

// Gives `take` the units of the range, a span at a time.
template <class Unit, class Take>
void read_units(const skf_text& text, skf_range range, Take take) {
  while (range.start < range.end) {
    read_spans<kForward, Unit>(text, range.start, kSeekCapacity, [&](size_t, View<Unit> span) {
      const uint64_t end = std::min(span.end, range.end);
      if (end <= range.start) return;
      take(std::span(span.data, static_cast<size_t>(end - range.start)));
      range.start = end;
    });
  }
}

}  // namespace skf::text
