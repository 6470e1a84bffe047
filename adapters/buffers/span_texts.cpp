// A flat span and a gap buffer as texts: one piece of memory, or two.
#include <algorithm>
#include <span>

#include "fill_text.hpp"

namespace {

using namespace skf::buffers;

bool is_valid(const skf_span& span) { return span.data != nullptr || span.length == 0; }

// The part of `span` that lies in the given direction from `offset`.
skf_span part_of(const skf_span& span, uint64_t offset, uint32_t direction, size_t unit_bytes) {
  const auto cut = static_cast<size_t>(std::min<uint64_t>(offset, span.length));
  if (direction == SKF_BACKWARD) return {span.data, cut};
  return {advance(span.data, cut, unit_bytes), span.length - cut};
}

template <size_t kUnitBytes>
int32_t read_flat(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                  uint32_t /*capacity*/) {
  spans[0] = part_of(*static_cast<const skf_span*>(host), offset, direction, kUnitBytes);
  return 1;
}

template <size_t kUnitBytes>
int32_t read_gap(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                 uint32_t /*capacity*/) {
  const auto& [before, after] = *static_cast<const skf_gap_buffer*>(host);
  const uint64_t past_gap = offset - std::min<uint64_t>(offset, before.length);
  const bool forward = direction == SKF_FORWARD;
  spans[forward ? 0 : 1] = part_of(before, offset, direction, kUnitBytes);
  spans[forward ? 1 : 0] = part_of(after, past_gap, direction, kUnitBytes);
  return 2;
}

}  // namespace

skf_status skf_flat_text(const skf_span* span, uint32_t encoding, skf_text* text) {
  if (span == nullptr || !is_valid(*span)) return SKF_ERROR_ARGUMENT;
  return fill_text(text, encoding, span->length, span,
                   encoding == SKF_UTF8 ? read_flat<1> : read_flat<2>);
}

skf_status skf_gap_text(const skf_gap_buffer* buffer, uint32_t encoding, skf_text* text) {
  if (buffer == nullptr || !is_valid(buffer->before) || !is_valid(buffer->after) ||
      buffer->after.length > SIZE_MAX - buffer->before.length) {
    return SKF_ERROR_ARGUMENT;
  }
  return fill_text(text, encoding, uint64_t{buffer->before.length} + buffer->after.length, buffer,
                   encoding == SKF_UTF8 ? read_gap<1> : read_gap<2>);
}
