// Reads the smallest parts of a regex: code points, escapes, classes, counts and names.
#pragma once

#include <map>
#include <string>

#include "regex/syntax/source.hpp"
#include "regex/syntax/tree.hpp"
#include "unicode/normal_forms.hpp"

namespace skf::regex {

// What (?i) and its kin switch on, as bits.
enum Mode : uint32_t {
  kCaseless = 1 << 0,
  kMultiline = 1 << 1,
  kDotTakesAll = 1 << 2,
  kExtended = 1 << 3,
  kExtendedInClasses = 1 << 4,
  kNoCaptures = 1 << 5,
  kUngreedy = 1 << 6,
  kSharedNames = 1 << 7,
  kCaseStaysInAscii = 1 << 8,
  kAsciiDigits = 1 << 9,
  kAsciiSpaces = 1 << 10,
  kAsciiWords = 1 << 11,
  kAsciiPosix = 1 << 12,
  kAsciiPosixDigits = 1 << 13,
};
using Modes = uint32_t;

// What was typed that decides how the whole regex is to be read.
struct Sightings {
  bool capital = false;
  bool cr = false;
  bool line_end = false;  // Or anything else that asks for the whole text.
  bool no_break_space = false;
  unicode::TwoSpellings two_spellings;  // Among what was typed as itself.
};

// A class in brackets.
struct Bracketed {
  std::vector<CharSet::Run> runs;  // As they were typed. Case is ignored in these alone.
  CharSet named{};
  bool negated = false;
};

// What a typed space stands for in rich text.
inline Bracketed either_space() {
  return {{{U' ', U' '}, {unicode::kNoBreakSpace, unicode::kNoBreakSpace}}};
}

struct Counts {
  uint32_t min, max;
};

class Lexer : public Source {
 public:
  using Source::Source;

  // A code point typed as itself.
  char32_t take_literal();
  bool has_just_taken_a_literal() const { return last_literal_end_ == offset(); }
  // After a backslash: an escape that stands for one code point, such as \n, \x{E9} or \.
  char32_t take_escaped_literal();
  // After a backslash: \d, \p{L} and the like.
  std::optional<CharSet> take_escaped_set(Modes modes);
  // At an opening bracket.
  Bracketed take_class(Modes modes);

  // {2}, {2,} or {2,5}. If `loosely`, also {,5} and { 2, 5 }, which are otherwise text.
  std::optional<Counts> take_counts(bool loosely = false);
  // A group's name, and the `closing` after it.
  std::u32string take_name(char32_t closing);
  // A group's number, which a sign makes relative to `groups_so_far`.
  std::optional<uint32_t> take_group_number(uint32_t groups_so_far);

  Sightings sightings;

 private:
  class ClassReader;

  char32_t take_escaped_value();
  char32_t take_braced_value(uint32_t base);
  char32_t take_unicode_escape(size_t start);
  char32_t completed(char32_t value, size_t blamed);
  uint32_t take_digits(uint32_t base, size_t most);
  CharSet take_property();

  size_t last_literal_end_ = SIZE_MAX;
};

CharSet in_case(const CharSet& typed, Modes modes);

}  // namespace skf::regex
