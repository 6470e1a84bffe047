// Unicode's properties as sets of code points, for regexes. Every list of runs is sorted.
#pragma once

#include <bitset>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "unicode/icu.hpp"

namespace skf::unicode {

using Runs = std::vector<CodePointRun>;

// `names` is a list of short names, such as "L N Pc".
Runs runs_in_categories(std::string_view names);

// As in \p{key=value}, where the key may be empty. Both are in small letters, with no space,
// hyphen or underscore. Nothing if there is no such property.
std::optional<Runs> runs_with_property(const std::string& key, const std::string& value);

// Code points that simple case folding equates form a ring, such as K, k and the Kelvin sign.
struct CaseLink {
  char32_t code_point;
  uint32_t next;  // The index of the next in its ring.
};
// Sorted by code point.
std::span<const CaseLink> case_rings();
char32_t simple_fold(char32_t code_point);

bool is_letter(char32_t code_point);
bool is_decimal_digit(char32_t code_point);

// The classes of Unicode's rules for grapheme clusters (UAX #29).
enum class ClusterClass : uint8_t {
  kOther,
  kCr,
  kLf,
  kControl,
  kExtend,
  kJoiner,
  kSpacingMark,
  kPrepend,
  kRegionalIndicator,
  kPictograph,
  kLeadingJamo,
  kVowelJamo,
  kTrailingJamo,
  kOpenSyllable,
  kClosedSyllable,
};
ClusterClass cluster_class(char32_t code_point);

// Whether the code points added so far could be written in one script (UTS #39), with the digits of
// one set.
class ScriptRun {
 public:
  // Returns false once they could not.
  bool add(char32_t code_point);

 private:
  std::bitset<256> scripts_ = std::bitset<256>().set();
  char32_t zero_ = 0;
  bool has_any_ = false;
  bool has_unassigned_ = false;
};

}  // namespace skf::unicode
