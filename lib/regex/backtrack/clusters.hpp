// Where \X ends: Unicode's rules for grapheme clusters (UAX #29), asked one place at a time.
#pragma once

#include "regex/backtrack/machine.hpp"
#include "regex/haystack.hpp"

namespace skf::regex {

template <class Unit>
class Clusters {
 public:
  Clusters(Haystack<Unit>& haystack, Fuel& fuel, Machine& machine)
      : haystack_(haystack), fuel_(fuel), machine_(machine) {}

  // Whether a cluster that began at `start` goes on past `offset`.
  bool goes_on_past(uint64_t offset, uint64_t start) {
    const text::CodePoint before = haystack_.template seen<kBackward>(offset);
    const text::CodePoint after = haystack_.template seen<kForward>(offset);
    if (before.length_units == 0 || after.length_units == 0) return false;
    const Class left = unicode::cluster_class(before.value);
    const Class right = unicode::cluster_class(after.value);
    if (left == Class::kCr) return right == Class::kLf;
    if (is_control(left) || is_control(right)) return false;
    if (right == Class::kExtend || right == Class::kJoiner || right == Class::kSpacingMark)
      return true;
    const bool right_is_jamo = right == Class::kVowelJamo || right == Class::kTrailingJamo;
    switch (left) {
      case Class::kPrepend:
        return true;
      case Class::kLeadingJamo:
        return right >= Class::kLeadingJamo && right != Class::kTrailingJamo;
      case Class::kVowelJamo:
      case Class::kOpenSyllable:
        return right_is_jamo;
      case Class::kTrailingJamo:
      case Class::kClosedSyllable:
        return right == Class::kTrailingJamo;
      case Class::kJoiner:
        return right == Class::kPictograph &&
               follows_pictograph(offset - before.length_units, start);
      case Class::kRegionalIndicator:
        return right == left && (offset - start_of_flags(offset)) / before.length_units % 2 == 1;
      default:
        return false;
    }
  }

 private:
  using Class = unicode::ClusterClass;

  // Looking back cannot pause, so this bounds it to a millisecond.
  static constexpr size_t kMostCodePointsBack = 65536;
  static constexpr Ticks kTicksPerCodePoint = 60;

  static bool is_control(Class kind) { return kind >= Class::kCr && kind <= Class::kControl; }

  // Goes back over code points of one class, as far as `floor`.
  uint64_t back_over(Class kind, uint64_t offset, uint64_t floor) {
    for (size_t count = 0; offset > floor; ++count) {
      const text::CodePoint before = haystack_.template seen<kBackward>(offset);
      if (unicode::cluster_class(before.value) != kind) break;
      require(count < kMostCodePointsBack, SKF_ERROR_TOO_COSTLY);
      fuel_.spend(kTicksPerCodePoint);
      offset -= before.length_units;
    }
    return offset;
  }

  bool follows_pictograph(uint64_t offset, uint64_t start) {
    offset = back_over(Class::kExtend, offset, start);
    return offset > start &&
           unicode::cluster_class(haystack_.template seen<kBackward>(offset).value) ==
               Class::kPictograph;
  }

  uint64_t start_of_flags(uint64_t offset) {
    Range& known = machine_.flag_run;
    const uint64_t floor = offset > known.start ? std::min(known.end, offset) : 0;
    const uint64_t start = back_over(Class::kRegionalIndicator, offset, floor);
    known = start == floor && floor != 0 ? Range{known.start, std::max(known.end, offset)}
                                         : Range{start, offset};
    haystack_.depend_on(known);
    return known.start;
  }

  Haystack<Unit>& haystack_;
  Fuel& fuel_;
  Machine& machine_;
};

}  // namespace skf::regex
