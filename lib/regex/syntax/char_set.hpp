// An exact set of code points: those that one item of a regex matches.
#pragma once

#include <compare>
#include <initializer_list>
#include <span>
#include <vector>

#include "base/small_vector.hpp"
#include "unicode/icu.hpp"

namespace skf::regex {

inline constexpr char32_t kLastCodePoint = 0x10FFFF;
// What a regex sees in place of a lone surrogate or a stray byte.
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

class CharSet {
 public:
  struct Run {
    auto operator<=>(const Run&) const = default;

    char32_t first, last;
  };

  CharSet() = default;
  // The runs may overlap, and come in any order.
  explicit CharSet(std::span<const Run> runs);
  CharSet(std::initializer_list<Run> runs) : CharSet(std::span(runs)) {}
  explicit CharSet(std::span<const unicode::CodePointRun> runs);
  static CharSet everything() { return {{0, kLastCodePoint}}; }

  bool operator==(const CharSet&) const = default;
  bool operator<(const CharSet& other) const {
    return std::ranges::lexicographical_compare(runs_, other.runs_);
  }
  CharSet operator~() const;
  CharSet operator|(const CharSet& other) const;
  CharSet operator-(const CharSet& other) const { return ~(~*this | other); }

  // Unless `across_ascii`, k and s are not paired with the Kelvin sign and the long s.
  CharSet with_other_cases(bool across_ascii) const;

  bool contains(char32_t code_point) const;
  // Sorted, and no two touch.
  std::span<const Run> runs() const { return runs_; }

 private:
  void join_sorted_runs();

  SmallVector<Run, 4> runs_;
};

}  // namespace skf::regex
