// The slow paths: at the seams between spans, at line ends, and at the text's ends.
#include "regex/haystack.hpp"

namespace skf::regex {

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
  if (offset >= length() || !may_continue(unit_from<kForward>(offset))) return offset;
  for (uint64_t back = 1; back < kMaxUnits && back <= offset; ++back) {
    if (text::continues_sequence(unit_from<kBackward>(offset - back + 1))) continue;
    return std::max(offset, offset - back + seen<kForward>(offset - back).length_units);
  }
  return offset;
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
