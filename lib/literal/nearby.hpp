// Find-next is the commonest call, and its match is usually a line or two away. Setting up a whole
// search would cost more than finding it, so the simple cases first take a short look in one span.
#pragma once

#include <cstring>

#include "literal/strategy.hpp"
#include "text/read_spans.hpp"
#include "text/utf.hpp"

namespace skf::literal {

template <Direction D, class Unit>
class Nearby {
 public:
  // Returns whether it found the first occurrence in `starts` that ends by `end`. If not, it has
  // taken from `starts` whatever it ruled out.
  static bool find(const Strategy& strategy, const skf_text& text, Range& starts, uint64_t end,
                   skf_range& match) {
    const auto& filter = strategy.plan<Unit>().nearby_filter;
    if (!filter || strategy.tests_edges() || starts.empty()) return false;
    View<Unit> view{};
    text::read_spans<D, Unit>(text, D == kForward ? starts.start : end, text::kSeekCapacity,
                              [&](size_t /*number*/, View<Unit> span) {
                                if (view.start == view.end) view = span;
                              });
    Range near = starts.clipped_to(view.window_starts(filter->width))
                     .clipped_to({0, saturating_sub(end, filter->width - 1)})
                     .template leading<D>(kPositions);
    if (near.empty()) return false;
    const uint64_t limit = std::min(view.end, end);
    scan::Batch batch(1);
    for (size_t tries = 0; !near.empty(); batch.size = 0) {
      scan::sweep<D>(*filter, scan::kNoGlance, view, near, batch);
      for (uint64_t bits = batch.size == 0 ? 0 : batch.groups[0].bits; bits != 0;) {
        const uint64_t start = batch.groups[0].base + scan::take_bit<D>(bits);
        const size_t length = match_length(strategy, view.pointer_to(start), limit - start);
        if (length == kUnknown || ++tries > kMaxTries) return false;
        if (length == 0) continue;
        match = {start, start + length};
        return true;
      }
    }
    starts.front<D>() = near.front<D>();
    return false;
  }

 private:
  // Sweeping this far costs about what setting up a search does.
  static constexpr uint64_t kPositions = 1024 / sizeof(Unit);
  // Each try may cost the needle's length.
  static constexpr size_t kMaxTries = 8;
  static constexpr size_t kUnknown = SIZE_MAX;

  // 0 if no occurrence starts here; kUnknown if that takes more than the units available.
  static size_t match_length(const Strategy& strategy, const Unit* units, uint64_t available) {
    const auto& literal = strategy.plan<Unit>().literal;
    if (!literal) return folded_match_length(strategy, units, available);
    const std::span<const Unit> needle = literal->units();
    return std::memcmp(units, needle.data(), needle.size_bytes()) == 0 ? needle.size() : 0;
  }

  // Most of a match is in its folded form already, so only what differs is looked up.
  static size_t folded_match_length(const Strategy& strategy, const Unit* units,
                                    uint64_t available) {
    size_t length = 0;
    for (std::span<const Unit> rest = strategy.plan<Unit>().folded_units; !rest.empty();) {
      if (available - length < rest.size()) return kUnknown;
      size_t equal = scan::common_prefix(units + length, rest);
      if (equal == rest.size()) return length + equal;
      while (text::continues_sequence(rest[equal])) --equal;
      length += equal;
      const text::CodePoint wanted = text::decode(&rest[equal], rest.size() - equal);
      const text::CodePoint found = text::decode(units + length, available - length);
      if (!text::is_scalar_value(found.value)) return kUnknown;  // Or cut short.
      const unicode::FoldTable::Entry entry = strategy.needle().table().entry(found.value);
      if (!entry.is_single() || entry.single(found.value) != wanted.value) return 0;
      length += found.length_units;
      rest = rest.subspan(equal + wanted.length_units);
    }
    return length;
  }
};

template <Direction D>
bool find_nearby(const Strategy& strategy, const skf_text& text, Range& starts, uint64_t end,
                 skf_range& match) {
  return text.encoding == SKF_UTF8 ? Nearby<D, char8_t>::find(strategy, text, starts, end, match)
                                   : Nearby<D, char16_t>::find(strategy, text, starts, end, match);
}

}  // namespace skf::literal
