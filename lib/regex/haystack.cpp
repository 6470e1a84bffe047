// The slow paths: at the seams between spans, at line ends, and at the text's ends.
#include "regex/haystack.hpp"

namespace skf::regex {

template <class Unit>
template <Direction D>
void Haystack<Unit>::move_view(uint64_t offset) {
  view_ = {};
  if (offset + (D == kForward ? 1 : 0) > looked_to_) looked_to_ = offset + window_units_;
  if (offset == (D == kForward ? length() : 0)) {
    view_ = {nullptr, offset, offset};
    return;
  }
  const uint64_t reads = reader_.read_count();
  view_ = reader_.template view_at<D>(D == kForward ? offset : offset - 1);
  view_.end = std::min(view_.end, looked_to_);
  // The host may have been slow.
  if (reader_.read_count() != reads) meter_.ring();
}

template <class Unit>
template <Direction D>
text::CodePoint Haystack<Unit>::seen(uint64_t offset) {
  constexpr uint64_t kStep = D == kForward ? 1 : UINT64_MAX;
  const uint64_t available = D == kForward ? length() - offset : offset;
  if (available == 0) {
    looked_to_ = std::max(looked_to_, offset + 1);
    return {0, 0};
  }
  const Unit first = unit_from<D>(offset);
  if (alphabet_.joins_line_ends() && (first == '\r' || first == '\n')) {
    const bool is_pair = first == (D == kForward ? '\r' : '\n') && available > 1 &&
                         unit_from<D>(offset + kStep) == (D == kForward ? '\n' : '\r');
    return {U'\n', is_pair ? 2U : 1U};
  }
  if (sizeof(Unit) == 1 ? first < 0x80 : !text::is_surrogate(first)) return {first, 1};

  std::array<Unit, kMaxUnits> units{};
  const auto count = static_cast<size_t>(std::min(kMaxUnits, available));
  for (size_t index = 0; index < count; ++index)
    units[D == kForward ? index : kMaxUnits - 1 - index] = unit_from<D>(offset + index * kStep);
  const text::CodePoint code_point = D == kForward
                                         ? text::decode(units.data(), count)
                                         : text::decode_before(units.data() + kMaxUnits, count);
  return {well_formed(code_point.value), code_point.length_units};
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
template text::CodePoint Haystack<char8_t>::seen<kForward>(uint64_t);
template text::CodePoint Haystack<char8_t>::seen<kBackward>(uint64_t);
template text::CodePoint Haystack<char16_t>::seen<kForward>(uint64_t);
template text::CodePoint Haystack<char16_t>::seen<kBackward>(uint64_t);

}  // namespace skf::regex
