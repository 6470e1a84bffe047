// All but the inline paths: decoding, the seams between spans, the text's ends, and vector scans.
#include "regex/haystack.hpp"

namespace skf::regex {
namespace {

// Comparing with an empty set calls memcmp, which takes longer than a short scan.
bool is_empty(const scan::UnitSet& set) {
  unsigned members = 0;
  for (const uint8_t row : set.rows) members |= row;
  return members == 0;
}

}  // namespace

template <class Unit>
template <Direction D>
void Haystack<Unit>::move_view(uint64_t offset) {
  view_ = {};
  if (offset == (D == kForward ? length() : 0)) {
    view_ = {nullptr, offset, offset};
    return depend_on({offset, offset + 1});
  }
  const View<Unit> span =
      with_reader([&] { return reader_.template view_at<D>(D == kForward ? offset : offset - 1); });
  depend_on(Range{offset, offset}.widened_by(window_units_).clipped_to({span.start, span.end}));
  // All that is depended on anyway is shown, or a reference would move the view at every step.
  const Range shown = examined_.clipped_to({span.start, span.end});
  view_ = {span.pointer_to(shown.start), shown.start, shown.end};
}

template <class Unit>
template <Direction D>
text::CodePoint Haystack<Unit>::seen(uint64_t offset) {
  const text::CodePoint found = code_point<D>(offset);
  if (alphabet_.joins_line_ends() && (found.value == U'\r' || found.value == U'\n')) {
    const uint64_t beyond = moved<D>(offset, 1);
    const bool is_pair = found.value == (D == kForward ? U'\r' : U'\n') &&
                         beyond != (D == kForward ? length() : 0) &&
                         unit_from<D>(beyond) == (D == kForward ? '\n' : '\r');
    return {U'\n', is_pair ? 2U : 1U};
  }
  return {well_formed(found.value), found.length_units};
}

template <class Unit>
template <Direction D>
text::CodePoint Haystack<Unit>::code_point(uint64_t offset) {
  constexpr uint64_t kStep = D == kForward ? 1 : UINT64_MAX;
  const uint64_t available = D == kForward ? length() - offset : offset;
  if (available == 0) {
    depend_on({offset, offset + 1});
    return {0, 0};
  }
  const Unit first = unit_from<D>(offset);
  if (sizeof(Unit) == 1 ? first < 0x80 : !text::is_surrogate(first)) return {first, 1};

  std::array<Unit, kMaxUnits> units{};
  const auto count = static_cast<size_t>(std::min(kMaxUnits, available));
  for (size_t index = 0; index < count; ++index)
    units[D == kForward ? index : kMaxUnits - 1 - index] = unit_from<D>(offset + index * kStep);
  return D == kForward ? text::decode(units.data(), count)
                       : text::decode_before(units.data() + kMaxUnits, count);
}

template <class Unit>
uint64_t Haystack<Unit>::start_of_code_point(uint64_t offset) {
  if (!text::continues_sequence(unit_from<kForward>(offset))) return offset;
  for (uint64_t back = 1; back < kMaxUnits && back <= offset; ++back) {
    if (text::continues_sequence(unit_from<kBackward>(offset - back + 1))) continue;
    return code_point<kForward>(offset - back).length_units > back ? offset - back : offset;
  }
  return offset;
}

template <class Unit>
uint64_t Haystack<Unit>::rounded_up_slowly(uint64_t offset) {
  view_from<kForward>(offset);  // Even at the text's end, the answer depends on this offset.
  if (offset >= length() || !may_continue(unit_from<kForward>(offset))) return offset;
  for (uint64_t back = 1; back < kMaxUnits && back <= offset; ++back) {
    if (text::continues_sequence(unit_from<kBackward>(offset - back + 1))) continue;
    return std::max(offset, offset - back + seen<kForward>(offset - back).length_units);
  }
  return offset;
}

template <class Unit>
Symbol Haystack<Unit>::symbol_of(text::CodePoint seen) const {
  return {seen.length_units == 0 ? kNoText : alphabet_.class_of(seen.value), seen.length_units};
}

// The symbol that starts with a unit that needs decoding. It stays kNeedsDecoding unless it is sure
// to lie within the `available` units.
template <class Unit>
SKF_ALWAYS_INLINE inline Symbol Haystack<Unit>::decoded(const Unit* units, size_t available) const {
  if (available < kMaxUnits) return {kNeedsDecoding, 1};
  if (*units == '\r') return {alphabet_.class_of(U'\n'), units[1] == '\n' ? 2U : 1U};
  const text::CodePoint found = text::decode(units, kMaxUnits);
  return {alphabet_.class_of(well_formed(found.value)), found.length_units};
}

template <class Unit>
Symbol Haystack<Unit>::decoded_at(uint64_t offset) {
  if (view_.contains(offset) && view_.end - offset >= kMaxUnits)
    return decoded(view_.pointer_to(offset), kMaxUnits);
  return symbol_of(seen<kForward>(offset));
}

template <class Unit>
Symbol Haystack<Unit>::decoded_before(uint64_t offset) {
  if (!view_.contains(offset - 1) || offset - view_.start < kMaxUnits ||
      *view_.pointer_to(offset - 1) < 0x80) {
    return symbol_of(seen<kBackward>(offset));
  }
  const text::CodePoint found = text::decode_before(view_.pointer_to(offset), kMaxUnits);
  return {alphabet_.class_of(well_formed(found.value)), found.length_units};
}

template <class Unit>
void Haystack<Unit>::classify(Range wanted, UnitClasses& classes) {
  classes.size = 0;
  const View<Unit>& view = view_from<kForward>(wanted.start);
  if (view.end == wanted.start) return;
  const std::span units(view.pointer_to(wanted.start),
                        static_cast<size_t>(view.end - wanted.start));
  // The unit after the last is read too, since it tells whether the last ends a symbol.
  classes.size = static_cast<size_t>(std::min<uint64_t>(wanted.length(), units.size() - 1));
  if (!scan_.translate(alphabet_.byte_classes(), units.data(), classes.size + 1, classes.ids.data(),
                       classes.later_units.data())) {
    return;
  }
  if constexpr (sizeof(Unit) == 2) {
    look_up_classes(units.data(), classes);
    if (!classes.mark_later_units()) return;
  }
  decode_classes(units, classes);
  while (classes.size != 0 && classes.ids[classes.size] == kNeedsDecoding) --classes.size;
  classes.mark_later_units();
}

template <class Unit>
void Haystack<Unit>::look_up_classes(const Unit* units, UnitClasses& classes) {
  const Alphabet& alphabet = alphabet_;
  classes.look_up_each([&](size_t at) { return alphabet.class_of_unit(units[at]); });
}

template <class Unit>
void Haystack<Unit>::decode_classes(std::span<const Unit> units, UnitClasses& classes) {
  classes.decode_each([&](size_t at) {
    return classes.put(decoded(&units[at], units.size() - at), units.data(), at);
  });
}

template <class Unit>
uint64_t Haystack<Unit>::skip_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
  const View<Unit>& view = view_from<kForward>(offset);
  limit = std::min({limit, view.end, offset + window_units_});
  if (limit <= offset) return offset;
  const uint64_t stop = is_empty(stops)
                            ? limit
                            : offset + scan_.count_before(stops, view.pointer_to(offset),
                                                          static_cast<size_t>(limit - offset));
  fuel_.spend(kTicksPerScan + (stop - offset) / kScannedUnitsPerTick);
  // The last symbol may go on past the limit.
  return stop < limit ? stop : start_of_symbol_at(stop - 1, offset);
}

template <class Unit>
uint64_t Haystack<Unit>::skip_backward(const scan::UnitSet& stops, uint64_t offset,
                                       uint64_t limit) {
  const View<Unit>& view = view_from<kBackward>(offset);
  limit = std::max({limit, view.start, saturating_sub(offset, window_units_)});
  if (limit >= offset) return offset;
  const uint64_t passed =
      scan_.count_after(stops, view.pointer_to(limit), static_cast<size_t>(offset - limit));
  fuel_.spend(kTicksPerScan + passed / kScannedUnitsPerTick);
  uint64_t stop = offset - passed;
  while (stop < offset && may_continue(*view.pointer_to(stop))) ++stop;
  return stop;
}

template <class Unit>
uint64_t Haystack<Unit>::skip_to_sequence(const scan::SetSequence& sequence,
                                          const scan::UnitSet& unwanted, uint64_t offset,
                                          uint64_t limit) {
  const View<Unit>& view = view_from<kForward>(offset);
  Range starts = view.window_starts(sequence.width)
                     .clipped_to({offset, std::min(limit, offset + window_units_)});
  if (starts.empty()) return offset;
  scan::Batch batch(1);
  scan_.sweep(sequence, view, starts, batch);
  uint64_t stop = batch.size == 0
                      ? starts.end - 1
                      : batch.groups[0].base + scan::take_bit<kForward>(batch.groups[0].bits);
  fuel_.spend(2 * kTicksPerScan + (stop - offset));
  while (stop > offset &&
         (may_continue(*view.pointer_to(stop)) || unwanted.contains(*view.pointer_to(stop - 1))))
    --stop;
  return stop;
}

template class Haystack<char8_t>;
template class Haystack<char16_t>;
template void Haystack<char8_t>::move_view<kForward>(uint64_t);
template void Haystack<char8_t>::move_view<kBackward>(uint64_t);
template void Haystack<char16_t>::move_view<kForward>(uint64_t);
template void Haystack<char16_t>::move_view<kBackward>(uint64_t);
template text::CodePoint Haystack<char8_t>::code_point<kForward>(uint64_t);
template text::CodePoint Haystack<char8_t>::code_point<kBackward>(uint64_t);
template text::CodePoint Haystack<char16_t>::code_point<kForward>(uint64_t);
template text::CodePoint Haystack<char16_t>::code_point<kBackward>(uint64_t);
template text::CodePoint Haystack<char8_t>::seen<kForward>(uint64_t);
template text::CodePoint Haystack<char8_t>::seen<kBackward>(uint64_t);
template text::CodePoint Haystack<char16_t>::seen<kForward>(uint64_t);
template text::CodePoint Haystack<char16_t>::seen<kBackward>(uint64_t);

}  // namespace skf::regex
