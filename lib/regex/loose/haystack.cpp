#include "regex/loose/haystack.hpp"

namespace skf::regex::loose {
namespace {

// Any unit may have a mark after it, so none is a symbol on its class alone.
constexpr ClassId kLastUndecided = UINT16_MAX;
// An unusual character takes a hundred times as long to read as a plain one.
constexpr uint64_t kUnitsPerRound = 128;

}  // namespace

template <class Unit>
Haystack<Unit>::Haystack(text::Reader<Unit>& reader, const Alphabet& alphabet, const Tuning& tuning,
                         Fuel& fuel)
    : Plain(reader, alphabet, tuning, fuel, kLastUndecided, kUnitsPerRound),
      symbols_(*this, alphabet) {}

template <class Unit>
Symbol Haystack<Unit>::decoded_at(uint64_t offset) {
  if (!symbols_.is_plain_at(offset)) return symbols_.at(offset);
  return {this->alphabet().class_of_unit(*this->view().pointer_to(offset)), 1};
}

template <class Unit>
Symbol Haystack<Unit>::decoded_before(uint64_t offset) {
  if (symbols_.is_plain_at(offset - 1)) {
    // An LF may be the second half of a line end.
    if (const Unit unit = *this->view().pointer_to(offset - 1); unit != '\n')
      return {this->alphabet().class_of_unit(unit), 1};
  }
  return symbols_.before(offset);
}

template <class Unit>
bool Haystack<Unit>::extends_symbol_at(uint64_t offset) {
  return offset != this->length() && this->is_beyond_ascii(offset) &&
         symbols_.rounded_up(offset) != offset;
}

template <class Unit>
void Haystack<Unit>::look_up_classes(const Unit* units, UnitClasses& classes) {
  const Alphabet& alphabet = this->alphabet();
  classes.look_up_each([&](size_t at) {
    return symbols_.is_plain(units[at]) ? alphabet.class_of_unit(units[at]) : kNeedsDecoding;
  });
}

// Most code points are a symbol by themselves. So each is taken for one, and is looked at again
// only if a mark turns out to follow it.
template <class Unit>
void Haystack<Unit>::decode_classes(std::span<const Unit> units, UnitClasses& classes) {
  const Alphabet& alphabet = this->alphabet();
  classes.decode_each([&](size_t at) {
    if (units.size() - at >= Plain::kMaxUnits) [[likely]] {
      const text::CodePoint found = text::decode(&units[at], Plain::kMaxUnits);
      if (symbols_.is_plain(found.value)) [[likely]] {
        classes.ids[at] =
            static_cast<char8_t>(alphabet.class_of_unit(static_cast<char16_t>(found.value)));
        return at + found.length_units;
      }
    }
    size_t start = at == 0 ? 0 : at - 1;
    while (start != 0 && classes.ids[start] == kNeedsDecoding) --start;
    do {
      const Symbol symbol = symbols_.starting_at(units.data() + start, units.size() - start);
      start = classes.put(symbol, units.data(), start);
    } while (start != 0 && start <= at);
    return start;
  });
}

template <class Unit>
uint64_t Haystack<Unit>::skip_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
  const uint64_t stop = Plain::skip_forward(with_special_units(stops), offset, limit);
  // A special unit may belong to the symbol before it, which then must not be skipped either.
  const bool is_special =
      stop > offset && symbols_.special_units().contains(*this->view().pointer_to(stop));
  return is_special ? this->start_of_symbol_at(stop - 1, offset) : stop;
}

template <class Unit>
uint64_t Haystack<Unit>::skip_backward(const scan::UnitSet& stops, uint64_t offset,
                                       uint64_t limit) {
  // A special unit may change the class of the symbol before it.
  if (offset < this->length() &&
      symbols_.special_units().contains(this->template unit_from<kForward>(offset))) {
    return offset;
  }
  return Plain::skip_backward(with_special_units(stops), offset, limit);
}

template <class Unit>
void Haystack<Unit>::trim(std::span<skf_range> matches, std::span<skf_range> groups,
                          uint64_t range_end) {
  const size_t group_count = groups.empty() ? 0 : groups.size() / matches.size();
  for (skf_range& match : matches) {
    const uint64_t end = match.end;
    // An empty match stays where it is, unless \K has left it past the range.
    if (match.start != end || end > range_end) match.end = trimmed(end);
    match.start = std::min(match.start, match.end);
    for (skf_range& group : groups.first(group_count)) {
      if (group.start != group.end) group.end = trimmed(group.end);
      if (group.start == end && group.end == end) group = {match.end, match.end};
    }
    groups = groups.subspan(group_count);
  }
}

template class Haystack<char8_t>;
template class Haystack<char16_t>;

}  // namespace skf::regex::loose
