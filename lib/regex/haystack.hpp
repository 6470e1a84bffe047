// The host's text as a regex sees it, read in place: a row of symbols, each with its class. A
// symbol is a code point, U+FFFD for what is ill-formed, or one LF for a whole line end. Both
// engines read through this alone, so they cannot disagree on line ends or stray bytes.
//
// For a loose regex a symbol is a whole character; see loose/symbols.hpp.
//
// Offsets given here lie between two symbols, unless a function says otherwise.
#pragma once

#include "base/compiler.hpp"
#include "regex/automaton/alphabet.hpp"
#include "regex/fuel.hpp"
#include "regex/loose/symbols.hpp"
#include "scan/vector_scan.hpp"
#include "text/reader.hpp"

namespace skf::regex {

template <class Unit>
class Haystack {
 public:
  Haystack(text::Reader<Unit>& reader, const Alphabet& alphabet, const Tuning& tuning, Fuel& fuel)
      : reader_(reader),
        alphabet_(alphabet),
        fuel_(fuel),
        scan_(scan::set_scan<Unit>()),
        window_units_(tuning.window_units) {
    if (alphabet.loose() == nullptr) return;
    loose_ = std::make_unique<loose::Symbols<Unit>>(*this, alphabet);
    last_undecided_ = UINT16_MAX;
  }

  // Null unless the regex is loose.
  loose::Symbols<Unit>* loose() { return loose_.get(); }
  Fuel& fuel() { return fuel_; }

  uint64_t length() const { return reader_.length(); }

  const scan::SetScan<Unit>& vector_scan() const { return scan_; }

  // All that has been read, or depended on, since it was last taken. It counts the text's end as a
  // unit.
  Range examined() const { return examined_; }
  void depend_on(Range range) { examined_ = examined_.joined_with(range); }
  Range take_examined() {
    view_ = {};
    return std::exchange(examined_, kNoRange);
  }

  // For anything else that uses the reader, and so may end the life of its spans.
  template <class Use>
  auto with_reader(Use use) {
    const uint64_t reads = reader_.read_count();
    const auto result = use();
    if (reader_.read_count() != reads) {
      view_ = {};
      fuel_.drain();  // The host may have been slow.
    }
    return result;
  }
  text::Reader<Unit>& reader() { return reader_; }
  // After another reader has had the text.
  void forget_view() {
    view_ = {};
    fuel_.drain();
  }

  // The symbol after `offset`.
  SKF_ALWAYS_INLINE Symbol at(uint64_t offset) {
    if (view_.contains(offset)) [[likely]] {
      const ClassId id = alphabet_.class_of_unit(*view_.pointer_to(offset));
      if (id > last_undecided_) [[likely]] {
        return {id, 1};
      }
    }
    return decoded_at(offset);
  }

  Symbol before(uint64_t offset) {
    if (view_.contains(offset - 1)) [[likely]] {
      const Unit unit = *view_.pointer_to(offset - 1);
      const ClassId id = alphabet_.class_of_unit(unit);
      if (id > last_undecided_ && unit != '\n') [[likely]] {
        return {id, 1};
      }
      if (loose_)
        return unit != '\n' && is_plain_at(offset - 1) ? Symbol{id, 1} : loose_->before(offset);
      if (unit == '\n' && view_.contains(offset - 2) && *view_.pointer_to(offset - 2) != '\r')
        return {id, 1};
      if (unit >= 0x80 && offset - view_.start >= kMaxUnits)
        return decoded_before(view_.pointer_to(offset));
    }
    return loose_ ? loose_->before(offset) : symbol_of(seen<kBackward>(offset));
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Symbol next(uint64_t offset) {
    return D == kForward ? at(offset) : before(offset);
  }

  // The symbol that starts with a unit that needs decoding. It stays kNeedsDecoding unless it is
  // sure to lie within the `available` units.
  SKF_ALWAYS_INLINE Symbol decoded(const Unit* units, size_t available) const {
    if (available < kMaxUnits) return {kNeedsDecoding, 1};
    if (*units == '\r') return {alphabet_.class_of(U'\n'), units[1] == '\n' ? 2U : 1U};
    const text::CodePoint code_point = text::decode(units, kMaxUnits);
    return {alphabet_.class_of(well_formed(code_point.value)), code_point.length_units};
  }

  // For a loose regex: true only if the unit there is a symbol by itself.
  SKF_ALWAYS_INLINE bool is_plain_at(uint64_t offset) const {
    if (!view_.contains(offset) || offset + 1 == view_.end) return false;
    const Unit* const units = view_.pointer_to(offset);
    return (sizeof(Unit) == 2 || (units[0] | units[1]) < 0x80) &&
           loose_->stands_alone(units[0], units[1]);
  }

  // The symbol at the end of four bytes, if it is no line end.
  Symbol decoded_before(const Unit* end) const {
    const text::CodePoint code_point = text::decode_before(end, kMaxUnits);
    return {alphabet_.class_of(well_formed(code_point.value)), code_point.length_units};
  }

  // The next symbol in direction D, as a code point. Its length is 0 beyond the text's ends.
  template <Direction D>
  text::CodePoint seen(uint64_t offset);

  // The same as it stands in the text, even if it is a CR or ill-formed.
  template <Direction D>
  text::CodePoint code_point(uint64_t offset);
  // Of the code point that holds the unit at any `offset`.
  uint64_t start_of_code_point(uint64_t offset);
  template <Direction D>
  text::CodePoint seen_quickly(uint64_t offset) {
    if (const uint64_t next = D == kForward ? offset : offset - 1; view_.contains(next)) {
      const Unit unit = *view_.pointer_to(next);
      if (unit > '\r' && (sizeof(Unit) == 1 ? unit < 0x80 : !text::is_surrogate(unit)))
        return {unit, 1};
    }
    return seen<D>(offset);
  }

  // Some of the units from `offset` on in direction D; none at the text's end.
  template <Direction D>
  const View<Unit>& view_from(uint64_t offset) {
    if (!view_.contains(D == kForward ? offset : offset - 1)) [[unlikely]] {
      move_view<D>(offset);
    }
    return view_;
  }

  bool is_beyond_ascii(uint64_t offset) { return unit_from<kForward>(offset) >= 0x80; }

  // The first place between two symbols from any `offset` on.
  uint64_t rounded_up(uint64_t offset) {
    if (loose_) return loose_->rounded_up(offset);
    const View<Unit>& view = view_from<kForward>(offset);
    if (view.contains(offset) && !may_continue(*view.pointer_to(offset))) return offset;
    return rounded_up_slowly(offset);
  }

  // Goes toward `limit` by vector scan, over symbols that begin with none of `stops`. It may stop
  // sooner, even at once.
  uint64_t skip_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
    if (!loose_) return scan_forward(stops, offset, limit);
    const uint64_t stop = scan_forward(with_special_units(stops), offset, limit);
    // What stands there may belong to the symbol before it.
    const bool is_special =
        stop > offset && loose_->special_units().contains(*view_.pointer_to(stop));
    return is_special ? start_of_symbol_at(stop - 1, offset) : stop;
  }

  // The same, up to where `stops` passes, but not to just after one of `unwanted`.
  uint64_t skip_forward(const scan::SetSequence& stops, const scan::UnitSet& unwanted,
                        uint64_t offset, uint64_t limit) {
    const View<Unit>& view = view_from<kForward>(offset);
    Range starts = view.window_starts(stops.width)
                       .clipped_to({offset, std::min(limit, offset + window_units_)});
    if (starts.empty()) return offset;
    scan::Batch batch(1);
    scan_.sweep(stops, view, starts, batch);
    uint64_t stop = batch.size == 0
                        ? starts.end - 1
                        : batch.groups[0].base + scan::take_bit<kForward>(batch.groups[0].bits);
    fuel_.spend(2 * kTicksPerScan + (stop - offset));
    while (stop > offset &&
           (may_continue(*view.pointer_to(stop)) || unwanted.contains(*view.pointer_to(stop - 1))))
      --stop;
    return stop;
  }

  // The first, backward.
  uint64_t skip_backward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
    if (!loose_) return scan_backward(stops, offset, limit);
    // What follows a symbol has a say in its class.
    if (offset < length() && loose_->special_units().contains(unit_from<kForward>(offset)))
      return offset;
    return scan_backward(with_special_units(stops), offset, limit);
  }

  // Goes from any `offset` to the first of `stops` in direction D, or else to `limit`.
  template <Direction D>
  uint64_t pass_to(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
    while (offset != limit) {
      const View<Unit>& view = view_from<D>(offset);
      const Range part = (D == kForward ? Range{offset, limit} : Range{limit, offset})
                             .clipped_to({view.start, view.end});
      const size_t passed = (D == kForward ? scan_.count_before : scan_.count_after)(
          stops, view.pointer_to(part.start), static_cast<size_t>(part.length()));
      fuel_.spend(kTicksPerScan + passed / kScannedUnitsPerTick);
      offset = moved<D>(offset, passed);
      if (passed == part.length()) continue;
      // A letter that a mark follows is not that letter alone.
      const uint64_t after = D == kForward ? offset + 1 : offset;
      if (!loose_ || after == length() || unit_from<kForward>(after) < 0x80 ||
          rounded_up(after) == after)
        break;
      offset = moved<D>(offset, 1);
    }
    return offset;
  }

 private:
  uint64_t scan_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
    const View<Unit>& view = view_from<kForward>(offset);
    limit = std::min({limit, view.end, offset + window_units_});
    if (limit <= offset) return offset;
    const uint64_t stop = stops == scan::UnitSet{}
                              ? limit
                              : offset + scan_.count_before(stops, view.pointer_to(offset),
                                                            static_cast<size_t>(limit - offset));
    fuel_.spend(kTicksPerScan + (stop - offset) / kScannedUnitsPerTick);
    // The last symbol may go on past the limit.
    return stop < limit ? stop : start_of_symbol_at(stop - 1, offset);
  }

  uint64_t scan_backward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit) {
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

  scan::UnitSet with_special_units(scan::UnitSet stops) const {
    stops |= loose_->special_units();
    return stops;
  }

  SKF_NOINLINE Symbol decoded_at(uint64_t offset) {
    if (loose_ && is_plain_at(offset))
      return {alphabet_.class_of_unit(*view_.pointer_to(offset)), 1};
    if (loose_) return loose_->at(offset);
    if (view_.contains(offset) && view_.end - offset >= kMaxUnits)
      return decoded(view_.pointer_to(offset), kMaxUnits);
    return symbol_of(seen<kForward>(offset));
  }

  static constexpr uint64_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;
  static constexpr Ticks kTicksPerScan = 24;
  static constexpr uint64_t kScannedUnitsPerTick = 4;

  static char32_t well_formed(char32_t value) {
    return text::is_scalar_value(value) ? value : kReplacementCharacter;
  }
  // Whether it can be a later unit of a symbol.
  static bool may_continue(Unit unit) { return unit == '\n' || text::continues_sequence(unit); }

  Symbol symbol_of(text::CodePoint seen) const {
    return {seen.length_units == 0 ? kNoText : alphabet_.class_of(seen.value), seen.length_units};
  }

  // The start of a symbol at or soon before any `offset` in the view, and not before `floor`.
  uint64_t start_of_symbol_at(uint64_t offset, uint64_t floor) const {
    while (offset > floor && may_continue(*view_.pointer_to(offset))) --offset;
    return offset;
  }

  template <Direction D>
  void move_view(uint64_t offset);
  template <Direction D>
  Unit unit_from(uint64_t offset) {
    return *view_from<D>(offset).pointer_to(D == kForward ? offset : offset - 1);
  }
  uint64_t rounded_up_slowly(uint64_t offset);

  View<Unit> view_{};  // It lies within `examined_`.
  text::Reader<Unit>& reader_;
  const Alphabet& alphabet_;
  Fuel& fuel_;
  const scan::SetScan<Unit>& scan_;
  uint64_t window_units_;
  Range examined_ = kNoRange;
  std::unique_ptr<loose::Symbols<Unit>> loose_;
  // A unit with a class up to this may be less than a symbol.
  ClassId last_undecided_ = kNeedsDecoding;
};

}  // namespace skf::regex
