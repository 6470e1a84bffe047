// The host's text as a regex sees it, read in place: a row of symbols, each with its class. A
// symbol is a code point, U+FFFD for what is ill-formed, or one LF for a whole line end. Both
// engines read through this alone, so they cannot disagree on line ends or stray bytes.
//
// A unit that is a symbol by itself is read inline. All else is virtual, so that another kind of
// haystack can cut the text differently without a second copy of the engines: see
// loose/haystack.hpp.
//
// Offsets given here lie between two symbols, unless a function says otherwise.
#pragma once

#include "regex/fuel.hpp"
#include "regex/unit_classes.hpp"
#include "text/reader.hpp"

namespace skf::regex {

template <class Unit>
class Haystack {
 public:
  Haystack(text::Reader<Unit>& reader, const Alphabet& alphabet, const Tuning& tuning, Fuel& fuel)
      : Haystack(reader, alphabet, tuning, fuel, kNeedsDecoding, kUsualUnitsPerRound) {}
  Haystack(const Haystack&) = delete;
  Haystack& operator=(const Haystack&) = delete;
  virtual ~Haystack() = default;

  const Alphabet& alphabet() const { return alphabet_; }
  Fuel& fuel() { return fuel_; }
  uint64_t length() const { return reader_.length(); }
  // How many units an engine may step over between two checks of its fuel.
  uint64_t units_per_round() const { return units_per_round_; }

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
    if (reader_.read_count() != reads) forget_view();
    return result;
  }
  text::Reader<Unit>& reader() { return reader_; }
  // After the host has been asked for text.
  void forget_view() {
    view_ = {};
    fuel_.drain();  // The host may have been slow.
  }

  // The units that are at hand, which may be none.
  const View<Unit>& view() const { return view_; }
  // Some of the units from `offset` on in direction D; none at the text's end.
  template <Direction D>
  const View<Unit>& view_from(uint64_t offset) {
    if (!view_.contains(D == kForward ? offset : offset - 1)) [[unlikely]] {
      move_view<D>(offset);
    }
    return view_;
  }
  bool is_beyond_ascii(uint64_t offset) { return unit_from<kForward>(offset) >= 0x80; }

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
    const ClassId id = class_of_whole_unit(offset - 1);
    return id != kNeedsDecoding ? Symbol{id, 1} : decoded_before(offset);
  }

  template <Direction D>
  SKF_ALWAYS_INLINE Symbol next(uint64_t offset) {
    return D == kForward ? at(offset) : before(offset);
  }

  // The first place between two symbols from any `offset` on.
  uint64_t rounded_up(uint64_t offset) {
    return class_of_whole_unit(offset) != kNeedsDecoding ? offset : rounded_up_slowly(offset);
  }

  // Takes whole symbols from the start of `wanted`, which is at most UnitClasses::kMaxUnits long.
  // It stops early at the end of a view or at an unusual symbol, and so may take none. The alphabet
  // must have byte classes.
  void classify(Range wanted, UnitClasses& classes);

  // The next symbol in direction D, as a code point. Its length is 0 beyond the text's ends.
  template <Direction D>
  text::CodePoint seen(uint64_t offset);
  template <Direction D>
  text::CodePoint seen_quickly(uint64_t offset) {
    if (const uint64_t next = D == kForward ? offset : offset - 1; view_.contains(next)) {
      const Unit unit = *view_.pointer_to(next);
      if (unit > '\r' && (sizeof(Unit) == 1 ? unit < 0x80 : !text::is_surrogate(unit)))
        return {unit, 1};
    }
    return seen<D>(offset);
  }
  // The same as it stands in the text, even if it is a CR or ill-formed.
  template <Direction D>
  text::CodePoint code_point(uint64_t offset);
  // Of the code point that holds the unit at any `offset`.
  uint64_t start_of_code_point(uint64_t offset);

  // Each goes toward `limit` by vector scan, over symbols that begin with none of `stops`. It may
  // stop sooner, even at once.
  virtual uint64_t skip_forward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit);
  virtual uint64_t skip_backward(const scan::UnitSet& stops, uint64_t offset, uint64_t limit);
  // The same, up to where `sequence` passes, but not to just after one of `unwanted`.
  uint64_t skip_to_sequence(const scan::SetSequence& sequence, const scan::UnitSet& unwanted,
                            uint64_t offset, uint64_t limit);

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
      if (!extends_symbol_at(D == kForward ? offset + 1 : offset)) break;
      offset = moved<D>(offset, 1);
    }
    return offset;
  }

  // A symbol may have a tail that no match includes. These two turn a symbol's end into the end
  // that a host is told, and back. Here no symbol has one.
  virtual uint64_t trimmed(uint64_t end) { return end; }
  virtual uint64_t untrimmed(uint64_t end) { return end; }
  // Trims each of the matches of a range, and their groups if there are any.
  virtual void trim(std::span<skf_range> /*matches*/, std::span<skf_range> /*groups*/,
                    uint64_t /*range_end*/) {}

 protected:
  static constexpr uint64_t kMaxUnits = text::kMaxUnitsPerCodePoint<Unit>;

  // Only a unit whose class is above `last_undecided` is taken for a symbol by itself.
  Haystack(text::Reader<Unit>& reader, const Alphabet& alphabet, const Tuning& tuning, Fuel& fuel,
           ClassId last_undecided, uint64_t units_per_round)
      : reader_(reader),
        alphabet_(alphabet),
        fuel_(fuel),
        scan_(scan::set_scan<Unit>()),
        window_units_(tuning.window_units),
        units_per_round_(units_per_round),
        last_undecided_(last_undecided) {}

  // The slow paths of at, before and rounded_up.
  virtual Symbol decoded_at(uint64_t offset);
  virtual Symbol decoded_before(uint64_t offset);
  virtual uint64_t rounded_up_slowly(uint64_t offset);
  // The passes of classify over what is not ASCII. The first is for UTF-16, where nearly every unit
  // is a symbol, so that none need wait to learn where the one before it ends.
  virtual void look_up_classes(const Unit* units, UnitClasses& classes);
  virtual void decode_classes(std::span<const Unit> units, UnitClasses& classes);
  // Whether the code point at `offset` is part of the symbol before it, as a mark could be.
  virtual bool extends_symbol_at(uint64_t /*offset*/) { return false; }

  template <Direction D>
  Unit unit_from(uint64_t offset) {
    return *view_from<D>(offset).pointer_to(D == kForward ? offset : offset - 1);
  }
  // The start of a symbol at or soon before any `offset` in the view, and not before `floor`.
  uint64_t start_of_symbol_at(uint64_t offset, uint64_t floor) const {
    while (offset > floor && may_continue(*view_.pointer_to(offset))) --offset;
    return offset;
  }

 private:
  static constexpr uint64_t kUsualUnitsPerRound = 16384;
  static constexpr Ticks kTicksPerScan = 24;
  static constexpr uint64_t kScannedUnitsPerTick = 4;

  // Whether it can be a later unit of a symbol.
  static bool may_continue(Unit unit) { return unit == '\n' || text::continues_sequence(unit); }

  // kNeedsDecoding unless the view shows that the unit at any `offset` is a symbol by itself.
  SKF_ALWAYS_INLINE ClassId class_of_whole_unit(uint64_t offset) const {
    if (!view_.contains(offset)) return kNeedsDecoding;
    const Unit* const unit = view_.pointer_to(offset);
    const ClassId id = alphabet_.class_of_unit(*unit);
    const bool may_end_crlf = *unit == '\n' && (offset == view_.start || unit[-1] == '\r');
    return id > last_undecided_ && !may_end_crlf ? id : kNeedsDecoding;
  }

  Symbol decoded(const Unit* units, size_t available) const;
  Symbol symbol_of(text::CodePoint seen) const;
  template <Direction D>
  void move_view(uint64_t offset);

  View<Unit> view_{};  // It lies within `examined_`.
  text::Reader<Unit>& reader_;
  const Alphabet& alphabet_;
  Fuel& fuel_;
  const scan::SetScan<Unit>& scan_;
  uint64_t window_units_;
  uint64_t units_per_round_;
  Range examined_ = kNoRange;
  ClassId last_undecided_;
};

// What a regex sees for a code point of the text.
inline char32_t well_formed(char32_t value) {
  return text::is_scalar_value(value) ? value : kReplacementCharacter;
}

}  // namespace skf::regex
