#include "bar/original_text.hpp"

#include <utility>

#include "bar/typing.hpp"

namespace skf::bar {

skf_text OriginalText::over(const skf_text& present) {
  if (pieces_.empty()) return present;
  present_ = present;
  return {sizeof(skf_text), present.encoding, present.length - pieces_.back().shift_after, this,
          [](void* self, uint64_t offset, uint32_t direction, skf_span* spans, uint32_t capacity) {
            return static_cast<const OriginalText*>(self)->read(offset, direction == SKF_FORWARD,
                                                                spans, capacity);
          }};
}

skf_range OriginalText::add(skf_range new_text, std::shared_ptr<const std::string> old_bytes,
                            uint32_t encoding) {
  const uint64_t start = new_text.start - shift_before(pieces_.end());
  const skf_range range = {start, start + span_of(*old_bytes, encoding).length};
  pieces_.push_back({range, new_text, std::move(old_bytes), new_text.end - range.end});
  return range;
}

Area OriginalText::around(Area area) const {
  uint64_t end = 0;
  for (skf_range& range : area ? std::span(area->ranges) : std::span<skf_range>()) {
    range = around(range);
    range.start = std::max(range.start, std::exchange(end, range.end));
  }
  return area;
}

std::vector<skf_copy> OriginalText::now(std::span<const skf_copy> copies) const {
  std::vector<skf_copy> present;
  for (const skf_copy& copy : copies) {
    if (const std::optional<skf_range> from = now(copy.from)) present.push_back({*from, copy.at});
  }
  return present;
}

size_t OriginalText::replaced_before(skf_range range) const {
  return static_cast<size_t>(std::ranges::lower_bound(pieces_, range, precedes, &Piece::range) -
                             pieces_.begin());
}

std::optional<skf_range> OriginalText::now(skf_range range) const {
  const auto next = pieces_.begin() + static_cast<ptrdiff_t>(replaced_before(range));
  if ((next != pieces_.end() && (next->range.start < range.end || same(next->range, range))) ||
      (next != pieces_.begin() && next[-1].range.end > range.start))
    return std::nullopt;
  return skf_range{range.start + shift_before(next), range.end + shift_before(next)};
}

std::optional<skf_range> OriginalText::then(skf_range range) const {
  const auto next = std::ranges::partition_point(
      pieces_, [&](const Piece& piece) { return piece.new_text.end <= range.start; });
  if (next != pieces_.end() && next->new_text.start < range.end) return std::nullopt;
  return skf_range{range.start - shift_before(next), range.end - shift_before(next)};
}

skf_range OriginalText::around(skf_range range) const {
  const auto first = std::ranges::partition_point(pieces_, [&](const Piece& piece) {
    return piece.new_text.start < range.start && piece.new_text.end <= range.start;
  });
  const auto end = std::ranges::partition_point(pieces_, [&](const Piece& piece) {
    return piece.new_text.start < range.end || piece.new_text.end <= range.end;
  });
  const bool starts_inside = first != pieces_.end() && first->new_text.start < range.start;
  const bool ends_inside = end != pieces_.begin() && end[-1].new_text.end > range.end;
  return {starts_inside ? first->range.start : range.start - shift_before(first),
          ends_inside ? end[-1].range.end : range.end - shift_before(end)};
}

int32_t OriginalText::read(uint64_t offset, bool is_forward, skf_span* spans,
                           uint32_t capacity) const {
  const size_t unit = unit_bytes(present_.encoding);
  const auto trimmed = [&](skf_span span, uint64_t most) -> skf_span {
    const auto length = static_cast<size_t>(std::min<uint64_t>(span.length, most));
    if (is_forward || length == span.length) return {span.data, length};
    return {static_cast<const char*>(span.data) + (span.length - length) * unit, length};
  };

  const uint64_t first_unit = is_forward ? offset : offset - 1;
  const auto next = std::ranges::partition_point(
      pieces_, [&](const Piece& piece) { return piece.range.end <= first_unit; });
  if (next != pieces_.end() && next->range.start <= first_unit) {
    const auto before = static_cast<size_t>(offset - next->range.start);
    spans[0] = is_forward ? skf_span{next->old_bytes->data() + before * unit,
                                     static_cast<size_t>(next->range.end - offset)}
                          : skf_span{next->old_bytes->data(), before};
    return 1;
  }

  // The present text serves as far as the nearest piece.
  uint64_t left = UINT64_MAX;
  if (is_forward && next != pieces_.end()) left = next->range.start - offset;
  if (!is_forward && next != pieces_.begin()) left = offset - next[-1].range.end;
  const int32_t count = present_.read(present_.host, offset + shift_before(next),
                                      is_forward ? SKF_FORWARD : SKF_BACKWARD, spans, capacity);
  if (count < 1 || static_cast<uint32_t>(count) > capacity) return -1;
  for (skf_span& span : std::span(spans, static_cast<size_t>(count))) {
    if (span.data == nullptr && span.length != 0) return -1;
    span = trimmed(span, left);
    left -= span.length;
  }
  return count;
}

}  // namespace skf::bar
