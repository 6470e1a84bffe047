// Shares a sieve's eight buckets among code points that play different parts in a chain. A bucket
// passes every mix of its members' bytes, so each member goes where that lets through least of what
// the text is likely to hold.
#pragma once

#include <vector>

#include "scan/filter.hpp"

namespace skf::scan {

// The values that each half of each of a sieve's bytes may have.
struct Nibbles {
  // Of the code points from `first` through `last`, which all take equally many units.
  template <class Unit>
  static Nibbles of(char32_t first, char32_t last);

  Nibbles operator|(const Nibbles& other) const;
  bool operator==(const Nibbles&) const = default;

  std::array<uint16_t, 2 * Sieve::kMaxBytes> values{};
};

class SieveChoice {
 public:
  // A bit for each link's `next`, and above them one for each link's `enough`.
  using Roles = uint8_t;
  static constexpr Roles next_at(size_t link) { return static_cast<Roles>(1U << link); }
  static constexpr Roles enough_at(size_t link) { return static_cast<Roles>(16U << link); }

  // A bucket passes every mix of its members' halves, so š (U+0161) beside é would pass `a`. On a
  // page of its own, Latin-1 mixes with nothing else.
  enum Page : uint8_t { kMain, kLatin1 };

  // Says that this share of the text is likely to lie in a region. These calls come first.
  void expect(const Nibbles& region, Page page, float share);
  // The commonest members should come first.
  void add(const Nibbles& member, Page page, Roles roles);

  Sieve sieve() const;
  uint8_t buckets_for(Roles role) const;

 private:
  struct Bucket {
    std::array<Nibbles, 2> members;  // By page.
    Roles roles = 0;
    float harm = 0;
  };
  struct Region {
    Nibbles nibbles;
    Page page;
    float share_of_each;
  };

  float harm_of(const Bucket& bucket) const;

  std::vector<Region> regions_;
  std::array<Bucket, Sieve::kBuckets> buckets_{};
};

}  // namespace skf::scan
