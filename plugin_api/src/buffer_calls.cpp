// The entry points of buffer.h.
#include <skipfind/buffer.h>

#include "../../adapters/buffers/fill_text.hpp"
#include "../../adapters/buffers/held_text.hpp"
#include "boundary.hpp"

struct skf_buffer {
  skf::buffers::HeldText text;
};

namespace {

using skf::api::guarded;
using skf::api::require_argument;
using skf::buffers::Counts;
using skf::buffers::HeldText;

template <class Body>
skf_status with_held_text(skf_buffer* buffer, Body body) {
  if (buffer == nullptr) return SKF_ERROR_ARGUMENT;
  return guarded([&]() -> skf_status {
    body(buffer->text);
    return SKF_OK;
  });
}

skf::buffers::Measure checked_measure(uint32_t measure) {
  if (measure == SKF_UNITS) return &Counts::units;
  if (measure == SKF_CODE_POINTS) return &Counts::code_points;
  require_argument(measure == SKF_LINES);
  return &Counts::line_ends;
}

int32_t read_held_text(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                       uint32_t capacity) {
  const auto& held = *static_cast<const HeldText*>(host);
  // A host may have kept the text past an edit.
  if (offset > held.length()) return -1;
  return static_cast<int32_t>(held.read(offset, direction == SKF_FORWARD, {spans, capacity}));
}

}  // namespace

skf_status skf_buffer_create(uint32_t encoding, skf_buffer** buffer) {
  if (buffer == nullptr) return SKF_ERROR_ARGUMENT;
  *buffer = nullptr;
  return guarded([&]() -> skf_status {
    skf::api::check_encoding(encoding);
    *buffer = new skf_buffer{HeldText(encoding)};
    return SKF_OK;
  });
}

void skf_buffer_destroy(skf_buffer* buffer) { delete buffer; }

skf_status skf_buffer_edit(skf_buffer* buffer, uint64_t offset, uint64_t removed, skf_span text) {
  return with_held_text(buffer, [&](HeldText& held) {
    skf::api::check_span(text);
    require_argument(offset <= held.length() && removed <= held.length() - offset);
    // No memory is that long.
    require_argument(text.length <= PTRDIFF_MAX / held.unit_bytes());
    held.replace({offset, offset + removed}, text);
  });
}

skf_status skf_buffer_text(skf_buffer* buffer, skf_text* text) {
  if (buffer == nullptr) return SKF_ERROR_ARGUMENT;
  const HeldText& held = buffer->text;
  return skf::buffers::fill_text(text, held.encoding(), held.length(), &held, read_held_text);
}

skf_status skf_buffer_read(skf_buffer* buffer, skf_range range, void* units) {
  return with_held_text(buffer, [&](const HeldText& held) {
    require_argument(range.start <= range.end && range.end <= held.length());
    require_argument(units != nullptr || range.start == range.end);
    held.copy({range.start, range.end}, units);
  });
}

skf_status skf_buffer_convert(skf_buffer* buffer, uint64_t position, uint32_t from, uint32_t to,
                              uint64_t* converted) {
  return with_held_text(buffer, [&](HeldText& held) {
    const skf::buffers::Measure measure = checked_measure(from);
    require_argument(converted != nullptr && position <= held.end_in(measure));
    *converted = held.convert(position, measure, checked_measure(to));
  });
}
