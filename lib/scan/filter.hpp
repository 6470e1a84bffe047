// A filter says where a match could be, by a test cheap enough to run on a whole register of
// positions at once. It may pass a position that is no match, never the reverse.
#pragma once

#include <array>
#include <cstdint>

#include "scan/rarities.hpp"

namespace skf::scan {

// Passes the units that equal `value` apart from the bits in `ignored`.
template <class Unit>
struct Spelling {
  Unit value;  // With the ignored bits set.
  Unit ignored;

  bool passes(Unit unit) const { return static_cast<Unit>(unit | ignored) == value; }
  bool operator==(const Spelling&) const = default;
};

// Tests the unit `offset` units after a position.
template <class Unit>
struct Probe {
  static Probe exact(size_t offset, Unit unit) {
    return {static_cast<uint32_t>(offset), {unit, 0}, {unit, 0}};
  }

  bool passes(Unit unit) const { return first.passes(unit) || second.passes(unit); }

  uint32_t offset;
  Spelling<Unit> first;
  Spelling<Unit> second;
};

// The rest of a loose filter, whose one probe is for an ASCII letter. It passes that letter in any
// spelling, and the next few. Accents may push those further on, but accents are never ASCII. So
// each unit that follows is either beyond ASCII, or one of the letters that can have come by then.
template <class Unit>
struct Looseness {
  static constexpr size_t kMaxFollowers = 3;

  // The first units of the first letter's other spellings.
  typename UnitRanges<Unit>::Inclusive other_starts;
  // For each unit that follows, 1 for each low nibble that it cannot have if it is ASCII.
  std::array<std::array<uint8_t, 16>, kMaxFollowers> is_wrong;
};

// A few probes, which must all pass.
template <class Unit>
struct Filter {
  static constexpr size_t kMaxProbes = 4;
  // What the test for unusual text reads after the unit that it is about.
  static constexpr size_t kUnitsAfterWatched = 2;

  // The cheapest test that serves every probe.
  enum class Kind : uint8_t { kEqual, kOneSpelling, kTwoSpellings, kLoose };

  static Filter of_probes(size_t width) {
    return {width, width, 0, Kind::kEqual, false, {}, {}, {}};
  }
  static Filter loose(Spelling<Unit> first, const Looseness<Unit>& looseness, size_t width) {
    return {width, width, 1, Kind::kLoose, false, {{{0, first, first}}}, looseness, {}};
  }

  void add(Probe<Unit> probe) {
    probes[probe_count++] = probe;
    if (probe.first != probe.second) kind = Kind::kTwoSpellings;
    if (probe.first.ignored != 0 && kind == Kind::kEqual) kind = Kind::kOneSpelling;
  }

  // For probes that pass only the usual spelling of something. A sweep then stops short of any
  // position that has one of `others` among its first `units`.
  void watch_for(const Rarities<Unit>& others, size_t units) {
    unusual = others;
    width = units + kUnitsAfterWatched;
  }

  bool passes(const Unit* position) const {
    if (kind == Kind::kLoose) {
      for (size_t offset = 1; offset < width; ++offset) {
        if (position[offset] < 0x80 && looseness.is_wrong[offset - 1][position[offset] & 15] != 0)
          return false;
      }
      if (looseness.other_starts.contains(*position)) return true;
    }
    for (size_t index = 0; index < probe_count; ++index) {
      if (!probes[index].passes(position[probes[index].offset])) return false;
    }
    return true;
  }

  size_t width;   // It reads within this many units from a position.
  size_t length;  // Of what it finds.
  uint32_t probe_count;
  Kind kind;
  bool has_crlf;  // A CR or an LF by itself is then unusual too.
  std::array<Probe<Unit>, kMaxProbes> probes;
  Looseness<Unit> looseness;
  Rarities<Unit> unusual;
};

}  // namespace skf::scan
