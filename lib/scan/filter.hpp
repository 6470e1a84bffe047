// A filter says where a match could be, by a test cheap enough to run on a whole register of
// positions at once. It may pass a position that is no match, never the reverse.
#pragma once

#include <array>
#include <cstdint>
#include <span>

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

// Passes where any of a set of short byte strings starts, for a letter with too many spellings for
// a probe. Each string is put in one of eight buckets. For every byte, two tables give the buckets
// that allow its low and its high four bits; a position passes if one bucket allows them all.
struct Sieve {
  static constexpr size_t kMaxBytes = 3;
  static constexpr size_t kBuckets = 8;
  using Table = std::array<uint8_t, 16>;

  // Bytes past the string's end may be anything.
  void add(std::span<const uint8_t> string, size_t bucket) {
    const auto bit = static_cast<uint8_t>(1U << bucket);
    for (size_t index = 0; index < kMaxBytes; ++index) {
      if (index < string.size()) {
        low[index][string[index] & 15] |= bit;
        high[index][string[index] >> 4] |= bit;
      } else {
        for (uint8_t& buckets : low[index]) buckets |= bit;
        for (uint8_t& buckets : high[index]) buckets |= bit;
      }
    }
  }

  uint8_t buckets_at(const uint8_t* bytes, size_t count) const {
    if (has_latin1_page && bytes[1] == 0) return low[2][bytes[0] & 15] & high[2][bytes[0] >> 4];
    uint8_t buckets = 0xFF;
    for (size_t index = 0; index < count; ++index) {
      buckets &= low[index][bytes[index] & 15] & high[index][bytes[index] >> 4];
    }
    return buckets;
  }

  std::array<Table, kMaxBytes> low;
  std::array<Table, kMaxBytes> high;
  // In a chain for UTF-16, the spare last tables alone may judge the units below U+0100.
  bool has_latin1_page;
};

// The bytes that a sieve reads at each position: one UTF-16 unit, or three of UTF-8.
template <class Unit>
inline constexpr size_t kSieveBytes = sizeof(Unit) == 1 ? Sieve::kMaxBytes : sizeof(Unit);

// One of a few letters in a row, where each has many spellings and anything may lie between them.
// If a sieve puts what stands at `offset` in one of the buckets `next`, the next link is tested. If
// in one of `enough`, the places of the rest are unknown, and the position passes.
struct Link {
  uint8_t offset;
  uint8_t next;
  uint8_t enough;
};

// A few probes, which must all pass; a sieve; or a chain of links that share a sieve.
template <class Unit>
struct Filter {
  static constexpr size_t kMaxProbes = 4;

  // The cheapest test that serves every probe.
  enum class Kind : uint8_t { kEqual, kOneSpelling, kTwoSpellings, kSieve, kChain };

  static Filter of_probes(size_t width) { return {width, 0, Kind::kEqual, {}, {}, {}}; }
  static Filter of_sieve(const Sieve& sieve) {
    return {kSieveBytes<Unit> / sizeof(Unit), 0, Kind::kSieve, {}, sieve, {}};
  }
  // The last link has no `next`. Any after it are unused, and have its offset.
  static Filter of_chain(const Sieve& sieve, const std::array<Link, kMaxProbes>& links) {
    return {
        links.back().offset + kSieveBytes<Unit> / sizeof(Unit), 0, Kind::kChain, {}, sieve, links};
  }

  bool has_probes() const { return kind < Kind::kSieve; }

  void add(Probe<Unit> probe) {
    probes[probe_count++] = probe;
    if (probe.first != probe.second) kind = Kind::kTwoSpellings;
    if (probe.first.ignored != 0 && kind == Kind::kEqual) kind = Kind::kOneSpelling;
  }

  bool passes(const Unit* position) const {
    const auto buckets_at = [&](size_t offset) {
      return sieve.buckets_at(reinterpret_cast<const uint8_t*>(position + offset),
                              kSieveBytes<Unit>);
    };
    if (kind == Kind::kSieve) return buckets_at(0) != 0;
    for (size_t index = 0; kind == Kind::kChain; ++index) {
      const uint8_t buckets = buckets_at(links[index].offset);
      if ((buckets & links[index].enough) != 0) return true;
      if ((buckets & links[index].next) == 0) return false;
    }
    for (size_t index = 0; index < probe_count; ++index) {
      if (!probes[index].passes(position[probes[index].offset])) return false;
    }
    return true;
  }

  size_t width;  // It reads within this many units from a position.
  uint32_t probe_count;
  Kind kind;
  std::array<Probe<Unit>, kMaxProbes> probes;
  Sieve sieve;
  std::array<Link, kMaxProbes> links;
};

}  // namespace skf::scan
